import type { ItemId } from '../../contract/items.ts';
import type { Member } from '../../inventory/daily/joint/line.ts';
import type { Rule } from '../../inventory/daily/rule.ts';
import type { BasePolicy } from '../../inventory/daily/today/base-policy.ts';
import { holdMarginsToTarget } from '../../inventory/daily/today/margins.ts';
import { orderingForBookings, ruleFor } from '../../inventory/daily/today/scenarios.ts';
import { requireWorkable } from '../../item/daily/workable.ts';
import { seedOf } from '../../numerics/random.ts';
import { keyInStore } from '../../shop/shop.ts';
import { heldToShelf } from '../calendar/shelves.ts';
import type { ForecastLine } from '../line.ts';
import type { OrderSchedule } from '../order/days.ts';
import { laterOrdersOf } from '../order/later-orders.ts';
import type { LineState } from '../order/line-state.ts';
import { lineStateOf } from '../order/line-state.ts';

/* A line as a plan takes it: with today's order, and the rule for its later ones. */

/** A part of today's order for a line, from its own supplier or another. */
export interface OrderedToday {
  readonly supplier: ItemId | undefined;
  readonly quantity: number;
  readonly value: number;
  /** Counted from today. */
  readonly arrival: number;
}

export interface PlanLine {
  readonly input: ForecastLine;
  readonly bought: readonly OrderedToday[];
  /** Nothing for a line that is ordered only for what customers have booked. */
  readonly policy: BasePolicy | undefined;
}

export function planLineOf(
  input: ForecastLine,
  bought: readonly OrderedToday[],
  schedule: OrderSchedule | undefined,
): PlanLine {
  const state = lineStateOf(input, schedule, true);
  const isBlocked = input.warnings.some(({ code }) => code === 'item-blocked');
  if (!state.hasDemand || isBlocked) return { input, bought, policy: undefined };
  requireWorkable(state.product);
  return { input, bought, policy: laterOrdersOf(input, state, schedule) };
}

/** Raises the levels, in place, until the display is left at mean demand. */
function fillDisplay(
  { reorderPoints, orderUpTos }: Rule,
  { product: { goods }, timetable }: LineState,
  display: number,
): void {
  for (const [slot, isOrderDay] of timetable.isOrderDay.entries()) {
    const { arrival, nextArrival } = timetable.coverOf(slot);
    if (!isOrderDay || arrival + goods.life <= nextArrival || nextArrival > timetable.lastDay) continue;
    const level = timetable.meanBefore(nextArrival) - timetable.meanBefore(slot) + display;
    for (const levels of [reorderPoints, orderUpTos]) levels[slot] = Math.max(levels[slot] as number, level);
  }
}

export function memberIn({ input, policy }: PlanLine, state: LineState): Member {
  const { product, timetable, parameters } = state;
  const { displayMinimum, maxStock } = input.shelf;
  const target = parameters.targetFillRate ?? 0;
  if (policy) holdMarginsToTarget(product, timetable, policy.fillRate, target);
  const rule = policy ? ruleFor(state, policy) : orderingForBookings(state);
  if (policy && displayMinimum) fillDisplay(rule, state, displayMinimum);
  return {
    product,
    timetable,
    target,
    rule: heldToShelf(rule, product, timetable, maxStock),
    loadPerUnit: input.loadPerUnit,
    weight: 1,
    seed: seedOf(keyInStore(input.id, input.group.location)),
  };
}
