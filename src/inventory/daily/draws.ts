import type { Lattice } from '../../numerics/lattice.ts';
import { shuffle, subSeed, tabledBinomial, uniformAt } from '../../numerics/random.ts';
import { scratch } from '../../numerics/scratch.ts';
import type { Goods } from './goods.ts';
import type { Timetable } from './timetable.ts';

/** The demand of one stretch of days. A day that is not listed has none. */
export interface Draws {
  readonly days: Int32Array;
  /** Where the first of the days stands in the next two, which scenarios share. */
  readonly start: number;
  readonly demand: Float64Array;
  /** The part of the demand that takes the freshest stock. */
  readonly fresh: Float64Array;
  /** The first day beyond them. */
  readonly end: number;
  /** For what depends on the rule, and cannot be drawn ahead: spoilage, lead times and who waits. */
  readonly seed: number;
  /** For what a delivery's lines share. Default: `seed`. */
  readonly deliverySeed?: number;
  /** So few days have any demand that the others are best skipped. */
  readonly isSparse: boolean;
}

/** Demand is intermittent if every day's chance of any is below this. Its empty days are then skipped. */
const SPARSE_BELOW = 0.05;

/** The share of days that are drawn at all: every one, or for a slow seller enough to hold those with demand. */
export function drawnShare({ demand }: Timetable): number {
  const chance = demand.reduce((most, lattice) => Math.max(most, lattice.chanceAbove(0)), 0);
  return chance < SPARSE_BELOW ? chance : 1;
}

function daysDrawn(first: number, end: number, share: number, seed: number): Int32Array {
  const days: number[] = [];
  const gapAfter = (count: number): number => 1 + Math.floor(Math.log(uniformAt(seed, count)) / Math.log1p(-share));
  for (let day = first - 1 + gapAfter(0); day < end && share > 0; day += gapAfter(days.length)) days.push(day);
  return Int32Array.from(days);
}

function everyDay(first: number, end: number): Int32Array {
  const days = new Int32Array(end - first);
  for (let at = 0; at < days.length; at++) days[at] = first + at;
  return days;
}

const poolFor = scratch();

function slotsOf(timetable: Timetable, days: Int32Array, isEveryDay: boolean): number[] {
  const slots: number[] = [];
  for (let at = 0, slot = 0; at < days.length; at++) {
    slot = at > 0 && isEveryDay ? timetable.slotAfter(slot) : timetable.slotOf(days[at] as number);
    slots.push(slot);
  }
  return slots;
}

/**
 * Fills `demand`, scenario by scenario. The days of each slot, over all the scenarios, get its shuffled quantiles. So they
 * have very nearly its true mean.
 */
function drawDemand(
  demand: Float64Array,
  timetable: Timetable,
  scenarios: readonly (readonly number[])[],
  share: number,
  seed: number,
): void {
  const ends = Array<number>(timetable.slots).fill(0);
  for (const slots of scenarios) for (const slot of slots) (ends[slot] as number)++;
  const pool = poolFor(demand.length);
  const [slicing, shuffling] = [subSeed(seed, 0), subSeed(seed, 1)];
  for (let slot = 0, start = 0; slot < timetable.slots; start = ends[slot++] as number) {
    const end = start + (ends[slot] as number);
    ends[slot] = end;
    if (end === start) continue;
    (timetable.demand[slot] as Lattice).sample(pool, start, end, share, slicing);
    shuffle(pool, start, end, shuffling);
  }
  let at = 0;
  for (const slots of scenarios) for (const slot of slots) demand[at++] = pool[--(ends[slot] as number)] as number;
}

function drawFresh(fresh: Float64Array, demand: Float64Array, goods: Goods, seed: number): void {
  const { isWhole, freshestFirstShare: share } = goods;
  for (let at = 0; at < demand.length && share > 0; at++) {
    const units = demand[at] as number;
    fresh[at] = isWhole ? tabledBinomial(units, share, uniformAt(seed, at)) : units * share;
  }
}

export interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly seed: number;
}

/** Several scenarios for the same days. What is booked is sure, and not in them. */
export function drawScenarios(
  goods: Goods,
  { walkIn: timetable }: Timetable,
  { first, end, seed }: Stretch,
  count: number,
): Draws[] {
  const share = drawnShare(timetable);
  const all = share === 1 ? everyDay(first, end) : undefined;
  const scenarios: Int32Array[] = [];
  while (scenarios.length < count)
    scenarios.push(all ?? daysDrawn(first, end, share, subSeed(subSeed(seed, 2), scenarios.length)));
  const everySlot = all && slotsOf(timetable, all, true);
  const total = scenarios.reduce((sum, { length }) => sum + length, 0);
  const both = new Float64Array(2 * total);
  const [demand, fresh] = [both.subarray(0, total), both.subarray(total)];
  drawDemand(
    demand,
    timetable,
    scenarios.map((days) => everySlot ?? slotsOf(timetable, days, false)),
    share,
    seed,
  );
  drawFresh(fresh, demand, goods, subSeed(seed, 3));
  let stop = 0;
  return scenarios.map((days, scenario) => {
    const start = stop;
    stop += days.length;
    return { days, start, demand, fresh, end, seed: subSeed(subSeed(seed, 4), scenario), isSparse: !all };
  });
}

export function drawDays(goods: Goods, timetable: Timetable, stretch: Stretch): Draws {
  return drawScenarios(goods, timetable, stretch, 1)[0] as Draws;
}
