import { projectionOf, type SeriesForecast } from '../forecast/ahead/projection.ts';
import type { Kinship } from '../forecast/kinship.ts';
import { lessonsOf, recall } from '../forecast/memory.ts';
import { type Memory, modelsOf, type SeriesInput, type SeriesModel } from '../forecast/model.ts';
import type { Pool } from '../forecast/pools.ts';
import { ROUNDS, type Round, type RoundName } from '../forecast/rounds.ts';
import type { Line, RejectedLine } from '../shop/shop.ts';
import { all, type Packed, packed, part, run, type Steps, slicesOf, type Task, unpacked } from './steps.ts';

/* The stage from sales to demand, which every job that takes sales goes through. */

/** Enough to be worth a trip to a worker. Sums are taken by batch, so the figures' last digits depend on it. */
export const SERIES_PER_TASK = 128;

export interface PoolWork {
  /** Its steps empty this list, to free the sales. */
  readonly batches: Packed<SeriesInput[]>[];
  readonly kinship: Packed<Kinship>;
  readonly rounds: readonly RoundName[];
}

export type Forecasted = Packed<SeriesForecast & { readonly memory?: Memory }>;

/** `placeOf` says where a line's forecast will stand among those of `forecastSteps`, or gives −1. */
export function planForecast(pools: readonly Pool[]): {
  work: PoolWork[];
  placeOf(line: Line | RejectedLine): number;
} {
  const places = new Map<Line | RejectedLine, number>(
    pools.flatMap(({ lines }) => lines).map((line, at) => [line, at]),
  );
  const work = pools.map(({ inputs, kinship, rounds }) => ({
    batches: slicesOf(inputs, SERIES_PER_TASK).map(packed),
    kinship: packed(kinship),
    rounds,
  }));
  return { work, placeOf: (line) => places.get(line) ?? -1 };
}

const roundOf = (name: RoundName): Round => ROUNDS[name];

function forecastsOf(models: readonly SeriesModel[]): Forecasted[] {
  return models.map((model) => {
    const { memory } = model;
    const isWanted = memory && !memory.lessons;
    return packed({ ...projectionOf(model), ...(isWanted && { memory: { ...memory, lessons: lessonsOf(model) } }) });
  });
}

function startingModels(inputs: readonly SeriesInput[]): SeriesModel[] {
  const models = modelsOf(inputs);
  for (const model of models) recall(model);
  return models;
}

/** A batch between two rounds. */
interface Learning {
  readonly models: Packed<SeriesModel[]>;
  readonly round: RoundName;
  readonly shown: Packed<unknown>;
}
type Taught = Omit<Learning, 'shown'> & { readonly lesson: Packed<unknown> };

function observed(models: SeriesModel[], round: RoundName): Learning {
  const shown = packed(roundOf(round).observe(models));
  return { models: packed(models), round, shown };
}

function learned({ models, round, lesson }: Taught): SeriesModel[] {
  const own = unpacked(models);
  roundOf(round).learn(own, unpacked(lesson));
  return own;
}

function startLearning({ batch, round }: { batch: Packed<SeriesInput[]>; round: RoundName }): Learning {
  return observed(startingModels(unpacked(batch)), round);
}

function poolRound(pool: { round: RoundName; shown: Packed<unknown>[]; kinship: Packed<Kinship> }): Packed<unknown>[] {
  return roundOf(pool.round).pool(pool.shown.map(unpacked), unpacked(pool.kinship)).map(packed);
}

function goOnLearning({ taught, round }: { taught: Taught; round: RoundName }): Learning {
  return observed(learned(taught), round);
}

function project(taught: Taught): Forecasted[] {
  return forecastsOf(learned(taught));
}

/** A pool of one batch needs no other worker, and so waits in the queue only once. */
function forecastAlone({ batches, kinship, rounds }: PoolWork): Forecasted[] {
  const [models, kin] = [startingModels(batches.flatMap(unpacked)), unpacked(kinship)];
  for (const { observe, pool, learn } of rounds.map(roundOf)) learn(models, pool([observe(models)], kin)[0]);
  return forecastsOf(models);
}

export const FORECAST_TASKS: Record<string, Task> = { startLearning, poolRound, goOnLearning, project, forecastAlone };

/** Each list is emptied as it is handed on. A chain's models take hundreds of megabytes, and two rounds' would not fit. */
function* poolSteps(work: PoolWork): Steps<Forecasted[]> {
  const { batches, kinship, rounds } = work;
  if (batches.length === 1) return yield* run(forecastAlone, work);
  let taught: Taught[] = [];
  for (const [at, round] of rounds.entries()) {
    const share = 1 / (rounds.length + 1 - at);
    const states = yield* part(
      0.7 * share,
      all(
        at === 0
          ? batches.splice(0).map((batch) => run(startLearning, { batch, round }))
          : taught.splice(0).map((one) => run(goOnLearning, { taught: one, round })),
      ),
    );
    const lessons = yield* part(
      0.3 * share,
      run(poolRound, { round, shown: states.map(({ shown }) => shown), kinship }),
    );
    taught = states.splice(0).map(({ models }) => ({ models, round, lesson: lessons.shift() as Packed<unknown> }));
  }
  return (yield* all(taught.splice(0).map((one) => run(project, one)))).flat();
}

export function* forecastSteps(pools: readonly PoolWork[]): Steps<Forecasted[]> {
  return (yield* all(
    pools.map(poolSteps),
    pools.map(({ batches }) => batches.length),
  )).flat();
}

/** Some lines of a job, and where their forecasts stand. */
export interface LineBatch<Lines> {
  readonly lines: Packed<Lines>;
  readonly places: readonly number[];
}

export const forecastsAt = (forecasts: readonly Forecasted[], places: readonly number[]): (Forecasted | undefined)[] =>
  places.map((place) => forecasts[place]);
