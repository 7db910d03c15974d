import { type Evaluation, evaluate as evaluateModel } from './analysis/evaluate.ts';
import { optimize as optimizeModel } from './analysis/optimize.ts';
import { type EvaluateRequest, requestsOf, type SensitivityRequest } from './analysis/requests.ts';
import { sensitivity as sensitivityOfModel } from './analysis/sensitivity/index.ts';
import type { Sensitivity } from './analysis/sensitivity/schema.ts';
import type { Answer } from './models/answer.ts';
import type { ModelRequest } from './models/model.ts';
import { type DecisionOf, type ModelId, modelById, type ParametersOf } from './models/registry.ts';

export { LotwiseError } from './contract/errors.ts';
export { type AppOptions, buildApp } from './http/app.ts';
export type { Answer, Evaluation, ModelId, ParametersOf, Sensitivity };

/* Each takes the body of the route of the same name, and returns its answer or throws a `LotwiseError`. */

/** The best policy. */
export function optimize<Id extends ModelId>(modelId: Id, request: ModelRequest<ParametersOf<Id>>): Answer {
  const model = modelById(modelId);
  return optimizeModel(model, requestsOf(model).optimize.check(request));
}

/** What a given policy costs, beside the best. */
export function evaluate<Id extends ModelId>(
  modelId: Id,
  request: EvaluateRequest<ParametersOf<Id>, DecisionOf<Id>>,
): Evaluation {
  const model = modelById(modelId);
  return evaluateModel(model, requestsOf(model).evaluate.check(request));
}

/** How the answer moves with each parameter. */
export function sensitivity<Id extends ModelId>(
  modelId: Id,
  request: SensitivityRequest<ParametersOf<Id>>,
): Sensitivity {
  const model = modelById(modelId);
  return sensitivityOfModel(model, requestsOf(model).sensitivity.check(request));
}
