import { type LotwiseError, refusal } from '../contract/errors.ts';
import { OverLimit, withinSteps } from '../contract/work.ts';
import type { Model, ModelRequest } from '../models/model.ts';

/** For one request or one row of a batch: 20 to 80 seconds of a core. The longest `simulatedYears` is 36.5 million. */
const MOST_STEPS = 300_000_000;

export const OVER_WORK_LIMIT = `is over the limit of ${MOST_STEPS / 1e6} million steps of work`;

/** The refusal of one problem, which names what makes it so much work. */
function tooMuchWork(model: Model, request: ModelRequest): LotwiseError {
  const { pointer = '/parameters', wayOut = 'Give fewer priceBreaks or cash discounts.' } =
    model.dearestPart?.(request) ?? {};
  return refusal('too-large', `The problem ${OVER_WORK_LIMIT}. ${wayOut}`, pointer);
}

/** The library has no such limit, since it spends only its caller's time. */
export function withinWorkLimit<Result>(model: Model, request: ModelRequest, work: () => Result): Result {
  try {
    return withinSteps(MOST_STEPS, work);
  } catch (error) {
    throw error instanceof OverLimit ? tooMuchWork(model, request) : error;
  }
}
