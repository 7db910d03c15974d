import { clamp } from '../numerics/interval.ts';
import type { PurchasingRequest } from '../purchasing/entries.ts';
import { isFailed, orFailure } from '../purchasing/failures.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import {
  closeMorning,
  type LotwiseRun,
  type MorningLine,
  openMorning,
  type PricedMorningLine,
  passUntil,
  priceMorning,
} from '../purchasing/replay/lotwise.ts';
import { requestOn } from '../purchasing/replay/morning.ts';
import type { ReplayOrder } from '../purchasing/replay/plan.ts';
import type { Span } from '../purchasing/replay/span.ts';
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
import { LINE_TASKS, lineSteps, type PurchasingWork, planPurchasing } from './purchasing.ts';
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
  readonly request: Packed<PurchasingRequest>;
  /** All that are forecast, asked about or not. */
  readonly series: number;
  readonly orders: readonly OrderWork[];
}

/** Forecasts do not depend on the stock, so those of the next mornings are made meanwhile, for about so many series. */
const AHEAD = { series: 2000, mornings: 7 };
const LINES_PER_TASK = 4;

type Running = { readonly order: Packed<ReplayOrder>; readonly state: Packed<LotwiseRun> };
type Scheduled = { readonly group: PackedGroup; readonly schedule: OrderSchedule | undefined };
type Morning = { readonly day: number; readonly orders: readonly OrderLines[] };

function planMorning({ request, today }: { request: Packed<PurchasingRequest>; today: number }): PurchasingWork {
  return planPurchasing(requestOn(unpacked(request), today));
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
    lines.map((line) => (isFailed(line) ? line : orFailure(line.input.id, () => priceMorning(line, schedule)))),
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

function* forecastOn({ request, span }: MorningsWork, day: number): Steps<Morning> {
  return { day, orders: yield* lineSteps(yield* run(planMorning, { request, today: span.start + day })) };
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
  const { orders, span, series } = work;
  const days = Array.from({ length: span.days }, (_, day) => day).filter((day) =>
    orders.some(({ mornings }) => mornings.has(day)),
  );
  let progress = orders.map(({ start }): Progress => ({ state: start, day: 0 }));
  let ready: Morning[] = [];
  for (const next of [...slicesOf(days, clamp(Math.floor(AHEAD.series / series), 1, AHEAD.mornings)), []]) {
    const ordering = orders.map((order, at) =>
      orderOn(
        order,
        progress[at] as Progress,
        ready.map(({ day, orders }) => ({ day, lines: orders[at] as OrderLines })),
      ),
    );
    [progress, ready] = yield* both(all(ordering), all(next.map((day) => forecastOn(work, day))));
  }
  return yield* all(
    orders.map(({ order, lines }, at) => {
      const { state, day } = progress[at] as Progress;
      return run(passLastDays, { order, state }, lines * (span.days - day));
    }),
  );
}
