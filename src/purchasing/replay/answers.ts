import { type Static, Type } from 'typebox';
import { dateField } from '../../contract/dates.ts';
import { FailureSchema } from '../../contract/failure.ts';
import { choiceOf, component, figure, open } from '../../contract/fields.ts';
import { ItemId } from '../../contract/items.ts';
import { Warning } from '../../contract/warnings.ts';
import { LocationId } from '../../shop/locations.ts';
import { documentFields } from '../../shop/terms.ts';
import { echoFields } from '../schema.ts';

const { Optional } = Type;

const losses = {
  loss: figure('The sum of lostMargin, waste, holding and orderCosts.'),
  lostMargin: figure('Of the demand that went unserved, with any cost of lost sales and of backorders.'),
  waste: figure('What spoiled, at its cost, with disposal and less salvage.'),
  holding: figure("Of each night's stock, with the cost of capital."),
  orderCosts: figure('Order and delivery costs, and what the units sold cost beyond the lowest price of their day.'),
};

const ReplayedLine = open(
  {
    id: ItemId,
    location: Optional(LocationId),
    name: echoFields.name,
    isCompared: Type.Boolean({ description: 'It is one of the lines of the saving.' }),
    ...losses,
    demand: figure('In units, as are lost and wasted.'),
    lost: Type.Number(),
    wasted: Type.Number(),
    openingStock: Optional(
      open(
        { date: dateField('The morning on which it is fresh.'), quantity: Type.Number() },
        { description: 'For deliveries: the least stock that the sales need.' },
      ),
    ),
    orders: Optional(
      Type.Array(
        open({
          date: dateField('For deliveries, that of the delivery.'),
          quantity: Type.Number(),
          arrivesOn: dateField('It is on sale that day.'),
        }),
        { description: 'With detail. Those of the run-in too.' },
      ),
    ),
  },
  component('ReplayedLine', "One item's results. A delivery cost is shared among an order's lines by value."),
);
export type ReplayedLine = Static<typeof ReplayedLine>;

const RIVALS = ['usual-rule', 'present-rule', 'deliveries'] as const;
export type Rival = (typeof RIVALS)[number];

const PolicyTotals = open(
  {
    policy: choiceOf(['lotwise', ...RIVALS]),
    ...losses,
    fillRate: figure('The share of all units demanded that was served at once.'),
    wasteShare: figure('Of all units that were sold or spoiled.'),
    averageStockValue: figure('At night, at cost.'),
    z: Optional(figure('For usual-rule: its deviations of safety stock.')),
    weeks: Type.Array(
      open({ from: dateField('The first of seven days. The last week may have fewer.'), loss: Type.Number() }),
    ),
  },
  component('PolicyTotals', 'One way of ordering, over some lines.'),
);
export type PolicyTotals = Static<typeof PolicyTotals>;

const ReplayedPolicy = open(
  { ...PolicyTotals.properties, lines: Type.Array(ReplayedLine) },
  component('ReplayedPolicy', 'One way of ordering, on the lines that it has.'),
);
export type ReplayedPolicy = Static<typeof ReplayedPolicy>;

const Saving = open(
  {
    against: choiceOf(RIVALS),
    perYear: figure('Negative where lotwise did worse.'),
    low: figure('With high, a 90% interval from resampled weeks.'),
    high: Type.Number(),
    lines: Type.Integer({ description: 'How many lines both have.' }),
    weeks: Type.Array(open({ from: dateField('As for a policy.'), saving: Type.Number() })),
    policies: Type.Array(PolicyTotals, {
      description: 'On those lines alone, as in the summary: lotwise, and each rival that has them all.',
    }),
  },
  component('Saving', "The rival's loss less lotwise's, on the lines that both have."),
);
export type Saving = Static<typeof Saving>;

export const LeftOut = open({
  id: Optional(ItemId),
  location: Optional(LocationId),
  name: echoFields.name,
  externalIds: echoFields.externalIds,
  error: FailureSchema,
});
export type LeftOut = Static<typeof LeftOut>;

export const Replay = open({
  from: dateField('The first day that counts.'),
  to: dateField('The last.'),
  runInFrom: dateField('Every rule starts on this day, with empty shelves.'),
  summary: Type.String({ description: "In a buyer's words." }),
  warnings: Type.Array(Warning),
  saving: Saving,
  policies: Type.Array(ReplayedPolicy),
  leftOut: Type.Array(LeftOut, { description: 'The items that could not be replayed, and why.' }),
  currency: documentFields.currency,
});
export type Replay = Static<typeof Replay>;
