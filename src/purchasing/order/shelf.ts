import { dateOf } from '../../contract/dates.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import { orderFor } from '../../inventory/daily/goods.ts';
import { meanFlow } from '../../inventory/daily/today/mean-flow.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { ForecastLine } from '../line.ts';
import type { LineState } from './line-state.ts';

/* What the shelf asks of a line: enough for its display, and no more than fits. Both go by mean demand. */

/** Quantities that can be ordered, and 0. */
export interface ShelfRange {
  readonly least: number;
  readonly most: number;
}

export const ANY_QUANTITY: ShelfRange = { least: 0, most: Infinity };
const SLACK = 1e-7;
const HALVINGS = 40;

export const displayGaveWay = (reason: string): Warning =>
  warning('display-not-kept', `Its displayMinimum gave way, since ${reason}.`);

function mostThatFits(state: LineState, maxStock: number): number {
  const { limits } = state.product.goods;
  const days = state.timetable.arrival(0) + 1;
  const stockWith = (quantity: number): number => meanFlow(state, quantity, days).at(-1)?.morning ?? 0;
  // Waiting customers take theirs first, and so do those who have ordered for that day.
  const ample = maxStock + state.opening.waiting + state.timetable.meanBefore(days);
  const room = maxStock + state.timetable.bookedOn(days - 1) - (stockWith(ample) - ample);
  const packed =
    limits.multiple > 0
      ? tidy(Math.floor(room / limits.multiple + SLACK) * limits.multiple)
      : Math.floor(1000 * room + SLACK) / 1000;
  return packed >= limits.least ? Math.max(packed, 0) : 0;
}

/** The quantity, or why there is none. */
function leastToDisplay(state: LineState, displayMinimum: number): number | string {
  const { product, timetable, opening, hasDemand } = state;
  const { arrival, nextArrival } = timetable.coverOf(0);
  const leftWith = (quantity: number): number => meanFlow(state, quantity, nextArrival).at(-1)?.night ?? 0;
  const isEnough = (quantity: number): boolean => leftWith(quantity) >= displayMinimum - SLACK;
  if (isEnough(0)) return 0;
  const stillToSell =
    timetable.lastDay < Infinity
      ? timetable.meanBefore(timetable.lastDay + 1) - timetable.meanBefore(nextArrival)
      : Infinity;
  if (stillToSell < displayMinimum) return 'its last day of sale is near';
  if (!hasDemand) return 'it has no demand';
  let [low, high] = [0, 4 * (displayMinimum + opening.waiting + timetable.meanBefore(nextArrival))];
  if (arrival + product.goods.life <= nextArrival || !isEnough(high))
    return 'what is ordered today would have expired by the next delivery';
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (low + high) / 2;
    [low, high] = isEnough(middle) ? [low, middle] : [middle, high];
  }
  const { limits } = product.goods;
  return tidy(orderFor(high, { ...limits, most: Infinity, multiple: limits.multiple || 0.001 }));
}

/** The shelf's capacity wins over the display. */
export function shelfRangeOf(
  { shelf: { displayMinimum, maxStock } }: ForecastLine,
  state: LineState,
  warnings: Warning[],
): ShelfRange {
  const most = maxStock === undefined ? Infinity : mostThatFits(state, maxStock);
  const smallest = state.product.goods.limits.least;
  if (maxStock !== undefined && smallest > maxStock) {
    const message = `Its smallest order, ${precise(smallest)}, never fits under its maxStock of ${precise(maxStock)}, so none is ordered. Raise that, or fix its quantity.`;
    warnings.push(warning('shelf-too-small', message));
  }
  const least = displayMinimum ? leastToDisplay(state, displayMinimum) : 0;
  if (typeof least === 'string') {
    warnings.push(displayGaveWay(least));
    return { least: 0, most };
  }
  const largest = Math.min(most, state.product.goods.limits.most);
  if (least > largest)
    warnings.push(
      displayGaveWay(
        `it needs ${precise(least)}, and ${largest === most ? 'maxStock' : 'maxOrderQuantity'} allows ${precise(largest)}`,
      ),
    );
  return { least: Math.min(least, largest), most };
}

/** For the quantity that was chosen in the end. */
export function shelfWarnings({ least, most }: ShelfRange, quantity: number, isFixed: boolean): Warning[] {
  if (quantity < least)
    return [
      displayGaveWay(isFixed ? 'you fixed its quantity' : "no order within the supplier's limits has room for it"),
    ];
  return quantity > most
    ? [
        warning(
          'shelf-overfilled',
          `Its maxStock gave way, since you fixed its quantity. There is room for ${precise(most)}.`,
        ),
      ]
    : [];
}

/** Today's order fits, but an open order that comes after it may not. */
export function laterOverflowWarnings(
  { shelf: { maxStock }, group }: ForecastLine,
  state: LineState,
  quantity: number,
): Warning[] {
  const arrival = state.timetable.arrival(0);
  const later = state.opening.coming.map(({ day }) => day).filter((day) => day > arrival);
  if (maxStock === undefined || quantity === 0 || later.length === 0) return [];
  const days = meanFlow(state, quantity, Math.max(...later) + 1);
  const day = Math.min(...later.filter((one) => (days[one]?.morning ?? 0) > maxStock + SLACK));
  if (day === Infinity) return [];
  const message = `With the open order of ${dateOf(group.today + day)}, its shelf will hold about ${precise(Math.round(days[day]?.morning ?? 0))}, which is over its maxStock. Order less, or move that delivery.`;
  return [warning('shelf-overfilled', message)];
}

export function bindingOn({ least, most }: ShelfRange, quantity: number, best: number): string[] {
  if (best > most && quantity <= most) return ['maxStock'];
  return quantity >= least && quantity !== best && (best < least || (least > 0 && quantity === least))
    ? ['displayMinimum']
    : [];
}
