import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { nginxBefore } from '../support/nginx.ts';
import { freePort } from '../support/process.ts';

/* No request is known that kills lotwise, so nginx stands before servers that one body does kill. */

const FATAL = 'fatal';

async function replicaThatIs(state) {
  if (state === 'down') return { port: await freePort() };
  const replica = { isDead: false };
  const die = () => {
    replica.isDead = true;
    server.close().closeAllConnections();
  };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    if (state === 'full' && request.method === 'POST') response.writeHead(503).end();
    else if (body === FATAL) die();
    else response.writeHead(Number(request.headers['x-status'] ?? 200)).end(`${request.url} got ${body.length}`);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(die);
  return Object.assign(replica, { port: server.address().port });
}

async function cluster(states, options) {
  const replicas = await Promise.all(states.map(replicaThatIs));
  const nginx = await nginxBefore(replicas, options);
  const post = async (path, body, headers) => {
    const response = await fetch(nginx.url + path, { method: 'POST', body, headers });
    return { status: response.status, text: await response.text(), retry: response.headers.get('retry-after') };
  };
  return { nginx, post, dead: () => replicas.filter(({ isDead }) => isDead).length };
}

describe.each(['/models/general/sensitivity', '/purchasing/order'])('%s', (path) => {
  it.each(['up up up', 'up up up up up', 'down up up up'])(
    'lets a fatal request kill only two of: %s',
    async (states) => {
      const { post, dead } = await cluster(states.split(' '));
      // These leave kept connections, whose failures nginx does not count as tries.
      for (let round = 0; round < 12; round++) await post(path, 'sound');
      const fatal = await post(path, FATAL);
      expect([fatal.status, JSON.parse(fatal.text).code, dead()]).toEqual([503, 'overloaded', 2]);
      expect((await post(path, 'sound')).status).toBe(200);
    },
  );

  it('kills no more where some are full or down', async () => {
    const { post, dead } = await cluster('down full up up up up'.split(' '));
    expect((await post(path, FATAL)).status).toBe(503);
    expect([1, 2]).toContain(dead());
  });

  it.each([
    'down down up',
    'full full up',
    'full down up',
    'down full up',
    'down full full up',
    'down down down down up',
    'full full full full up',
  ])('loses no request among: %s', async (states) => {
    const { post } = await cluster(states.split(' '));
    for (let round = 0; round < 12; round++)
      expect(await post(`${path}?a=b%20c`, 'x'.repeat(100_000))).toMatchObject({
        status: 200,
        text: `${path}?a=b%20c got 100000`,
      });
  });

  it("passes a replica's own errors on", async () => {
    const { post } = await cluster(['up', 'up']);
    for (const status of [413, 500])
      expect(await post(path, 'x', { 'x-status': status })).toMatchObject({ status, text: `${path} got 1` });
  });
});

it('says so when it has no room for an upload, logs no query, and goes on', async () => {
  const { nginx, post } = await cluster(['up'], { mostBlocks: 2048 });
  const refused = await post('/purchasing/order?defaults[unitCost]=424242.5', Buffer.alloc(20 << 20));
  expect([refused.status, refused.retry]).toEqual([503, '5']);
  expect(JSON.parse(refused.text).detail).toContain('room that the proxy has for uploads');
  expect((await post('/purchasing/order', Buffer.alloc(200_000))).status).toBe(200);
  expect(nginx.logs()).not.toContain('424242.5');
});
