import { dateOf, dayOf, weekdayOf } from '../../contract/dates.ts';
import { doubt } from '../../contract/doubts.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { QUESTION_KINDS } from '../../contract/question-codes.ts';
import type { Warning } from '../../contract/warnings.ts';
import { countWhere } from '../../forecast/history/series.ts';
import { eoqOf } from '../../inventory/daily/search/starts.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { clamp } from '../../numerics/interval.ts';
import { about } from '../../shop/source.ts';
import type { ForecastLine } from '../line.ts';
import type { LineState } from '../order/line-state.ts';

/* What is open about a line's stock and deliveries this morning. */

/** By its order days and lead time, an earlier order should still be on its way. */
function expectsDelivery({ product, weekday, hasDemand }: LineState): boolean {
  const { timetable, review } = product;
  const today = timetable.slots + weekday;
  const isUnderWay = (slot: number): boolean =>
    [slot, slot + timetable.slots].some((day) => day < today && timetable.arrival(day) >= today);
  const cycle = hasDemand ? product.daysLasted(eoqOf(product)) : Infinity;
  return (
    cycle < 2 * Math.max(review, product.goods.leadTime) &&
    timetable.slots === 7 &&
    timetable.orderSlots.some(isUnderWay)
  );
}

function stockDoubts(
  { stock, isNew, group, customerOrders }: ForecastLine,
  { hasDemand, warnings }: LineState,
): Warning[] {
  if (!stock) {
    // Sales that have stopped show the empty shelf.
    const isEmpty = isNew || !(hasDemand || customerOrders) || warnings.some(({ code }) => code === 'stopped-selling');
    return isEmpty ? [] : [doubt('empty-shelves', 'It has no stock figure. Give its stock, or 0.')];
  }
  const closed = new Set(group.closures.store);
  const hasTradedSince = (date: string): boolean =>
    countWhere(
      clamp(group.today - dayOf(date) - 1, 0, DAYS_PER_YEAR),
      (back) => !closed.has(-1 - back) && !group.doubts.shut[weekdayOf(group.today - 1 - back)],
    ) > 0;
  const old = hasDemand ? stock.find(({ countedOn }) => countedOn && hasTradedSince(countedOn)) : undefined;
  const message = `Its stock was counted on ${old?.countedOn}, and the store has traded since. Count it again.`;
  return old ? [about(old.source, doubt('count-is-old', message))] : [];
}

export function morningDoubts(input: ForecastLine, state: LineState): Warning[] {
  const { today, hasOpenOrders, doubts } = input.group;
  const found = stockDoubts(input, state);
  if (!hasOpenOrders && !input.isNew && expectsDelivery(state))
    found.push(doubt('no-open-orders', QUESTION_KINDS['no-open-orders'].asks));
  const holiday = doubts.likelyClosed.find(({ day }) => day === state.timetable.arrival(0));
  if (holiday && state.canOrderToday) {
    const date = dateOf(today + holiday.day);
    const cause = `Its delivery would come on ${date}, ${holiday.name}, on which the store sold nothing last time.`;
    found.push(doubt('open-on-holiday', advised(cause, advice`If it is closed, add ${setting('closedDates', date)}.`)));
  }
  return found;
}
