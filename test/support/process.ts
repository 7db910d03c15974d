import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const FROM_SOURCE = [process.execPath, '--import', 'tsx', 'src/main.ts'];
export const BUILT = [process.execPath, 'dist/main.js'];

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves to the first truthy result of `probe`, and throws if there is none in 30 seconds. */
export async function until(probe) {
  for (const end = Date.now() + 30_000; Date.now() < end; await sleep(25)) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`Never came true: ${probe}`);
}

export function run([command, ...args], { env = {}, cwd = ROOT } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const running = { child, output: '', exited: once(child, 'close').then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text));
  running.stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return running.exited;
  };
  return running;
}

/** A server in a process of its own, on loopback, once it answers. */
export async function serve(command, { env = {}, cwd, port: wanted } = {}) {
  const port = wanted ?? (await freePort());
  const server = run(command, { cwd, env: { HOST: '127.0.0.1', PORT: String(port), LOG_LEVEL: 'warn', ...env } });
  const url = `http://127.0.0.1:${port}`;
  await until(() => {
    if (server.child.exitCode !== null) throw new Error(`${command.join(' ')} ended: ${server.output}`);
    return fetch(`${url}/health/live`).then(
      (response) => response.text().then(() => true),
      () => false,
    );
  });
  return Object.assign(server, { port, url });
}

export const postJson = (url, body, headers = {}) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });

/** The sum of the samples of a metric whose line starts with `prefix`. */
export async function metric(url, prefix) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return lines.filter((line) => line.startsWith(prefix)).reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
}
