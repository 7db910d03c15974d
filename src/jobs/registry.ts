import { models } from '../models/registry.ts';
import { analyse } from './analyse.ts';
import { batchJob } from './batch.ts';
import { calendarJob } from './calendar.ts';
import { estimateJob } from './estimate.ts';
import type { Job } from './job.ts';
import { openOrdersJob } from './open-orders.ts';
import { orderJob } from './order.ts';
import { planJob } from './plan.ts';
import { replayJob } from './replay.ts';
import type { Task } from './steps.ts';

/** In the order that the API lists them. */
export const jobs: readonly Job[] = [
  orderJob,
  openOrdersJob,
  planJob,
  calendarJob,
  replayJob,
  estimateJob,
  ...models.map(batchJob),
];

/** Its answer shows that a worker has started. */
export const ping = (): true => true;

/** Every thread makes the same list, so a task's place in it can stand for the task. */
export const TASKS: readonly Task[] = [ping, analyse, ...jobs.flatMap(({ tasks }) => Object.values(tasks))];
