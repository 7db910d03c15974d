import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PARTS = ['solver', 'batch', 'service', 'uncertain', 'valleys', 'sales', 'purchasing', 'waits'];
const asked = process.argv.slice(2);

console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0].model}\n`);
// A process each, so that one part's heap and compiled code do not colour the next.
for (const part of asked.length > 0 ? asked : PARTS) {
  const script = fileURLToPath(new URL(`${part}.ts`, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--import', 'tsx', script], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
  console.log();
}
