import type { TSchema } from 'typebox';
import type { Model, ModelRequest } from '../models/model.ts';
import { modelById } from '../models/registry.ts';
import type { RequestKind } from './requests.ts';

/** A request that Swagger UI offers. */
export interface NamedRequest {
  readonly title: string;
  readonly value: object;
}

/** One thing to ask of a model. Its route, worker task, library export and OpenAPI entry all follow from this. */
export interface Analysis<Request extends ModelRequest = ModelRequest, Result extends object = object> {
  readonly name: string;
  /** Its place among a model's routes. */
  readonly rank: number;
  readonly summary: string;
  readonly description: string;
  request(model: Model): RequestKind<Request>;
  /** Nothing where the model does not offer this analysis. */
  answer(model: Model): TSchema | undefined;
  examples(model: Model): NamedRequest[];
  /** Roughly how many solves it takes. */
  solves(model: Model, request: Request): number;
  /** The request has passed its check. */
  run(model: Model, request: Request): Result;
  /** The answer as a header and rows, where it has that form too. */
  tableOf?(model: Model, answer: Result): (string | number)[][];
}

const declared = new WeakMap<object, Analysis>();

/**
 * Returns the library's function for an analysis: it takes a model's id and the body of the route, and returns the
 * route's answer or throws a `LotwiseError`. `Call` is that function's type, which knows each model's own fields.
 */
export function declareAnalysis<Call extends (modelId: never, request: never) => object>(analysis: Analysis): Call {
  const call = (modelId: string, request: unknown): object => {
    const model = modelById(modelId);
    return analysis.run(model, analysis.request(model).check(request));
  };
  declared.set(call, analysis);
  return call as unknown as Call;
}

export function analysisBehind(call: object): Analysis {
  return declared.get(call) as Analysis;
}

export function plainExamples({ examples }: Model): NamedRequest[] {
  return examples.map(({ title, request }) => ({ title, value: request }));
}
