import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import Negotiator from 'negotiator';
import Type from 'typebox';
import { ANALYSES, type AnalysisName, effortOf } from '../../analysis/analyses.ts';
import { Curves } from '../../analysis/curves.ts';
import { Evaluation } from '../../analysis/evaluate.ts';
import { requestsOf } from '../../analysis/requests.ts';
import { Sensitivity } from '../../analysis/sensitivity/schema.ts';
import { sensitivityCsv } from '../../batch/output/sensitivity-csv.ts';
import { LotwiseError } from '../../contract/errors.ts';
import { Answer } from '../../models/answer.ts';
import type { Example, Model, ModelRequest } from '../../models/model.ts';
import { withExamples } from '../plugins/docs.ts';
import { type Described, described, json, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { endOfTurn } from '../turn.ts';

/** Work that is expected to take longer goes to the pool. */
const MOST_MICROSECONDS_INLINE = 10_000;

interface Operation {
  readonly name: AnalysisName;
  readonly summary: string;
  readonly answer: Described;
  example?(example: Example): object;
  /** The answer in the form that the caller asked for. */
  present?(answer: object, reply: FastifyReply): unknown;
}

const OPERATIONS: readonly Operation[] = [
  { name: 'optimize', summary: 'Find the best policy', answer: json('The best policy, and why.', Answer) },
  {
    name: 'evaluate',
    summary: 'Cost a given policy, beside the best',
    answer: json('What the policy costs.', Evaluation),
    example: ({ request, policy }) => ({ ...request, policy }),
  },
  {
    name: 'sensitivity',
    summary: 'See how the answer moves with each parameter',
    answer: described('Each point, solved afresh.', { 'application/json': Sensitivity, 'text/csv': Type.String() }),
    present(answer: Sensitivity, reply) {
      if (new Negotiator(reply.request.raw).mediaType(['application/json', 'text/csv']) !== 'text/csv') return answer;
      reply.type('text/csv; charset=utf-8');
      return sensitivityCsv(answer);
    },
  },
  {
    name: 'curves',
    summary: 'Get points for plots',
    answer: json('Stock over a cycle, and the objective around the optimum.', Curves),
  },
];

function routeFor(model: Model, { name, summary, answer, example }: Operation): RouteShorthandOptions {
  const requests = requestsOf(model);
  const body = requests[name === 'curves' ? 'optimize' : name].schema;
  const examples = model.examples.map((one) => ({ title: one.title, value: example?.(one) ?? one.request }));
  return {
    schema: {
      tags: [model.id],
      operationId: `${name}${requests.typeName}`,
      summary,
      body,
      response: { 200: answer, ...problems(400, 408, 413, 415, 422, 503) },
    },
    config: { documented: { body: withExamples(body, examples) } },
  };
}

/** The routes that take one problem, from the model's own schemas. */
export function registerSolving(app: FastifyInstance, model: Model, { pool, admission, metrics }: Services): void {
  const failed = (error: unknown): never => {
    metrics.countSolves(model.id, error instanceof LotwiseError ? error.code : 'internal-error', 1);
    throw error;
  };

  for (const operation of OPERATIONS) {
    const { name, present } = operation;
    const solved = (answer: object, reply: FastifyReply): unknown => {
      metrics.countSolves(model.id, 'solved', 1);
      return present ? present(answer, reply) : answer;
    };
    const handle = ({ body }: FastifyRequest<{ Body: ModelRequest }>, reply: FastifyReply): unknown => {
      try {
        const solving =
          effortOf(name, model, body) <= MOST_MICROSECONDS_INLINE
            ? endOfTurn().then(() => ANALYSES[name].run(model, body))
            : pool.run('analyse', { name, modelId: model.id, request: body }, admission.admit(reply).signal);
        return solving.then((answer) => solved(answer, reply), failed);
      } catch (error) {
        return failed(error);
      }
    };
    app.post<{ Body: ModelRequest }>(`/models/${model.id}/${name}`, routeFor(model, operation), handle);
  }
}
