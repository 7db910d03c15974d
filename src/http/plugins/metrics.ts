import type { FastifyInstance } from 'fastify';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { WorkerPool } from '../../jobs/pool.ts';
import type { Admission } from '../admission.ts';

export interface Metrics {
  readonly registry: Registry;
  /** `outcome` is `solved` or an error code. */
  countSolves(model: string, outcome: string, count: number): void;
}

const SECONDS = [0.0005, 0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];

/** Every label comes from a fixed list: no caller's text can add a series. */
export function registerMetrics(app: FastifyInstance, pool: WorkerPool, admission: Admission): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const requests = new Counter({
    name: 'lotwise_http_requests_total',
    help: 'Requests answered.',
    labelNames: ['route', 'status'],
    registers,
  });
  const latency = new Histogram({
    name: 'lotwise_http_request_duration_seconds',
    help: 'From the headers of a request to the end of its answer.',
    labelNames: ['route'],
    buckets: SECONDS,
    registers,
  });
  const solves = new Counter({
    name: 'lotwise_solves_total',
    help: 'Single problems that passed their schema, and the items or lines of larger requests.',
    labelNames: ['model', 'outcome'],
    registers,
  });
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  gauge(
    'lotwise_queue_depth',
    'Requests that hold a place in the queue for the pool, running or waiting.',
    () => admission.active,
  );
  gauge('lotwise_pool_waiting_tasks', 'Tasks that wait for a worker.', () => pool.queued);

  app.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url ?? 'unmatched';
    requests.inc({ route, status: reply.statusCode });
    latency.observe({ route }, reply.elapsedTime / 1000);
    done();
  });
  return { registry, countSolves: (model, outcome, count) => solves.inc({ model, outcome }, count) };
}

export function countOutcomes(metrics: Metrics, model: string, outcomes: Readonly<Record<string, number>>): void {
  for (const [outcome, count] of Object.entries(outcomes)) metrics.countSolves(model, outcome, count);
}
