import type { Rows } from '../numerics/rows.ts';
import { addDayErrors, commonShockIn, type DayErrors, noDayErrors } from './effects/common-shock.ts';
import { conductOf, dampingRegressor, pooledDamping } from './effects/damping.ts';
import type { Evidence } from './effects/evidence.ts';
import { evidenceOf } from './effects/evidence.ts';
import { type Fit, fitOf } from './effects/fit.ts';
import type { KindName } from './effects/kinds.ts';
import { learnedBySeries, pooled } from './effects/pooling.ts';
import type { Effect, Learned } from './effects/regressor.ts';
import { effectOf } from './effects/regressor.ts';
import { pooledSeasons, weeklyRatiosOf } from './effects/season.ts';
import type { Kinship } from './kinship.ts';
import { innovationsOf, sharedInnovations } from './level/innovations.ts';
import { borrowedLevels, ownLevelOf } from './level/new-items.ts';
import {
  addPastOf,
  addUp,
  type Coefficients,
  coefficientsFrom,
  type Equations,
  Predictors,
  teachersAmong,
} from './level/regression.ts';
import { smoothedOf } from './level/smoothing.ts';
import type { SeriesModel } from './model.ts';
import { stepsBack } from './timeline.ts';

/*
 * Series learn from each other in rounds. In each, every batch of series says what its own sales show, that is pooled,
 * and each batch takes its lesson. Only the pooling sees all series at once, and it sees no sales.
 */

export interface Round<Shown = unknown, Lesson = unknown> {
  observe(models: readonly SeriesModel[]): Shown;
  /** Both go by batch. */
  pool(shown: readonly Shown[], kinship: Kinship): Lesson[];
  learn(models: readonly SeriesModel[], lesson: Lesson): void;
}

function bySeries<Shown, Lesson>(round: {
  observe(model: SeriesModel): Shown;
  pool(shown: readonly Shown[], kinship: Kinship): Lesson[];
  learn(model: SeriesModel, lesson: Lesson): void;
}): Round<Shown[], Lesson[]> {
  return {
    observe: (models) => models.map(round.observe),
    pool(batches, kinship) {
      const lessons = round.pool(batches.flat() as Shown[], kinship).values();
      return batches.map((batch) => batch.map(() => lessons.next().value as Lesson));
    },
    learn(models, lessons) {
      for (const [at, model] of models.entries()) round.learn(model, lessons[at] as Lesson);
    },
  };
}

const fitIfSold = (model: SeriesModel): Fit | undefined => model.history && fitOf(model, model.history);

const relearned = ({ regressor, isSlope }: Effect, lesson: Learned): Effect => effectOf(regressor, isSlope, lesson);

/** The kinds of one round are learned at once, so they must be hard to take for each other. */
function effectsRound(...names: KindName[]): Round {
  return bySeries({
    observe(model) {
      const fit = names.some((name) => model.effects[name]) ? fitIfSold(model) : undefined;
      return { commonShock: model.commonShock, byKind: names.map((name) => evidenceOf(model, fit, name)) };
    },
    pool(shown, kinship) {
      const byKind = names.map((name, at) => {
        const evidence = shown.map((own) => own.byKind[at] as Rows<Evidence>);
        return learnedBySeries(pooled(name, evidence, kinship, shown[0]?.commonShock), evidence);
      });
      return shown.map((_own, series) => byKind.map((learned) => learned[series]));
    },
    learn({ effects }, lessons) {
      for (const [at, name] of names.entries()) effects[name] &&= relearned(effects[name], lessons[at] as Learned);
    },
  });
}

/** Each event's factor, and how much of the weekday remains on it. */
const eventsRound = bySeries({
  observe(model) {
    const fit = model.effects.event && fitIfSold(model);
    return { commonShock: model.commonShock, factors: evidenceOf(model, fit, 'event'), conduct: conductOf(model, fit) };
  },
  pool(shown, kinship) {
    const evidence = shown.map(({ factors }) => factors);
    const factors = pooled('event', evidence, kinship, shown[0]?.commonShock);
    const conducts = shown.map(({ conduct }) => conduct);
    const slopes = learnedBySeries(pooledDamping(conducts, factors), evidence);
    return learnedBySeries(factors, evidence).map((own, series) => ({
      factors: own,
      slopes: slopes[series] as Learned,
    }));
  },
  learn(model, { factors, slopes }) {
    model.effects.event &&= relearned(model.effects.event, factors);
    const regressor = dampingRegressor(model);
    if (regressor) model.effects.damping = effectOf(regressor, true, slopes);
  },
});

const commonShockRound: Round<DayErrors, number> = {
  observe(models) {
    const sums = noDayErrors();
    for (const model of models) if (model.history) addDayErrors(sums, model, fitOf(model, model.history));
    return sums;
  },
  pool: (batches) => Array<number>(batches.length).fill(commonShockIn(batches)),
  learn(models, commonShock) {
    for (const model of models) model.commonShock = commonShock;
  },
};

const seasonRound = bySeries({
  observe(model) {
    const fit = fitIfSold(model);
    return fit && weeklyRatiosOf(model, fit);
  },
  pool: pooledSeasons,
  learn(model, season) {
    model.season = season;
  },
});

const levelRound = bySeries({
  observe(model) {
    const series = smoothedOf(model);
    return {
      innovations: series && innovationsOf(model, series),
      ownLevel: ownLevelOf(model, series),
      lag: stepsBack(model, model.timeline.past - 1),
    };
  },
  pool(shown, kinship) {
    const borrowed = borrowedLevels(
      shown.map(({ ownLevel }) => ownLevel),
      kinship,
    );
    const own = shown.map(({ innovations }) => innovations);
    const teachers = teachersAmong(own.map((innovations) => innovations?.gaps.length ?? 0));
    return sharedInnovations(own, kinship).map((paths, series) => ({
      // The others need only what is known on their last day.
      innovations: teachers[series] ? paths : paths.map((path) => path.subarray(0, (shown[series]?.lag ?? 0) + 1)),
      teaches: teachers[series],
      borrowed: borrowed[series],
    }));
  },
  learn: (model, lesson) => Object.assign(model, lesson),
});

const regressionRound: Round<Equations[], Coefficients[]> = {
  observe: (models) =>
    models.reduce<Equations[]>((total, model) => {
      const series = model.teaches && smoothedOf(model);
      return series ? addPastOf(model, new Predictors(model, series), total) : total;
    }, []),
  pool(batches) {
    const coefficients = coefficientsFrom(batches.reduce<Equations[]>(addUp, []));
    return batches.map(() => coefficients);
  },
  learn(models, coefficients) {
    for (const model of models) model.coefficients = coefficients;
  },
};

export const ROUNDS = {
  dates: effectsRound('weekday', 'partOfMonth', 'price', 'depth'),
  promotions: effectsRound('promotion', 'afterPromotion'),
  longEvents: effectsRound('longEvent'),
  events: eventsRound,
  commonShock: commonShockRound,
  season: seasonRound,
  level: levelRound,
  regression: regressionRound,
} satisfies Record<string, Round>;

export type RoundName = keyof typeof ROUNDS;

/**
 * Each effect is fitted against the others, so all are gone through twice, and promotions, which move most, three times.
 * The season comes once they are fair. In totals it is most of what first looks like noise, so there all take more rounds.
 */
export function roundsWithout(needless: readonly RoundName[], isDaily: boolean): RoundName[] {
  const effects: RoundName[] = ['dates', 'promotions', 'longEvents', 'events'];
  const again: RoundName[] = isDaily ? [] : ['season'];
  const all: RoundName[] = [
    ...effects,
    ...again,
    'commonShock',
    ...(isDaily ? (['promotions'] as const) : effects),
    'season',
    ...again,
    ...effects,
    ...again,
    'level',
    'regression',
  ];
  return all.filter((name) => !needless.includes(name));
}
