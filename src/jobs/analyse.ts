import { runInNewContext } from 'node:vm';
import { analysisNamed } from '../analysis/registry.ts';
import { refusal } from '../contract/errors.ts';
import type { ModelRequest } from '../models/model.ts';
import { modelById } from '../models/registry.ts';

const MOST_SECONDS_FOR_ONE_PROBLEM = 30;

/** Stops synchronous work that runs too long, without ending the worker. */
function withinTimeLimit<T>(work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { timeout: MOST_SECONDS_FOR_ONE_PROBLEM * 1000 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const message = `The request is over the limit of ${MOST_SECONDS_FOR_ONE_PROBLEM} seconds of work. Name fewer parameters or points in vary, or ask for fewer simulatedYears.`;
    throw refusal('too-large', message, '/vary');
  }
}

/** The task for one problem that is too slow for the event loop. */
export function analyse({ name, modelId, request }: { name: string; modelId: string; request: ModelRequest }): object {
  return withinTimeLimit(() => analysisNamed(name).run(modelById(modelId), request));
}
