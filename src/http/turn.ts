let pending: Promise<void> | undefined;

/**
 * Resolves once the requests that have arrived together are all read. Work that waits for it runs back to back, before
 * any answer is written: between system calls the processor's caches go cold, and a solve takes twice as long.
 */
export function endOfTurn(): Promise<void> {
  pending ??= new Promise((resolve) => {
    setImmediate(() => {
      pending = undefined;
      resolve();
    });
  });
  return pending;
}
