import { rehearse } from '../batch/rehearsal.ts';
import type { Model } from '../models/model.ts';
import { keepHeapsSmall, shrinkHeap } from './heap.ts';

/** Node 24 compiles in two stages, and needs this many to reach the second. */
const REHEARSALS = 40;

/** Has a worker compile the code that a first batch needs, in little memory. */
export async function warmUp(model: Model): Promise<void> {
  keepHeapsSmall();
  // Loading the modules has grown the heap, and there is no compiled code to lose yet.
  await shrinkHeap();
  for (let turn = 0; turn < REHEARSALS; turn++) await rehearse(model, turn);
}
