import { type Static, Type } from 'typebox';
import { dateField } from '../../contract/dates.ts';
import { choiceOf, component, figure, open } from '../../contract/fields.ts';
import { ItemId } from '../../contract/items.ts';
import { LocationId } from '../../shop/locations.ts';
import { documentFields } from '../../shop/terms.ts';
import { Orders } from '../answers.ts';
import { LeftOut } from '../replay/answers.ts';
import { echoFields } from '../schema.ts';

const { Optional } = Type;
const names = { supplier: Optional(ItemId), location: Optional(LocationId) };
const spending = { purchases: Type.Number(), payments: Type.Number() };

const PlanWeek = open(
  {
    from: dateField('The first of seven days.'),
    purchases: figure('The value of the orders that go out in it, without delivery costs.'),
    payments: figure('What is paid in it, after cash discounts and with delivery costs.'),
    sales: figure('At selling prices.'),
    waste: figure('At cost.'),
    lostSales: figure('At selling prices.'),
    stockValue: figure('On its last night, at cost.'),
    low: open(spending, { description: 'With high, the range that holds 80% of the simulated futures.' }),
    high: open(spending),
  },
  component('PlanWeek', 'Means over simulated futures.'),
);
export type PlanWeek = Static<typeof PlanWeek>;

const PlannedOrder = open(
  {
    date: dateField('The day on which it goes out.'),
    arrivesOn: dateField('Of its first lines.'),
    ...names,
    externalIds: echoFields.externalIds,
    value: Type.Number(),
    chance: figure('That there is an order on that day at all. Its value and quantities are means over all futures.'),
    reference: Optional(Type.String({ description: "Of today's." })),
    lines: Type.Array(open({ id: ItemId, ...echoFields, quantity: Type.Number() })),
  },
  component('PlannedOrder', "Today's are those of the order route. Later ones need not be whole packs."),
);
export type PlannedOrder = Static<typeof PlannedOrder>;

const Alert = open(
  {
    kind: choiceOf(['over-supplier-limit', 'over-shelf', 'closure']),
    date: dateField('Of the first order that it is about.'),
    ...names,
    items: Optional(Type.Array(ItemId)),
    value: figure('The goods that do not fit or keep, at cost.'),
    summary: Type.String({ description: "In a buyer's words." }),
  },
  component('Alert', 'Something to arrange ahead.'),
);
export type Alert = Static<typeof Alert>;

const DuePayment = open(
  {
    payOn: dateField('Not before today.'),
    amount: Type.Number(),
    for: choiceOf(['payable', 'open-order', 'order']),
    ...names,
    reference: Optional(Type.String()),
  },
  component('DuePayment'),
);
export type DuePayment = Static<typeof DuePayment>;

export const Plan = open({
  from: dateField('Today.'),
  to: dateField('The last day of the last week.'),
  summary: Type.String({ description: "In a buyer's words." }),
  complete: Orders.properties.complete,
  questions: Orders.properties.questions,
  warnings: Orders.properties.warnings,
  weeks: Type.Array(PlanWeek),
  orders: Type.Array(PlannedOrder, { description: 'By date.' }),
  alerts: Type.Array(Alert, { description: 'By date.' }),
  due: Type.Array(DuePayment, {
    description: "The payments that are sure, by date: for payables, open orders and today's orders.",
  }),
  leftOut: Type.Array(LeftOut, { description: 'The lines that are held or have failed. No figure has them.' }),
  currency: documentFields.currency,
});
export type Plan = Static<typeof Plan>;
