import { type Static, Type } from 'typebox';
import { closed, component, LARGEST_NUMBER } from '../contract/fields.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';

/* What an ERP sends so that it can write an order back: its own ids, and the unit that it buys in. */

export type ExternalIds = Record<string, string>;
export const ExternalIds = Type.Unsafe<ExternalIds>({
  ...component(
    'ExternalIds',
    "Your own ids, handed back. An offer's go over its item's, and a supplier's over its store's.",
  ),
  type: 'object',
  additionalProperties: { type: 'string', maxLength: 200 },
  propertyNames: { maxLength: 100 },
  maxProperties: 20,
});

export const joinedIds = (shared: ExternalIds | undefined, own: ExternalIds | undefined): ExternalIds | undefined =>
  own ? { ...shared, ...own } : shared;

export const PurchaseUnit = closed(
  {
    name: Type.String({ description: 'Such as "Box of 12".', maxLength: 500 }),
    size: Type.Number({
      description: "The item's units in one. A whole number above 1 is also the default of its orderMultiple.",
      minimum: 1 / LARGEST_NUMBER,
      maximum: LARGEST_NUMBER,
    }),
  },
  component('PurchaseUnit', "What the supplier counts in. All else in the request stays in the item's own units."),
);
export type PurchaseUnit = Static<typeof PurchaseUnit>;

/** Nobody sells part of a box. Other sizes only convert a measure, as from kilograms to pounds. */
export const impliedPack = (size = 1): Pick<SomeParameters, 'orderMultiple'> =>
  size > 1 && Number.isInteger(size) ? { orderMultiple: size } : {};
