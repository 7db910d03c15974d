import type { Static } from 'typebox';
import { Type } from 'typebox';
import { bounded, closed, component, positive } from '../../contract/fields.ts';
import { DayOfWeek } from '../../item/daily/parameters.ts';
import { PaymentDays } from '../../item/fields.ts';
import { SIGNED } from '../../item/schema-parts.ts';

const { Optional } = Type;

export const options = {
  simulatedYears: Optional(
    bounded(
      {
        title: 'Simulated years',
        meaning: 'Makes the final run at least this long, for a smaller standard error.',
        unit: 'years',
      },
      { exclusiveMinimum: 0, maximum: 100_000 },
    ),
  ),
};

const reorderPoint = bounded(
  { title: 'Reorder point', meaning: 'Order when on hand + on order − backorders is at or below this.', unit: 'units' },
  SIGNED,
);
const orderUpTo = bounded(
  { title: 'Order up to', meaning: 'The position to order up to, before any minimum or pack.', unit: 'units' },
  SIGNED,
);

export const Decision = closed(
  {
    reorderPoint: Optional(reorderPoint),
    orderUpTo: Optional(orderUpTo),
    orderQuantity: Optional(
      positive({
        title: 'Order quantity',
        meaning: 'In place of orderUpTo: as many lots of this size as lift the position above the point.',
        unit: 'units',
      }),
    ),
    levels: Optional(
      Type.Array(closed({ orderDay: DayOfWeek, reorderPoint, orderUpTo }, component('DayLevelsGiven')), {
        title: 'Levels by weekday',
        description: 'In place of the three above. On a day that is left out, nothing is ordered.',
        minItems: 1,
        maxItems: 7,
      }),
    ),
    paymentDays: PaymentDays,
  },
  { description: 'One of `{reorderPoint, orderUpTo}`, `{reorderPoint, orderQuantity}` and `{levels}`.' },
);
export type Decision = Static<typeof Decision>;
