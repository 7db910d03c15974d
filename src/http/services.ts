import type { WorkerPool } from '../jobs/pool.ts';
import type { Admission } from './admission.ts';
import type { Metrics } from './plugins/metrics.ts';

/** What the routes of one app share. */
export interface Services {
  readonly pool: WorkerPool;
  readonly admission: Admission;
  readonly metrics: Metrics;
}
