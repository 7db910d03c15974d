import { fadingOver } from '../../numerics/statistics.ts';
import { IDIOSYNCRATIC_VARIANCE } from '../effects/common-shock.ts';
import { gathered, hierarchyOf, type Kinship } from '../kinship.ts';
import type { SeriesModel } from '../model.ts';
import { stepsBack } from '../timeline.ts';
import type { Smoothed } from './smoothing.ts';

/* Innovations: by how much the whole business, a group, a store and an item have lately sold more than their levels foretold. */

/** The steps before the end of the pool's sales from which forecasts of the past are made, to learn from. */
export const ORIGINS = 364;
/** In steps. */
const HALF_LIVES = [1.5, 7];
/** The prior variance of a unit's innovation, which keeps a few slow items from making one. */
const SIZE = 0.25;
/** A relative error is cut here, and later for a slow seller. */
const LARGEST_INNOVATION = 4;

export const SHARED_INNOVATIONS = 4 * HALF_LIVES.length;

/** By steps back from the pool's end: sales over the forecast, less 1, and the precision of that. */
export interface Innovations {
  readonly gaps: Float32Array;
  readonly precisions: Float32Array;
}

export function innovationsOf(
  model: SeriesModel,
  { values, levels, exposures, levelWeights, dispersion, first }: Smoothed,
): Innovations {
  const count = Math.min(stepsBack(model, first), ORIGINS);
  const result = { gaps: new Float32Array(count), precisions: new Float32Array(count) };
  for (let step = values.length - 1, back = stepsBack(model, step); back < count; step--, back++) {
    const expected = (levels[step - 1] as number) * (exposures[step] as number);
    if (levelWeights[step] === 0 || !(expected > 0)) continue;
    const most = LARGEST_INNOVATION * (1 + dispersion / expected);
    result.gaps[back] = Math.min((values[step] as number) / expected - 1, most);
    result.precisions[back] = (levelWeights[step] as number) / (dispersion / expected + IDIOSYNCRATIC_VARIANCE);
  }
  return result;
}

function smoothedInnovations(members: readonly Innovations[]): Float32Array[] {
  const count = members.reduce((most, { gaps }) => Math.max(most, gaps.length), 0);
  const [sums, masses] = [new Float64Array(count), new Float64Array(count)];
  for (const { gaps, precisions } of members) {
    for (let back = 0; back < gaps.length; back++) {
      (sums[back] as number) += (precisions[back] as number) * (gaps[back] as number);
      (masses[back] as number) += precisions[back] as number;
    }
  }
  return HALF_LIVES.map((halfLife) => {
    const path = new Float32Array(count);
    const fading = fadingOver(halfLife);
    let [sum, mass] = [0, 0];
    for (let back = count - 1; back >= 0; back--) {
      sum = fading * sum + (sums[back] as number);
      mass = fading * mass + (masses[back] as number);
      path[back] = sum / (mass + 1 / SIZE);
    }
    return path;
  });
}

/** For each series, a path by steps back for each of its units and each half-life. A unit that it lacks has an empty one. */
export function sharedInnovations(all: readonly (Innovations | undefined)[], kinship: Kinship): Float32Array[][] {
  const none = smoothedInnovations([]);
  const levels = hierarchyOf(kinship).map((units) => {
    const members = gathered(all.keys(), (series) => (all[series] ? (units?.[series] ?? -1) : -1));
    const paths = new Map(
      [...members].map(([unit, own]) => [
        unit,
        own.length > 1 ? smoothedInnovations(own.map((series) => all[series] as Innovations)) : none,
      ]),
    );
    return (series: number): Float32Array[] => paths.get(units?.[series] ?? -1) ?? none;
  });
  return all.map((_own, series) => levels.flatMap((pathsOf) => pathsOf(series)));
}
