import { definedIn } from '../contract/bag.ts';
import { dayOf, weekdayOf } from '../contract/dates.ts';
import { withoutAssumed } from '../contract/doubts.ts';
import { refusal } from '../contract/errors.ts';
import { finderOfIds, type ItemId, idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Warning } from '../contract/warnings.ts';
import { weekdayAt } from '../contract/weekdays.ts';
import { quoted, someOf } from '../contract/wording.ts';
import type { Memory } from '../forecast/model.ts';
import { type Pool, poolsOf } from '../forecast/pools.ts';
import type { TradingStore } from '../forecast/trading-stores.ts';
import { tradingStoresOf, warningsByStore } from '../forecast/trading-stores.ts';
import type { OrderTerms } from '../inventory/daily/joint/terms.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import type { ExternalIds } from '../shop/erp-fields.ts';
import { joinedIds } from '../shop/erp-fields.ts';
import { isFailed, soundIn } from '../shop/failures.ts';
import type { Line, Scope, Shop, ShopRequest, Store, SupplierTerms } from '../shop/shop.ts';
import { isAsked, keyInStore } from '../shop/shop.ts';
import type { DocumentLabels, SupplierLimits } from '../shop/terms.ts';
import { LONGEST_ORDER_LEAD_TIME } from '../shop/terms.ts';
import type { Orders } from './answers.ts';
import { withWalkInSales } from './customer-orders.ts';
import { wantedFor } from './demand.ts';
import type { StoreDoubts } from './doubts/store.ts';
import { storeDoubtsOf } from './doubts/store.ts';
import { longestLeadOf, type SupplierDays, withSupplierDays } from './lead-times.ts';
import { withRecords } from './records.ts';
import { referencer } from './references.ts';

/* From a shop to the orders that are asked for. All of this is plain data, and can go to any worker. */

/** What the lines of one order share. */
export interface OrderGroup {
  readonly location: ItemId | undefined;
  readonly supplier: ItemId | undefined;
  /** The supplier's, over the store's. */
  readonly externalIds?: ExternalIds;
  readonly limits: SupplierLimits;
  /** The supplier's, over the store's, over the request's. */
  readonly defaults: SomeParameters;
  readonly today: number;
  readonly daySoldShare: number;
  /** Counted from today. */
  readonly closures: { readonly store: readonly number[]; readonly supplier: readonly number[] };
  /** Whole weeks by which a day beyond those closures moves, to get past the later ones. */
  readonly farShift: number;
  /** The Monday of a week with orders, if the supplier names one. */
  readonly orderWeek: number | undefined;
  readonly days: SupplierDays;
  /** Today's cut-off, and whether it has passed. */
  readonly orderBy: string | undefined;
  readonly isPastCutOff: boolean;
  readonly cancelsRemainder: boolean;
  /** As the supplier's entry states it. */
  readonly reliability: SupplierTerms['reliability'];
  readonly reference: string;
  readonly hasDetail: boolean;
  /** The request speaks of open orders, if only to say that there are none. */
  readonly hasOpenOrders: boolean;
  readonly doubts: StoreDoubts;
  readonly assumed: readonly string[];
  readonly warnings: readonly Warning[];
}

export interface Group {
  readonly group: OrderGroup;
  readonly lines: Shop['lines'];
  /** Where offers tie it to other orders of its store: that store's key, and whether it is itself to be answered. */
  readonly link?: { readonly store: string; readonly isAsked: boolean };
  /** With a link: the suppliers that offers may name, by `keyInStore`. */
  readonly others?: ReadonlyMap<string, OrderGroup>;
}

export interface GroupedShop {
  readonly today: number;
  readonly groups: readonly Group[];
  /** Of all the items, since those that are not asked about teach the others. */
  readonly pools: readonly Pool[];
  readonly locations: NonNullable<Orders['locations']>;
  readonly labels: DocumentLabels;
  readonly assumed: readonly string[];
  readonly maxCounts: number | undefined;
  readonly warnings: readonly Warning[];
}

/** Closed days further off than the longest lead time and cycle change no order. */
const DAYS_AHEAD = 2 * LONGEST_ORDER_LEAD_TIME;
const DAYS_BACK = 400;

function farShiftOf(closedDays: readonly number[]): number {
  const weeks = new Set(closedDays.map((day) => Math.floor((day - DAYS_AHEAD) / 7)));
  let week = 0;
  while (weeks.has(week) || weeks.has(week + 1)) week++;
  return 7 * week;
}

/** The day that a line's `ahead`th day really is. They differ only where everything is closed for years. */
export const dayAhead = ({ today, farShift, closures }: OrderGroup, ahead: number): number =>
  today + ahead + (ahead >= DAYS_AHEAD && closures.store.length + closures.supplier.length > 0 ? farShift : 0);

export function orderTermsOf({
  deliveryCost = 0,
  freeDeliveryFrom = Infinity,
  minOrderValue = 0,
  maxOrderValue = Infinity,
  maxLoad = Infinity,
}: OrderGroup['limits']): OrderTerms {
  return { deliveryCost, freeDeliveryFrom, minOrderValue, maxOrderValue, maxLoad };
}

/** Until the pools are made, which know the holidays. */
const NO_DOUBTS: StoreDoubts = { sales: undefined, likelyClosed: [], shut: [] };

function groupOf(
  supplier: SupplierTerms,
  store: TradingStore,
  { shop, scope }: ShopRequest,
  reference: string,
): OrderGroup {
  const { closedDates = [], orderWeekOf, schedule, leadTimeWorkingDays } = supplier;
  const today = store.trading.today || 0;
  const fromToday = (dates: readonly string[]): number[] => dates.map((date) => dayOf(date) - today);
  const near = (dates: readonly string[]): number[] =>
    fromToday(dates).filter((day) => day > -DAYS_BACK && day < DAYS_AHEAD);
  const inOrderWeek = orderWeekOf === undefined ? undefined : dayOf(orderWeekOf);
  const orderBy = schedule?.find(({ order }) => order === weekdayAt(weekdayOf(today)))?.by;
  return {
    location: store.id,
    supplier: supplier.id,
    externalIds: joinedIds(store.externalIds, supplier.externalIds),
    reference,
    limits: supplier.limits,
    defaults: withSupplierDays(supplier.defaults, supplier),
    today,
    daySoldShare: shop.daySoldShare,
    closures: { store: near(store.closedDates), supplier: near(closedDates) },
    farShift: farShiftOf(fromToday([...store.closedDates, ...closedDates])),
    orderWeek: inOrderWeek === undefined ? undefined : inOrderWeek - weekdayOf(inOrderWeek),
    days: { schedule, leadTimeWorkingDays },
    orderBy,
    isPastCutOff: orderBy !== undefined && (shop.timeNow ?? '') > orderBy,
    cancelsRemainder: supplier.cancelsRemainder ?? false,
    reliability: supplier.reliability,
    hasDetail: scope.hasDetail,
    hasOpenOrders: shop.hasOpenOrders,
    doubts: NO_DOUBTS,
    assumed: scope.assumed,
    warnings: withoutAssumed([...store.warnings, ...supplier.warnings], scope.assumed),
  };
}

/** One for each store and supplier, asked about or not. One that has only offers has no lines. */
function groupsIn(request: ShopRequest, stores: readonly TradingStore[]): Group[] {
  const { suppliers, lines } = request.shop;
  const storesByKey = new Map(stores.map((store) => [idKey(store.id), store]));
  const bySupplier = groupedBy(lines, ({ supplier, location }) => keyInStore(supplier, location));
  const referenceFor = referencer(
    stores[0]?.trading.today || 0,
    soundIn(lines).flatMap(({ openOrders }) => openOrders.flatMap(({ reference }) => reference ?? [])),
  );
  return suppliers.flatMap((supplier) => {
    const { id, location } = supplier;
    const [store, own = []] = [storesByKey.get(idKey(location)), bySupplier.get(keyInStore(id, location))];
    return store ? { group: groupOf(supplier, store, request, referenceFor(location, id)), lines: own } : [];
  });
}

/** The stores that the request lists, as an answer echoes them. */
export const listedAmong = (stores: readonly Store[]): GroupedShop['locations'] =>
  stores.flatMap(({ id, name, address, externalIds, source }) =>
    source && id !== undefined ? { id, ...definedIn({ name, address, externalIds }) } : [],
  );

export function ofSupplier(groups: readonly Group[], name: string): Group[] {
  const key = finderOfIds(groups.map(({ group }) => idKey(group.supplier)))(name);
  const asked = groups.filter(({ group }) => idKey(group.supplier) === key);
  if (asked.length > 0) return asked;
  const names = [...new Set(groups.map(({ group }) => quoted(idKey(group.supplier))))];
  throw refusal(
    'invalid-request',
    `No item has the supplier ${quoted(name)}. Choose from ${someOf(names, 10)}.`,
    '/supplier',
  );
}

export function askedGroups(all: readonly Group[], { supplier }: Scope): Group[] {
  const groups = all.filter(({ lines }) => lines.length > 0);
  return supplier === undefined ? groups : ofSupplier(groups, supplier);
}

/**
 * Every item that is asked about gets a line, under its store and supplier and in the request's order. `memoryOf` brings what
 * the forecast learned on an earlier morning. `pick` chooses among the groups of the stores that are asked about.
 */
export function grouped(request: ShopRequest, memoryOf?: (line: Line) => Memory, pick = askedGroups): GroupedShop {
  const { scope } = request;
  const asSold = tradingStoresOf(request.shop);
  const shop = withWalkInSales(withRecords(request, asSold), asSold);
  const stores = shop === request.shop ? asSold : tradingStoresOf(shop);
  const all = groupsIn({ shop, scope }, stores);
  const inAskedStores = all
    .filter(({ group }) => isAsked(scope, group.location))
    .map(({ group, lines }) => ({ group, lines: lines.filter((line) => isFailed(line) || !line.onlyLends) }));
  const groups = pick(inAskedStores, scope);

  const groupsByLine = new Map(all.flatMap(({ group, lines }) => lines.map((line) => [line, group])));
  const { pools, warnings: ofForecast } = poolsOf(shop, stores, (line) => {
    const { defaults, today, days } = groupsByLine.get(line) as OrderGroup;
    const leadTimeDays = Math.max(defaults.leadTimeDays ?? 0, longestLeadOf(line, days));
    return { ...wantedFor(line, { ...defaults, leadTimeDays }, today, scope.horizonDays), memory: memoryOf?.(line) };
  });
  const asked = stores.filter(({ id }) => isAsked(scope, id));
  const doubts = storeDoubtsOf(stores, pools);
  // Each line that goes by old sales has that as a doubt.
  const ofSales = warningsByStore(asked, ({ trading }) => withoutAssumed(trading.warnings, ['history-is-old']));
  return {
    today: dayOf(shop.today ?? ''),
    groups: groups.map(({ group, ...rest }) => ({
      ...rest,
      group: { ...group, doubts: doubts.get(idKey(group.location)) ?? NO_DOUBTS },
    })),
    pools,
    labels: shop.labels,
    assumed: scope.assumed,
    maxCounts: scope.maxCounts,
    locations: listedAmong(asked),
    warnings: [...shop.warnings, ...ofSales, ...ofForecast],
  };
}
