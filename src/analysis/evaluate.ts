import Type, { type Static } from 'typebox';
import { unlessRefused } from '../contract/errors.ts';
import { closed, component, figure } from '../contract/fields.ts';
import { rounded } from '../contract/wording.ts';
import { answerFields, choiceFields, Objective, Policy, Violation } from '../models/answer.ts';
import type { Model } from '../models/model.ts';
import { answerOf, lossAgainst, outcomeOf } from './optimize.ts';
import type { EvaluateRequest } from './requests.ts';

export const Evaluation = closed(
  {
    ...answerFields,
    violations: Type.Array(Violation, { description: 'The limits that the policy breaks. It is costed all the same.' }),
    optimum: Type.Optional(
      closed(
        {
          ...choiceFields,
          policy: Policy,
          objective: Objective,
          saving: figure('What the best policy gains over this one. Negative only if this one breaks a limit.'),
        },
        { description: 'The best policy, where there is one.' },
      ),
    ),
  },
  component('Evaluation'),
);
export type Evaluation = Static<typeof Evaluation>;

/** A difference below this share of the objective is not worth a sentence. */
const NO_DIFFERENCE = 1e-10;

/** What the caller's own policy costs, beside the best. */
export function evaluate(model: Model, request: EvaluateRequest): Evaluation {
  const problem = model.problem(request);
  const { plan, violations } = problem.cost(request.policy);
  const answer = answerOf(model, problem, { best: plan, alternatives: () => [], binding: () => [] });
  const breaches = violations.map(({ message }) => ` ${message}`).join('');
  const costed = `The policy given: ${answer.summary}${breaches}`;

  const best = unlessRefused(() => problem.solve().best);
  if (!best) return { ...answer, summary: costed, violations };

  const loss = lossAgainst(best.objective, plan.objective);
  const saving = violations.length > 0 ? loss : Math.max(loss, 0);
  const amount = `${rounded(Math.abs(saving))} a ${model.units.amountsPer}`;
  let verdict = `It ${saving > 0 ? 'loses' : 'gains'} ${amount} against the best allowed: ${problem.summary(best, [])}`;
  if (Math.abs(saving) <= NO_DIFFERENCE * Math.abs(best.objective.value)) verdict = 'It is as good as the best.';
  return { ...answer, summary: `${costed} ${verdict}`, violations, optimum: { ...outcomeOf(best), saving } };
}
