import { execSync } from 'node:child_process';

export function setup() {
  execSync('npx tsc --noCheck && npm run -s build:typebox && npm run -s build:worker', {
    cwd: new URL('../..', import.meta.url),
    stdio: 'inherit',
  });
}
