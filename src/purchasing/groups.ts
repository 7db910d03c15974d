import { definedIn } from '../contract/bag.ts';
import { dayOf, weekdayOf } from '../contract/dates.ts';
import { refusal } from '../contract/errors.ts';
import { type ItemId, idKey, withoutTwins } from '../contract/items.ts';
import type { Warning } from '../contract/warnings.ts';
import { weekdayAt } from '../contract/weekdays.ts';
import { quoted, someOf } from '../contract/wording.ts';
import { type Pool, poolsOf } from '../forecast/pools.ts';
import { withReplacements } from '../forecast/replacements.ts';
import { type Store, storesOf, warningsByStore } from '../forecast/stores.ts';
import type { OrderTerms } from '../inventory/daily/joint/terms.ts';
import { withDefaults } from '../item/daily/defaults.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import type { Orders, PurchaseOrder } from './answers.ts';
import { wantedFor, withStockOf } from './demand.ts';
import { type ItemEntry, type PurchasingRequest, requireFewEnough } from './entries.ts';
import { longestLeadOf, type SupplierDays, withSupplierDays } from './lead-times.ts';
import { referencer } from './references.ts';
import { LONGEST_ORDER_LEAD_TIME, limitFields, type RequestSettings, type Supplier } from './schema.ts';
import { nameWarnings, SupplierList } from './suppliers.ts';

/* From a request to the orders that it asks for. All of this is plain data, and can go to any worker. */

/** What the lines of one order share. */
export interface OrderGroup {
  readonly location: ItemId | undefined;
  readonly supplier: ItemId | undefined;
  readonly limits: PurchaseOrder['limits'];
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
  readonly reference: string;
  readonly hasDetail: boolean;
  readonly warnings: readonly Warning[];
}

export interface GroupedRequest {
  readonly today: number;
  readonly groups: readonly {
    readonly group: OrderGroup;
    readonly entries: readonly ItemEntry[];
  }[];
  /** Of all the items, since those that are not asked about teach the others. */
  readonly pools: readonly Pool<ItemEntry>[];
  readonly locations: NonNullable<Orders['locations']>;
  readonly document: Pick<Orders, 'buyer' | 'currency'>;
  /** The request speaks of open orders, if only to say that there are none. */
  readonly hasOpenOrders: boolean;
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

type Group = GroupedRequest['groups'][number];

function sharedBy(
  store: Store<ItemEntry>,
  supplier: Supplier | undefined,
  settings: RequestSettings,
): Omit<OrderGroup, 'supplier' | 'warnings' | 'reference'> {
  const today = store.trading.today || 0;
  const fromToday = (dates: readonly string[] = []): number[] =>
    dates.map((date) => dayOf(date) - today).filter((day) => day > -DAYS_BACK && day < DAYS_AHEAD);
  const inOrderWeek = supplier?.orderWeekOf === undefined ? undefined : dayOf(supplier.orderWeekOf);
  const days = { schedule: supplier?.schedule, leadTimeWorkingDays: supplier?.leadTimeWorkingDays };
  const orderBy = days.schedule?.find(({ order }) => order === weekdayAt(weekdayOf(today)))?.by;
  return {
    ...{ days, orderBy, cancelsRemainder: supplier?.cancelsRemainder ?? false },
    isPastCutOff: orderBy !== undefined && (settings.timeNow ?? '') > orderBy,
    location: store.id,
    limits: Object.fromEntries(Object.entries(supplier ?? {}).filter(([field]) => field in limitFields)),
    defaults: withSupplierDays(withDefaults({}, supplier?.defaults, store.listed?.defaults, settings.defaults), days),
    today,
    daySoldShare: settings.daySoldShare ?? 0,
    closures: { store: fromToday(store.closedDates), supplier: fromToday(supplier?.closedDates) },
    farShift: farShiftOf([...store.closedDates, ...(supplier?.closedDates ?? [])].map((date) => dayOf(date) - today)),
    orderWeek: inOrderWeek === undefined ? undefined : inOrderWeek - weekdayOf(inOrderWeek),
    hasDetail: settings.detail ?? false,
  };
}

/** One for each supplier that has items in the store: the listed ones first. */
function groupsIn(
  store: Store<ItemEntry>,
  listed: ReadonlyMap<string, Supplier>,
  settings: RequestSettings,
  referenceFor: ReturnType<typeof referencer>,
): Group[] {
  const bySupplier = new Map<string, ItemEntry[]>([...listed.keys()].map((key) => [key, []]));
  for (const entry of store.entries)
    if (!bySupplier.get(idKey(entry.supplier))?.push(entry)) bySupplier.set(idKey(entry.supplier), [entry]);
  const doubts = nameWarnings([...bySupplier.keys()].filter(Boolean), listed, Boolean(settings.suppliers?.length));
  return [...bySupplier].flatMap(([key, entries]) => {
    if (entries.length === 0) return [];
    const supplier = key === '' ? undefined : listed.get(key);
    const group = {
      ...sharedBy(store, supplier, settings),
      supplier: key === '' ? undefined : (supplier?.id ?? entries[0]?.supplier),
      reference: referenceFor(store.id, key),
      warnings: [store.warnings, doubts.get(key) ?? []].flat(),
    };
    return { group, entries };
  });
}

function ofSupplier(groups: readonly Group[], name: string): Group[] {
  const asked = groups.filter(({ group }) => idKey(group.supplier) === name);
  if (asked.length > 0) return asked;
  const names = [...new Set(groups.map(({ group }) => quoted(idKey(group.supplier))))];
  throw refusal(
    'invalid-request',
    `No item has the supplier ${quoted(name)}. Choose from ${someOf(names, 10)}.`,
    '/supplier',
  );
}

/** Every item that is asked about gets a line, under its store and supplier and in the request's order. */
export function grouped(request: PurchasingRequest): GroupedRequest {
  const { settings, supplier, warnings = [] } = request;
  const suppliers = new SupplierList(settings.suppliers);
  const stores = storesOf({ ...request, entries: withReplacements(withoutTwins(request.entries), withStockOf) });
  const asked = stores.filter(({ isAsked }) => isAsked);
  const openOrders = request.entries.flatMap(({ item }) => item?.openOrders ?? []);
  const referenceFor = referencer(
    stores[0]?.trading.today || 0,
    openOrders.flatMap(({ reference }) => reference ?? []),
  );
  const byStore = new Map(
    stores.map((store) => [store, groupsIn(store, suppliers.in(idKey(store.id)), settings, referenceFor)]),
  );
  const all = asked
    .flatMap((store) => byStore.get(store) ?? [])
    .map(({ group, entries }) => ({ group, entries: entries.filter(({ isUnlisted }) => !isUnlisted) }))
    .filter(({ entries }) => entries.length > 0);
  const groups = supplier === undefined ? all : ofSupplier(all, supplier);
  requireFewEnough(request.question, groups.flatMap(({ entries }) => entries).length);
  const groupOf = new Map(
    [...byStore.values()].flat().flatMap(({ group, entries }) => entries.map((entry) => [entry, group])),
  );
  const { pools, warnings: ofForecast } = poolsOf(stores, settings, (entry) => {
    const { defaults, today, days } = groupOf.get(entry) as OrderGroup;
    const leadTimeDays = Math.max(defaults.leadTimeDays ?? 0, longestLeadOf(entry.item, days));
    return wantedFor(entry, { ...defaults, leadTimeDays }, today, settings.horizonDays);
  });
  const known = new Set([...stores, ...(settings.locations ?? [])].map(({ id }) => idKey(id)));
  return {
    today: dayOf(settings.today ?? ''),
    groups,
    pools,
    document: definedIn({ buyer: settings.buyer, currency: settings.currency }),
    hasOpenOrders: request.hasOpenOrders || request.entries.some(({ item }) => item?.openOrders !== undefined),
    locations: asked.flatMap(({ listed }) =>
      listed ? { id: listed.id, ...definedIn({ name: listed.name, address: listed.address }) } : [],
    ),
    warnings: [
      ...warnings,
      ...suppliers.warningsBeside(known),
      ...warningsByStore(asked, ({ trading }) => trading.warnings),
      ...ofForecast,
    ],
  };
}
