import type { Rows } from '../../numerics/rows.ts';
import { rowsOf } from '../../numerics/rows.ts';
import { scratch } from '../../numerics/scratch.ts';
import { fadingOver, powerOf } from '../../numerics/statistics.ts';
import type { CleanHistory } from '../history/item-history.ts';
import type { SeriesModel } from '../model.ts';
import { type Fit, levelsAround, levelWeightOf, otherLogVarianceAt } from './fit.ts';
import { type KindName, kindOf } from './kinds.ts';
import { type Effect, factorAt, type Term } from './regressor.ts';

/** What one series' own sales say of one term. */
export type Evidence = [
  key: number,
  family: number,
  /** Its factor or slope. */
  estimate: number,
  /** The variance of that from the days' noise: for a factor, of its log if it were 1. */
  noise: number,
  /** How many occurrences it rests on, the old ones counting less. */
  occasions: number,
  /** The variance of the log factor between those, and how much of that noise explains. */
  scatter: number,
  scatterNoise: number,
];

export const EVIDENCE_WIDTH = 7;

/** On a plain day, sales beyond this many times the expected, and this many deviations more, are cut there. */
const CLIP = { times: 2, deviations: 6 };
/** The variance that the days at one price share, which limits what a large seller's few prices can show. */
const PRICE_SHOCK_VARIANCE = 0.05;
/** Where nearly every step sold out, the sales set no upper limit, so a round moves the factor only so boldly. */
const LEAST_SHOWN = 0.3;

/** Steps that may lie between two of one occurrence, so that a closed day within a promotion does not make two of it. */
const WIDEST_GAP = 2;

const noEvidence = ({ key, family = -1 }: Term): Evidence => [key, family, 1, Infinity, 0, 0, Infinity];

const [weightsFor, onesFor, aroundFor] = [scratch(), scratch(), scratch()];

/** By past step: what it counts for, by its age and by the variance of its other effects. */
function weightsOf(model: SeriesModel, fit: Fit, name: KindName): Float64Array {
  const { levelWeights, logVariances, expected, dispersion } = fit;
  const { within = name, halfLife } = kindOf(name);
  const own = kindOf(within).occasion > 0 ? model.effects[within] : undefined;
  const { places } = (model.effects[name] as Effect).regressor;
  const weights = weightsFor(levelWeights.length);
  const fading = fadingOver(halfLife / model.timeline.stepDays);
  for (let step = weights.length - 1, weight = 1; step >= 0; step--, weight *= fading)
    if (places[step] !== -1 && levelWeights[step] !== 0) weights[step] = weight;
  for (let step = 0; step < weights.length; step++) {
    if (logVariances[step] === 0 || weights[step] === 0) continue;
    const logVariance = own ? otherLogVarianceAt(fit, own, step) : (logVariances[step] as number);
    (weights[step] as number) *= levelWeightOf(logVariance, (expected[step] as number) / dispersion);
  }
  return weights;
}

/** Sums over the steps of one occurrence: the sales beyond those without the term, those, and their variance. */
interface Occasion {
  readonly weight: number;
  excess: number;
  mass: number;
  variance: number;
  /** The part of that variance that censored (sold-out) steps hide. */
  hidden: number;
  steps: number;
  last: number;
}

function factorFrom(term: Term, soFar: number, occasions: readonly Occasion[], isPlain: boolean): Evidence {
  const all = { excess: 0, mass: 0, variance: 0, hidden: 0, steps: 0, weight: 0, squaredWeight: 0 };
  for (const { excess, mass, variance, hidden, steps, weight } of occasions) {
    all.excess += excess;
    all.mass += mass;
    all.variance += variance;
    all.hidden += hidden;
    all.steps += steps;
    all.weight += weight;
    all.squaredWeight += weight * weight;
  }
  if (!(all.mass > 0)) return noEvidence(term);
  // A censored step was imputed from the factor so far, so only the rest of it speaks for a change.
  const shown = Math.max(1 - all.hidden / all.variance, LEAST_SHOWN);
  const factor = Math.max(soFar + (1 + all.excess / all.mass - soFar) / shown, 0);
  const count = isPlain ? all.steps : all.weight ** 2 / all.squaredWeight;
  const noise = all.variance / all.mass / all.mass / shown;
  const { key, family = -1 } = term;
  if (occasions.length < 2 || factor === 0) return [key, family, factor, noise, count, 0, Infinity];
  let squares = 0;
  let ofNoise = 0;
  for (const { excess, mass, variance } of occasions) {
    squares += mass * ((1 + excess / mass) / factor - 1) ** 2 || 0;
    ofNoise += variance / mass || 0;
  }
  const scatter = ((squares / all.mass) * occasions.length) / (occasions.length - 1);
  return [key, family, factor, noise, count, scatter, ofNoise / all.mass / factor];
}

function factorEvidence(model: SeriesModel, fit: Fit, name: KindName): Evidence[] {
  const { values, first, soldOut } = model.history as CleanHistory;
  const effect = model.effects[name] as Effect;
  const { terms, places, amounts } = effect.regressor;
  const { expected, exposures, dispersion, power } = fit;
  const weights = weightsOf(model, fit, name);
  const isPlain = kindOf(name).occasion === 0;
  const byTerm = terms.map((): Occasion[] => []);
  for (let step = first; step < weights.length; step++) {
    const weight = weights[step] as number;
    if (weight === 0) continue;
    const place = places[step] as number;
    const occasions = byTerm[place] as Occasion[];
    let occasion = occasions[occasions.length - 1];
    if (!occasion || (!isPlain && step - occasion.last > WIDEST_GAP)) {
      occasion = { weight, excess: 0, mass: 0, variance: 0, hidden: 0, steps: 0, last: step };
      occasions.push(occasion);
    }
    const mean = expected[step] as number;
    const without = mean / factorAt(effect, step);
    let sold = values[step] as number;
    if (isPlain && sold > CLIP.times * mean)
      sold = Math.min(sold, CLIP.times * mean + CLIP.deviations * Math.sqrt(dispersion * (mean + dispersion)));
    const amount = amounts ? (amounts[step] as number) : 1;
    const counted = weight * amount;
    const growth = isPlain ? 1 : powerOf((exposures[step] as number) / model.timeline.stepDays, power - 1);
    occasion.excess += counted * (sold - without);
    occasion.mass += counted * amount * without;
    occasion.variance += counted * counted * without * dispersion * growth;
    if (soldOut) occasion.hidden += (counted * counted * without * (soldOut.variances[step] as number)) / mean || 0;
    occasion.steps += weight;
    occasion.last = step;
  }
  return terms.map((term, place) =>
    factorFrom(term, effect.values[place] as number, byTerm[place] as Occasion[], isPlain),
  );
}

/** One Newton step of a Poisson regression, on what the amounts differ from their mean. */
function slopeEvidence(model: SeriesModel, fit: Fit, name: KindName): Evidence[] {
  const { values, first } = model.history as CleanHistory;
  const effect = model.effects[name] as Effect;
  const { terms, places, amounts = new Float32Array(places.length).fill(1) } = effect.regressor;
  const { expected, levelWeights, dispersion } = fit;
  const weights = weightsOf(model, fit, name);
  // The level takes up a lasting price, so that is held against the prices around it.
  const around = kindOf(name).within
    ? undefined
    : levelsAround(
        amounts,
        onesFor(levelWeights.length).fill(1),
        levelWeights,
        fit.halfLife,
        aroundFor(levelWeights.length),
      );
  return terms.map((term, place) => {
    let mass = 0;
    let amount = 0;
    let ratio = 0;
    let product = 0;
    let square = 0;
    for (let step = first; step < weights.length; step++) {
      const mean = expected[step] as number;
      if (places[step] !== place || weights[step] === 0 || !(mean > 0)) continue;
      const precision = (weights[step] as number) / (dispersion / mean + PRICE_SHOCK_VARIANCE);
      const contrast = (amounts[step] as number) - (around ? (around[step] as number) : 0);
      mass += precision;
      amount += precision * contrast;
      ratio += (precision * (values[step] as number)) / mean;
      product += (precision * contrast * (values[step] as number)) / mean;
      square += precision * contrast * contrast;
    }
    const information = square - (amount * amount) / mass;
    if (!(information > 1e-6 && ratio > 0)) return noEvidence(term);
    const slope = (effect.values[place] as number) + ((product * mass) / ratio - amount) / information;
    return [term.key, -1, slope, 1 / information, 1, 0, Infinity];
  });
}

/** One for each term that the series has of that kind, past or future. */
export function evidenceOf(model: SeriesModel, fit: Fit | undefined, name: KindName): Rows<Evidence> {
  const effect = model.effects[name];
  if (!effect || !fit) return rowsOf(effect?.regressor.terms.map(noEvidence) ?? []);
  return rowsOf((effect.isSlope ? slopeEvidence : factorEvidence)(model, fit, name));
}
