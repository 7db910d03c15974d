import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { FailureSchema } from '../contract/failure.ts';
import { choiceOf, component, figure, open } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { Question } from '../contract/question.ts';
import { Warning } from '../contract/warnings.ts';
import { Driver, Occasion } from '../forecast/schema.ts';
import { Objective } from '../item/answer.ts';
import { MinMaxPolicy, Service } from '../item/daily/answer.ts';
import { DayOfWeek } from '../item/daily/parameters.ts';
import { ExternalIds, PurchaseUnit } from '../shop/erp-fields.ts';
import type { FailedLine } from '../shop/failures.ts';
import { LocationId, locationEcho } from '../shop/locations.ts';
import { reliabilityFields } from '../shop/reliability.ts';
import { MorningStock } from '../shop/rolled.ts';
import { documentFields, limitFields } from '../shop/terms.ts';
import { echoFields } from './schema.ts';

const { Optional } = Type;
const warnings = Type.Array(Warning);
const summary = Type.String({ description: "In a buyer's words." });

export const LineOption = open(
  {
    quantity: Type.Number(),
    value: figure('The invoice before any cash discount.'),
    loss: figure('The expected money lost, over all the future, by ordering this today and not bestQuantity.'),
  },
  component('LineOption'),
);
export type LineOption = Static<typeof LineOption>;

const OutlookDay = open(
  {
    date: dateField('From today on.'),
    demand: Type.Number(),
    stock: figure('At night.'),
    waste: Type.Number(),
    stockOutChance: Type.Number(),
  },
  component('OutlookDay', 'What to expect of a day.'),
);

const Supply = open(
  {
    prices: Type.Array(open({ fromQuantity: Type.Number(), unitCost: Type.Number(), surcharge: Type.Number() }), {
      description: 'In rising order. A quantity is worth surcharge + unitCost × quantity, by the last that it reaches.',
    }),
    minQuantity: Type.Number(),
    maxQuantity: Optional(Type.Number()),
    loadPerUnit: Type.Number(),
  },
  component('Supply', 'With detail: what it takes to price and check a quantity of your own.'),
);

const answered = {
  isOffer: Optional(
    Type.Boolean({
      description: "It is from one of the item's `offers`. The item has a line under its usual supplier too.",
    }),
  ),
  quantity: figure('To order today.'),
  packs: Optional(figure('There if the item has an orderMultiple.')),
  packSize: Optional(figure('That multiple.')),
  unitPrice: figure('The value of one unit, after breaks and discounts. With no quantity, that in the smallest order.'),
  purchaseUnit: Optional(
    open(
      { ...PurchaseUnit.properties, quantity: figure('To order today, in this unit.'), unitPrice: figure('Of one.') },
      component('PurchasedAmount', 'There if the item has a purchaseUnit.'),
    ),
  ),
  bestQuantity: figure("What would be best for this item alone, without the supplier's limits or the shelf's."),
  value: figure('The invoice before any cash discount.'),
  loss: figure('Of quantity, as in options.'),
  arrivesOn: Optional(dateField('Left out on a day when the item cannot be ordered.')),
  nextOrderOn: dateField('The next day to order it.'),
  summary,
  stock: MorningStock,
  options: Type.Array(LineOption),
  outlook: Type.Array(OutlookDay, { description: 'Each day until the delivery after this one.' }),
  sales: Optional(
    Type.Array(
      open({ date: dateField('A day with a line.'), quantity: Type.Number(), soldOut: Optional(Type.Boolean()) }),
      { description: 'With detail.' },
    ),
  ),
  forecast: Optional(Type.Array(Type.Number(), { description: 'With detail: mean demand on 28 days, today first.' })),
  forecastStdDev: Optional(Type.Array(Type.Number(), { description: "With detail: of each of those days' error." })),
  forecastDrivers: Optional(Type.Array(Driver, { description: 'With detail: what moves those 28 days.' })),
  occasions: Optional(Type.Array(Occasion, { description: 'With detail: those on the days of sales and forecast.' })),
  supply: Optional(Supply),
  binding: Type.Array(Type.String(), {
    description: '`displayMinimum` or `maxStock`, where one changed the quantity.',
  }),
  drivers: Type.Array(Driver, { description: 'What moves the demand on the days that this order covers.' }),
  warnings,
};
const AnsweredLine = open({ id: ItemId, ...echoFields, ...answered });
export type AnsweredLine = Static<typeof AnsweredLine>;

const OrderLine = Type.Unsafe<AnsweredLine | FailedLine>(
  open(
    { ...Type.Partial(AnsweredLine).properties, error: Optional(FailureSchema) },
    component('OrderLine', 'A line that fails has only its id, its name, its externalIds and an error.'),
  ),
);

const Payment = open(
  {
    invoiceOn: dateField('The day of the delivery.'),
    dueOn: dateField('The net date.'),
    payOn: dateField('The last day of the cheapest option.'),
    amount: figure('After the discount. The first invoice has the delivery cost too.'),
    discountPercent: Type.Number(),
    saving: figure('Against paying in full on dueOn, after interest at costOfCapital.'),
  },
  component('OrderPayment', 'For the lines with one arrival and the same terms, or one instalment of theirs.'),
);
export type Payment = Static<typeof Payment>;

const Action = open(
  {
    kind: choiceOf(['count', 'expiring', 'short', 'chase', 'stopped']),
    id: ItemId,
    location: Optional(LocationId),
    quantity: Optional(
      figure(
        'To order if the shelf is empty or the item still listed; or the units that expire, go unserved or are overdue. A count of a shelf that is unlikely to be empty has none.',
      ),
    ),
    date: Optional(dateField('By when they expire, from when it is short, or when they were due.')),
    value: figure('The money at stake. For a count, what knowing would save.'),
    percent: Optional(
      figure("Of `expiring`, with `markdown`: today's discount on the units on their last day. 0 if none pays."),
    ),
    gain: Optional(
      figure('What that is expected to earn over no markdown, counting the fresher units that it leaves.'),
    ),
    summary,
  },
  component('Action', 'Something that needs a person.'),
);
export type Action = Static<typeof Action>;

const SupplierReliability = open(
  {
    basis: choiceOf(['stated', 'learned', 'assumed'], {
      description: 'With no evidence, it is assumed never to fail.',
    }),
    deliveries: Type.Integer({ description: 'How many it was learned from, in all stores.' }),
    ...Type.Required(Type.Object(reliabilityFields)).properties,
    costPerYear: figure("What its faults cost this store's lines, against a supplier who never fails. To two digits."),
  },
  component('SupplierReliability', "How the supplier fails, as the mean of the order's lines."),
);
export type SupplierReliability = Static<typeof SupplierReliability>;

export const PurchaseOrder = open(
  {
    supplier: Optional(ItemId),
    location: Optional(LocationId),
    externalIds: Optional(ExternalIds),
    summary,
    reason: Type.String({ description: 'The summary without its total.' }),
    value: figure('The invoice before any cash discount, and without the delivery cost.'),
    deliveryCost: figure('What this order pays for delivery.'),
    load: Type.Number(),
    loss: figure("The lines' losses and the delivery cost."),
    binding: Type.Array(Type.String(), { description: "The supplier's fields that changed the order." }),
    limits: open(limitFields, { description: "The supplier's, as they were read." }),
    complete: Type.Boolean({ description: 'No line failed.' }),
    warnings,
    lines: Type.Array(OrderLine),
    reference: Type.String({ description: 'By day, store and supplier.' }),
    orderBy: Optional(Type.String({ description: "Today's cut-off in the supplier's schedule." })),
    payments: Type.Array(Payment),
    reliability: SupplierReliability,
  },
  component('PurchaseOrder'),
);
export type PurchaseOrder = Static<typeof PurchaseOrder>;

export const Orders = open({
  today: dateField('As it was given.'),
  summary,
  complete: Type.Boolean({ description: 'No line is held or has failed.' }),
  questions: Type.Array(Question, { description: 'One for each code, with the lines that it holds.' }),
  assumed: Optional(Type.Array(Type.String(), { description: "The request's `assume`." })),
  warnings: Type.Array(Warning, { description: 'One for each code, the most money first.' }),
  orders: Type.Array(PurchaseOrder),
  locations: Optional(Type.Array(open(locationEcho), { description: 'Those of the request that have an order.' })),
  actions: Type.Array(Action, { description: 'The most money first.' }),
  buyer: Optional(open(documentFields.buyer.properties, { description: 'As it was given.' })),
  currency: documentFields.currency,
});
export type Orders = Static<typeof Orders>;

const days = { orderDays: Type.Array(DayOfWeek), orderEveryWeeks: Type.Integer() };
const service = open(Service.properties, {
  description: 'Of all the items: the shares weighted by cost, the stock and the stock-out days added up.',
});

const CalendarItem = open(
  {
    id: Optional(ItemId),
    name: Optional(Type.String()),
    externalIds: Optional(ExternalIds),
    policy: Optional(MinMaxPolicy),
    objective: Optional(Objective),
    service: Optional(Service),
    warnings: Optional(warnings),
    error: Optional(FailureSchema),
  },
  component(
    'CalendarItem',
    "An item's rule under the calendar, and what it gives beside the others. One that fails has only its names and an error.",
  ),
);
export type CalendarItem = Static<typeof CalendarItem>;

export const SupplierCalendar = open(
  {
    supplier: Optional(ItemId),
    location: Optional(LocationId),
    summary,
    ...days,
    netCost: figure('All costs less all income, a year.'),
    deliveryCost: figure('A year.'),
    ordersPerYear: figure("Under the items' min–max rules, as are netCost, deliveryCost and service."),
    expectedOrdersPerYear: figure('When the order route orders on these days.'),
    service,
    complete: Type.Boolean({ description: 'No item failed.' }),
    items: Type.Array(CalendarItem),
    alternatives: Type.Array(
      open(
        {
          ...days,
          worseBy: figure('A year, when the order route orders under each. 0 for a tie within noise.'),
          service,
        },
        component('OtherCalendar'),
      ),
      {
        description:
          'The best calendar for each other number of days a week, and the one with every allowed day. Best first.',
      },
    ),
    warnings,
  },
  component('SupplierCalendar'),
);
export type SupplierCalendar = Static<typeof SupplierCalendar>;

export const Calendars = open({ suppliers: Type.Array(SupplierCalendar), warnings });
export type Calendars = Static<typeof Calendars>;
