import { clamp } from '../../numerics/interval.ts';
import { uniformAt } from '../../numerics/random.ts';
import { addEquations, addRow, emptyEquations, jamesSteinRidge, type NormalEquations } from '../../numerics/ridge.ts';
import { scratch } from '../../numerics/scratch.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { AT_LEAST } from '../history/series.ts';
import { isPromotedAt, type SeriesModel } from '../model.ts';
import { endOf, firstDayOf, stepsBack } from '../timeline.ts';
import { ORIGINS, SHARED_INNOVATIONS } from './innovations.ts';
import type { Smoothed } from './smoothing.ts';

/*
 * One ridge regression over all series, for each distance ahead. It learns how far to move from a series' own level
 * towards shorter and longer memories, and with what related series have lately sold.
 */

/** The last distance, in steps, of each regression. The last one serves all further days too. */
const LAGS = [1, 2, 4, 7, 14, 28];
/** The smoothers that it may move towards, by their place among a series' paths. */
const MEMORIES = [0, 2, 4, 6, 7];
const SIZE = MEMORIES.length + 2 + SHARED_INNOVATIONS;
/** Squared mean over variance of a step, between slow, usual and steady series. Each class has its own coefficients. */
const CLASSES = [1, 8];
/** In rows whose errors have a variance of 1: the pull towards no move, and of a class towards all series. */
const PENALTY = { all: 400, ofClass: 1000 };
/** In deviations: predictors and errors are winsorised here. */
const WIDEST = 5;
/** What is kept of a weekday's error each week, and of a promotion's each step. */
const KEPT = { weekday: 0.8, promotion: 0.8 };
/** Added to the weight of those recent errors, so that a single one is shrunk towards 0. */
const PRIOR_WEIGHT = { weekday: 0.5, promotion: 1 };
/** Steps of a series before its level is worth learning from. */
const FEWEST_STEPS = 7;
/** The weight of a censored step, which was imputed from those around it. */
const CENSORED_WEIGHT = 0.5;
/** The regression may take a level down to this share of itself. */
const LEAST_SHARE_OF_LEVEL = 0.25;

/** Past steps of all series together that settle its coefficients. A larger pool learns them from some of its series. */
const ENOUGH_ORIGINS = 36_000;

/** By series, from the past steps that each could give: whether the regression learns from it. */
export function teachersAmong(origins: readonly number[]): boolean[] {
  const share = ENOUGH_ORIGINS / sumOf(origins);
  return origins.map((_count, series) => uniformAt(0, series) < share);
}

/** Both by lag. */
export type Equations = NormalEquations[];
export type Coefficients = number[][];

const [weekdayErrorsFor, promotionErrorsFor] = [scratch(), scratch()];

/** What is known of one series at each past step, in units of its level. It lasts as long as its fit. */
export class Predictors {
  readonly series: Smoothed;
  private readonly model: SeriesModel;
  private readonly shared: readonly Float32Array[];
  private readonly memories: readonly Float64Array[];
  /** The first step's distance from the end of its pool's sales. */
  private readonly firstBack: number;
  /** By step: the recent errors on its weekday, and on promotions. */
  private readonly weekdayErrors: Float64Array;
  private readonly promotionErrors: Float64Array;
  private readonly row = new Float64Array(SIZE);

  constructor(model: SeriesModel, series: Smoothed) {
    const { values, levels, exposures, levelWeights, first } = series;
    [this.model, this.series, this.shared] = [model, series, model.innovations ?? []];
    this.memories = MEMORIES.map((memory) => series.paths[memory] as Float64Array);
    this.firstBack = stepsBack(model, 0);
    this.weekdayErrors = weekdayErrorsFor(values.length);
    this.promotionErrors = promotionErrorsFor(values.length);
    const [errors, masses] = [new Float64Array(7), new Float64Array(7)];
    let error = 0;
    let mass = 0;
    for (let step = first + 1; step < values.length; step++) {
      const levelWeight = levelWeights[step] as number;
      const exposure = exposures[step] as number;
      const day = step % 7;
      const missed = (values[step] as number) - (levels[step] as number) * exposure;
      errors[day] = KEPT.weekday * (errors[day] as number) + levelWeight * missed;
      masses[day] = KEPT.weekday * (masses[day] as number) + levelWeight * exposure;
      if (model.timeline.isDaily)
        this.weekdayErrors[step] = (errors[day] as number) / ((masses[day] as number) + PRIOR_WEIGHT.weekday);
      const counts = levelWeight > 0 && isPromotedAt(model, step);
      error = KEPT.promotion * error + (counts ? missed / exposure : 0);
      mass = KEPT.promotion * mass + Number(counts);
      this.promotionErrors[step] = error / (mass + PRIOR_WEIGHT.promotion);
    }
  }

  /** Which class it is in after a step. */
  classAt(origin: number): number {
    const precision = (this.scaleAt(origin) * this.model.timeline.stepDays) / this.series.dispersion;
    return CLASSES.findLastIndex((edge) => precision > edge) + 1;
  }

  /** A level to measure errors by, which a few empty days do not bring near 0. */
  scaleAt(origin: number): number {
    const { levels, paths } = this.series;
    return ((levels[origin] as number) + ((paths[paths.length - 2] as Float64Array)[origin] as number)) / 2;
  }

  /** For the step that is `lag` steps after `origin`. The array is used again by the next call. */
  rowAt(origin: number, lag: number, isPromoted: boolean): Float64Array {
    const { row, shared, memories, series } = this;
    const level = series.levels[origin] as number;
    const back = this.firstBack - origin;
    let at = 0;
    for (const path of memories) row[at++] = (path[origin] as number) - level;
    row[at++] = this.weekdayErrors[origin - ((7 - (lag % 7)) % 7)] ?? 0;
    row[at++] = isPromoted ? (this.promotionErrors[origin] as number) : 0;
    for (const path of shared) row[at++] = back < path.length ? level * (path[back] as number) : 0;
    return row;
  }
}

/**
 * Adds a series' rows to the equations of their `classes`. Each origin gives each regression one, at its distances in turn.
 * Errors are in deviations, so all series count alike.
 */
export function addPastOf(model: SeriesModel, predictors: Predictors, classes: Equations[]): Equations[] {
  const { values, levels, exposures, levelWeights, dispersion, first } = predictors.series;
  const earliest = Math.max(first + FEWEST_STEPS, stepsBack(model, 0) + 1 - ORIGINS);
  for (let origin = values.length - 2; origin >= earliest; origin--) {
    const scale = predictors.scaleAt(origin);
    if (!(scale > 0)) continue;
    const place = predictors.classAt(origin);
    classes[place] ??= LAGS.map(() => emptyEquations(SIZE));
    for (let at = 0; at < LAGS.length; at++) {
      const last = LAGS[at] as number;
      const lag = last - (origin % (last - (at > 0 ? (LAGS[at - 1] as number) : 0)));
      const target = origin + lag;
      if (target >= values.length || levelWeights[target] === 0) continue;
      const exposure = exposures[target] as number;
      const perDeviation = Math.sqrt(exposure / (dispersion * scale));
      const row = predictors.rowAt(origin, lag, isPromotedAt(model, target));
      for (let column = 0; column < SIZE; column++)
        row[column] = clamp((row[column] as number) * perDeviation, -WIDEST, WIDEST);
      const error = clamp(
        ((values[target] as number) / exposure - (levels[origin] as number)) * perDeviation,
        -WIDEST,
        WIDEST,
      );
      const weight =
        (levelWeights[target] as number) * (model.history?.states[target] === AT_LEAST ? CENSORED_WEIGHT : 1);
      addRow(classes[place][at] as NormalEquations, row, error, weight);
    }
  }
  return classes;
}

export function addUp(total: Equations[], more: readonly (Equations | undefined)[]): Equations[] {
  for (const [place, byLag] of more.entries()) {
    if (!byLag) continue;
    total[place] ??= LAGS.map(() => emptyEquations(SIZE));
    for (const [at, sums] of byLag.entries()) addEquations(total[place][at] as NormalEquations, sums);
  }
  return total;
}

/** By class. */
export function coefficientsFrom(classes: readonly (Equations | undefined)[]): Coefficients[] {
  const none = emptyEquations(SIZE);
  const [all = []] = classes.reduce<Equations[]>((total, byLag) => addUp(total, [byLag]), []);
  const overall = LAGS.map((_lag, at) => jamesSteinRidge(all[at] ?? none, Array<number>(SIZE).fill(0), PENALTY.all));
  return [0, ...CLASSES].map((_edge, place) =>
    overall.map((start, at) => jamesSteinRidge(classes[place]?.[at] ?? none, start, PENALTY.ofClass)),
  );
}

/** The level on a future step. */
export function levelAhead(
  { timeline, coefficients: byClass = [] }: SeriesModel,
  predictors: Predictors,
  step: number,
  isPromoted: boolean,
): number {
  const origin = timeline.past - 1;
  const lag = Math.max(Math.floor((firstDayOf(timeline, step) - endOf(timeline)) / timeline.stepDays) + 1, 1);
  const coefficients = byClass[predictors.classAt(origin)]?.at(LAGS.findIndex((last) => lag <= last)) as number[];
  const level = predictors.series.levels[origin] as number;
  const move = predictors
    .rowAt(origin, lag, isPromoted)
    .reduce((sum, value, at) => sum + value * (coefficients[at] as number), 0);
  return Math.max(level + move, level * LEAST_SHARE_OF_LEVEL);
}
