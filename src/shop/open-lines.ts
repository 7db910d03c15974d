import type { Static } from 'typebox';
import { Type } from 'typebox';
import { choiceOf, closed, component, open } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { LocationId } from './locations.ts';
import { OpenOrder, units } from './records.ts';

/* What is on order, as an answer lists it and a request can send it back. */

const { Optional } = Type;

const listed = {
  id: ItemId,
  location: Optional(LocationId),
  name: Optional(Type.String({ maxLength: 500 })),
  ...OpenOrder.properties,
  doubt: Optional(
    choiceOf(['twice', 'missing'], {
      description: 'An order of your record that a later export may have under another number, or does not have.',
    }),
  ),
  toCome: Optional(units('What was counted as coming, where the request said so or that is not its quantity.')),
  isNewer: Optional(
    Type.Boolean({ description: "It was placed after the request's exports were made, so they cannot have it." }),
  ),
};
const answered = { delivered: Optional(units('What `deliveries` have closed of it. It is not read back.')) };
const key = Type.String({ description: 'Stands for it in `orderRecord.toCome`.' });

export const OpenLine = open(
  { ...listed, ...answered, key },
  component('OpenLine', 'An open order, in the units of its item.'),
);
export type OpenLine = Static<typeof OpenLine>;

export const OrderRecord = closed(
  {
    openLines: Optional(
      Type.Array(closed({ ...listed, ...answered, key: Optional(key) }, component('RecordedLine')), {
        description:
          "An earlier answer's, and the lines that you have ordered since. An export that has them too wins.",
      }),
    ),
    toCome: Optional(
      Type.Unsafe<Record<string, number>>({
        type: 'object',
        additionalProperties: units('Units.'),
        description: 'By the `key` of an open line: how much of it is not in the count yet. 0 if it has come.',
      }),
    ),
  },
  component('OrderRecord', 'What a caller that keeps no ERP knows of its orders. In a form, it is a JSON part.'),
);
export type OrderRecord = Static<typeof OrderRecord>;
export type RecordedLine = NonNullable<OrderRecord['openLines']>[number];
