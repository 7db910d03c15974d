import { scratch } from '../../numerics/scratch.ts';
import { fadingOver, percentile, powerOf } from '../../numerics/statistics.ts';
import type { CleanHistory } from '../history/item-history.ts';
import type { SeriesModel } from '../model.ts';
import { LEAD, type Smoothed } from './smoothing.ts';

/* The spread of a series' forecast errors, from those that its level has made. */

/** Days after which a past error counts half. */
const HALF_LIFE = 90;
/** A slow seller's half-life is longer, to hold so many steps with a sale. */
const FEWEST_SALES = 20;
/** How far the spread leans from that of single steps towards that of a run of them, where runs err by more. */
const RUN_SHARE = 0.4;
/** The length of a run, in daily sales and in totals. Its variance counts from `beyond` times that of single steps. */
const RUN = { days: 7, periods: 3, beyond: 1.2 };
/** Errors that the prior variance counts for. */
const PRIOR_STEPS = 4;
/** A squared error is cut at this many variances, which is nearly four deviations. */
const WIDEST_ERROR = 14;
/** About so many figures of its week were fitted to the very days whose errors are measured, which flatters a short history. */
const FITTED = 3;

export interface Spread {
  /** Of an average plain day's error, at the series' last level and with no season. */
  readonly variance: number;
  /** The variance of another day goes with this power of its mean. */
  readonly power: number;
}

interface Errors {
  /** Steps that are added up. */
  readonly span: number;
  readonly lead: number;
  readonly halfLife: number;
}

/** By step, how its variance compares with that of a plain day now: through its effects, and through its level. */
interface Sizes {
  readonly ofEffects: Float64Array;
  readonly ofLevel: Float64Array;
  /** The square root of its weight. */
  readonly roots: Float64Array;
}

const [rootsFor, ofEffectsFor, ofLevelFor] = [scratch(), scratch(), scratch()];

function sizesOf({ exposures, levelWeights, levels, power, first }: Smoothed, stepDays: number): Sizes {
  const { length } = levels;
  const sizes = { roots: rootsFor(length), ofEffects: ofEffectsFor(length), ofLevel: ofLevelFor(length) };
  const now = levels[length - 1] as number;
  for (let step = first; step < length; step++) {
    sizes.ofLevel[step] = powerOf((levels[step] as number) / now, power);
    if (levelWeights[step] === 0) continue;
    sizes.roots[step] = Math.sqrt(levelWeights[step] as number);
    sizes.ofEffects[step] = stepDays * powerOf((exposures[step] as number) / stepDays, power);
  }
  return sizes;
}

function errorVariance(
  { history, timeline }: SeriesModel,
  series: Smoothed,
  { roots, ofEffects, ofLevel }: Sizes,
  { span, lead, halfLife }: Errors,
  prior: number,
): number {
  const { values, exposures, levelWeights, levels, expected, power, first, seen } = series;
  const { isWhole, soldOut } = history as CleanHistory;
  const now = levels.at(-1) as number;
  const lost = 1 - fadingOver(halfLife);
  // Goods sold by weight have no unit but their smallest sale, whether that is written in kilograms or in tonnes.
  const unit = isWhole ? 1 : percentile(values, 0, (step) => (values[step] as number) > 0);
  let squares = 0;
  let mass = 0;
  for (let start = first + Math.max(lead, Math.min(seen >> 2, 7)); start + span <= values.length; start++) {
    if (levelWeights[start] === 0) continue;
    const level = levels[start - lead] as number;
    let error = 0;
    let size = 0;
    let hidden = 0;
    for (let step = start; step < start + span; step++) {
      error += (roots[step] as number) * ((values[step] as number) - level * (exposures[step] as number));
      size += (roots[step] as number) * (ofEffects[step] as number);
      if (soldOut) hidden += (levelWeights[step] as number) * (soldOut.variances[step] as number);
    }
    // A change of level is one event, and must not pass for weeks of noise once it has been followed. So an error is
    // cut by the variance at the lower of the levels before and around it, but a slow seller's single sale is not.
    const around = (expected[start] as number) / (exposures[start] as number);
    const before = ofLevel[start - lead] as number;
    const lower = around < level ? powerOf(around / now, power) : before;
    const most = WIDEST_ERROR * size * (prior * lower + (isWhole ? level : 0));
    const spared = level * size < unit ? (values[start] as number) ** 2 : 0;
    squares += Math.min(error * error, most + spared) + hidden - lost * squares;
    mass += size * before - lost * mass;
  }
  const priorMass = PRIOR_STEPS * span * timeline.stepDays;
  return (squares + priorMass * prior) / (mass + priorMass);
}

export function spreadOf(model: SeriesModel, series: Smoothed): Spread {
  const { isDaily, stepDays } = model.timeline;
  const { levels, dispersion, power, seen, selling } = series;
  // With few steps, the level itself is the larger uncertainty.
  const prior = (levels.at(-1) as number) * dispersion * (1 + 1 / seen);
  const halfLife = Math.max(HALF_LIFE / stepDays, (FEWEST_SALES * seen) / selling);
  const sizes = sizesOf(series, stepDays);
  const ofSteps = errorVariance(model, series, sizes, { span: 1, lead: isDaily ? LEAD : 1, halfLife }, prior);
  const span = isDaily ? RUN.days : RUN.periods;
  const ofRuns = errorVariance(model, series, sizes, { span, lead: 1, halfLife: 2 * halfLife }, ofSteps);
  const hindsight = isDaily ? (seen + FITTED) / Math.max(seen - FITTED, (seen + FITTED) / 2) : 1;
  return { variance: hindsight * (ofSteps + RUN_SHARE * Math.max(ofRuns - RUN.beyond * ofSteps, 0)), power };
}
