import { worked } from '../../../contract/work.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import { DAYS_PER_YEAR } from '../../year.ts';
import { drawDays } from '../draws.ts';
import { opened } from '../runs.ts';
import type { Tally } from '../tally.ts';
import { cutToMaxima } from './by-hand.ts';
import { JointLine, type Member, total } from './line.ts';
import { chargeFor, type OrderTerms } from './terms.ts';

export interface JointRun {
  readonly tallies: readonly Tally[];
  /** All a year's. */
  readonly deliveryCost: number;
  readonly orders: number;
  /** The avoidable cost, delivery included; and that of each equal part of the run. */
  readonly cost: number;
  readonly costsByPart: readonly number[];
}

/** Given the lines, makes what changes their rules' quantities on a morning on which any wants an order. */
export type Buyer = (lines: readonly JointLine[]) => () => void;

/** Equal parts of a run, whose costs give it a standard error. */
const PARTS = 10;

const costOf = (members: readonly Member[], tallies: readonly Tally[]): number =>
  sumOf(members.map(({ product, weight }, at) => weight * product.avoidableCost(tallies[at] as Tally)));

/** Gives each line its quantity of the morning: its rule's, brought within the supplier's limits. False if none wants any. */
export function settleMorning(lines: readonly JointLine[], settle: () => void, terms: OrderTerms): boolean {
  let isWanted = false;
  for (const line of lines) {
    line.quantity = line.simulator.wanted();
    isWanted ||= line.quantity > 0;
  }
  if (!isWanted) return false;
  settle();
  cutToMaxima(terms, lines);
  return lines.some(({ quantity }) => quantity > 0);
}

export function passTogether(lines: readonly JointLine[]): void {
  for (const { simulator, quantity } of lines) {
    if (quantity > 0) simulator.order(quantity);
    simulator.passDay();
  }
  worked(lines.length);
}

/** Joint replenishment: each item follows its own rule, and all share each day's order. */
export function simulateJointly(members: readonly Member[], terms: OrderTerms, buyer: Buyer, days: number): JointRun {
  const period = Math.max(7, ...members.map(({ product }) => product.timetable.slots));
  const inPeriods = (length: number): number => period * Math.ceil(length / period);
  const partDays = inPeriods(days / PARTS);
  const warmUp = inPeriods(Math.max(days / 20, ...members.map(({ product }) => 2 * product.protection)));
  const lines = members.map((member) => {
    const { product, timetable, rule, seed } = member;
    const draws = drawDays(product.goods, timetable, { first: 0, end: warmUp + PARTS * partDays, seed });
    return new JointLine(member, opened(product, rule, draws));
  });
  const settle = buyer(lines);
  const runFor = (length: number): { charges: number; orders: number; tallies: Tally[] } => {
    for (const { simulator, member } of lines) simulator.tally = member.product.newTally();
    let [charges, orders] = [0, 0];
    for (let day = 0; day < length; day++) {
      if (settleMorning(lines, settle, terms)) {
        charges += chargeFor(total(lines, 'value'), terms);
        orders++;
      }
      passTogether(lines);
    }
    return { charges, orders, tallies: lines.map(({ simulator }) => simulator.tally) };
  };

  runFor(warmUp);
  const parts = Array.from({ length: PARTS }, () => runFor(partDays));
  const tallies = members.map(({ product }, at) => {
    const whole = product.newTally();
    for (const part of parts) whole.absorb(part.tallies[at] as Tally);
    return whole;
  });
  const perYear = DAYS_PER_YEAR / partDays;
  const deliveryCost = (perYear * sumOf(parts.map(({ charges }) => charges))) / PARTS;
  return {
    tallies,
    deliveryCost,
    orders: (perYear * sumOf(parts.map(({ orders }) => orders))) / PARTS,
    cost: deliveryCost + costOf(members, tallies),
    costsByPart: parts.map((part) => perYear * part.charges + costOf(members, part.tallies)),
  };
}
