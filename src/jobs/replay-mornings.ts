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
import { all, both, type Packed, packed, part, run, type Steps, slicesOf, unpacked } from './steps.ts';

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

function* orderOn(order: Packed<ReplayOrder>, state: Packed<LotwiseRun>, lines: OrderLines): Steps<Packed<LotwiseRun>> {
  const { group, schedule, chunks, ...opened } = yield* run(open, { order, state, lines });
  const priced = yield* all(chunks.map((chunk) => run(price, { group, schedule, chunk })));
  return priced.length > 0 ? yield* run(close, { order, state: opened.state, group, priced }) : opened.state;
}

/** Each order's finished run. */
export function* lotwiseSteps(work: MorningsWork): Steps<Packed<LotwiseRun>[]> {
  const { orders } = work;
  let states = orders.map(({ start }) => start);
  let ready: { mornings: Morning[]; taught: Taught } = { mornings: [], taught: { day: -Infinity, forecasts: [] } };
  function* ordering({ order, mornings }: OrderWork, at: number): Steps<Packed<LotwiseRun>> {
    let state = states[at] as Packed<LotwiseRun>;
    const own = ready.mornings.filter(({ day }) => mornings.has(day));
    for (const [place, morning] of own.entries())
      state = yield* part(1 / (own.length - place), orderOn(order, state, morning.orders[at] as OrderLines));
    return state;
  }
  const batches = [...batchesOf(work), []];
  for (const [at, next] of batches.entries())
    [states, ready] = yield* part(
      1 / (batches.length - at),
      both(all(orders.map(ordering)), forecastsOn(work, next, ready.taught)),
    );
  return yield* all(
    orders.map(({ order }, at) => run(passLastDays, { order, state: states[at] as Packed<LotwiseRun> })),
  );
}
