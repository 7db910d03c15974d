import { doubt } from '../../contract/doubts.ts';
import { type Failure, failureOf } from '../../contract/errors.ts';
import { idKey, lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { tidy } from '../../numerics/tidy.ts';
import { keyInStore } from '../../shop/shop.ts';
import { about } from '../../shop/source.ts';
import { ItemFinder } from '../matching.ts';
import { items } from '../specs/items.ts';
import { type RecipeRecord, recipes } from '../specs/recipes.ts';
import { type ItemRecord, inTable, rowFailure, unitOf } from '../specs/record.ts';
import { recordsIn, type Tables } from '../specs/spec.ts';
import { converterFor, type ItemUnit } from '../units.ts';
import type { StatedRecipe } from './graph.ts';

/* From a table of recipes to the rows that JSON has. */

/** Spells the recipes' ids as the items do, in place. The finder that it returns also knows the dishes that are no items. */
export function finderWithDishes(tables: Tables): ItemFinder {
  const [listed, rows] = [recordsIn(tables, items), recordsIn(tables, recipes)];
  const ofItems = new ItemFinder(listed);
  const unlisted = groupedBy(
    rows.filter(({ id }) => id !== undefined && ofItems.find(id) === undefined),
    ({ id = '' }) => lookOf(id),
  );
  const dishes = [...unlisted.values()].flatMap((own) =>
    own.slice(0, 1).map((row): ItemRecord => ({ ...row, fields: { parameters: {}, name: row.fields.name } })),
  );
  const finder = new ItemFinder([...listed, ...dishes]);
  const spelt = (id: string | undefined): string | undefined => id && (ofItems.find(id) ?? finder.find(id) ?? id);
  for (const row of rows) {
    Object.assign(row, { id: spelt(row.id) });
    row.fields.component = spelt(row.fields.component);
  }
  return finder;
}

/** By id: the stores in which it is used, going by `storesOf` the dishes. */
export function storesByRecipes(tables: Tables, storesOf: (id: string) => readonly string[]): Map<string, string[]> {
  const byDish = groupedBy(recordsIn(tables, recipes), ({ id, location }) => keyInStore(id, location));
  const dishes = [...new Set(recordsIn(tables, recipes).map(({ id }) => idKey(id)))];
  const sold = dishes.flatMap((id) => [...new Set(storesOf(id))].map((store) => ({ id, store })));
  const stores = new Map<string, string[]>();
  for (const [store, own] of groupedBy(sold, (one) => one.store)) {
    const used = new Set(own.map(({ id }) => id));
    for (const id of used) {
      stores.get(id)?.push(store) ?? stores.set(id, [store]);
      for (const { fields } of byDish.get(keyInStore(id, store)) ?? byDish.get(keyInStore(id, undefined)) ?? [])
        used.add(idKey(fields.component));
    }
  }
  return stores;
}

function gapIn({ fields: { component, quantity }, source }: RecipeRecord): Failure | undefined {
  const lacking = component === undefined ? 'component' : quantity === undefined && 'quantity';
  return lacking ? rowFailure(source, `It has no ${lacking}. Fill it in, or remove the row.`) : undefined;
}

/** Several recipes of one dish would add up. */
function rivalFault(rows: readonly RecipeRecord[]): Failure | undefined {
  const kinds = groupedBy(rows, ({ fields }) => [fields.version, fields.location].filter(Boolean).join(' at '));
  // A column with another value in each row numbers the rows.
  const isNumbering =
    kinds.size === rows.length && new Set(rows.map(({ fields }) => fields.component)).size === rows.length;
  const [first] = rows;
  if (!first || kinds.size === 1 || isNumbering) return undefined;
  const names = someOf([...kinds.keys()].map(quoted));
  return rowFailure(
    first.source,
    `${quoted(idKey(first.id))} has several recipes: ${names}. Keep the one that is in use.`,
  );
}

export function recipesIn(tables: Tables, warnings: Warning[]): StatedRecipe[] {
  const rows = recordsIn(tables, recipes);
  const listed = new Map(recordsIn(tables, items).map((item) => [idKey(item.id), unitOf(item)]));
  const made = new Map(rows.flatMap(({ id, fields }) => (fields.batchUnit ? [[idKey(id), fields.batchUnit]] : [])));
  const unitFor = (id: string): ItemUnit => ({ ...listed.get(id), unit: listed.get(id)?.unit ?? made.get(id) });
  const rivals = new Map(
    [...groupedBy(rows, ({ id, location }) => keyInStore(id, location))].map(([key, own]) => [key, rivalFault(own)]),
  );
  return [...groupedBy(rows, ({ fields }) => idKey(fields.component))].flatMap(([component, own]) => {
    const notes: Warning[] = [];
    const factorOf = converterFor(
      own.map(({ fields }) => fields.unit),
      unitFor(component),
      recipes.name,
      notes,
    );
    return own.flatMap((record): StatedRecipe | [] => {
      const { id, location, source, fields, error = gapIn(record), warnings: said } = record;
      const { quantity = 0, unit, batch = 1, batchUnit, scrap = 0 } = fields;
      if (id === undefined) {
        warnings.push(
          inTable(
            recipes.name,
            doubt('rows-unread', `Row ${source.row} names no dish. Fill it in, or remove the row.`),
          ),
        );
        return [];
      }
      const row = {
        id,
        component,
        location,
        source,
        quantity: 0,
        error: error ?? rivals.get(keyInStore(id, location)),
      };
      try {
        const count = batch * converterFor([batchUnit], unitFor(id), recipes.name, [])(batchUnit);
        const used = tidy((quantity * factorOf(unit) * (1 + scrap)) / count);
        return { ...row, quantity: used, warnings: [...said, ...notes.splice(0)] };
      } catch (fault) {
        return { ...row, error: row.error ?? about(source, failureOf(fault)) };
      }
    });
  });
}
