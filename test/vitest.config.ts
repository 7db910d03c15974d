import { defineConfig } from 'vitest/config';

/** These need nginx or Chromium, so each has its own command. */
const APART = ['deploy', 'browser'];

export default defineConfig(({ mode }) => ({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    ...(APART.includes(mode)
      ? { include: [`test/${mode}/*.test.ts`], fileParallelism: false }
      : { include: ['test/**/*.test.ts'], exclude: APART.map((folder) => `test/${folder}/**`) }),
  },
}));
