import { afterEach, expect, it, vi } from 'vitest';
import { modelById } from '../../src/models/registry.ts';
import { warmUp } from '../../src/workers/warm-up.ts';

afterEach(() => vi.unstubAllGlobals());

// The pool ignores a warm-up that fails, so no request would show it.
it('warms a worker up, and ends with collections that keep its compiled code', async () => {
  const kinds = [];
  vi.stubGlobal('gc', (options) => kinds.push(options?.type ?? 'major'));
  await warmUp(modelById('general'));
  expect(kinds.lastIndexOf('major')).toBe(0);
  expect(kinds.at(-1)).toBe('minor');
});
