import { dateOf, dayOf, weekdayOf } from '../../contract/dates.ts';
import { type Failure, failureOf, type LotwiseError, refusal } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { precise, quoted } from '../../contract/wording.ts';
import { endOfSales } from '../../forecast/history/trading-days.ts';
import type { TradingStore } from '../../forecast/trading-stores.ts';
import { tradingStoresOf } from '../../forecast/trading-stores.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { failedLine, isFailed, orFailure, soundIn } from '../../shop/failures.ts';
import type { Line, Shop, ShopRequest } from '../../shop/shop.ts';
import { isAsked, keyInStore, lineKey, withLines } from '../../shop/shop.ts';
import { withWalkInSales } from '../customer-orders.ts';
import { grouped, type OrderGroup, orderTermsOf } from '../groups.ts';
import { type ForecastLine, forecastLineOf, groupWarnings } from '../line.ts';
import { withRecords } from '../records.ts';
import type { LeftOut } from './answers.ts';
import { fatesOf } from './fates.ts';
import { withoutHindsight } from './hindsight.ts';
import type { StoreDays } from './line.ts';
import { DAYS_PER_INPUT, isSoldByWeight, type ReplayLine, type ReplayOrder, replayLineOf } from './line.ts';
import { type Span, scoredDays, spanOf } from './span.ts';
import { settingWarnings } from './warnings.ts';

export interface ReplayPlan {
  readonly span: Span;
  /** What each morning's request is cut from. Only the items of `orders` get a line. */
  readonly request: ShopRequest;
  readonly orders: readonly ReplayOrder[];
  readonly leftOut: readonly LeftOut[];
  readonly warnings: readonly Warning[];
}

export const MOST_LINE_DAYS = 1_000_000;
/** Every morning has a forecast of its own, so the stores that only teach it may have so many items, or as many as the others. */
const MOST_TEACHING = 500;
/** A store whose sales end this many days before the others' would seem to have no demand. */
const LONGEST_SILENCE = 7;

interface Terms {
  readonly group: OrderGroup;
  readonly inputs: readonly (ForecastLine | FailedLine)[];
}

/** Each order's lines on a day, for their terms alone: a stand-in takes the place of their demand. */
function termsOn({ shop, scope }: ShopRequest, day: number): { orders: Terms[]; warnings: readonly Warning[] } {
  const today = dayOf(shop.today ?? '');
  const standIns = withLines(shop, (line) => ({
    ...line,
    sales: undefined,
    stock: undefined,
    counts: undefined,
    deliveries: undefined,
    waste: undefined,
    customerOrders: undefined,
    parameters: { ...line.parameters, annualDemand: DAYS_PER_YEAR, dailyDemandStdDev: 1 },
  }));
  const { groups, warnings } = grouped({ shop: { ...standIns, today: dateOf(day) }, scope });
  const orders = groups.map(({ group: given, lines }) => {
    // Else each morning would take its own week for one with orders.
    const group = { ...given, orderWeek: given.orderWeek ?? today - weekdayOf(today) };
    return { group, inputs: lines.map((line) => forecastLineOf(line, undefined, group)) };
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

const hasDailySales = ({ trading }: TradingStore): boolean => trading.states.length > 0 && trading.period === 'day';

function noDailySales({ trading: { states, period } }: TradingStore): LotwiseError {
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
function tradingDaysOf(store: TradingStore, { start, days }: Span): StoreDays | Failure {
  if (!hasDailySales(store)) return failureOf(noDailySales(store));
  const end = endOfSales(store.trading);
  if (start + days - end > LONGEST_SILENCE) {
    const message = `Its store's sales end on ${dateOf(end - 1)}, before the replay does. Add the later ones, or replay that store alone.`;
    return failureOf(refusal('invalid-request', message, '/sales'));
  }
  const selling = new Set<number>();
  for (const { sales } of soundIn(store.lines))
    for (const [at, day] of sales?.days.entries() ?? []) if ((sales?.quantities[at] as number) > 0) selling.add(day);
  return { trading: store.trading, selling };
}

/** The shop with the stores that are asked about, and as many others as there is room for. */
function withTeachingStores({ shop, scope }: ShopRequest, stores: readonly TradingStore[]): Shop {
  let room = Math.max(MOST_TEACHING, shop.lines.filter(({ location }) => isAsked(scope, location)).length);
  const kept = stores
    .toSorted((one, other) => (idKey(one.id) < idKey(other.id) ? -1 : 1))
    .filter(({ id, lines }) => {
      if (isAsked(scope, id)) return true;
      room -= lines.length;
      return room >= 0;
    });
  const keys = new Set(kept.map(({ id }) => idKey(id)));
  return {
    ...shop,
    stores: shop.stores.filter(({ id }) => keys.has(idKey(id))),
    lines: shop.lines.filter(({ location }) => keys.has(idKey(location))),
  };
}

function withWeights(line: Line, { start }: Span, byDefault: ReadonlySet<string>): Line {
  const { soldByWeight = byDefault.has(lineKey(line)) || isSoldByWeight(line, start) } = line.parameters;
  return { ...line, parameters: { ...line.parameters, soldByWeight } };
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

export function planReplay(given: ShopRequest): ReplayPlan {
  const { scope } = given;
  const whole = { shop: withoutHindsight(given.shop), scope };
  const stores = tradingStoresOf(whole.shop);
  const asked = stores.filter(({ id }) => isAsked(scope, id));
  const { orders: now } = termsOn({ shop: withRecords(whole, stores), scope }, dayOf(whole.shop.today ?? ''));
  const failures = now.flatMap(({ inputs }) => inputs.filter(isFailed));
  if (now.every(({ inputs }) => inputs.every(isFailed))) throw nothingToReplay(failures);
  if (!asked.some(hasDailySales)) throw noDailySales(asked[0] as TradingStore);
  const tradings = asked.filter(hasDailySales).map(({ trading }) => trading);
  const { span, warnings: ofSpan } = spanOf(whole, tradings, daysToFill(now));
  requireFewEnough(now, span);

  const weighed = now.flatMap(({ inputs }) => soundIn(inputs)).filter(({ parameters }) => parameters.soldByWeight);
  const byWeight = new Set(weighed.map(({ id, group }) => keyInStore(id, group.location)));
  const asGiven = withLines(withTeachingStores(whole, stores), (line) => withWeights(line, span, byWeight));
  // What all the records show is the world that every rule meets. lotwise learns it morning by morning.
  const shop = withRecords({ shop: asGiven, scope }, tradingStoresOf(asGiven));
  // Any rule would have bought what customers had ordered, so none is judged on that.
  const byKey = new Map(soundIn(withWalkInSales(shop, stores).lines).map((line) => [lineKey(line), line]));
  const selling = new Map(asked.map((store) => [idKey(store.id), tradingDaysOf(store, span)]));
  const years = Array.from({ length: Math.ceil(span.days / DAYS_PER_INPUT) }, (_, year) =>
    termsOn({ shop, scope }, span.start + year * DAYS_PER_INPUT),
  );
  const [first] = years as [(typeof years)[number]];
  const leftOut: LeftOut[] = [];
  const orders = first.orders.flatMap(({ group, inputs: firstInputs }, order): ReplayOrder[] => {
    const { location, supplier, limits, orderWeek = 0 } = group;
    const days = selling.get(idKey(location)) as StoreDays | Failure;
    const lines = firstInputs.map((input, at): ReplayLine | FailedLine => {
      const inputs = years.map((year) => year.orders[order]?.inputs[at]) as [ForecastLine, ...ForecastLine[]];
      if (isFailed(input)) return input;
      const line = byKey.get(keyInStore(input.id, location)) as Line;
      return 'trading' in days ? orFailure(line, () => replayLineOf(line, inputs, span, days)) : failedLine(line, days);
    });
    leftOut.push(...lines.filter(isFailed).map((line) => ({ ...line, location })));
    const supplied = soundIn(lines).map(({ id, goods, arrivals }) => ({
      line: byKey.get(keyInStore(id, location)) as Line,
      life: goods.life,
      arrivals,
    }));
    const fates = fatesOf(supplied, span);
    const sound = soundIn(lines).map((line, at) => ({ ...line, fates: fates[at] }));
    return sound.length > 0 ? [{ span, location, supplier, terms: orderTermsOf(limits), orderWeek, lines: sound }] : [];
  });
  if (orders.length === 0) throw nothingToReplay(leftOut);

  const replayed = new Set(orders.flatMap(({ lines, location }) => lines.map(({ id }) => keyInStore(id, location))));
  const mornings = withLines(asGiven, (line) => ({ ...line, onlyLends: !replayed.has(lineKey(line)) }));
  const ofGroups = first.orders.flatMap(({ group, inputs }) => groupWarnings(group, soundIn(inputs)));
  const inputs = first.orders.flatMap((order) => soundIn(order.inputs));
  return {
    span,
    orders,
    leftOut,
    request: {
      shop: { ...mornings, lines: soundIn(mornings.lines), warnings: [] },
      scope: { ...scope, hasDetail: false },
    },
    warnings: [
      ...ofSpan,
      ...first.warnings,
      ...ofGroups,
      ...settingWarnings(
        span,
        tradings,
        inputs.filter(({ id, group }) => replayed.has(keyInStore(id, group.location))),
      ),
    ],
  };
}
