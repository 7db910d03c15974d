import type { Warning } from '../../contract/warnings.ts';
import type { OrderItem, RequestSettings } from '../../purchasing/schema.ts';
import { impliedPack } from '../../shop/erp-fields.ts';
import type { Location } from '../../shop/locations.ts';
import { lineOffersOf } from '../../shop/offers.ts';
import type { ListedOrder } from '../../shop/on-order.ts';
import type { ShopLists } from '../../shop/plans.ts';
import { checkedPlan, shopListFields } from '../../shop/plans.ts';
import type { Records } from '../../shop/records.ts';
import type { LastMinutes, SalesHistory } from '../../shop/sales.ts';
import type { GivenForecast, Line, RejectedLine } from '../../shop/shop.ts';
import type { Source, Sourced } from '../../shop/source.ts';
import type { Supplier } from '../../shop/terms.ts';
import type { StatedRecipe } from '../recipes/graph.ts';

/* A shop as a request states it, in JSON or in tables: checked, and not yet put together. */

/** An item's fields as in JSON, but with its sales as columns and a source on each record. */
export interface ItemFacts extends Omit<OrderItem, 'sales' | 'forecast' | 'forecastStdDev' | keyof Records>, Records {
  readonly sales?: SalesHistory;
  readonly forecast?: GivenForecast;
  readonly openOrders?: readonly ListedOrder[];
}

/** A line whose orders are still as each list has them. */
export interface StatedLine extends Line {
  readonly openOrders: readonly ListedOrder[];
}

export interface ShopFacts {
  readonly settings: Omit<RequestSettings, 'locations' | 'suppliers' | 'recipes' | keyof ShopLists>;
  readonly locations: readonly Sourced<Location>[];
  readonly suppliers: readonly Sourced<Supplier>[];
  readonly recipes: readonly StatedRecipe[];
  readonly lists: ShopLists;
  readonly lines: readonly (StatedLine | RejectedLine)[];
  /** The place of its last export of open orders, or −1 for none. Left out if it has no list of them at all. */
  readonly lastExport?: number;
  /** By `idKey` a store. */
  readonly lastMinutes?: ReadonlyMap<string, LastMinutes>;
  readonly warnings: readonly Warning[];
}

/** Gives each entry of a list its pointer, and the row that it came from if it has one. */
export function sourced<Fact>(facts: readonly Fact[], pointer: string, rows: readonly Source[] = []): Sourced<Fact>[] {
  return facts.map((fact, at) => ({ ...fact, source: { ...rows[at], pointer: `${pointer}/${at}` } }));
}

/** `rows` has the sources of each list that came as a table. */
export function statedIn(
  given: RequestSettings,
  rows: Readonly<Record<string, readonly Source[]>> = {},
): Pick<ShopFacts, 'settings' | 'locations' | 'suppliers' | 'recipes' | 'lists'> {
  const { locations = [], suppliers = [], recipes = [], ...settings } = given;
  const names = Object.keys(shopListFields) as (keyof ShopLists)[];
  return {
    settings,
    locations: sourced(locations, '/locations', rows.locations),
    suppliers: sourced(suppliers, '/suppliers', rows.suppliers),
    recipes: sourced(recipes, '/recipes'),
    lists: Object.fromEntries(
      names.map((name) => [name, sourced<object>(given[name] ?? [], `/${name}`, rows[name])]),
    ) as unknown as ShopLists,
  };
}

/** Throws if its plan or its offers contradict themselves. */
export function lineOf(item: ItemFacts, source: Source, warnings: readonly Warning[] = []): StatedLine {
  const { group, promotions, sellingPrices, like, replaces, firstSaleOn, lastSaleOn, quantity, ...facts } = item;
  const { loadPerUnit = 1, openOrders = [], backorders = 0, supplier, purchaseUnit } = facts;
  const parameters = { ...impliedPack(purchaseUnit?.size), ...facts.parameters };
  const plan = checkedPlan({ group, promotions, sellingPrices, like, replaces, firstSaleOn, lastSaleOn });
  const offers = item.offers?.length ? lineOffersOf(item.offers, { supplier, purchaseUnit, parameters }) : undefined;
  return {
    ...facts,
    source,
    loadPerUnit,
    parameters,
    plan,
    offers,
    openOrders,
    backorders,
    fixedQuantity: quantity,
    warnings,
  };
}
