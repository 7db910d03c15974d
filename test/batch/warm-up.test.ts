import { execFileSync } from 'node:child_process';
import { cachedDataVersionTag } from 'node:v8';
import { describe, expect, it, onTestFinished } from 'vitest';
import { modelById } from '../../src/models/registry.ts';
import { warmUp } from '../../src/workers/warm-up.ts';
import { serve, until } from '../support/process.ts';

/* V8's flags cannot be read, but the tag of its cached code is a digest of them. */

// The pool ignores a warm-up that fails, so no request would show it.
it('warms a worker up, and leaves the V8 flags of a program that embeds lotwise alone', async () => {
  const before = cachedDataVersionTag();
  await warmUp(modelById('general'));
  expect(cachedDataVersionTag()).toBe(before);
});

describe('the service keeps only the flag against pretenuring', () => {
  const REPORTER = `data:text/javascript,import v8 from 'node:v8';
    process.on('SIGWINCH', () => console.log(v8.cachedDataVersionTag()));`;
  const settled = Number(
    execFileSync(process.execPath, ['--no-allocation-site-pretenuring', '--print', 'v8.cachedDataVersionTag()']),
  );

  async function tagOf(server) {
    server.output = '';
    server.child.kill('SIGWINCH');
    await until(() => server.output.endsWith('\n'));
    return Number(server.output);
  }

  async function warmingUp() {
    const server = await serve([process.execPath, '--import', REPORTER, 'dist/main.js'], { env: { WORKERS: '1' } });
    onTestFinished(() => server.stop('SIGKILL'));
    await until(async () => (await tagOf(server)) !== settled);
    return server;
  }

  it('once it is ready', async () => {
    const server = await warmingUp();
    await fetch(`${server.url}/health/ready`);
    await expect.poll(() => tagOf(server)).toBe(settled);
  });

  it('once load comes during the warm-up', async () => {
    const server = await warmingUp();
    const ask = () => fetch(`${server.url}/health/live`).then((response) => response.text());
    for (let sent = 0; sent < 500; sent += 20) await Promise.all(Array.from({ length: 20 }, ask));
    expect(await tagOf(server)).toBe(settled);
  });
});
