import type { Alternative, Answer, Objective } from '../models/answer.ts';
import type { Model, ModelRequest, Plan, Problem, Solution } from '../models/model.ts';

/** What `objective` loses against `best`; negative if it is better. */
export function lossAgainst(best: Objective, objective: Objective): number {
  return best.kind === 'profit' ? best.value - objective.value : objective.value - best.value;
}

/** The fields that say what was chosen, and what comes of it. */
export function outcomeOf({ payment, case: within, policy, objective }: Plan): Omit<Alternative, 'label' | 'worseBy'> {
  return payment ? { payment, policy, objective } : { case: within, policy, objective };
}

export function answerOf(model: Model, problem: Problem, solution: Solution): Answer {
  const { best } = solution;
  const others = solution.alternatives();
  const lossOf = ({ plan }: { plan: Plan }): number => lossAgainst(best.objective, plan.objective);
  if (others.length > 1) others.sort((one, other) => lossOf(one) - lossOf(other));

  // Field by field, in the order that a reader wants them: spreading optional fields costs more than the search.
  const answer: Partial<Answer> = { model: model.id };
  if (problem.formulation) answer.formulation = problem.formulation;
  answer.summary = problem.summary(
    best,
    others.map(({ plan }) => plan),
  );
  answer.units = { time: model.units.time, amountsPer: model.units.amountsPer };
  answer.policy = best.policy;
  answer.objective = best.objective;
  if (best.ledger) {
    answer.costs = best.ledger.costs;
    answer.income = best.ledger.income;
  }
  if (best.payment) answer.payment = Object.assign({}, best.payment, { terms: problem.terms });
  if (best.case) answer.case = { ...best.case };
  answer.binding = solution.binding();
  answer.alternatives = others.map((other) =>
    Object.assign({ label: other.label }, outcomeOf(other.plan), { worseBy: Math.max(lossOf(other), 0) }),
  );
  answer.warnings = problem.warnings(best);
  return answer as Answer;
}

/** The best policy, and why. The request has passed the model's schema. */
export function optimize(model: Model, request: ModelRequest): Answer {
  const problem = model.problem(request);
  return answerOf(model, problem, problem.solve());
}
