import { Type } from 'typebox';
import { refusal } from '../contract/errors.ts';
import { component, open } from '../contract/fields.ts';
import { Warning } from '../contract/warnings.ts';
import { Units } from '../models/answer.ts';
import type { ModelRequest } from '../models/model.ts';
import type { CurvesOf, ModelId, ParametersOf } from '../models/registry.ts';
import { declareAnalysis, plainExamples } from './analysis.ts';
import { plainRequest } from './requests.ts';

export type Curves<Id extends ModelId = 'general'> = CurvesOf<Id> & { units: Units; warnings: Warning[] };

/** Points for plots of the best policy and its surroundings. */
export const curves = declareAnalysis<
  <Id extends ModelId>(modelId: Id, request: ModelRequest<ParametersOf<Id>>) => Curves<Id>
>({
  name: 'curves',
  rank: 4,
  summary: 'Get points for plots',
  description:
    'Takes the request of `optimize`. `stock` is the stock over time under the best policy, `objective` shows what the policies around it would give, and `optimum` is the point to mark.',
  request: plainRequest,
  answer: ({ schemas, report }) =>
    schemas.curves &&
    open({ units: Units, ...schemas.curves, warnings: Type.Array(Warning) }, component(`${report.typeName}Curves`)),
  examples: plainExamples,
  solves: () => 10,
  run(model, request) {
    const problem = model.problem(request);
    if (!problem.curves) throw refusal('not-found', `The model ${model.id} has no curves.`);
    const { best } = problem.solve();
    return { units: model.units, ...problem.curves(best), warnings: problem.warnings(best) };
  },
});
