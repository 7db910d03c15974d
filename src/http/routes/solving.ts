import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import Negotiator from 'negotiator';
import Type from 'typebox';
import { Curves, curves } from '../../analysis/curves.ts';
import { Evaluation, evaluate } from '../../analysis/evaluate.ts';
import { optimize } from '../../analysis/optimize.ts';
import { type EvaluateRequest, requestsOf, type SensitivityRequest } from '../../analysis/requests.ts';
import { sensitivity } from '../../analysis/sensitivity/index.ts';
import { Sensitivity } from '../../analysis/sensitivity/schema.ts';
import { sensitivityCsv } from '../../batch/sensitivity-csv.ts';
import { Answer } from '../../models/answer.ts';
import type { Example, Model, ModelRequest } from '../../models/model.ts';
import { withExamples } from '../plugins/docs.ts';
import { type Described, described, json, problems } from '../responses.ts';

interface Operation {
  readonly name: string;
  readonly summary: string;
  readonly body: object;
  readonly answer: Described;
  example?(example: Example): object;
}

function routeFor(model: Model, { name, summary, body, answer, example }: Operation): RouteShorthandOptions {
  const examples = model.examples.map((one) => ({ title: one.title, value: example?.(one) ?? one.request }));
  return {
    schema: {
      tags: [model.id],
      operationId: `${name}${requestsOf(model).typeName}`,
      summary,
      body,
      response: { 200: answer, ...problems(400, 413, 415, 422) },
    },
    config: { documentedBody: withExamples(body, examples) },
  };
}

/** The routes that take one problem, from the model's own schemas. */
export function registerSolving(app: FastifyInstance, model: Model): void {
  const requests = requestsOf(model);
  const base = `/models/${model.id}`;

  app.post<{ Body: ModelRequest }>(
    `${base}/optimize`,
    routeFor(model, {
      name: 'optimize',
      summary: 'Find the best policy',
      body: requests.optimize.schema,
      answer: json('The best policy, and why.', Answer),
    }),
    ({ body }) => optimize(model, body),
  );

  app.post<{ Body: EvaluateRequest }>(
    `${base}/evaluate`,
    routeFor(model, {
      name: 'evaluate',
      summary: 'Cost a given policy, beside the best',
      body: requests.evaluate.schema,
      answer: json('What the policy costs.', Evaluation),
      example: ({ request, policy }) => ({ ...request, policy }),
    }),
    ({ body }) => evaluate(model, body),
  );

  app.post<{ Body: SensitivityRequest }>(
    `${base}/sensitivity`,
    routeFor(model, {
      name: 'sensitivity',
      summary: 'See how the answer moves with each parameter',
      body: requests.sensitivity.schema,
      answer: described('Each point, solved afresh.', { 'application/json': Sensitivity, 'text/csv': Type.String() }),
    }),
    (request, reply) => {
      const result = sensitivity(model, request.body);
      if (new Negotiator(request.raw).mediaType(['application/json', 'text/csv']) !== 'text/csv') return result;
      reply.type('text/csv; charset=utf-8');
      return sensitivityCsv(result);
    },
  );

  app.post<{ Body: ModelRequest }>(
    `${base}/curves`,
    routeFor(model, {
      name: 'curves',
      summary: 'Get points for plots',
      body: requests.optimize.schema,
      answer: json('Stock over a cycle, and the objective around the optimum.', Curves),
    }),
    ({ body }) => curves(model, body),
  );
}
