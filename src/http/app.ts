import { randomUUID } from 'node:crypto';
import Fastify, { type FastifyInstance } from 'fastify';
import type { LevelWithSilent } from 'pino';
import { models } from '../models/registry.ts';
import { registerDocs } from './plugins/docs.ts';
import { answerWithProblem, registerProblems } from './plugins/problems.ts';
import { MOST_BODY_BYTES, registerSchemas } from './plugins/schemas.ts';
import { registerCatalogue } from './routes/catalogue.ts';
import { registerHealth } from './routes/health.ts';
import { registerSolving } from './routes/solving.ts';

export interface AppOptions {
  /** Default: `info`. */
  readonly logLevel?: LevelWithSilent;
}

/** The whole service, ready for `listen` or `inject`. */
export async function buildApp(options: AppOptions = {}): Promise<FastifyInstance> {
  const app = Fastify({
    logger: { level: options.logLevel ?? 'info' },
    genReqId: () => randomUUID(),
    bodyLimit: MOST_BODY_BYTES,
    frameworkErrors: answerWithProblem,
  });
  registerSchemas(app);
  registerProblems(app);
  await registerDocs(app);

  for (const model of models) registerSolving(app, model);
  registerCatalogue(app);
  registerHealth(app);
  return app;
}
