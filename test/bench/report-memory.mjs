/* Loaded into a server. Garbage comes and goes, so a leak shows only in what a full collection leaves. */

// The usual signals would stop the service.
process.on('SIGWINCH', () => {
  globalThis.gc();
  console.log(JSON.stringify(process.memoryUsage()));
});
