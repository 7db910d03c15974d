import { dateOf } from '../../contract/dates.ts';
import { type Failure, placedFailure, unlessRefused } from '../../contract/errors.ts';
import type { BasePolicy } from '../../inventory/daily/today/base-policy.ts';
import { demandOf } from '../../item/daily/demand.ts';
import { freshestFirstShareOf } from '../../item/daily/product.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import type { OrderGroup } from '../groups.ts';
import { newLedger } from '../ledger/ledger.ts';
import { deviationOf, stockIn } from '../ledger/morning-stock.ts';
import type { ForecastLine } from '../line.ts';
import { choiceFor } from '../order/choice.ts';
import type { OrderSchedule } from '../order/days.ts';
import { laterOrdersOf } from '../order/later-orders.ts';
import { type PricedLine, priceLine } from '../order/pricing.ts';
import { laterOrdersFor, scheduleUnder, type UsualCalendar, usualCalendarOf } from '../order/schedule.ts';
import type { ReplayOrder } from './line.ts';
import { type ReplayLine, recordedOn } from './line.ts';
import { demandOn, emptyRun, type LineRun, LiveLine, placeOrder } from './run.ts';

/* The order route's own steps, on each morning of a replay. Only the two searches that ignore the stock are kept between mornings. */

/** A base policy, and the usual week that it was fitted to. It means nothing under another. */
interface KeptPolicy {
  readonly day: number;
  readonly parameters: ForecastLine['parameters'];
  readonly calendar: string;
  readonly policy: BasePolicy;
}

export interface LotwiseRun {
  readonly lines: readonly {
    readonly run: LineRun;
    readonly fills: Map<number, number>;
    kept?: KeptPolicy;
    /** Of the first morning that it could not be answered on. */
    error?: Failure;
  }[];
  calendar?: { readonly day: number; readonly turnover: number; readonly usual: UsualCalendar | undefined };
}

export type MorningLine = { readonly input: ForecastLine; readonly kept: KeptPolicy | undefined };
export type PricedMorningLine = PricedLine & Pick<MorningLine, 'kept'>;

/** Each is searched for again after so many days, or once its demand has moved by this share. */
const KEPT = { policy: { days: 14, drift: 0.1 }, calendar: { days: 56, drift: 0.2 } };

const isNear = (value: number | undefined, other: number | undefined, share: number): boolean =>
  Math.abs((value ?? 0) - (other ?? 0)) <= share * (other ?? 0);

export const startOf = ({ lines, span }: ReplayOrder): LotwiseRun => ({
  lines: lines.map(({ counts }) => ({
    run: { ...emptyRun(span), books: { book: 0, ledger: counts && newLedger(0) } },
    fills: new Map(),
  })),
});

export const isOrderDay = ({ lines }: ReplayOrder, day: number): boolean =>
  lines.some(({ coverEnds }) => (coverEnds[day] as number) >= 0);

/** The days on which it needs a forecast: to order, or to fill a day that sold out. */
export function morningsOf(order: ReplayOrder): number[] {
  return Array.from({ length: order.span.days }, (_, day) => day).filter(
    (day) => isOrderDay(order, day) || order.lines.some(({ soldOut }) => soldOut.has(day)),
  );
}

/** Lives through the days before `day`, in place. */
export function passUntil({ lines, span }: ReplayOrder, state: LotwiseRun, day: number): void {
  for (const [at, { run, fills }] of state.lines.entries()) {
    const live = new LiveLine(lines[at] as ReplayLine, run, span);
    while (live.day < day) live.pass(demandOn(live.line, fills, live.day));
    live.save();
  }
}

/** The demand to expect, by that morning's forecast, given that it was at least the sales. */
function filled({ goods: { isWhole } }: ReplayLine, sold: number, { forecast }: ForecastLine): number {
  const [today] = forecast.days;
  const demand = today && unlessRefused(() => demandOf({ soldByWeight: !isWhole }).distributionOf(today));
  const expected = Math.max(demand?.above(isWhole ? sold - 1 : sold)?.mean ?? 0, sold);
  return isWhole ? Math.round(expected) : expected;
}

/** The line with the stock that lotwise's own records show, in place of the shop's. */
function withStock(
  input: ForecastLine,
  { stock, underWay, books }: LineRun,
  { goods }: ReplayLine,
  start: number,
): ForecastLine {
  const { rolled, supply } = input;
  const { ledger } = books;
  const lots = ledger?.lots ?? stock.shelf.map(({ day, quantity }) => ({ day, left: quantity }));
  return {
    ...input,
    stock: stockIn(
      lots.map(({ day, left }) => ({ day: start + day, left })),
      Infinity,
      goods.isWhole,
    ),
    rolled: ledger && rolled && { ...rolled, stdDev: deviationOf(ledger, rolled.varianceScale) },
    supply: supply && { ...supply, usualDelay: 0 },
    openOrders: underWay.map(({ due, quantity }) => ({ quantity, arrivesOn: dateOf(start + due), source: {} })),
    backorders: stock.waiting,
  };
}

function scheduleFor(state: LotwiseRun, group: OrderGroup, inputs: readonly ForecastLine[]): OrderSchedule | undefined {
  const turnover = sumOf(inputs.map(({ parameters }) => (parameters.annualDemand ?? 0) * parameters.unitCost));
  const { calendar: kept } = state;
  if (!kept || group.today - kept.day >= KEPT.calendar.days || !isNear(turnover, kept.turnover, KEPT.calendar.drift))
    state.calendar = { day: group.today, turnover, usual: usualCalendarOf(group, inputs) };
  const usual = state.calendar?.usual;
  return usual && scheduleUnder(usual, group, inputs);
}

const failureOn = (day: number, error: Failure): Failure =>
  placedFailure(error, `On the morning of ${dateOf(day)}: `, {});

/** Brings the run up to a morning, in place, and gives its lines their stock. There are none on a day without an order. */
export function openMorning(
  order: ReplayOrder,
  state: LotwiseRun,
  { group: given, inputs }: { group: OrderGroup; inputs: readonly (ForecastLine | FailedLine)[] },
): { group: OrderGroup; schedule: OrderSchedule | undefined; lines: (MorningLine | FailedLine)[] } {
  const { start } = order.span;
  const group = { ...given, orderWeek: order.orderWeek };
  const day = group.today - start;
  passUntil(order, state, day);
  const lines = state.lines.flatMap(({ run, fills, kept }, at): (MorningLine | FailedLine)[] => {
    const [input, line] = [inputs[at] as ForecastLine | FailedLine, order.lines[at] as ReplayLine];
    if (day <= line.firstSale && (!line.isAnnounced || isFailed(input))) return [];
    if (isFailed(input)) return [input];
    if (line.soldOut.has(day)) fills.set(day, filled(line, recordedOn(line, day), input));
    // sellingPrice is that of the real today, and not of this morning.
    const sellingPrices = input.sellingPrices && {
      ...input.sellingPrices,
      base: line.selling?.base ?? input.sellingPrices.base,
    };
    run.books.learned = {
      freshestFirstShare: freshestFirstShareOf(input.parameters),
      lossRate: input.rolled?.lossRate ?? 0,
    };
    return [{ input: withStock({ ...input, sellingPrices, group }, run, line, start), kept }];
  });
  if (!isOrderDay(order, day)) return { group, schedule: undefined, lines: [] };
  const stocked = soundIn(lines).map(({ input }) => input);
  const { schedule, rooms } = laterOrdersFor(group, stocked, () => scheduleFor(state, group, stocked));
  const withRoom = (line: MorningLine): MorningLine => ({
    ...line,
    input: { ...line.input, room: rooms.get(line.input) },
  });
  return { group, schedule, lines: lines.map((line) => (isFailed(line) ? line : withRoom(line))) };
}

export function priceMorning({ input, kept }: MorningLine, schedule: OrderSchedule | undefined): PricedMorningLine {
  const { parameters, prices, group } = input;
  const calendar = `${schedule?.orderDays} ${schedule?.orderEveryWeeks}`;
  const holds =
    kept?.calendar === calendar &&
    group.today - kept.day < KEPT.policy.days &&
    isNear(parameters.annualDemand, kept.parameters.annualDemand, KEPT.policy.drift) &&
    isNear(parameters.dailyDemandStdDev, kept.parameters.dailyDemandStdDev, KEPT.policy.drift);
  if (holds && !prices)
    return { ...priceLine({ ...input, parameters: kept.parameters }, schedule, () => kept.policy), kept };
  let found = kept;
  const priced = priceLine(input, schedule, (...given) => {
    const policy = laterOrdersOf(...given);
    // Without levels it goes by this morning's forecast, and with prices by this morning's price.
    found = policy.levels && !prices ? { day: group.today, parameters, calendar, policy } : undefined;
    return policy;
  });
  return { ...priced, kept: found };
}

/** Chooses the morning's order and places it, in place. */
export function closeMorning(
  { lines, span, terms }: ReplayOrder,
  state: LotwiseRun,
  priced: readonly (PricedMorningLine | FailedLine)[],
): void {
  const sound = soundIn(priced);
  const { quantities } = choiceFor(sound, terms).basket;
  const ordered = new Map(sound.map(({ input, kept }, at) => [input.id, { kept, quantity: quantities[at] as number }]));
  const errors = new Map(priced.filter(isFailed).map(({ id, error }) => [id, error]));
  const live = state.lines.map((own, at) => {
    const one = new LiveLine(lines[at] as ReplayLine, own.run, span);
    const [result, error] = [ordered.get(one.line.id), errors.get(one.line.id)];
    if (error) own.error ??= failureOn(span.start + one.day, error);
    [one.quantity, own.kept] = [result?.quantity ?? 0, result?.kept];
    return one;
  });
  placeOrder(live, terms);
  for (const one of live) one.save();
}
