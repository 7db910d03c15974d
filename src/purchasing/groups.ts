import { dayOf, weekdayOf } from '../contract/dates.ts';
import { type FieldError, invalidRequest, refusal } from '../contract/errors.ts';
import { nearestName } from '../contract/field-errors.ts';
import { type ItemId, idTwice, lookalikesAmong } from '../contract/items.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { quoted, someOf } from '../contract/wording.ts';
import { type TradingDays, tradingDaysOf } from '../forecast/trading-days.ts';
import type { OrderTerms } from '../inventory/daily/joint-orders.ts';
import { withDefaults } from '../item/daily/defaults.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import type { PurchaseOrder } from './answers.ts';
import { type ItemEntry, type PurchasingRequest, requireFewEnough } from './entries.ts';
import { LONGEST_ORDER_LEAD_TIME, limitFields, type RequestSettings, type Supplier } from './schema.ts';

/* From a request to the orders that it asks for. All of this is plain data, and can go to any worker. */

/** What the lines of one order share. */
export interface OrderGroup {
  readonly supplier: ItemId | undefined;
  readonly limits: PurchaseOrder['limits'];
  /** The supplier's, over the request's. */
  readonly defaults: SomeParameters;
  readonly today: number;
  readonly daySoldShare: number;
  /** Counted from today. */
  readonly closures: { readonly store: readonly number[]; readonly supplier: readonly number[] };
  /** The Monday of a week with orders, if the supplier names one. */
  readonly orderWeek: number | undefined;
  readonly hasDetail: boolean;
  readonly warnings: readonly Warning[];
}

export interface GroupedRequest {
  readonly today: number;
  readonly groups: readonly {
    readonly group: OrderGroup;
    readonly trading: TradingDays;
    readonly entries: readonly ItemEntry[];
  }[];
  readonly warnings: readonly Warning[];
}

/** Closed days further off than the longest lead time and cycle change no order. */
const DAYS_AHEAD = 2 * LONGEST_ORDER_LEAD_TIME;
const DAYS_BACK = 400;

export function orderTermsOf({
  deliveryCost = 0,
  freeDeliveryFrom = Infinity,
  minOrderValue = 0,
  maxOrderValue = Infinity,
  maxLoad = Infinity,
}: OrderGroup['limits']): OrderTerms {
  return { deliveryCost, freeDeliveryFrom, minOrderValue, maxOrderValue, maxLoad };
}

function suppliersById({ suppliers = [] }: RequestSettings): Map<string, Supplier> {
  const errors = suppliers.flatMap(({ id, minOrderValue = 0, maxOrderValue = Infinity }, at) => {
    const about = (field: string, message: string): FieldError[] => [{ pointer: `/suppliers/${at}/${field}`, message }];
    if (suppliers.findIndex((other) => String(other.id) === String(id)) < at)
      return about('id', `Several suppliers have the id ${quoted(String(id))}. Keep one.`);
    return minOrderValue > maxOrderValue
      ? about(
          'minOrderValue',
          `The minOrderValue of ${quoted(String(id))} is above its maxOrderValue. Lower the one or raise the other.`,
        )
      : [];
  });
  if (errors.length > 0) throw invalidRequest(errors);
  return new Map(suppliers.map((supplier) => [String(supplier.id), supplier]));
}

function unknownSupplier(id: string, known: readonly string[]): Warning {
  const nearest = nearestName(id, known);
  const hint = nearest ? ` Did you mean ${quoted(nearest)}?` : '';
  return warning(
    'unknown-supplier',
    `${quoted(id)} is not among the suppliers, so its order has no limits or defaults.${hint}`,
  );
}

/** By supplier. Only for a request with no list of them, since a list shows which spellings are meant. */
function lookalikeWarnings(names: readonly (string | undefined)[]): Map<string | undefined, Warning[]> {
  return new Map(
    lookalikesAmong(names.filter((name) => name !== undefined)).flatMap((alike) => {
      const message = `${someOf(alike.map(quoted))} differ only in case, spacing or unseen characters, and got an order each. If they are one supplier, spell them alike.`;
      return alike.map((name) => [name, [warning('supplier-repeated', message)]]);
    }),
  );
}

function groupOf(
  id: ItemId | undefined,
  supplier: Supplier | undefined,
  settings: RequestSettings,
  today: number,
): Omit<OrderGroup, 'warnings'> {
  const fromToday = (dates: readonly string[] = []): number[] =>
    dates.map((date) => dayOf(date) - today).filter((day) => day > -DAYS_BACK && day < DAYS_AHEAD);
  const inOrderWeek = supplier?.orderWeekOf === undefined ? undefined : dayOf(supplier.orderWeekOf);
  return {
    supplier: id,
    limits: Object.fromEntries(Object.entries(supplier ?? {}).filter(([field]) => field in limitFields)),
    defaults: withDefaults({}, supplier?.defaults, settings.defaults),
    today,
    daySoldShare: settings.daySoldShare ?? 0,
    closures: { store: fromToday(settings.closedDates), supplier: fromToday(supplier?.closedDates) },
    orderWeek: inOrderWeek === undefined ? undefined : inOrderWeek - weekdayOf(inOrderWeek),
    hasDetail: settings.detail ?? false,
  };
}

/** An id that comes twice fails both times, since either could be the right one. */
function withoutTwins(entries: readonly ItemEntry[]): ItemEntry[] {
  const counts = new Map<string, number>();
  for (const { id } of entries) counts.set(String(id), (counts.get(String(id)) ?? 0) + 1);
  return entries.map((entry) =>
    entry.error || counts.get(String(entry.id)) === 1 ? entry : { ...entry, error: idTwice(entry.id) },
  );
}

function asked(groups: GroupedRequest['groups'], name: string | undefined): GroupedRequest['groups'] {
  const names = groups.map(({ group }) => String(group.supplier ?? ''));
  if (name === undefined || names.includes(name))
    return groups.filter((_group, at) => name === undefined || names[at] === name);
  throw refusal(
    'invalid-request',
    `No item has the supplier ${quoted(name)}. Choose from ${someOf(names.map(quoted), 10)}.`,
    '/supplier',
  );
}

/** Every item gets a line, under its supplier and in the request's order. */
export function grouped(request: PurchasingRequest): GroupedRequest {
  const { entries, settings, lastMinutes, warnings = [] } = request;
  const known = suppliersById(settings);
  const trading = tradingDaysOf({ items: entries.flatMap(({ sales }) => sales ?? []), lastMinutes }, settings);
  const today = Number.isNaN(trading.today) ? 0 : trading.today;

  const bySupplier = new Map<string | undefined, { id: ItemId | undefined; entries: ItemEntry[] }>(
    [...known].map(([key, { id }]) => [key, { id, entries: [] }]),
  );
  for (const entry of withoutTwins(entries)) {
    const { supplier } = entry;
    const key = supplier === undefined || supplier === '' ? undefined : String(supplier);
    if (!bySupplier.get(key)?.entries.push(entry)) bySupplier.set(key, { id: key && supplier, entries: [entry] });
  }
  const lookalikes = lookalikeWarnings(known.size === 0 ? [...bySupplier.keys()] : []);
  const all = [...bySupplier].flatMap(([key, { id, entries: own }]) => {
    const supplier = key === undefined ? undefined : known.get(key);
    const unknown = key !== undefined && !supplier && known.size > 0 ? [unknownSupplier(key, [...known.keys()])] : [];
    const group = { ...groupOf(id, supplier, settings, today), warnings: [...unknown, ...(lookalikes.get(key) ?? [])] };
    return own.length > 0 ? [{ group, trading, entries: own }] : [];
  });
  const groups = asked(all, request.asked?.supplier);
  requireFewEnough(request.question, groups.flatMap((one) => one.entries).length);
  return { today, groups, warnings: [...warnings, ...trading.warnings] };
}
