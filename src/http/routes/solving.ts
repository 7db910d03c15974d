import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import type { TSchema } from 'typebox';
import { Type } from 'typebox';
import type { Analysis } from '../../analysis/analysis.ts';
import { analyses } from '../../analysis/registry.ts';
import { typeNameOf } from '../../analysis/requests.ts';
import { LotwiseError } from '../../contract/errors.ts';
import { analyse } from '../../jobs/analyse.ts';
import type { Model, ModelRequest } from '../../models/model.ts';
import { csvText } from '../../tables/output/csv.ts';
import { CallerLeft } from '../admission.ts';
import { withExamples } from '../document/examples.ts';
import { negotiate } from '../media-types.ts';
import { described, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { endOfTurn } from '../turn.ts';
import { unpackedBody } from '../upload/unpack.ts';

/** Work that is expected to take longer goes to the pool. */
const MOST_MICROSECONDS_INLINE = 10_000;

function routeFor(model: Model, analysis: Analysis, answer: TSchema): RouteShorthandOptions {
  const { name, summary, description, tableOf } = analysis;
  const body = analysis.request(model).schema;
  const forms = { 'application/json': answer, ...(tableOf && { 'text/csv': Type.String() }) };
  return {
    schema: {
      tags: [model.id],
      operationId: `${name}${typeNameOf(model)}`,
      summary,
      description,
      body,
      response: { 200: described('The answer.', forms), ...problems(400, 408, 413, 415, 422, 503) },
    },
    preParsing: (_request, reply, _body, done) => done(null, unpackedBody(reply)),
    config: { documented: { body: withExamples(body, analysis.examples(model)) } },
  };
}

type Handler = (request: FastifyRequest<{ Body: ModelRequest }>, reply: FastifyReply) => unknown;

function handlerFor(model: Model, analysis: Analysis, { pool, admission, metrics }: Services): Handler {
  const failed = (error: unknown): never => {
    if (!(error instanceof CallerLeft))
      metrics.countSolves(model.id, error instanceof LotwiseError ? error.code : 'internal-error', 1);
    throw error;
  };
  const solved = (answer: object, reply: FastifyReply): unknown => {
    metrics.countSolves(model.id, 'solved', 1);
    if (!analysis.tableOf || negotiate(reply, ['json', 'csv']) === 'json') return answer;
    reply.type('text/csv; charset=utf-8');
    return csvText(analysis.tableOf(model, answer));
  };
  return ({ body }, reply) => {
    try {
      const solving =
        model.effort(body.parameters) * analysis.solves(model, body) <= MOST_MICROSECONDS_INLINE
          ? endOfTurn().then(() => analysis.run(model, body))
          : pool.run(analyse, { name: analysis.name, modelId: model.id, request: body }, admission.admit(reply).signal);
      return solving.then((answer) => solved(answer, reply), failed);
    } catch (error) {
      return failed(error);
    }
  };
}

/** The routes that take one problem, from the model's own schemas. */
export function registerSolving(app: FastifyInstance, model: Model, services: Services): void {
  for (const analysis of analyses) {
    const answer = analysis.answer(model);
    if (!answer) continue;
    const url = `/models/${model.id}/${analysis.name}`;
    app.post<{ Body: ModelRequest }>(url, routeFor(model, analysis, answer), handlerFor(model, analysis, services));
  }
}
