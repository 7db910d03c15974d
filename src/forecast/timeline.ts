import type { TradingDays } from './history/trading-days.ts';

/**
 * The steps that one store's series are fitted and forecast on: its past days or periods, and then each day from today.
 * Days between the history's end and today have no step.
 */
export interface Timeline {
  /** The first day of each past step, and then the day after the last. */
  readonly starts: Int32Array;
  readonly past: number;
  /** Past and future. */
  readonly steps: number;
  readonly today: number;
  readonly isDaily: boolean;
  /** The days in a past step, on average. */
  readonly stepDays: number;
  /** Monday first: the weekdays on which the store is always closed. */
  readonly shut: readonly boolean[];
  readonly closedDays: ReadonlySet<number>;
}

/** Three years and some weeks, so that each holiday is seen three times. Older days are not worth their time. */
export const DAYS_FITTED = 1120;
const FEWEST_STEPS_FITTED = 24;

export function timelineOf(trading: TradingDays, horizon: number, isDaily: boolean): Timeline {
  const end = trading.starts.at(-1) as number;
  const within = trading.starts.findIndex((start) => start >= end - DAYS_FITTED);
  const starts = Int32Array.from(
    trading.starts.slice(Math.max(Math.min(within, trading.states.length - FEWEST_STEPS_FITTED), 0)),
  );
  const past = starts.length - 1;
  return {
    starts,
    past,
    steps: past + horizon,
    today: trading.today,
    isDaily,
    stepDays: (end - (starts[0] as number)) / past || 1,
    shut: trading.shut,
    closedDays: new Set(trading.closedDays),
  };
}

/** The day after the history. */
export const endOf = ({ starts, past }: Timeline): number => starts[past] as number;

/** A past step's distance from the end of its pool's sales, by which the series of all stores line up. */
export function stepsBack({ timeline, poolEnd }: { timeline: Timeline; poolEnd: number }, step: number): number {
  return Math.round((poolEnd - endOf(timeline)) / timeline.stepDays) + timeline.past - 1 - step;
}

export function firstDayOf({ starts, past, today }: Timeline, step: number): number {
  return step < past ? (starts[step] as number) : today + step - past;
}

export function daysIn({ starts, past }: Timeline, step: number): number {
  return step < past ? (starts[step + 1] as number) - (starts[step] as number) : 1;
}

/** Visits each step that holds any of the days from `from` to `to`, with the share of it that they fill. */
export function eachStepOf(
  timeline: Timeline,
  from: number,
  to: number,
  visit: (step: number, share: number) => void,
): void {
  const { starts, past, steps, today, isDaily } = timeline;
  for (
    let step = isDaily ? Math.max(from - (starts[0] as number), 0) : 0;
    step < past && (starts[step] as number) <= to;
    step++
  ) {
    const days = Math.min(to + 1, starts[step + 1] as number) - Math.max(from, starts[step] as number);
    if (days > 0) visit(step, days / daysIn(timeline, step));
  }
  const last = Math.min(past + to - today, steps - 1);
  for (let step = past + Math.max(from - today, 0); step <= last; step++) visit(step, 1);
}
