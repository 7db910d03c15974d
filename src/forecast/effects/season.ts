import { clamp } from '../../numerics/interval.ts';
import { scratch } from '../../numerics/scratch.ts';
import { powerOf, sumOf } from '../../numerics/statistics.ts';
import { followersOf, gathered, hierarchyOf, type Kinship } from '../kinship.ts';
import type { SeriesModel } from '../model.ts';
import { daysIn, firstDayOf } from '../timeline.ts';
import type { Fit } from './fit.ts';
import { PAST_WEEKS, seasonAt, WEEKS, WEEKS_PER_YEAR, weekOf } from './weeks.ts';

/*
 * The yearly season. A week's factor comes from the same weeks of the other years, never from itself, and counts by how
 * well the years have foretold each other. So a level that merely wanders is not taken for a season.
 */

/** By past week: sales over the year around them, and the precision of that. */
export interface WeeklyRatios {
  readonly ratios: Float32Array;
  readonly precisions: Float32Array;
}

/** A year, and enough to see it come round. */
const FEWEST_WEEKS = WEEKS_PER_YEAR + 4;
/** Variances of a week's ratio: its own beyond the days' noise, and what the series of a unit share. */
const WEEKLY_VARIANCE = { own: 0.005, common: 0.003 };
/** The broad shape of the year, and then single weeks. `reach` is in weeks, and `size` a prior variance. */
const BANDS = [
  { reach: 4, size: 0.04 },
  { reach: 0, size: 0.01 },
];
/** The share of other years' shape that comes again: before any evidence, the variance of that, and its limit. */
const RECURRENCE = { usual: 0.25, variance: 0.09, most: 1.25 };
/** One band takes a week down to this share at most, so that no factor reaches 0. */
const LEAST_FACTOR = 0.03;
/** The trend beyond either end goes by a ratio of two annual levels, which is kept within this factor. */
const STEEPEST_TREND = 2;

/** The mean of the year around each week. Near either end it follows the trend, which would else look like a season. */
function annualLevels(
  sold: Float64Array,
  exposures: Float64Array,
  first: number,
  last: number,
): (week: number) => number {
  const half = WEEKS_PER_YEAR / 2;
  const [low, high] = [first + half, last + 1 - half];
  const levels = new Float64Array(PAST_WEEKS);
  for (let week = low; week <= high; week++) {
    let units = 0;
    let exposure = 0;
    for (let other = week - half; other < week + half; other++) {
      units += sold[other] as number;
      exposure += exposures[other] as number;
    }
    levels[week] = units / exposure;
  }
  const span = Math.min(high - low, half);
  return (week) => {
    const edge = clamp(week, low, high);
    const [level, inner] = [levels[edge] as number, levels[week < low ? edge + span : edge - span] as number];
    return week === edge
      ? level
      : level *
          clamp(level / inner || 1, 1 / STEEPEST_TREND, STEEPEST_TREND) ** (Math.abs(week - edge) / (span + half / 2));
  };
}

/** In a few dozen monthly totals, one sharp peak passes for noise until it is learned. The years' differences show the real noise. */
function asSureAsYearsAgree({ ratios, precisions }: WeeklyRatios, stepDays: number, dispersion: number): WeeklyRatios {
  const squares = [...ratios.keys()]
    .filter((week) => (precisions[week] as number) > 0 && (precisions[week + WEEKS_PER_YEAR] ?? 0) > 0)
    .map(
      (week) =>
        (((ratios[week] as number) - (ratios[week + WEEKS_PER_YEAR] as number)) ** 2 / 2) *
        (precisions[week] as number),
    );
  const share = clamp(((stepDays / 7) * sumOf(squares)) / squares.length || 1, Math.min(1 / dispersion, 1), 1);
  return { ratios, precisions: precisions.map((precision) => precision / share) };
}

/** Nothing for a history too short to show a season. */
export function weeklyRatiosOf(model: SeriesModel, fit: Fit): WeeklyRatios | undefined {
  const { timeline, history, poolEnd } = model;
  const [sold, exposures] = [new Float64Array(PAST_WEEKS), new Float64Array(PAST_WEEKS)];
  for (let step = 0; history && step < timeline.past; step++) {
    const first = firstDayOf(timeline, step);
    const days = daysIn(timeline, step);
    const share = (fit.levelWeights[step] as number) / days;
    const exposure = (fit.exposures[step] as number) / seasonAt(model, step);
    for (let day = first; share > 0 && day < first + days; day++) {
      const week = Math.floor(weekOf(day, poolEnd));
      if (week < 0) continue;
      (sold[week] as number) += share * (history.values[step] as number);
      (exposures[week] as number) += share * exposure;
    }
  }
  const [first, last] = [
    exposures.findIndex((exposure) => exposure > 0),
    exposures.findLastIndex((exposure) => exposure > 0),
  ];
  if (last + 1 - first < FEWEST_WEEKS) return undefined;
  const levelAt = annualLevels(sold, exposures, first, last);
  const result = { ratios: new Float32Array(PAST_WEEKS), precisions: new Float32Array(PAST_WEEKS) };
  for (let week = first; week <= last; week++) {
    const usual = levelAt(week) * (exposures[week] as number);
    if (!(usual > 0)) continue;
    result.ratios[week] = (sold[week] as number) / usual;
    result.precisions[week] = usual / fit.dispersion;
  }
  return timeline.stepDays > 7 ? asSureAsYearsAgree(result, timeline.stepDays, fit.dispersion) : result;
}

interface Curve {
  readonly weekly: WeeklyRatios | undefined;
  readonly factors: Float32Array;
}

/** What the other years say of each week of one unit, and how well that has held: a slope, and its precision. */
interface Profile {
  readonly curves: readonly Curve[];
  readonly gaps: Float64Array;
  readonly recurrence: number;
  readonly precision: number;
}

const [residualsFor, precisionsFor, massesFor, yearSumsFor, yearMassesFor] = [
  scratch(),
  scratch(),
  scratch(),
  scratch(),
  scratch(),
];

/** By past week: by what share the unit's sales exceed its curves, and the precision of that. The next call uses them again. */
function residualsOf(curves: readonly Curve[]): { gaps: Float64Array; precisions: Float64Array } {
  const [gaps, precisions] = [residualsFor(PAST_WEEKS), precisionsFor(PAST_WEEKS)];
  for (const { weekly, factors } of curves) {
    for (let week = 0; weekly && week < PAST_WEEKS; week++) {
      const factor = factors[week] as number;
      const ofDays = (weekly.precisions[week] as number) * factor;
      if (ofDays === 0) continue;
      const precision = ofDays / (1 + ofDays * WEEKLY_VARIANCE.own);
      (gaps[week] as number) += precision * ((weekly.ratios[week] as number) / factor - 1);
      (precisions[week] as number) += precision;
    }
  }
  for (let week = 0; week < PAST_WEEKS; week++) {
    const precision = precisions[week] as number;
    gaps[week] = (gaps[week] as number) / precision || 0;
    precisions[week] = precision / (1 + precision * WEEKLY_VARIANCE.common);
  }
  return { gaps, precisions };
}

function profileOf(curves: readonly Curve[], { reach, size }: (typeof BANDS)[number]): Profile {
  const seen = residualsOf(curves);
  const [sums, masses] = [new Float64Array(WEEKS), massesFor(WEEKS)];
  const [yearSums, yearMasses] = [yearSumsFor(WEEKS_PER_YEAR), yearMassesFor(WEEKS_PER_YEAR)];
  for (let week = 0; week < PAST_WEEKS; week++) {
    const precision = seen.precisions[week] as number;
    for (let other = week - reach; precision > 0 && other <= week + reach; other++) {
      const weight = precision * (1 - Math.abs(other - week) / (reach + 1));
      const ofYear = (other + WEEKS_PER_YEAR) % WEEKS_PER_YEAR;
      (yearSums[ofYear] as number) += weight * (seen.gaps[week] as number);
      (yearMasses[ofYear] as number) += weight;
      if (other < 0) continue;
      (sums[other] as number) += weight * (seen.gaps[week] as number);
      (masses[other] as number) += weight;
    }
  }
  const gaps = sums;
  for (let week = 0; week < WEEKS; week++) {
    const ofYear = week % WEEKS_PER_YEAR;
    const mass = (yearMasses[ofYear] as number) - (masses[week] as number);
    gaps[week] = ((yearSums[ofYear] as number) - (sums[week] as number)) / (mass + 1 / size);
  }

  let product = 0;
  let square = 0;
  let total = 0;
  let count = 0;
  for (let week = 0; week < PAST_WEEKS; week++) {
    const precision = seen.precisions[week] as number;
    const foretold = gaps[week] as number;
    const gap = seen.gaps[week] as number;
    if (precision === 0 || Math.abs(foretold) < 1e-9) continue;
    product += precision * foretold * gap;
    square += precision * foretold * foretold;
    total += precision * gap * gap;
    count++;
  }
  if (square === 0) return { curves, gaps, recurrence: 0, precision: 0 };
  // Each pair of years is counted twice, and what noise does not explain lasts for weeks.
  const excess = Math.max((total - (product * product) / square) / count - 1, 0);
  return { curves, gaps, recurrence: product / square, precision: square / (2 * (1 + excess * (2 * reach + 1))) };
}

function recurrenceIn(profiles: readonly Profile[], prior: number): number {
  let [sum, mass] = [prior / RECURRENCE.variance, 1 / RECURRENCE.variance];
  // No one unit decides for the others.
  const most = profiles.length > 1 ? 1 / RECURRENCE.variance : Infinity;
  for (const { recurrence, precision } of profiles) {
    const weight = 1 / (1 / precision + 1 / most);
    sum += weight * recurrence;
    mass += weight;
  }
  return clamp(sum / mass, 0, RECURRENCE.most);
}

/** Each series' factors by week, from the whole business down to itself. */
export function pooledSeasons(
  evidence: readonly (WeeklyRatios | undefined)[],
  kinship: Kinship,
): SeriesModel['season'][] {
  if (!evidence.some(Boolean)) return evidence.map(() => undefined);
  const curves = evidence.map((weekly): Curve => ({ weekly, factors: new Float32Array(WEEKS).fill(1) }));
  const levels = [...(curves.length > 1 ? hierarchyOf(kinship) : []), Int32Array.from(curves.keys())];
  for (const units of levels) {
    const members = [...gathered(curves.keys(), (series) => units?.[series] ?? -1).values()];
    for (const band of BANDS) {
      const profiles = members.map((unit) =>
        profileOf(
          unit.map((series) => curves[series] as Curve),
          band,
        ),
      );
      const usual = profiles.length > 1 ? recurrenceIn(profiles, RECURRENCE.usual) : RECURRENCE.usual;
      for (const profile of profiles) {
        const power = recurrenceIn([profile], usual);
        const moves = profile.gaps;
        for (let week = 0; week < WEEKS; week++)
          moves[week] = powerOf(Math.max(1 + (moves[week] as number), LEAST_FACTOR), power);
        for (const { factors } of profile.curves)
          for (let week = 0; week < WEEKS; week++) (factors[week] as number) *= moves[week] as number;
      }
    }
  }
  for (const series of followersOf(kinship))
    if (!evidence[series]) curves[series]?.factors.set((curves[kinship.likes[series] as number] as Curve).factors);
  return curves.map(({ weekly, factors }) => ({ factors, isOwn: weekly !== undefined }));
}
