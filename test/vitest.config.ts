import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** These need nginx, Chromium or Tryton, so each has its own command. */
const APART = ['deploy', 'browser', 'tryton'];
const DIST = fileURLToPath(new URL('../dist', import.meta.url));

export default defineConfig(({ mode }) => ({
  // Tests name the source and run its build, which Node loads as it is. Through a loader, the simulations take twice as long.
  resolve: { alias: [{ find: /^(?:\.\.\/)+src\/(?!web\/)(.*)\.ts$/, replacement: `${DIST}/$1.js` }] },
  test: {
    globalSetup: 'test/support/compile.ts',
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: '100%',
    // The source keeps no state, so the files can share its loading and its compiled code.
    isolate: false,
    ...(APART.includes(mode)
      ? { include: [`test/${mode}/*.test.ts`], fileParallelism: false }
      : { include: ['test/**/*.test.ts'], exclude: APART.map((folder) => `test/${folder}/**`) }),
  },
}));
