import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { TYPICAL, typicalCatalogue } from '../support/items.ts';
import { BUILT, freePort, metric, postJson, ROOT, serve, until } from '../support/process.ts';
import { rawPost } from '../support/sockets.ts';

let folder;
let replicas;
let nginx;

/** The shipped configuration, with only its addresses and paths changed. */
function configurationFor(port) {
  return readFileSync(join(ROOT, 'deploy/nginx.conf'), 'utf8')
    .replace(/server replica:3000(.*)/g, (_line, rest) =>
      replicas.map((replica) => `server 127.0.0.1:${replica.port}${rest}`).join('\n'),
    )
    .replace('listen 8080', `listen 127.0.0.1:${port}`)
    .replaceAll('/tmp/', `${folder}/`)
    .replace('/dev/stdout', `${folder}/access.log`);
}

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'lotwise-nginx-'));
  chmodSync(folder, 0o755);
  replicas = [];
  while (replicas.length < 2) replicas.push(await serve(BUILT, { env: { WORKERS: '1', QUEUE_LIMIT: '1' } }));
  const port = await freePort();
  writeFileSync(join(folder, 'nginx.conf'), configurationFor(port));
  const command = ['nginx', '-e', 'stderr', '-c', join(folder, 'nginx.conf'), '-g', 'daemon off;'];
  nginx = await serve(command, { port, env: { PATH: `${process.env.PATH}:/usr/sbin` } });
});

afterEach(async () => {
  await Promise.all([nginx?.stop(), ...replicas.map((replica) => replica.stop('SIGKILL'))]);
  rmSync(folder, { recursive: true });
});

const optimize = () => postJson(`${nginx.url}/models/general/optimize`, { parameters: TYPICAL });
const batch = (count) =>
  fetch(`${nginx.url}/models/general/batch?defaults[orderCost]=424242.5`, {
    method: 'POST',
    headers: { 'content-type': 'text/csv' },
    body: typicalCatalogue(count),
  });
const solvedBy = ({ url }) => metric(url, 'lotwise_solves_total');

it.each(['SIGKILL', 'SIGTERM'])('loses no single request when a replica under load gets %s', async (signal) => {
  const quantities = [];
  let wanted = Infinity;
  const caller = async () => {
    while (quantities.length < Math.min(wanted, 100_000))
      quantities.push((await (await optimize()).json()).policy?.orderQuantity);
  };
  const callers = Promise.all(Array.from({ length: 32 }, caller));
  await until(async () => Math.min(...(await Promise.all(replicas.map(solvedBy)))) > 300);
  await replicas[0].stop(signal);
  wanted = quantities.length + 2000;
  await callers;
  expect(new Set(quantities)).toEqual(new Set([1224]));
});

it('passes a large batch to the replica that has room, and logs no query', async () => {
  const { socket } = await rawPost(replicas[0].url, '/models/general/batch', { length: 100 });
  await until(() => metric(replicas[0].url, 'lotwise_queue_depth'));
  for (let round = 0; round < 2; round++)
    expect((await (await batch(30_000)).text()).split('\r\n')).toHaveLength(30_002);
  socket.destroy();
  expect(readFileSync(join(folder, 'access.log'), 'utf8') + nginx.output).not.toContain('424242.5');
});

it('breaks off a batch whose replica dies', async () => {
  const response = await batch(200_000);
  await Promise.all(replicas.map((replica) => replica.stop('SIGKILL')));
  await expect(response.text()).rejects.toThrow('terminated');
});

it('answers with a problem when no replica is left', async () => {
  await Promise.all(replicas.map((replica) => replica.stop('SIGKILL')));
  const response = await optimize();
  expect([response.status, response.headers.get('retry-after'), (await response.json()).code]).toEqual([
    503,
    '5',
    'overloaded',
  ]);
});
