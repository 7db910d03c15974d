import { failureOf, unlessRefused } from '../../contract/errors.ts';
import { OverLimit } from '../../contract/work.ts';
import type { Model, Plan, Problem } from '../../models/model.ts';
import { tidy } from '../../numerics/tidy.ts';
import { answerOf } from '../answer.ts';
import { plainRequest } from '../requests.ts';
import { elasticityOf, roughElasticityOf } from './elasticity.ts';
import { type Keeper, keeperOf } from './kept.ts';
import { Pace } from './pace.ts';
import type { SensitivityRequest } from './request.ts';
import type { Elasticity, Point, Studies, Study } from './schema.ts';
import { movedWhole, type Sweep, sweepsOf } from './sweeps.ts';
import { type Solved, switchesAmong } from './switches.ts';

type Solver = (value: number) => Solved;

interface Solvers {
  readonly solveAt: Solver;
  /** As if packs could be split. Left out where there are none. */
  readonly trendAt: Solver | undefined;
  readonly keptAt: Keeper;
}

/** How the answer moves with each parameter. Every point is solved afresh, and fails alone. */
export function studyAll(model: Model, request: SensitivityRequest): Studies {
  const problem = model.problem(request);
  const sweeps = sweepsOf(model, request);
  const pace = new Pace(sweeps);
  try {
    pace.expect(problem.leastSteps ?? 0);
    return studiesOf(model, request, problem, sweeps, pace);
  } catch (error) {
    throw (error instanceof OverLimit && pace.refusal()) || error;
  }
}

function studiesOf(
  model: Model,
  request: SensitivityRequest,
  problem: Problem,
  sweeps: readonly Sweep[],
  pace: Pace,
): Studies {
  const solution = pace.solve(() => problem.solve());
  const { vary: _vary, policy, ...options } = request;
  const base = { problem, best: solution.best };
  const keptAt = keeperOf(model, base, policy);
  const { check } = plainRequest(model);
  const hasSteps = model.withoutSteps?.(request.parameters) !== undefined;

  const parameters = sweeps.map((sweep) => {
    const known = new Map<number, Solved>();
    const solve = (value: number, isSmoothed: boolean): Solved => {
      const { parameters: moved } = check({ ...options, parameters: sweep.parametersAt(value) });
      const varied = model.problem({ ...options, parameters: (isSmoothed && model.withoutSteps?.(moved)) || moved });
      return { value, problem: varied, best: pace.solve(() => varied.solve()).best };
    };
    const solvers: Solvers = {
      solveAt: (value) => known.get(value) ?? (known.set(value, solve(value, false)).get(value) as Solved),
      trendAt: hasSteps ? (value) => solve(value, true) : undefined,
      keptAt,
    };
    return study(model, sweep, base, solvers, pace);
  });
  const swing = ({ points }: Study): number => {
    const values = [solution.best, ...points].flatMap(({ objective }) => (objective ? [objective.value] : []));
    return Math.max(...values) - Math.min(...values);
  };
  return {
    base: answerOf(model, problem, solution),
    ...(policy && keptAt(base)),
    parameters: parameters.sort((one, other) => swing(other) - swing(one)),
  };
}

function study(
  { report, noise }: Model,
  sweep: Sweep,
  base: Omit<Solved, 'value'>,
  solvers: Solvers,
  pace: Pace,
): Study {
  const { solveAt, keptAt } = solvers;
  const { parameter, baseValue } = sweep;
  const solved: Solved[] = baseValue === undefined ? [] : [{ value: baseValue, ...base }];
  const points = sweep.steps.map((step): Point => {
    pace.beginPoint();
    try {
      const here = solveAt(step.value);
      solved.push(here);
      // Adding fields to a spread object is slow.
      return Object.assign({}, step, report.outcomeOf(here.best), keptAt(here));
    } catch (error) {
      return { ...step, error: failureOf(error) };
    }
  });
  const tryAt = (value: number): Solved | undefined => unlessRefused(() => solveAt(value));
  const wide =
    noise && baseValue
      ? [1 - noise.step, 1 + noise.step].map((factor) =>
          sweep.isWhole ? movedWhole(baseValue, factor) / baseValue : factor,
        )
      : undefined;
  const elasticity = baseValue && elasticitiesAt(baseValue, base.best, solvers, wide);
  return {
    parameter,
    ...(baseValue !== undefined && { baseValue }),
    ...(elasticity && { elasticity }),
    points,
    switches: switchesAmong(solved, tryAt, { isWhole: sweep.isWhole, tolerance: noise && noise.step / 10 }),
  };
}

/** An order in packs moves in steps, whose slope is zero or endless, so its elasticity is that of their trend. */
function elasticitiesAt(
  value: number,
  base: Plan,
  { solveAt, trendAt }: Solvers,
  wideFactors: readonly number[] | undefined,
): Elasticity | undefined {
  const bestOf = (solver: Solver, factor: number): Plan | undefined =>
    unlessRefused(() => solver(wideFactors ? tidy(value * factor) : value * factor).best);
  const plans = new Map<number, Plan | undefined>([[1, base]]);
  const planAt = (factor: number): Plan | undefined => {
    if (!plans.has(factor)) plans.set(factor, bestOf(solveAt, factor));
    return plans.get(factor);
  };
  const slopeOf = (measure: (factor: number) => number | undefined): number | undefined =>
    wideFactors ? roughElasticityOf(measure, wideFactors) : elasticityOf(measure);
  const orderQuantity = slopeOf((factor) => (trendAt ? bestOf(trendAt, factor) : planAt(factor))?.policy.orderQuantity);
  const objective = slopeOf((factor) => planAt(factor)?.objective.value);
  if (orderQuantity === undefined) return objective === undefined ? undefined : { objective };
  return objective === undefined ? { orderQuantity } : { orderQuantity, objective };
}
