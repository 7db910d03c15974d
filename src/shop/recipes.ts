import { type Static, Type } from 'typebox';
import { closed, component, LARGEST_NUMBER } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import type { Moments } from '../item/daily/demand.ts';

/* A dish is any product with a recipe. The `Shop` has only what it is made of. */

export const MOST_RECIPE_ROWS = 100_000;

const idOf = (description: string) => Type.Unsafe<ItemId>({ ...ItemId, description });

export const RecipeRow = closed(
  {
    id: idOf('The dish or kit. It gets no line, and its sales count as those of its components.'),
    component: idOf('An item, or another product with a recipe.'),
    quantity: Type.Number({
      description: 'Of the component, in its own units, in one that is sold. A fraction makes it a weight.',
      maximum: LARGEST_NUMBER,
    }),
    location: Type.Optional(idOf("A store's own rows take the place of the dish's others there.")),
  },
  component('RecipeRow', 'One component of a dish. Rows of the same two add up.'),
);
export type RecipeRow = Static<typeof RecipeRow>;

/** Of one day, from the dishes that have a forecast for it or are off the menu. */
export interface StatedDay extends Moments {
  /** The part of the mean that the variance is of. */
  readonly measured: number;
  /** What those dishes use on a usual day. */
  readonly replaced: number;
}

/** From the dishes that give their usual demand. */
export interface StatedWeek {
  /** Monday first, of those that say how it varies or have no sales. */
  readonly week: readonly Moments[];
  /** A day's mean of the others, which varies as the sales do. */
  readonly likeSales: number;
  /** What they all sold on a usual day. */
  readonly replaced: number;
}

/** The part of an item's use that its dishes state, in place of what their sales show. */
export interface StatedUse {
  /** On a usual day, by all its dishes: as they sold, and as they are expected to. */
  readonly sold: number;
  readonly daily: number;
  readonly usual: StatedWeek | undefined;
  /** From today on. */
  readonly days: readonly (StatedDay | undefined)[];
}
