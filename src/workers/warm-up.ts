import { setTimeout as sleep } from 'node:timers/promises';
import { rehearse } from '../batch/rehearsal.ts';
import type { Model } from '../models/model.ts';

/** Node 24 compiles in two stages, and needs this many to reach the second. */
const REHEARSALS = 40;
/** A full collection also drops compiled code, so most of the rehearsals follow it. */
const REHEARSALS_BEFORE_COLLECTION = 10;
const QUIET_COLLECTIONS = 15;
const QUIET_MILLISECONDS = 20;

/** V8 gives its young generation back once about ten collections in a row have found little allocated. */
async function shrinkYoungGeneration(collect: NodeJS.GCFunction): Promise<void> {
  for (let round = 0; round < QUIET_COLLECTIONS; round++) {
    await sleep(QUIET_MILLISECONDS);
    collect({ type: 'minor' });
  }
}

/**
 * Has a worker compile the code that a first batch needs. Where the process exposes `gc`, it then gives back the memory
 * that this took, which an idle worker would keep.
 */
export async function warmUp(model: Model): Promise<void> {
  const collect = globalThis.gc;
  for (let turn = 0; turn < REHEARSALS; turn++) {
    if (turn === REHEARSALS_BEFORE_COLLECTION) collect?.();
    await rehearse(model, turn);
  }
  if (collect) await shrinkYoungGeneration(collect);
}
