import { dateOf } from '../../contract/dates.ts';
import { questionKindOf } from '../../contract/doubts.ts';
import type { Warning } from '../../contract/warnings.ts';
import { precise, rounded } from '../../contract/wording.ts';
import { invoiceFor, orderFor } from '../../inventory/daily/goods.ts';
import { worthOfCounting } from '../../inventory/daily/today/count-worth.ts';
import { marginOn } from '../../inventory/daily/today/margins.ts';
import { meanFlow } from '../../inventory/daily/today/mean-flow.ts';
import type { DayAhead } from '../../inventory/daily/today/outlook.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { inCents } from '../../numerics/cents.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { isOverdue } from '../../shop/arrivals.ts';
import { orFailure } from '../../shop/failures.ts';
import type { Action } from '../answers.ts';
import { dayAhead } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import type { OrderSchedule } from './days.ts';
import { type LineState, lineStateOf } from './line-state.ts';
import { type PricedLine, priceLine } from './pricing.ts';
import { LIKELY, money } from './wording.ts';

/* What about a line needs a person. */

export interface Morning {
  readonly line: PricedLine;
  readonly state: LineState;
  readonly quantity: number;
  readonly outlook: readonly DayAhead[];
  readonly schedule: OrderSchedule | undefined;
}

type Found = Pick<Action, 'kind' | 'quantity' | 'date' | 'value' | 'summary'>;

/** Deviations of demand by which stock must outlast it, to be likely to expire and not just able to. */
const SURE_TO_EXPIRE = 0.5;
const LONGEST_LOOK = 366;

const has = ({ line }: Morning, code: string): boolean => line.warnings.some((warning) => warning.code === code);
const unitsIn = (lots: readonly { quantity: number }[] = []): number => sumOf(lots.map(({ quantity }) => quantity));
const inUnits = (units: number, { product }: LineState): number =>
  product.goods.isWhole ? Math.round(units) : Number(units.toPrecision(3));
const costOf = (units: number, { goods }: PricedLine): number =>
  (units * invoiceFor(goods.limits.least || 1, goods.tiers)) / (goods.limits.least || 1);

/** What the line would be, as changed. On a day without an order, it is the mean demand that the next one covers. */
function quantityIf({ schedule }: Morning, changed: ForecastLine): number {
  const input = { ...changed, fixedQuantity: undefined };
  const { canOrderToday, timetable, product, opening } = lineStateOf(input, schedule);
  if (canOrderToday) {
    const priced = orFailure(input, () => priceLine(input, schedule));
    return 'error' in priced ? 0 : Math.min(Math.max(priced.best, priced.range.least), priced.range.most);
  }
  const { arrival, nextArrival } = timetable.coverOf(timetable.orderDayFrom(0));
  const need =
    timetable.meanBefore(Math.min(nextArrival, arrival + product.goods.life)) - timetable.meanBefore(arrival);
  return need > unitsIn(opening.coming) ? tidy(orderFor(need - unitsIn(opening.coming), product.goods.limits)) : 0;
}

function count(morning: Morning): Found[] {
  const { input } = morning.line;
  const book = unitsIn(input.stock);
  const isPhantom = unitsIn(morning.state.opening.shelf) > 0 && has(morning, 'stopped-selling');
  if (!isPhantom && book >= 0) return [];
  const quantity = quantityIf(morning, { ...input, stock: [] });
  const cause = isPhantom
    ? `the ${input.rolled?.basis === 'rolled' ? 'ledger' : 'book'} has ${precise(book)}, but its sales have stopped`
    : `the book has ${precise(book)}`;
  const summary = `Count this shelf: ${cause}. If it is empty, order ${precise(quantity)}.`;
  return [{ kind: 'count', quantity, value: costOf(Math.abs(book), morning.line), summary }];
}

/** The book is far out if it differs from the ledger by so many deviations, and by this share of the larger. */
const FAR_OUT = { deviations: 2, share: 0.2 };

/** A shelf is best counted on the morning of its order, unless its records are wrong. */
function worthCounting(morning: Morning): Found[] {
  const { line, state } = morning;
  const { rolled } = line.input;
  if (rolled?.basis !== 'rolled' || !state.hasDemand) return [];
  const units = unitsIn(state.opening.shelf);
  const { stdDev, book = units } = rolled;
  const gap = Math.abs(book - units);
  const isFarOut =
    gap >
    Math.max(FAR_OUT.deviations * stdDev, FAR_OUT.share * Math.max(book, units), Number(state.product.goods.isWhole));
  const lacksRecords = has(morning, 'records-missing');
  if (!state.canOrderToday && !isFarOut && !lacksRecords) return [];
  const value = worthOfCounting(
    state,
    isFarOut ? Math.hypot(stdDev, gap / 2) : stdDev,
    state.parameters.targetFillRate ?? 0,
  );
  if (!isFarOut && !lacksRecords && inCents(value) === 0) return [];
  const cause = isFarOut
    ? `, but the book has ${precise(book)}`
    : lacksRecords
      ? ', but a delivery is missing from it'
      : `, give or take ${rounded(Number(stdDev.toPrecision(stdDev < 10 ? 1 : 2)))}`;
  return [
    {
      kind: 'count',
      value,
      summary: `Count this shelf: the ledger has ${precise(tidy(units))}${cause}.${inCents(value) > 0 ? ` Knowing would save about ${money(value)}.` : ''}`,
    },
  ];
}

function expiring({ line, state, quantity }: Pick<Morning, 'line' | 'state' | 'quantity'>): Found[] {
  const { product, timetable, opening } = state;
  const lastDay = Math.min(
    Math.max(...opening.shelf.map(({ day }) => day + product.goods.life - 1)),
    timetable.lastDay,
  );
  if (!(lastDay >= 0 && lastDay < LONGEST_LOOK)) return [];
  const days = meanFlow(state, quantity, lastDay + 1);
  const last = days.findLastIndex(({ expired }) => expired > 1e-9);
  const units = sumOf(days.map(({ expired }) => expired));
  if (
    last < 0 ||
    units < SURE_TO_EXPIRE * Math.sqrt(timetable.momentsOver(0, last + 1).variance) ||
    inUnits(units, state) === 0
  )
    return [];
  const [left, date] = [inUnits(units, state), dateOf(line.input.group.today + last)];
  const summary = `About ${precise(left)} in stock will expire unsold by ${date}. Mark them down, or move them.`;
  return [{ kind: 'expiring', quantity: left, date, value: costOf(left, line), summary }];
}

function short(morning: Morning): Found[] {
  const { line, state, outlook } = morning;
  const { timetable, canOrderToday, product } = state;
  const before = outlook.slice(0, timetable.arrival(canOrderToday ? 0 : timetable.orderDayFrom(0)));
  const first = before.findIndex(({ stockOutChance }) => stockOutChance >= LIKELY);
  const missed = sumOf(before.map((day) => day.short));
  const quantity = inUnits(missed, state);
  if (first < 0 || quantity === 0 || has(morning, 'not-worth-stocking')) return [];
  const date = dateOf(dayAhead(line.input.group, first));
  const summary = `It will probably run out on ${date}, and about ${precise(quantity)} will be missed before an order can come. Fetch some if you can.`;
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
  const doubts = count(morning);
  // What follows from a stock in doubt waits for the count.
  const ofStock = doubts.length > 0 ? doubts : [...worthCounting(morning), ...expiring(morning), ...short(morning)];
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
  const ofStock = isShelfKnown ? expiring({ line, state: lineStateOf(line.input, schedule), quantity: line.best }) : [];
  return toldOf(line, [...ofStock, ...chase(line)]);
}
