import { dateOf } from '../../contract/dates.ts';
import { questionKindOf } from '../../contract/doubts.ts';
import type { Warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import { marginOn } from '../../inventory/daily/today/margins.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { inCents } from '../../numerics/cents.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { isOverdue } from '../../shop/arrivals.ts';
import { unitsIn } from '../../shop/records.ts';
import type { Action } from '../answers.ts';
import { dayAhead } from '../groups.ts';
import { countUnsureStock, countWrongStock } from './count-actions.ts';
import type { OrderSchedule } from './days.ts';
import { expiring } from './expiring.ts';
import { costOf, type Found, has, inUnits, type Morning, quantityIf } from './line-morning.ts';
import { lineStateOf } from './line-state.ts';
import type { PricedLine } from './pricing.ts';
import { brokenPromisesOf } from './promises.ts';
import { LIKELY } from './wording.ts';

/* What about a line needs a person. */

function short(morning: Morning): Found[] {
  const { line, state, outlook } = morning;
  const { timetable, canOrderToday, product } = state;
  const before = outlook.slice(0, timetable.arrival(canOrderToday ? 0 : timetable.orderDayFrom(0)));
  const first = before.findIndex(({ stockOutChance }) => stockOutChance >= LIKELY);
  const missed = sumOf(before.map((day) => day.short));
  const quantity = inUnits(missed, state);
  const [broken] = brokenPromisesOf(line.input, morning.quantity);
  if (first < 0 || quantity === 0 || has(morning, 'not-worth-stocking'))
    return broken ? [{ kind: 'short', ...broken, value: costOf(broken.quantity, line) }] : [];
  const date = dateOf(dayAhead(line.input.group, first));
  const summary = `It will probably run out on ${date}, and about ${precise(quantity)} will be missed before an order can come. ${broken?.summary ?? 'Fetch some if you can.'}`;
  const margin = sumOf(before.map(({ short }, day) => short * marginOn(product, timetable, day))) / missed;
  const hasMargin = product.money.lostSaleCost > product.baseline;
  const value = hasMargin ? quantity * Math.max(margin, 0) : costOf(quantity, line);
  return [{ kind: 'short', quantity, date, value, summary }];
}

function chase(line: PricedLine): Found[] {
  const { openOrders, group } = line.input;
  const overdue = openOrders.filter((order) => isOverdue(order, group.today));
  const [date] = overdue.map(({ arrivesOn }) => arrivesOn).sort();
  if (!date || group.cancelsRemainder) return [];
  const quantity = tidy(unitsIn(overdue));
  const summary = `${precise(quantity)} were due on ${date}. Ask the supplier when they will come, or close the order.`;
  return [{ kind: 'chase', quantity, date, value: costOf(quantity, line), summary }];
}

function stopped(morning: Morning): Found[] {
  const { input } = morning.line;
  const { dormantRate } = input.forecast;
  if (!dormantRate || morning.state.hasDemand) return [];
  const usual = { annualDemand: DAYS_PER_YEAR * dormantRate, dailyDemandStdDev: undefined };
  const quantity = quantityIf(morning, {
    ...input,
    parameters: { ...input.parameters, ...usual },
    forecast: { ...input.forecast, days: [] },
  });
  const summary = `It has not sold for weeks, and seems delisted or out of season. If it is still listed, order ${precise(quantity)}; if not, give it a last day of sale.`;
  return [{ kind: 'stopped', quantity, value: costOf(quantity, morning.line), summary }];
}

function toldOf({ input: { id, group, echo } }: PricedLine, found: readonly Found[]): Action[] {
  return found.map(({ kind, value, summary, ...rest }) => ({
    kind,
    id,
    ...(group.location !== undefined && { location: group.location }),
    ...rest,
    value: inCents(value),
    summary: `${echo.name ?? id}: ${summary}`,
  }));
}

export function actionsOf(morning: Morning): Action[] {
  const { line } = morning;
  if (line.input.replacedBy !== undefined) return [];
  const doubts = countWrongStock(morning);
  // What follows from a stock in doubt waits for the count.
  const ofStock = doubts.length > 0 ? doubts : [...countUnsureStock(morning), ...expiring(morning), ...short(morning)];
  return toldOf(line, [...ofStock, ...chase(line), ...stopped(morning)]);
}

/** Those that need no order: what is overdue, and what will expire, unless the stock or the demand is in doubt too. */
export function actionsWhileHeld(
  line: PricedLine,
  doubts: readonly Warning[],
  schedule: OrderSchedule | undefined,
): Action[] {
  const isShelfKnown =
    doubts.every(({ code }) => questionKindOf(code).onlyOfDeliveries) &&
    !line.warnings.some(({ code }) => code === 'stopped-selling' || code === 'negative-stock');
  const ofStock = isShelfKnown
    ? expiring({ line, state: lineStateOf(line.input, schedule), quantity: line.best, schedule }, [
        'The answer to its question may change that.',
      ])
    : [];
  return toldOf(line, [...ofStock, ...chase(line)]);
}
