import { dateOf, dayOf, weekdayOf } from '../../contract/dates.ts';
import { type Failure, failureOf, type LotwiseError, refusal } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { precise, quoted } from '../../contract/wording.ts';
import { seriesKey } from '../../forecast/replacements.ts';
import { type Store, storesOf } from '../../forecast/stores.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { FailedLine } from '../answers.ts';
import type { ItemEntry, PurchasingRequest } from '../entries.ts';
import { failedLine, isFailed, orFailure, soundIn } from '../failures.ts';
import { grouped, type OrderGroup, orderTermsOf } from '../groups.ts';
import { groupWarnings, type LineInput, lineInputOf } from '../line.ts';
import type { LeftOut } from './answers.ts';
import { withoutHindsight } from './hindsight.ts';
import { DAYS_PER_INPUT, isSoldByWeight, type ReplayLine, type ReplayOrder, replayLineOf } from './line.ts';
import { endOfSales, type Span, scoredDays, spanOf } from './span.ts';
import { settingWarnings } from './warnings.ts';

export interface ReplayPlan {
  readonly span: Span;
  /** What each morning's request is cut from. Only the items of `orders` get a line. */
  readonly request: PurchasingRequest;
  readonly orders: readonly ReplayOrder[];
  readonly leftOut: readonly LeftOut[];
  readonly warnings: readonly Warning[];
}

export const MOST_LINE_DAYS = 1_000_000;
/** Every morning has a forecast of its own, so the stores that only teach it may have so many items, or as many as the others. */
const MOST_TEACHING = 500;
/** A store whose sales end this many days before the others' would seem to have no demand. */
const LONGEST_SILENCE = 7;

const keyOf = ({ id, location }: Pick<ItemEntry, 'id' | 'location'>): string => seriesKey(id, location);

interface Terms {
  readonly group: OrderGroup;
  readonly entries: readonly ItemEntry[];
  readonly inputs: readonly (LineInput | FailedLine)[];
}

/** Each order's lines on a day, for their terms alone: a stand-in takes the place of their demand. */
function termsOn(request: PurchasingRequest, day: number): { orders: Terms[]; warnings: readonly Warning[] } {
  const today = dayOf(request.settings.today ?? '');
  const { groups, warnings } = grouped({
    ...request,
    settings: { ...request.settings, today: dateOf(day) },
    entries: request.entries.map(({ item, ...entry }) => ({
      ...entry,
      sales: undefined,
      item: item && { ...item, parameters: { ...item.parameters, annualDemand: DAYS_PER_YEAR, dailyDemandStdDev: 1 } },
    })),
  });
  const orders = groups.map(({ group: given, entries }) => {
    // Else each morning would take its own week for one with orders.
    const group = { ...given, orderWeek: given.orderWeek ?? today - weekdayOf(today) };
    return { group, entries, inputs: entries.map((entry) => lineInputOf(entry, undefined, group)) };
  });
  return { orders, warnings };
}

function daysToFill(orders: readonly Terms[]): number {
  return orders
    .flatMap(({ inputs }) => soundIn(inputs))
    .reduce(
      (most, { parameters: { leadTimeDays = 0, orderEveryWeeks = 1 } }) =>
        Math.max(most, leadTimeDays + 7 * orderEveryWeeks),
      0,
    );
}

const hasDailySales = ({ trading }: Store<ItemEntry>): boolean => trading.states.length > 0 && trading.period === 'day';

function noDailySales({ trading: { states, period } }: Store<ItemEntry>): LotwiseError {
  const said =
    states.length > 0
      ? advised(
          `The sales are totals of a ${period}, and a replay needs each day's.`,
          advice`Send daily sales, or if they are, add ${setting('period', 'day')}.`,
        )
      : 'There are no sales before today, so there is nothing to replay. Give the items their sales.';
  return refusal('invalid-request', said, '/sales');
}

/** The days on which a store sold anything, or why it cannot be replayed. */
function tradingDaysOf(store: Store<ItemEntry>, { start, days }: Span): Set<number> | Failure {
  if (!hasDailySales(store)) return failureOf(noDailySales(store));
  const end = endOfSales(store.trading);
  if (start + days - end > LONGEST_SILENCE) {
    const message = `Its store's sales end on ${dateOf(end - 1)}, before the replay does. Add the later ones, or replay that store alone.`;
    return failureOf(refusal('invalid-request', message, '/sales'));
  }
  const selling = new Set<number>();
  for (const { sales } of store.entries)
    for (const [at, day] of sales?.days.entries() ?? []) if ((sales?.quantities[at] as number) > 0) selling.add(day);
  return selling;
}

function teachingEntries(stores: readonly Store<ItemEntry>[]): ItemEntry[] {
  const asked = stores.flatMap(({ isAsked, entries }) => (isAsked ? entries : []));
  let room = Math.max(MOST_TEACHING, asked.length);
  const others = stores
    .filter(({ isAsked }) => !isAsked)
    .sort((one, other) => (idKey(one.id) < idKey(other.id) ? -1 : 1))
    .flatMap(({ entries }) => {
      room -= entries.length;
      return room >= 0 ? entries : [];
    });
  return [...asked, ...others];
}

function withWeights(entry: ItemEntry, { start }: Span, byDefault: ReadonlySet<string>): ItemEntry {
  const { item } = entry;
  const { soldByWeight = byDefault.has(keyOf(entry)) || isSoldByWeight(entry, start) } = item?.parameters ?? {};
  return item ? { ...entry, item: { ...item, parameters: { ...item.parameters, soldByWeight } } } : entry;
}

function requireFewEnough(orders: readonly Terms[], span: Span): void {
  const lineDays = orders.flatMap(({ inputs }) => soundIn(inputs)).length * scoredDays(span);
  if (lineDays <= MOST_LINE_DAYS) return;
  const cause = `The replay has ${precise(lineDays)} line-days, which is over the limit of ${precise(MOST_LINE_DAYS)}.`;
  const wayOut = advice`Give a later ${setting('from', undefined, 'YYYY-MM-DD')}, or pick a ${setting('location', undefined, 'id')} or a ${setting('supplier', undefined, 'id')}.`;
  throw refusal('too-large', advised(cause, wayOut), '/items');
}

export function nothingToReplay([first]: readonly LeftOut[]): LotwiseError {
  const cause = first ? `The first, ${quoted(idKey(first.id))}: ${first.error.detail}` : 'Give some, with their sales.';
  return refusal('invalid-request', `No item can be replayed. ${cause}`, '/items');
}

export function planReplay(given: PurchasingRequest): ReplayPlan {
  const whole = withoutHindsight(given);
  const stores = storesOf(whole);
  const asked = stores.filter(({ isAsked }) => isAsked);
  const { orders: now } = termsOn(whole, dayOf(whole.settings.today ?? ''));
  const failures = now.flatMap(({ inputs }) => inputs.filter(isFailed));
  if (now.every(({ inputs }) => inputs.every(isFailed))) throw nothingToReplay(failures);
  if (!asked.some(hasDailySales)) throw noDailySales(asked[0] as Store<ItemEntry>);
  const tradings = asked.filter(hasDailySales).map(({ trading }) => trading);
  const { span, warnings: ofSpan } = spanOf(whole.settings, tradings, daysToFill(now));
  requireFewEnough(now, span);

  const weighed = now.flatMap(({ inputs }) => soundIn(inputs)).filter(({ parameters }) => parameters.soldByWeight);
  const byWeight = new Set(weighed.map(({ id, group }) => seriesKey(id, group.location)));
  const request = { ...whole, entries: teachingEntries(stores).map((entry) => withWeights(entry, span, byWeight)) };
  const byKey = new Map(request.entries.map((entry) => [keyOf(entry), entry]));
  const selling = new Map(asked.map((store) => [idKey(store.id), tradingDaysOf(store, span)]));
  const years = Array.from({ length: Math.ceil(span.days / DAYS_PER_INPUT) }, (_, year) =>
    termsOn(request, span.start + year * DAYS_PER_INPUT),
  );
  const [first] = years as [(typeof years)[number]];
  const leftOut: LeftOut[] = [];
  const orders = first.orders.flatMap(({ group, entries }, order): ReplayOrder[] => {
    const { location, supplier, limits, orderWeek = 0 } = group;
    const days = selling.get(idKey(location)) as Set<number> | Failure;
    const lines = entries.map(({ id }, at): ReplayLine | FailedLine => {
      const inputs = years.map((year) => year.orders[order]?.inputs[at]) as [LineInput, ...LineInput[]];
      const entry = byKey.get(seriesKey(id, location)) as ItemEntry;
      if (isFailed(inputs[0])) return inputs[0];
      return days instanceof Set
        ? orFailure(id, () => replayLineOf(entry, inputs, span, days), entry.name)
        : failedLine({ id, name: entry.name }, days);
    });
    leftOut.push(...lines.filter(isFailed).map((line) => ({ ...line, location })));
    const sound = soundIn(lines);
    return sound.length > 0 ? [{ span, location, supplier, terms: orderTermsOf(limits), orderWeek, lines: sound }] : [];
  });
  if (orders.length === 0) throw nothingToReplay(leftOut);

  const replayed = new Set(orders.flatMap(({ lines, location }) => lines.map(({ id }) => seriesKey(id, location))));
  const entries = request.entries.map(({ item, ...entry }): ItemEntry => {
    const { deliveries: _deliveries, ...rest } = item ?? { id: '' };
    return { ...entry, item: item && rest, isUnlisted: !replayed.has(keyOf(entry)) };
  });
  const ofGroups = first.orders.flatMap(({ group, inputs }) => groupWarnings(group, soundIn(inputs)));
  const inputs = first.orders.flatMap((order) => soundIn(order.inputs));
  return {
    ...{ span, orders, leftOut },
    request: { ...request, entries, warnings: [], settings: { ...request.settings, detail: false } },
    warnings: [
      ...ofSpan,
      ...first.warnings,
      ...ofGroups,
      ...settingWarnings(
        span,
        tradings,
        inputs.filter(({ id, group }) => replayed.has(seriesKey(id, group.location))),
      ),
    ],
  };
}
