import { unlessRefused } from '../../contract/errors.ts';
import type { OrderLimits } from '../../inventory/daily/goods.ts';
import { loadingOf, type Need } from '../../inventory/daily/joint/loading.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import {
  dailyHoldingOf,
  daysWorthKeeping,
  LONGEST_BUILD_UP,
  SPARE_ORDERS,
} from '../../inventory/daily/today/build-up.ts';
import { marginOn } from '../../inventory/daily/today/margins.ts';
import { meanFlow } from '../../inventory/daily/today/mean-flow.ts';
import { clamp } from '../../numerics/interval.ts';
import { normalQuantile } from '../../numerics/random.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { type OrderGroup, orderTermsOf } from '../groups.ts';
import { byItemId, type ForecastLine } from '../line.ts';
import { type LineState, lineStateOf } from './line-state.ts';

/* Each line's part of a supplier's maximum in the orders after today's, from a plan at about mean demand. */

interface Sharer {
  readonly input: ForecastLine;
  readonly state: LineState;
  /** The share of a full order that one unit takes. */
  readonly size: number;
}

/** Days beyond the last forecast that are planned, and the fewest in all. */
const PLANNED = { beyond: 14, least: 28 };
/** An order is tight if its spare room is under so many deviations of the demand that it covers. */
const TIGHT = 1;
/** The critical ratio is kept within these, so that a plan has no less than the mean, and not far more. */
const CRITICAL_RATIO = { least: 0.5, most: 0.95 };

/** The stock that a line keeps in hand, in deviations of its demand until the next delivery, and its worth as a share of a sale's. */
const RESERVE = { deviations: 2, worth: 0.2 };

/** The line's largest quantity, if it had the order to itself. */
export function fullOrderOf({ group, loadPerUnit }: ForecastLine, { product: { goods } }: LineState): number {
  const { maxLoad, maxOrderValue } = orderTermsOf(group.limits);
  const units = Math.min(maxLoad / loadPerUnit, maxOrderValue / lowestPriceOf(goods));
  return packsWithin(units, goods.limits);
}

function packsWithin(units: number, { least, multiple }: OrderLimits): number {
  const packed = multiple > 0 ? tidy(Math.floor(units / multiple + 1e-6) * multiple) : units;
  return packed >= least ? packed : 0;
}

/** For each day that its stock leaves open. */
function needsOf(
  { input, state, size }: Sharer,
  line: number,
  days: readonly number[],
  mayOrder: readonly boolean[],
): Need[] {
  const { product, timetable, parameters } = state;
  const { goods, review, protection } = product;
  const orders = days.flatMap((day, place) => (mayOrder[place] ? { place, ...timetable.coverOf(day) } : []));
  const fixed = state.canOrderToday ? (input.fixedQuantity ?? 0) : 0;
  const flow = meanFlow(state, fixed, orders.at(-1)?.nextArrival ?? 0);
  const [price, holding] = [lowestPriceOf(goods), dailyHoldingOf(product) / size];
  // A target, or demand that waits, has a price that is not known yet.
  const leastWorth = parameters.targetFillRate || goods.backlogFraction > 0 ? price || 1 : 0;
  const { maxStock = Infinity } = input.shelf;
  let reserve = 0;
  return flow.flatMap(({ morning }, day) => {
    const { mean, variance } = timetable.demandOn(day);
    const worth = Math.max(marginOn(product, timetable, day), leastWorth);
    if (mean <= morning || worth === 0) return [];
    const kept = daysWorthKeeping(product, worth);
    const able = orders.filter(
      ({ arrival }) =>
        arrival <= day && day < arrival + kept && timetable.meanBefore(day) - timetable.meanBefore(arrival) < maxStock,
    );
    const [first, last] = [able[0]?.place, able.at(-1)?.place];
    if (first === undefined || last === undefined) return [];
    // Safety stock is bought again as often as it expires. The rest is a reserve, which is bought only as it grows.
    const expiring = Math.min(review / goods.life, 1);
    const safety = normalQuantile(clamp(worth / (worth + price), CRITICAL_RATIO.least, CRITICAL_RATIO.most));
    const units = mean - morning + expiring * safety * Math.sqrt(variance / review);
    const added = Math.max((1 - expiring) * RESERVE.deviations * Math.sqrt(variance * protection) - reserve, 0);
    reserve += added;
    const need = { line, first, last, size: units * size, worth: worth / size, holding };
    return added > 0 ? [need, { ...need, size: added * size, worth: RESERVE.worth * need.worth }] : need;
  });
}

/** Quantities that can be ordered. What one day cannot use goes to the next, so that a slow line still gets its turn. */
function inPacks(units: readonly number[], { state, size }: Sharer): number[] {
  let carried = 0;
  return units.map((own) => {
    const taken = own > 0 ? packsWithin(Math.min(own + carried, 1 / size), state.product.goods.limits) : 0;
    carried += own - taken;
    return taken;
  });
}

function varianceOn(day: number, { state: { timetable }, size }: Sharer): number {
  const { arrival, nextArrival } = timetable.coverOf(day);
  return timetable.isOrderDay[timetable.slotOf(day)]
    ? size ** 2 * timetable.momentsOver(arrival, nextArrival).variance
    : 0;
}

/** The `room` of each line that needs one. There are none unless one of the next `orders` is full, or nearly. */
export function roomsOf(
  { limits }: OrderGroup,
  inputs: readonly ForecastLine[],
  orders = SPARE_ORDERS,
): Map<ForecastLine, number[]> {
  if (limits.maxLoad === undefined && limits.maxOrderValue === undefined) return new Map();
  const sharers = inputs
    .flatMap((input): Sharer | [] => {
      const state = unlessRefused(() => lineStateOf(input, undefined));
      const size = state?.hasDemand ? 1 / fullOrderOf(input, state) : 0;
      return state && size > 0 && size < Infinity ? { input, state, size } : [];
    })
    .sort(byItemId);
  const sight = sharers.reduce((most, { state }) => Math.max(most, state.timetable.loopStart), 0);
  const isOrderDay = ({ state: { timetable } }: Sharer, day: number): boolean =>
    timetable.isOrderDay[timetable.slotOf(day)] === 1;
  const days = Array.from(
    { length: clamp(sight + PLANNED.beyond, PLANNED.least, LONGEST_BUILD_UP) },
    (_, day) => day,
  ).filter((day) => sharers.some((one) => isOrderDay(one, day)));
  const mayOrder = sharers.map((one) =>
    days.map((day) => isOrderDay(one, day) && (day > 0 || one.input.fixedQuantity === undefined)),
  );
  const fixed = sumOf(sharers.map(({ input, size }) => size * (input.fixedQuantity ?? 0)));
  const { loads, spare } = loadingOf(
    sharers.flatMap((one, line) => needsOf(one, line, days, mayOrder[line] as boolean[])),
    days.map((day) => (day === 0 ? Math.max(1 - fixed, 0) : 1)),
    mayOrder,
  );
  const later = days.flatMap((day, place) => (day > 0 ? { day, place } : []));
  const isTight = ({ day, place }: (typeof later)[number]): boolean =>
    (spare[place] as number) <= TIGHT * Math.sqrt(sumOf(sharers.map((one) => varianceOn(day, one)))) + 1e-9;
  if (!later.slice(0, orders).some(isTight)) return new Map();
  const end = (later.findLast(isTight)?.day ?? 0) + 1;
  return new Map(
    sharers.map((sharer, line) => {
      const { input, size } = sharer;
      const units = Array<number>(end).fill(0);
      for (const { day, place } of later)
        if (day < end && mayOrder[line]?.[place])
          units[day] = ((loads[line]?.[place] as number) + (spare[place] as number)) / size;
      return [input, inPacks(units, sharer).with(0, Infinity)];
    }),
  );
}
