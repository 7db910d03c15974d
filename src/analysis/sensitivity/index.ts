import { failureOf, unlessRefused } from '../../models/errors.ts';
import type { Model, Plan } from '../../models/model.ts';
import { answerOf, lossAgainst, outcomeOf } from '../optimize.ts';
import { requestsOf, type SensitivityRequest } from '../requests.ts';
import { elasticities } from './elasticity.ts';
import type { ParameterSensitivity, Point, Sensitivity } from './schema.ts';
import { type Sweep, sweepsOf } from './sweeps.ts';
import { type Solved, switchesAmong } from './switches.ts';

/** How the answer moves with each parameter. Every point is solved afresh, and fails alone. */
export function sensitivity(model: Model, request: SensitivityRequest): Sensitivity {
  const problem = model.problem(request);
  const sweeps = sweepsOf(model, request);
  const solution = problem.solve();
  const { vary: _vary, ...options } = request;
  const { check } = requestsOf(model).optimize;

  const parameters = sweeps.map((sweep) => {
    const solveAt = (value: number): Solved => {
      const varied = model.problem(check({ ...options, parameters: sweep.parametersAt(value) }));
      return { value, problem: varied, best: varied.solve().best };
    };
    return study(sweep, { problem, best: solution.best }, solveAt);
  });
  const swing = ({ points }: ParameterSensitivity): number => {
    const values = [solution.best, ...points].flatMap(({ objective }) => (objective ? [objective.value] : []));
    return Math.max(...values) - Math.min(...values);
  };
  return {
    base: answerOf(model, problem, solution),
    parameters: parameters.sort((one, other) => swing(other) - swing(one)),
  };
}

function study(sweep: Sweep, base: Omit<Solved, 'value'>, solveAt: (value: number) => Solved): ParameterSensitivity {
  const { parameter, baseValue } = sweep;
  const solved: Solved[] = baseValue === undefined ? [] : [{ value: baseValue, ...base }];
  const points = sweep.steps.map((step): Point => {
    try {
      const here = solveAt(step.value);
      solved.push(here);
      const regret = regretAt(here, base.best);
      return { ...step, ...outcomeOf(here.best), ...(regret !== undefined && { regret }) };
    } catch (error) {
      return { ...step, error: failureOf(error) };
    }
  });
  const tryAt = (value: number): Solved | undefined => unlessRefused(() => solveAt(value));
  const elasticity = baseValue && elasticities(base.best, (factor) => tryAt(baseValue * factor)?.best);
  return {
    parameter,
    ...(baseValue !== undefined && { baseValue }),
    ...(elasticity && { elasticity }),
    points,
    switches: switchesAmong(solved, tryAt),
  };
}

function regretAt({ problem, best }: Solved, basePlan: Plan): number | undefined {
  const kept = unlessRefused(() => problem.keep(basePlan));
  if (!kept || kept.violations.length > 0 || kept.plan.objective.kind !== best.objective.kind) return undefined;
  return Math.max(lossAgainst(best.objective, kept.plan.objective), 0);
}
