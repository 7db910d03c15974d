import type { ModelRequest } from '../models/model.ts';
import type { FiguresOf, ModelId, OutcomeOf, ParametersOf } from '../models/registry.ts';
import { declareAnalysis, plainExamples } from './analysis.ts';
import type { AnswerWith } from './answer.ts';
import { answerSchema, bestAnswer } from './answer.ts';
import { plainRequest } from './requests.ts';

export type Answer<Id extends ModelId = 'general'> = AnswerWith<FiguresOf<Id>, OutcomeOf<Id>>;

/** The best policy. */
export const optimize = declareAnalysis<
  <Id extends ModelId>(modelId: Id, request: ModelRequest<ParametersOf<Id>>) => Answer<Id>
>({
  name: 'optimize',
  rank: 1,
  summary: 'Find the best policy',
  description:
    'Says how much to order and when, and what that costs or earns. Read `summary` and `warnings` first. `binding` names the limits that hold the answer back, and `alternatives` shows what each other choice would lose.',
  request: plainRequest,
  answer: answerSchema,
  examples: plainExamples,
  solves: () => 2,
  run: bestAnswer,
});
