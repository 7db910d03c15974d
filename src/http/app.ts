import { availableParallelism } from 'node:os';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import type { LevelWithSilent } from 'pino';
import { WorkerPool } from '../jobs/pool.ts';
import { jobs } from '../jobs/registry.ts';
import { models } from '../models/registry.ts';
import { MOST_PROBLEM_BYTES } from '../tables/limits.ts';
import { Admission } from './admission.ts';
import { DEFAULTS } from './defaults.ts';
import { registerAccess } from './plugins/access.ts';
import { registerCors } from './plugins/cors.ts';
import { registerDocs } from './plugins/docs.ts';
import { registerHeaders, requestIdOf } from './plugins/headers.ts';
import { registerLifecycle } from './plugins/lifecycle.ts';
import { registerMetrics } from './plugins/metrics.ts';
import { answerBrokenRequest, answerWithProblem, registerProblems } from './plugins/problems.ts';
import { registerSchemas } from './plugins/schemas.ts';
import { registerHolidays } from './routes/holidays.ts';
import { registerJob } from './routes/jobs.ts';
import { registerModels } from './routes/models.ts';
import { registerOperations } from './routes/operations.ts';
import { registerSolving } from './routes/solving.ts';
import { registerTables } from './routes/tables.ts';
import { registerTemplate } from './routes/template.ts';
import { registerWorkbench } from './routes/workbench.ts';

/** Each is the setting of the same name, and has its default. */
export interface AppOptions {
  readonly logLevel?: LevelWithSilent;
  readonly workers?: number;
  readonly apiKeys?: readonly string[];
  readonly rateLimitPerMinute?: number;
  readonly queueLimit?: number;
  readonly requestTimeoutSeconds?: number;
  readonly corsOrigins?: readonly string[];
}

/** A query can hold prices, so only the path is logged. */
function forLog({ method, url, ip }: FastifyRequest): { method: string; url: string; remoteAddress: string } {
  return { method, url: url.split('?', 1)[0] ?? '', remoteAddress: ip };
}

/** The whole service, ready for `listen` or `inject`. */
export async function buildApp(options: AppOptions = {}): Promise<FastifyInstance> {
  const timeout = (options.requestTimeoutSeconds ?? DEFAULTS.requestTimeoutSeconds) * 1000;
  const app = Fastify({
    logger: { level: options.logLevel ?? DEFAULTS.logLevel, serializers: { req: forLog } },
    genReqId: requestIdOf,
    bodyLimit: MOST_PROBLEM_BYTES,
    requestTimeout: timeout,
    // For a caller that stops reading. It is the later of the two, so that one that stops sending is told why.
    connectionTimeout: timeout + 2000,
    http: { requestTimeout: timeout, headersTimeout: timeout, connectionsCheckingInterval: 1000 },
    // Fastify holds the hooks of `close` to this limit too, and draining takes as long as the running batches do.
    pluginTimeout: 0,
    return503OnClosing: false,
    frameworkErrors: answerWithProblem,
    clientErrorHandler: answerBrokenRequest,
  });
  const pool = new WorkerPool(options.workers ?? availableParallelism(), { isServing: true });
  const admission = new Admission(options.queueLimit ?? DEFAULTS.queueLimit);
  const services = { pool, admission, metrics: registerMetrics(app, pool, admission) };

  registerLifecycle(app, services);
  registerHeaders(app);
  await registerCors(app, options.corsOrigins ?? []);
  await registerAccess(app, options.apiKeys ?? [], options.rateLimitPerMinute);
  registerSchemas(app);
  registerProblems(app);
  await registerDocs(app);

  for (const model of models) registerSolving(app, model, services);
  for (const job of jobs) await registerJob(app, job, services);
  registerTables(app);
  registerHolidays(app);
  registerModels(app);
  registerTemplate(app);
  registerOperations(app, services);
  await registerWorkbench(app);
  return app;
}
