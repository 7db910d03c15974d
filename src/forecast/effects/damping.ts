import { clamp } from '../../numerics/interval.ts';
import { allUpTo, groupsIn, split } from '../../numerics/partition.ts';
import type { Rows } from '../../numerics/rows.ts';
import { columnsOf, rowsOf } from '../../numerics/rows.ts';
import { scratch } from '../../numerics/scratch.ts';
import { powerOf, sumOf } from '../../numerics/statistics.ts';
import { isSeen } from '../history/series.ts';
import { gathered } from '../kinship.ts';
import type { SeriesModel } from '../model.ts';
import { placesCountedAt } from './coincidences.ts';
import { PRIOR_COMMON_SHOCK } from './common-shock.ts';
import type { Fit } from './fit.ts';
import { otherLogVarianceAt } from './fit.ts';
import { fittedMixture, type Mixture } from './mixture.ts';
import { weekdayFactorsOf } from './plain-day.ts';
import type { Pooled } from './pooling.ts';
import type { Effect } from './regressor.ts';
import { factorAt, type Learned, NOTHING, OWN_SALES, type Regressor } from './regressor.ts';
import { CONFIRMED_FROM } from './unit-estimates.ts';

/*
 * Some events sell the same on whichever weekday they fall, and others multiply it. So each term of an event has a slope
 * on the log of the weekday's factor: 0 where the weekday counts in full, and −1 where it does not count at all. Two or
 * three occurrences cannot fit a slope freely, but they can choose among a few ways for an event to behave.
 */

/** `shape` is that of a gamma prior on the event's factor, with a mean of 1. */
const BEHAVIOURS = [
  // It does next to nothing, and so leaves the weekday alone.
  { slope: 0, shape: 200, chance: 0.5 },
  { slope: 0, shape: 0.5, chance: 0.22 },
  { slope: -0.5, shape: 0.5, chance: 0.06 },
  { slope: -1, shape: 0.5, chance: 0.22 },
];
type Behaviour = (typeof BEHAVIOURS)[number];
/** The variance of an event's log factor from one day to another, beyond noise, if it behaves as supposed. */
const BETWEEN_DAYS = 0.002;
/** The chance that a series goes its own way on an event. */
const OWN_WAY = 0.1;
/** Beyond this a weekday hardly sells at all, which no holiday changes. */
const WIDEST = Math.log(5);

/** By weekday's place: the log of its factor over `usual`. */
const logsOf = ({ values }: Effect, usual = 1): number[] => [...values].map((factor) => Math.log(factor / usual));

const sumsFor = scratch();

/** It has the events' terms. Its amounts are the log of the weekday's factor over that of the term's past weekdays. */
export function dampingRegressor({ effects, history, timeline }: SeriesModel): Regressor | undefined {
  const { weekday, event } = effects;
  if (!weekday || !event) return undefined;
  const { terms, places: firsts, others } = event.regressor;
  const logs = logsOf(weekday);
  const logAt = (step: number): number => logs[weekday.regressor.places[step] as number] as number;
  // By term: the sum of those logs over the past steps on which the series saw it, and then their number.
  const sums = sumsFor(2 * terms.length);
  for (let step = history?.first ?? timeline.past; step < timeline.past; step++) {
    const place = firsts[step] as number;
    if (place < 0 || !isSeen(history?.states[step])) continue;
    (sums[2 * place] as number) += logAt(step);
    (sums[2 * place + 1] as number)++;
  }
  let places = firsts;
  for (const step of others?.keys() ?? []) {
    const strongest = step >= timeline.past ? (placesCountedAt(event, step)[0] as number) : firsts[step];
    if (strongest !== firsts[step]) places = places.with(step, strongest as number);
  }
  const amounts = new Float32Array(places.length);
  for (let step = 0; step < places.length; step++) {
    const place = places[step] as number;
    if (place < 0) continue;
    const centre = (sums[2 * place] as number) / (sums[2 * place + 1] as number);
    amounts[step] = clamp(logAt(step) - centre || 0, -WIDEST, WIDEST);
  }
  return { terms, places, amounts, others: undefined };
}

/**
 * What one series' sales say of how one term behaves: the days on which it saw the term, the share of their variance that
 * other series have too, and each behaviour's log likelihood against the likeliest's.
 */
export type Conduct = [days: number, shared: number, ...logLikelihoods: number[]];
const CONDUCT_WIDTH = 2 + BEHAVIOURS.length;

/** Sums over one term's days, with sales counted in units of their dispersion. */
class TermDays {
  private days = 0;
  private shared = 0;
  private sold = 0;
  private soldByWeekday = 0;
  /** By behaviour: what they would sell without the event. */
  private readonly masses = BEHAVIOURS.map(() => 0);

  add(sold: number, plain: number, logWeekday: number, shared: number): void {
    this.days++;
    this.shared += shared;
    this.sold += sold;
    this.soldByWeekday += sold * logWeekday;
    for (let at = 0; at < BEHAVIOURS.length; at++)
      (this.masses[at] as number) += plain * Math.exp((BEHAVIOURS[at] as Behaviour).slope * logWeekday);
  }

  /** A quasi-Poisson likelihood, with the event's factor integrated out by Laplace's method. */
  conduct(): Conduct {
    const { days, sold } = this;
    const conduct: Conduct = [days, this.shared / days || 0];
    let most = -Infinity;
    for (let at = 0; at < BEHAVIOURS.length; at++) {
      const { slope, shape } = BEHAVIOURS[at] as Behaviour;
      const mass = this.masses[at] as number;
      const ofFactor =
        (shape + sold) * Math.log((shape + sold) / (shape + mass)) + Math.log(shape / (shape + sold)) / 2;
      conduct.push(ofFactor + slope * this.soldByWeekday);
      most = Math.max(most, conduct[2 + at] as number);
    }
    for (let at = 2; at < CONDUCT_WIDTH; at++) (conduct[at] as number) -= most;
    return conduct;
  }
}

/** By term. None without weekdays. */
export function conductOf(model: SeriesModel, fit: Fit | undefined): Rows<Conduct> {
  const { effects, history, commonShock = PRIOR_COMMON_SHOCK } = model;
  const { weekday, event, damping } = effects;
  if (!weekday || !event) return rowsOf([]);
  const { terms, places } = event.regressor;
  const open = weekdayFactorsOf(model).filter((factor) => factor > 0);
  const logs = logsOf(weekday, sumOf(open) / open.length);
  const byTerm = terms.map(() => new TermDays());
  for (let step = history?.first ?? 0; history && fit && step < fit.expected.length; step++) {
    const place = places[step] as number;
    const mean = fit.expected[step] as number;
    if (place < 0 || !isSeen(history.states[step]) || !(mean > 0)) continue;
    const noise = fit.dispersion * powerOf(fit.exposures[step] as number, fit.power - 1);
    const dispersion = noise + (BETWEEN_DAYS + otherLogVarianceAt(fit, event, step)) * mean;
    byTerm[place]?.add(
      (history.values[step] as number) / dispersion,
      mean / factorAt(event, step) / (damping ? factorAt(damping, step) : 1) / dispersion,
      clamp(logs[weekday.regressor.places[step] as number] as number, -WIDEST, WIDEST),
      Math.min(((commonShock + BETWEEN_DAYS) * mean) / dispersion, 1),
    );
  }
  return rowsOf(byTerm.map((days) => days.conduct()));
}

/** With a sum of 1. */
function chancesOf(prior: Mixture, logLikelihoods: readonly number[]): number[] {
  const most = Math.max(...logLikelihoods);
  const parts = prior.map((chance, at) => chance * Math.exp((logLikelihoods[at] as number) - most));
  const total = sumOf(parts);
  return parts.map((part) => part / total);
}

/** By behaviour, for some members. Series share a day's luck, so a hundred of them do not count a hundred times. */
function together(term: Int32Array, shared: Float32Array, logLikelihoods: readonly Float32Array[]): number[] {
  let all = 0;
  for (const member of term) all += shared[member] as number;
  return logLikelihoods.map((byMember) => {
    let sum = 0;
    for (const member of term) sum += (byMember[member] as number) / (1 + all - (shared[member] as number));
    return sum;
  });
}

/** What was seen only once is in part put down to chance, and that part leaves the weekday alone. */
function believedShare({ estimates, occasions, values }: Pooled, member: number): number {
  if ((occasions[member] as number) >= CONFIRMED_FROM) return 1;
  return clamp(Math.log(values[member] as number) / Math.log(estimates[member] as number) || 0, 0, 1);
}

/**
 * The slopes of the members of `factors`, from each series' conduct. A family's terms say what is usual, a term's series how
 * it behaves, and a series may still differ.
 */
export function pooledDamping(bySeries: readonly Rows<Conduct>[], factors: Pooled): Learned {
  const [days, shared, ...logLikelihoods] = columnsOf(bySeries, CONDUCT_WIDTH);
  const count = days.length;
  const learned = {
    values: new Float32Array(count),
    logVariances: new Float32Array(count),
    bases: new Uint8Array(count),
  };
  const learn = (member: number, prior: Mixture): void => {
    let total = 0;
    let sum = 0;
    let squares = 0;
    for (let at = 0; at < BEHAVIOURS.length; at++) {
      const { slope } = BEHAVIOURS[at] as Behaviour;
      const chance = (prior[at] as number) * Math.exp((logLikelihoods[at] as Float32Array)[member] as number);
      total += chance;
      sum += chance * slope;
      squares += chance * slope * slope;
    }
    learned.values[member] = (sum / total) * believedShare(factors, member);
    learned.logVariances[member] = Math.max(squares / total - (sum / total) ** 2, 0);
    learned.bases[member] = (days[member] as number) > 0 ? OWN_SALES : NOTHING;
  };
  const start = BEHAVIOURS.map(({ chance }) => chance);
  const even = BEHAVIOURS.map(() => 1);
  const terms = groupsIn(split(allUpTo(count), (member) => factors.keys[member] as number)).map((members) => ({
    members,
    joint: together(members, shared, logLikelihoods),
  }));
  for (const kin of gathered(terms, ({ members }) => factors.families[members[0] as number] as number).values()) {
    const usual = fittedMixture(rowsOf(kin.map(({ joint }) => chancesOf(even, joint))), start);
    for (const { members, joint } of kin) {
      const prior = chancesOf(usual, joint).map(
        (chance, at) => (1 - OWN_WAY) * chance + OWN_WAY * (usual[at] as number),
      );
      for (const member of members) learn(member, prior);
    }
  }
  return learned;
}
