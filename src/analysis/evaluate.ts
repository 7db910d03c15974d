import type { TObject } from 'typebox';
import { Type } from 'typebox';
import { unlessRefused } from '../contract/errors.ts';
import { component, figure, open } from '../contract/fields.ts';
import { rounded } from '../contract/wording.ts';
import { Violation } from '../item/answer.ts';
import type { Model, ModelRequest } from '../models/model.ts';
import type { DecisionOf, ModelId, OutcomeOf, ParametersOf } from '../models/registry.ts';
import type { Outcome } from '../models/report.ts';
import { declareAnalysis } from './analysis.ts';
import type { AnswerWith } from './answer.ts';
import { answerFields, answerOf, lossAgainst } from './answer.ts';
import type { Answer } from './optimize.ts';
import { requestKind } from './requests.ts';

export interface EvaluateRequest<Parameters = object, Decision = object> extends ModelRequest<Parameters> {
  readonly policy: Decision;
}

type Verdict<Chosen = Outcome> = { violations: Violation[]; optimum?: Chosen & { saving: number } };
export type Evaluation<Id extends ModelId = 'general'> = Answer<Id> & Verdict<OutcomeOf<Id>>;

function evaluationSchema(model: Model): TObject {
  const { outcome, typeName } = model.report;
  const saving = figure(
    'What the best policy gains over this one. Negative only if this one breaks a limit, or beats a simulated search.',
  );
  return open(
    {
      ...answerFields(model),
      violations: Type.Array(Violation, {
        description: 'The limits that the policy breaks. It is costed all the same.',
      }),
      optimum: Type.Optional(open({ ...outcome, saving }, { description: 'The best policy, where there is one.' })),
    },
    component(`${typeName}Evaluation`),
  );
}

/** A difference below this share of the objective is not worth a sentence. */
const NO_DIFFERENCE = 1e-10;

function evaluation(model: Model, request: EvaluateRequest): AnswerWith & Verdict {
  const problem = model.problem(request);
  const { plan, violations } = problem.cost(request.policy);
  const answer = answerOf(model, problem, { best: plan, alternatives: () => [], binding: () => [] });
  const breaches = violations.map(({ message }) => ` ${message}`).join('');
  const costed = `The policy given: ${answer.summary}${breaches}`;

  const best = unlessRefused(() => problem.solve().best);
  if (!best) return { ...answer, summary: costed, violations };

  const loss = lossAgainst(best.objective, plan.objective);
  // A simulated search is not exhaustive, so a given rule can truly beat its best.
  const saving = violations.length > 0 || model.noise ? loss : Math.max(loss, 0);
  const amount = `${rounded(Math.abs(saving))} a ${model.units.amountsPer}`;
  let verdict = `It ${saving > 0 ? 'loses' : 'gains'} ${amount} against the best ${model.noise ? 'found' : 'allowed'}: ${problem.summary(best, [])}`;
  if (Math.abs(saving) <= NO_DIFFERENCE * Math.abs(best.objective.value)) verdict = 'It is as good as the best.';
  return {
    ...answer,
    summary: `${costed} ${verdict}`,
    violations,
    optimum: { ...model.report.outcomeOf(best), saving },
  };
}

/** What a given policy costs, beside the best. */
export const evaluate = declareAnalysis<
  <Id extends ModelId>(modelId: Id, request: EvaluateRequest<ParametersOf<Id>, DecisionOf<Id>>) => Evaluation<Id>
>({
  name: 'evaluate',
  rank: 2,
  summary: 'Cost a given policy, beside the best',
  description:
    'Add the `policy` that you follow now. The answer has the figures of `optimize` for that policy, the limits that it breaks in `violations`, and what the best one would gain in `optimum.saving`.',
  request: requestKind('EvaluateRequest', ({ schemas }) => ({ policy: schemas.decision })),
  answer: evaluationSchema,
  examples: ({ examples }) => examples.map(({ title, request, policy }) => ({ title, value: { ...request, policy } })),
  solves: () => 2,
  run: evaluation,
});
