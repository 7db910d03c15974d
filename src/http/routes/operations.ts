import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import { Type } from 'typebox';
import { refusal } from '../../contract/errors.ts';
import { choiceOf, component, open } from '../../contract/fields.ts';
import { described, json, problems } from '../responses.ts';
import type { Services } from '../services.ts';

const Health = open({ status: choiceOf(['ok']) }, component('Health'));

function probe(operationId: string, summary: string, failures: object = {}): RouteShorthandOptions {
  return {
    logLevel: 'warn',
    config: { isOpen: true },
    schema: { tags: ['operations'], operationId, summary, response: { 200: json('Yes.', Health), ...failures } },
  };
}

export function registerOperations(app: FastifyInstance, { pool, admission, metrics }: Services): void {
  app.get('/health/live', probe('checkLive', 'Is the process up?'), () => ({ status: 'ok' }));

  app.get('/health/ready', probe('checkReady', 'Does it take requests?', problems(503)), async () => {
    admission.requireOpen();
    await pool.ready().catch(() => {
      throw refusal(
        'overloaded',
        "The workers cannot start, so files and orders get no answer. The service's log says why.",
      );
    });
    return { status: 'ok' };
  });

  app.get(
    '/metrics',
    {
      logLevel: 'warn',
      config: { rateLimit: false },
      schema: {
        tags: ['operations'],
        operationId: 'readMetrics',
        summary: 'Read the metrics',
        response: { 200: described("In Prometheus's text format.", { 'text/plain': Type.String() }) },
      },
    },
    (_request, reply) => {
      reply.type(metrics.registry.contentType);
      return metrics.registry.metrics();
    },
  );
}
