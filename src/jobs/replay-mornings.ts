import type { ReplayOrder } from '../purchasing/replay/line.ts';
import {
  closeMorning,
  type LotwiseRun,
  type MorningLine,
  openMorning,
  type PricedMorningLine,
  passUntil,
  priceMorning,
} from '../purchasing/replay/lotwise.ts';
import { groupedOn } from '../purchasing/replay/morning.ts';
import type { Span } from '../purchasing/replay/span.ts';
import { isFailed, orFailure } from '../shop/failures.ts';
import type { ShopRequest } from '../shop/shop.ts';
import type { Scheduled } from './baskets.ts';
import { type Forecasted, forecastSteps } from './forecast.ts';
import {
  type Chunk,
  chunkOf,
  groupIn,
  groupPacker,
  inputsIn,
  linesIn,
  type OrderLines,
  type PackedGroup,
} from './packed-lines.ts';
import { LINE_TASKS, linesFrom, type PurchasingWork, planPurchasing } from './purchasing.ts';
import { all, both, type Packed, packed, run, type Steps, slicesOf, unpacked } from './steps.ts';

/* The steps that take lotwise through a replay's mornings. */

export interface OrderWork {
  readonly order: Packed<ReplayOrder>;
  readonly lines: number;
  readonly mornings: ReadonlySet<number>;
  readonly start: Packed<LotwiseRun>;
}

export interface MorningsWork {
  readonly span: Span;
  readonly request: Packed<ShopRequest>;
  /** All that are forecast, asked about or not. */
  readonly series: number;
  readonly orders: readonly OrderWork[];
}

/** Forecasts do not depend on the stock, so those of the next mornings are made meanwhile, for about so many series. */
const SERIES_AHEAD = 2000;
/** The forecast learns anew after so many days. */
const DAYS_RECALLED = 7;
const LINES_PER_TASK = 4;

type Running = { readonly order: Packed<ReplayOrder>; readonly state: Packed<LotwiseRun> };
type Morning = { readonly day: number; readonly orders: readonly OrderLines[] };

function planMorning(task: {
  request: Packed<ShopRequest>;
  today: number;
  taught: readonly Forecasted[];
}): PurchasingWork {
  const memories = task.taught.flatMap((forecast) => unpacked(forecast).memory ?? []);
  return planPurchasing(groupedOn(unpacked(task.request), task.today, memories));
}

function open(
  task: Running & { lines: OrderLines },
): Scheduled & { state: Packed<LotwiseRun>; chunks: Chunk<MorningLine>[] } {
  const state = unpacked(task.state);
  const { group, schedule, lines } = openMorning(unpacked(task.order), state, inputsIn(task.lines));
  return {
    state: packed(state),
    group: groupPacker()(group),
    schedule,
    chunks: slicesOf(lines, LINES_PER_TASK).map(chunkOf<MorningLine>),
  };
}

function price({ group, schedule, chunk }: Scheduled & { chunk: Chunk<MorningLine> }): Chunk<PricedMorningLine> {
  const lines = linesIn([chunk], groupIn(group));
  return chunkOf(
    lines.map((line) => (isFailed(line) ? line : orFailure(line.input, () => priceMorning(line, schedule)))),
  );
}

function close(task: Running & { group: PackedGroup; priced: Chunk<PricedMorningLine>[] }): Packed<LotwiseRun> {
  const state = unpacked(task.state);
  closeMorning(unpacked(task.order), state, linesIn(task.priced, groupIn(task.group)));
  return packed(state);
}

function passLastDays(task: Running): Packed<LotwiseRun> {
  const [order, state] = [unpacked(task.order), unpacked(task.state)];
  passUntil(order, state, order.span.days);
  return packed(state);
}

export const MORNING_TASKS = { ...LINE_TASKS, planMorning, open, price, close, passLastDays };

/** The forecasts of the last morning that learned anew. */
type Taught = { readonly day: number; readonly forecasts: readonly Forecasted[] };

function* forecastOn(
  { request, span }: MorningsWork,
  day: number,
  taught: Taught['forecasts'],
): Steps<Morning & Taught> {
  const work = yield* run(planMorning, { request, today: span.start + day, taught });
  const forecasts = yield* forecastSteps(work.pools);
  return { day, forecasts, orders: yield* linesFrom(work, forecasts) };
}

/** The days lie within a week of the first. */
function* forecastsOn(
  work: MorningsWork,
  days: readonly number[],
  before: Taught,
): Steps<{ mornings: Morning[]; taught: Taught }> {
  const [first] = days;
  const isDue = first !== undefined && first - before.day >= DAYS_RECALLED;
  const learning = isDue ? [yield* forecastOn(work, first, [])] : [];
  const taught = learning[0] ?? before;
  const recalling = yield* all(days.slice(learning.length).map((day) => forecastOn(work, day, taught.forecasts)));
  return { mornings: [...learning, ...recalling], taught };
}

/** The mornings in batches, none of which reaches beyond the week of its lessons. */
function batchesOf({ orders, span, series }: MorningsWork): number[][] {
  const weeks: number[][] = [];
  for (let day = 0; day < span.days; day++) {
    if (!orders.some(({ mornings }) => mornings.has(day))) continue;
    if (day - (weeks.at(-1)?.[0] ?? -Infinity) >= DAYS_RECALLED) weeks.push([]);
    weeks.at(-1)?.push(day);
  }
  return weeks.flatMap((days) => slicesOf(days, Math.max(Math.floor(SERIES_AHEAD / series), 1)));
}

interface Progress {
  readonly state: Packed<LotwiseRun>;
  /** The days that have been counted as done. */
  readonly day: number;
}

function* orderOn(
  work: OrderWork,
  from: Progress,
  mornings: readonly { day: number; lines: OrderLines }[],
): Steps<Progress> {
  const { order } = work;
  let { state, day } = from;
  for (const { lines, day: morning } of mornings.filter((one) => work.mornings.has(one.day))) {
    const { group, schedule, chunks, ...opened } = yield* run(
      open,
      { order, state, lines },
      work.lines * (morning - day),
    );
    const priced = yield* all(chunks.map((chunk) => run(price, { group, schedule, chunk })));
    state = priced.length > 0 ? yield* run(close, { order, state: opened.state, group, priced }) : opened.state;
    day = morning;
  }
  return { state, day };
}

/** Each order's finished run. Progress counts line-days. */
export function* lotwiseSteps(work: MorningsWork): Steps<Packed<LotwiseRun>[]> {
  const { orders, span } = work;
  let progress = orders.map(({ start }): Progress => ({ state: start, day: 0 }));
  let ready: { mornings: Morning[]; taught: Taught } = { mornings: [], taught: { day: -Infinity, forecasts: [] } };
  for (const next of [...batchesOf(work), []]) {
    const ordering = orders.map((order, at) =>
      orderOn(
        order,
        progress[at] as Progress,
        ready.mornings.map(({ day, orders }) => ({ day, lines: orders[at] as OrderLines })),
      ),
    );
    [progress, ready] = yield* both(all(ordering), forecastsOn(work, next, ready.taught));
  }
  return yield* all(
    orders.map(({ order, lines }, at) => {
      const { state, day } = progress[at] as Progress;
      return run(passLastDays, { order, state }, lines * (span.days - day));
    }),
  );
}
