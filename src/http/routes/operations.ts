import type { FastifyInstance } from 'fastify';
import { choiceOf, closed, component } from '../../models/fields.ts';
import { json } from '../responses.ts';

const Health = closed({ status: choiceOf(['ok']) }, component('Health'));

export function registerHealth(app: FastifyInstance): void {
  const probe = (operationId: string, summary: string) => ({
    logLevel: 'warn' as const,
    schema: { tags: ['operations'], operationId, summary, response: { 200: json('Yes.', Health) } },
  });
  app.get('/health/live', probe('checkLive', 'Is the process up?'), () => ({ status: 'ok' }));
  app.get('/health/ready', probe('checkReady', 'Does it take requests?'), () => ({ status: 'ok' }));
}
