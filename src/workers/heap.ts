import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/*
 * Left alone, a warm-up grows each worker by about 40 MiB, and the one collection that would return it also drops the
 * compiled code. So the heaps are kept small meanwhile. V8's flags hold for all threads.
 */

const MAY_SET_FLAGS = 'lotwise:may-set-v8-flags';

/** For the service's own process, before its workers start. A program that embeds lotwise keeps its flags. */
export function allowHeapFlags(): void {
  setEnvironmentData(MAY_SET_FLAGS, true);
}

function setFlags(flags: string): void {
  if (getEnvironmentData(MAY_SET_FLAGS)) setFlagsFromString(flags);
}

/**
 * The young generation stops growing, and the old one is collected once 15% of its room is used. Each worker calls this
 * for itself, because Node 20 and 22 reset the growth factor when a thread starts.
 */
export function keepHeapsSmall(): void {
  setFlags('--semi-space-growth-factor=1 --incremental-marking-hard-trigger=15');
}

/**
 * V8 puts objects straight into the old generation if their like once survived a collection. A burst of requests can
 * pass that test by chance, and on Node 24 the event loop then holds 140 MiB more for as long as the load lasts.
 */
export function allocateYoung(): void {
  setFlags('--no-allocation-site-pretenuring');
}

/** Back to V8's defaults. */
export function letHeapsGrow(): void {
  setFlags('--semi-space-growth-factor=2 --incremental-marking-hard-trigger=0');
}

/** Collects all that this thread can, and returns the pages to the system. Most compiled code goes too. */
export async function shrinkHeap(): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage').finally(() => session.disconnect());
}
