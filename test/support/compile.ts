import { execSync } from 'node:child_process';

export function setup() {
  execSync('npx tsc --noCheck', {
    cwd: new URL('../..', import.meta.url),
    stdio: 'inherit',
  });
}
