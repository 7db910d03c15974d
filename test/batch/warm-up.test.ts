import { setFlagsFromString } from 'node:v8';
import { expect, it, vi } from 'vitest';
import { modelById } from '../../src/models/registry.ts';
import { warmUp } from '../../src/workers/warm-up.ts';

vi.mock('node:v8', () => ({ setFlagsFromString: vi.fn() }));

// The pool ignores a warm-up that fails, so no request would show it.
it('warms a worker up, and leaves the V8 flags of a program that embeds lotwise alone', async () => {
  await warmUp(modelById('general'));
  expect(setFlagsFromString).not.toHaveBeenCalled();
});
