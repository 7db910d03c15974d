import { foresee } from '../../contract/work.ts';
import { clamp } from '../../numerics/interval.ts';
import { subSeed } from '../../numerics/random.ts';
import { standardError } from '../../numerics/statistics.ts';
import type { Draws } from './draws.ts';
import { drawDays } from './draws.ts';
import { invoiceFor, orderFor } from './goods.ts';
import { NEVER } from './lots.ts';
import type { Product } from './product.ts';
import { fillRateOf } from './product.ts';
import type { Rule } from './rule.ts';
import { highestOf } from './rule.ts';
import { ItemSimulator } from './simulator.ts';
import type { Tally } from './tally.ts';

/* Long simulation runs of one rule. */

const MOST_DAYS = NEVER / 2;
/** A longer cycle, in the days that must be gone through, cannot be run often enough to be costed. */
const LONGEST_CYCLE = 20_000;
/** Days: 256 weeks. A run is measured by the method of batch means, and a block is one batch. */
const SHORTEST_BLOCK = 1792;
/** Blocks from which a standard error is taken. */
const FEWEST_BLOCKS = 24;
/** Of a run whose days are so much work that it cannot have the usual number. */
const FEWEST_DEAR_BLOCKS = 4;
/** The work of one measurement, in the steps of budget.ts. */
const MOST_STEPS_MEASURED = 5_000_000;

export function longestCycleOf({ busyShare }: Product): number {
  return Math.min(LONGEST_CYCLE / busyShare, MOST_DAYS / 400);
}

export function usualOrderOf({ timetable, goods }: Product, rule: Rule): number {
  const gap = Math.max(
    ...timetable.orderSlots.map((slot) => (rule.orderUpTos[slot] as number) - (rule.reorderPoints[slot] as number)),
  );
  return rule.lot || orderFor(gap, goods.limits);
}

/** Roughly the days between two of the rule's orders. Waiting for a backlog to gather counts too. */
export function cycleOf(product: Product, rule: Rule): number {
  const { goods, timetable, daily } = product;
  const quantity = usualOrderOf(product, rule);
  const owed = goods.backlogFraction > 0 ? clamp(-highestOf(rule.reorderPoints, timetable), 0, quantity) : 0;
  return Math.min(
    product.daysLasted(quantity - owed) + (owed && owed / (daily * goods.backlogFraction)),
    4 * longestCycleOf(product),
  );
}

/** The next of a few lengths, so that similar items get the very same draws. */
export function roundedDays(days: number, most = MOST_DAYS / 4): number {
  return Math.min(SHORTEST_BLOCK * 2 ** Math.max(Math.ceil(Math.log2(days / SHORTEST_BLOCK)), 0), Math.floor(most));
}

/** What a block holds: protection intervals, order cycles, and days with demand. */
const BLOCK = {
  protections: { wanted: 150, upToDays: 50_000, least: 20 },
  cycles: { wanted: 12, upToDays: 30_000, least: 3 },
  busyDays: 600,
};

/** Shuffled quantiles vary too little over any stretch that is a fair part of them, so a block is many such stretches. */
export function blockDays(product: Product, cycle: number): number {
  const { protection, busyShare } = product;
  const { protections, cycles, busyDays } = BLOCK;
  const wanted = Math.max(
    Math.min(protections.wanted * protection, protections.upToDays),
    protections.least * protection,
    Math.min(cycles.wanted * cycle, cycles.upToDays),
    cycles.least * cycle,
    busyDays / busyShare,
  );
  return roundedDays(wanted, MOST_DAYS / (4 * FEWEST_BLOCKS));
}

/** Filled by the share `fill` to the rule's top level, or to what it could have built up. */
export function opened(product: Product, rule: Rule, draws: Draws, fill = 1): ItemSimulator {
  const { goods, timetable, daily, protection, deviation } = product;
  const most = daily * protection + 4 * deviation + Math.max(goods.limits.most, rule.lot);
  const top = fill * Math.max(Math.min(highestOf(rule.orderUpTos, timetable), most), 0);
  const quantity = goods.isWhole ? Math.ceil(top) : top;
  const usual = Math.max(usualOrderOf(product, rule), orderFor(daily * product.review, goods.limits));
  const simulator = new ItemSimulator(goods, timetable, product.newTally());
  simulator.follow(rule);
  simulator.open({
    day: 0,
    shelf: [{ day: 0, quantity, price: invoiceFor(usual, goods.tiers) / usual }],
    coming: [],
    waiting: goods.backlogFraction > 0 ? Math.max(-highestOf(rule.orderUpTos, timetable), 0) : 0,
  });
  simulator.face(draws);
  return simulator;
}

/** Long enough for the opening stock to have gone, and whole weeks. */
function warmUpDays({ protection, goods, daily, deviation }: Product, cycle: number): number {
  const stay = Math.min(goods.life, cycle + (3 * deviation) / daily, 20 * cycle);
  return 7 * Math.ceil((4 * protection + 2 * stay) / 7);
}

/** A cycle of more review periods than this skips order days as a rule. */
export const LONG_CYCLE_REVIEWS = 1.5;

/** With this many order days in a cycle, where in it a run stops would show in the figures. */
const isLong = (cycle: number, { review }: Product): boolean => cycle > Math.max(7, LONG_CYCLE_REVIEWS * review);

/** Runs on for some days, or to the next order after them, and returns their tally. */
function runFor(simulator: ItemSimulator, product: Product, days: number, lastDay: number | undefined): Tally {
  simulator.tally = product.newTally();
  simulator.allow(12 * Math.max(days * product.busyShare, SHORTEST_BLOCK));
  simulator.runUntil(simulator.day + days);
  if (lastDay !== undefined) simulator.runUntilOrder(lastDay);
  product.budget.spend(simulator.stepsTaken);
  return simulator.tally;
}

/** Common random numbers: one stretch of demand, on which every candidate rule is run. */
export class Trial {
  readonly days: number;
  private readonly product: Product;
  private readonly draws: Draws;
  private readonly fill: number;

  constructor(product: Product, days: number, seed: number, fill = 1) {
    this.fill = fill;
    this.product = product;
    this.days = days;
    this.draws = drawDays(product.goods, product.timetable, { first: 0, end: days, seed });
  }

  run(rule: Rule): Tally {
    const { product, days } = this;
    const cycle = Math.ceil(cycleOf(product, rule));
    const simulator = opened(product, rule, this.draws, this.fill);
    const spare = isLong(cycle, product) ? Math.min(3 * cycle, days >> 2) : 0;
    runFor(simulator, product, Math.min(warmUpDays(product, cycle), days >> 2), spare > 0 ? days >> 1 : undefined);
    return runFor(simulator, product, days - spare - simulator.day, spare > 0 ? days : undefined);
  }
}

/** How closely a rule is to be measured. */
export interface Precision {
  readonly seed: number;
  /** The standard error of the cost, as a share of the avoidable cost. */
  readonly costError: number;
  readonly fillRateError: number;
  readonly leastDays?: number;
  readonly mostSteps?: number;
  readonly fewestBlocks?: number;
}

export interface Measurement {
  readonly tally: Tally;
  /** By payment option. */
  readonly costs: readonly number[];
  readonly costErrors: readonly number[];
  readonly fillRateError: number;
}

/** Runs a rule, block after block of fresh draws, until its figures are as sure as `precision` asks or the work is spent. */
export function measure(product: Product, rule: Rule, precision: Precision): Measurement {
  const { goods, timetable, busyShare, money } = product;
  const cycle = Math.ceil(cycleOf(product, rule));
  const days = blockDays(product, cycle);
  const spare = isLong(cycle, product) ? Math.min(3 * cycle, days) : 0;
  const drawn = (first: number, length: number, block: number): Draws =>
    drawDays(goods, timetable, { first, end: first + length + spare, seed: subSeed(precision.seed, block) });
  const lastDayOf = ({ end }: Draws): number | undefined => (spare > 0 ? end : undefined);

  const warmUp = Math.min(4 * warmUpDays(product, cycle), days);
  const opening = drawn(0, warmUp, 0);
  const simulator = opened(product, rule, opening);
  runFor(simulator, product, warmUp, lastDayOf(opening));

  const tally = product.newTally();
  const blocks = { costs: [] as number[][], fillRates: [] as number[], days: [] as number[] };
  const { mostSteps = MOST_STEPS_MEASURED, fewestBlocks = FEWEST_BLOCKS, leastDays = 0 } = precision;
  const mostBlocks = Math.min(mostSteps / (days * busyShare), MOST_DAYS / (days + spare));
  const asked = Math.ceil(leastDays / days);
  let steps = 0;
  const isSpent = (): boolean => steps > 1.5 * mostSteps && blocks.days.length >= Math.max(FEWEST_DEAR_BLOCKS, asked);
  for (let wanted = Math.max(fewestBlocks, asked); ; ) {
    while (blocks.days.length < wanted && !isSpent()) {
      const draws = drawn(simulator.day, days, blocks.days.length + 1);
      simulator.face(draws);
      const block = runFor(simulator, product, days, lastDayOf(draws));
      steps += simulator.stepsTaken;
      // Blocks are much alike, but not to the last step.
      foresee(0.9 * (asked - blocks.days.length - 1) * (steps / (blocks.days.length + 1)));
      tally.absorb(block);
      blocks.costs.push(product.avoidableCosts(block));
      blocks.fillRates.push(fillRateOf(block));
      blocks.days.push(block.days);
    }
    const costs = product.avoidableCosts(tally);
    const costErrors = money.payments.map((_payment, at) =>
      standardError(
        blocks.costs.map((one) => one[at] as number),
        blocks.days,
      ),
    );
    const fillRateError = standardError(blocks.fillRates, blocks.days);
    const allowed = precision.costError * Math.max(Math.min(...costs), product.negligibleCost);
    const shortfall = Math.max(
      ((costErrors[0] as number) / allowed) ** 2 || 0,
      (fillRateError / precision.fillRateError) ** 2,
    );
    const isCutShort = simulator.stepsLeft <= 0 || isSpent();
    if (!(shortfall > 1) || 1.5 * wanted > mostBlocks || isCutShort) return { tally, costs, costErrors, fillRateError };
    wanted = Math.floor(
      Math.min(wanted * 1.5 ** Math.min(Math.ceil(Math.log(shortfall) / Math.log(1.5)), 5), mostBlocks),
    );
  }
}

/** A simulator after its warm-up, on the Monday of an ordering week, with demand drawn for `days` more. */
export function warmedUp(product: Product, rule: Rule, days: number, seed: number): ItemSimulator {
  const { goods, timetable } = product;
  const start = timetable.inWholeLoops(Math.min(warmUpDays(product, cycleOf(product, rule)), 20_000));
  const simulator = opened(product, rule, drawDays(goods, timetable, { first: 0, end: start + days, seed }));
  simulator.runUntil(start);
  return simulator;
}
