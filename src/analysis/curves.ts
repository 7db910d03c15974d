import Type, { type Static } from 'typebox';
import { outOfRange } from '../contract/errors.ts';
import { closed, component, figure } from '../contract/fields.ts';
import { Warning } from '../contract/warnings.ts';
import { Objective, Policy, Units } from '../models/answer.ts';
import type { Model, ModelRequest, Plan, Problem } from '../models/model.ts';
import { evenlySpaced } from '../numerics/interval.ts';

const pointFields = {
  orderQuantity: figure('Units in each order.'),
  cycleTime: figure('Time from one delivery to the next.'),
  stockTime: figure('Time from a delivery until the shelf is empty.'),
  value: figure('The objective.'),
};
const CurvePoint = closed(pointFields, component('CurvePoint'));
type CurvePoint = Static<typeof CurvePoint>;

export const Curves = closed(
  {
    units: Units,
    stock: Type.Array(
      closed({ time: figure('Since the delivery.'), level: figure('Stock, or backorders if negative.') }),
      {
        description: 'One cycle of the best policy. A write-off shows as two levels at one time.',
      },
    ),
    paymentTime: figure('When the supplier is paid, on the same clock as `stock`.'),
    objective: Type.Array(closed({ label: Type.String(), points: Type.Array(CurvePoint) }), {
      description:
        'Allowed policies around the best, each with its best shortage: a series for each payment option or case.',
    }),
    optimum: closed(
      { label: Type.String(), ...pointFields, policy: Policy, objective: Objective },
      { description: 'The best policy, as a point of the series with the same label.' },
    ),
    warnings: Type.Array(Warning),
  },
  component('Curves'),
);
export type Curves = Static<typeof Curves>;

const POINTS_IN_STOCK = 61;
const POINTS_IN_SHORTAGE = 21;

function pointOf({ policy: { orderQuantity, cycleTime, stockTime }, objective }: Plan): CurvePoint {
  return { orderQuantity, cycleTime, stockTime, value: objective.value };
}

function stockCurve(problem: Problem, plan: Plan): Curves['stock'] {
  const { stockTime, shortageTime, cycleTime, peakStock } = plan.policy;
  if (cycleTime === 0) return [];
  const pointAt = (time: number): Curves['stock'][number] => ({ time, level: problem.levelAt(plan, time) });
  const points = evenlySpaced(0, stockTime, stockTime > 0 ? POINTS_IN_STOCK : 1).map(pointAt);
  if ((points.at(-1)?.level ?? 0) > 1e-9 * Math.abs(peakStock)) points.push({ time: stockTime, level: 0 });
  if (shortageTime > 0) points.push(...evenlySpaced(stockTime, cycleTime, POINTS_IN_SHORTAGE).slice(1).map(pointAt));
  if (!points.every(({ level }) => Number.isFinite(level))) throw outOfRange();
  return points;
}

/** Points for plots of the best policy and its surroundings. */
export function curves(model: Model, request: ModelRequest): Curves {
  const problem = model.problem(request);
  const { best } = problem.solve();
  return {
    units: model.units,
    stock: stockCurve(problem, best),
    paymentTime: problem.paymentTime(best),
    objective: problem
      .neighbourhood(best)
      .filter(({ plans }) => plans.length > 0)
      .map(({ label, plans }) => ({ label, points: plans.map(pointOf) })),
    optimum: { label: problem.label(best), ...pointOf(best), policy: best.policy, objective: best.objective },
    warnings: problem.warnings(best),
  };
}
