import type { Failure } from '../contract/errors.ts';
import type { ItemId } from '../contract/items.ts';
import { idKey } from '../contract/items.ts';
import type { Warning } from '../contract/warnings.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import type { ExternalIds, PurchaseUnit } from './erp-fields.ts';
import { isFailed } from './failures.ts';
import type { LineOffer } from './offers.ts';
import type { OpenLine } from './open-lines.ts';
import type { ItemPlan, ShopLists } from './plans.ts';
import type { StatedUse } from './recipes.ts';
import type { OpenOrder, PresentRule, Records, SalesPeriod } from './records.ts';
import type { Supply } from './reliability.ts';
import type { RolledStock } from './rolled.ts';
import type { LastMinutes, SalesHistory } from './sales.ts';
import type { Source, Sourced } from './source.ts';
import { about } from './source.ts';
import type { DocumentLabels, ItemTerms, Supplier, SupplierLimits } from './terms.ts';

/*
 * All that is known of a shop on one morning. JSON and tables both end in this value, with ids resolved, units converted
 * and defaults merged. It is plain data, so it can go to any worker, and nothing changes it.
 */
export interface Shop extends ShopLists {
  /** Left out where the request has no need of it. */
  readonly today: string | undefined;
  /** As HH:MM. */
  readonly timeNow: string | undefined;
  /** The share of today's demand that was past when the stock was counted. */
  readonly daySoldShare: number;
  /** What each date of the sales covers, where their spacing is not to decide that. */
  readonly period: SalesPeriod | undefined;
  /** Those that have lines: the listed ones first. A shop that names no store has one, with no id. */
  readonly stores: readonly Store[];
  /** Store by store, those that have lines or offers: the listed ones first. */
  readonly suppliers: readonly SupplierTerms[];
  /** In the request's order. */
  readonly lines: readonly (Line | RejectedLine)[];
  /** Each order that any list has, also one that has come or is of no line, and how it was counted. */
  readonly openLines: readonly OpenLine[];
  /** The request speaks of open orders, if only to say that there are none. */
  readonly hasOpenOrders: boolean;
  readonly labels: DocumentLabels;
  /** About how it was read. */
  readonly warnings: readonly Warning[];
}

export interface Store {
  readonly id: ItemId | undefined;
  readonly name?: string;
  readonly address?: string;
  readonly externalIds?: ExternalIds;
  /** Of its entry in the list of stores, if it has one. */
  readonly source: Source | undefined;
  /** Its own calendar, or else the request's. */
  readonly holidays: string | undefined;
  /** The request's and its own. */
  readonly closedDates: readonly string[];
  readonly lastMinutes: LastMinutes | undefined;
  /** About its name. */
  readonly warnings: readonly Warning[];
}

/** A supplier as one store has it. Lines that name none share terms with no id and no limits. */
export interface SupplierTerms extends Readonly<Omit<Supplier, 'id' | 'defaults' | keyof SupplierLimits>> {
  readonly id: ItemId | undefined;
  readonly source: Source | undefined;
  readonly limits: SupplierLimits;
  /** For its lines: its own, over the store's, over the request's. */
  readonly defaults: SomeParameters;
  /** About its name. */
  readonly warnings: readonly Warning[];
}

/** What a line has even if it cannot be read. */
export interface LineNames {
  readonly id: ItemId | undefined;
  readonly location?: ItemId;
  readonly supplier?: ItemId;
  readonly name?: string;
  readonly externalIds?: ExternalIds;
  readonly source: Source;
}

export interface RejectedLine extends LineNames {
  readonly error: Failure;
}

/** A caller's own forecast, from today on. A table's may have gaps. */
export interface GivenForecast {
  readonly means: readonly (number | undefined)[];
  readonly deviations?: readonly (number | undefined)[];
  /** It was spread from totals, and has no weekdays of its own. */
  readonly isEven?: boolean;
}

export interface ComingOrder extends Sourced<OpenOrder> {
  /** Its day has passed, and the buyer has said that it is still to come. */
  readonly isLate?: boolean;
}

/** An item in a store. */
export interface Line extends LineNames, Records, Readonly<ItemTerms> {
  readonly id: ItemId;
  readonly supplierCode?: string;
  readonly unit?: string;
  readonly purchaseUnit?: PurchaseUnit;
  readonly loadPerUnit: number;
  /** Its own. They stay apart from its supplier's `defaults`, since its sales rank between the two. */
  readonly parameters: SomeParameters;
  readonly plan: ItemPlan;
  readonly sales?: SalesHistory;
  /** Those whose sales are only what is usual, since the caller has none for them. */
  readonly estimatedDays?: readonly number[];
  readonly forecast?: GivenForecast;
  readonly statedUse?: StatedUse;
  /** Each once, with what is still to come of it. */
  readonly openOrders: readonly ComingOrder[];
  /** Units that customers are waiting for. */
  readonly backorders: number;
  readonly fixedQuantity: number | undefined;
  readonly presentRule?: PresentRule;
  readonly offers?: readonly LineOffer[];
  /** The item that has taken over its sales and its stock. */
  readonly replacedBy?: ItemId;
  /** These two are what its records show. With the first, `stock` is this morning's by the ledger. */
  readonly rolled?: RolledStock;
  readonly supply?: Supply;
  /** It teaches the forecast or lends its stock, and is not itself answered. */
  readonly onlyLends?: boolean;
  /** About how it was read. */
  readonly warnings: readonly Warning[];
}

/** What is asked about a shop. The rest of it still teaches the forecast. */
export interface Scope {
  /** The `idKey` of the one store, or the one supplier, to answer for. */
  readonly location?: string;
  readonly supplier?: string;
  readonly hasDetail: boolean;
  /** Codes of the doubts that the caller has settled. */
  readonly assumed: readonly string[];
  /** The most shelves that a store is asked to count. */
  readonly maxCounts?: number;
  /** The fewest days to forecast. */
  readonly horizonDays?: number;
  /** Of a plan. */
  readonly weeks?: number;
  /** The first day that counts in a replay. */
  readonly from?: string;
  /** An estimate's ids are written as `item@location`, so that a catalogue can tell its rows apart. */
  readonly hasStoreInIds?: boolean;
}

export interface ShopRequest {
  readonly shop: Shop;
  readonly scope: Scope;
}

export const isAsked = ({ location }: Scope, store: ItemId | undefined): boolean =>
  location === undefined || location === idKey(store);

/** The same for all that is of one item, or one supplier, in one store. */
export const keyInStore = (id: ItemId | undefined, location: ItemId | undefined): string =>
  JSON.stringify([idKey(location), idKey(id)]);

export const lineKey = ({ id, location }: Pick<LineNames, 'id' | 'location'>): string => keyInStore(id, location);

/** The shop with each of its sound lines changed. */
export const withLines = (shop: Shop, changed: (line: Line) => Line): Shop => ({
  ...shop,
  lines: shop.lines.map((line) => (isFailed(line) ? line : changed(line))),
});

export function rejected(
  { id, location, supplier, name, externalIds, source }: LineNames,
  error: Failure,
): RejectedLine {
  return { id, location, supplier, name, externalIds, source, error: about(source, error) };
}
