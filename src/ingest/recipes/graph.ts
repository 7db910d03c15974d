import type { Failure } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { RecipeRow } from '../../shop/recipes.ts';
import type { Sourced } from '../../shop/source.ts';

/* The recipes of one store as a graph, in an order in which each product comes after all that use it. */

export interface StatedRecipe extends Sourced<RecipeRow> {
  /** Of a table's row. It fails the component. */
  readonly error?: Failure;
  readonly warnings?: readonly Warning[];
}

/** A row with its two ids as the shop spells them. */
export interface Link extends StatedRecipe {
  readonly id: string;
  readonly component: string;
}

export interface RecipeGraph {
  /** By product: the rows that use it. It has all that the store's dishes lead to. */
  readonly usedBy: ReadonlyMap<string, readonly Link[]>;
  readonly order: readonly string[];
  /** The other products, each with a circle that it is in or below. */
  readonly circles: ReadonlyMap<string, readonly string[]>;
}

/** Each of `tangled` is used by another of them, so going up from any ends in a circle. */
function circlesAbove(tangled: ReadonlySet<string>, usedBy: RecipeGraph['usedBy']): RecipeGraph['circles'] {
  const circles = new Map<string, readonly string[]>();
  for (const start of tangled) {
    const path = new Set<string>();
    let id = start;
    for (; !path.has(id) && !circles.has(id); id = usedBy.get(id)?.find((link) => tangled.has(link.id))?.id as string)
      path.add(id);
    const circle = circles.get(id) ?? [...path].slice([...path].indexOf(id)).reverse();
    for (const one of path) circles.set(one, circle);
  }
  return circles;
}

export function graphOf(dishes: readonly string[], recipeOf: (id: string) => readonly Link[]): RecipeGraph {
  const usedBy = new Map(dishes.map((id): [string, Link[]] => [id, []]));
  // A loop over a map or a list also visits what it adds.
  for (const id of usedBy.keys())
    for (const link of recipeOf(id)) usedBy.get(link.component)?.push(link) ?? usedBy.set(link.component, [link]);
  const waiting = new Map([...usedBy].map(([id, links]) => [id, links.length]));
  const order = dishes.filter((id) => waiting.get(id) === 0);
  for (const id of order) {
    waiting.delete(id);
    for (const { component } of recipeOf(id)) {
      const left = (waiting.get(component) as number) - 1;
      waiting.set(component, left);
      if (left === 0) order.push(component);
    }
  }
  return { usedBy, order, circles: circlesAbove(new Set(waiting.keys()), usedBy) };
}
