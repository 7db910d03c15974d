import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readSettings } from '../src/command/environment.ts';
import { LONG_SEARCH, SMALL_ORDER } from './support/heavy.ts';
import { PLAIN, typicalCatalogue } from './support/items.ts';
import { BUILT, FROM_SOURCE, metric, postJson, run, serve, until } from './support/process.ts';
import { rawPost } from './support/sockets.ts';
import { rawWorkbook, XLSX } from './support/tables.ts';

async function start(env) {
  const server = await serve(BUILT, { env: { WORKERS: '1', ...env } });
  onTestFinished(() => server.stop('SIGKILL'));
  return server;
}

describe('settings', () => {
  it('have defaults, also when empty', () => {
    expect(readSettings({ PORT: '', API_KEYS: '' })).toEqual({ port: 3000, host: '127.0.0.1' });
    expect(readSettings({ WORKERS: '3', API_KEYS: 'a, b,' })).toMatchObject({ workers: 3, apiKeys: ['a', 'b'] });
    expect(readSettings({ CORS_ORIGINS: 'https://ERP.example/, *' }).corsOrigins).toEqual(['https://erp.example', '*']);
  });

  it.each([
    ['PORT', '70000'],
    ['PORT', ' '],
    ['LOG_LEVEL', 'loud'],
    ['WORKERS', '0'],
    ['WORKERS', '1.5'],
    ['RATE_LIMIT_PER_MINUTE', 'many'],
    ['API_KEYS', ' , '],
    ['API_KEYS', 'two words'],
    ['CORS_ORIGINS', 'erp.example'],
    ['CORS_ORIGINS', 'https://erp.example/orders'],
  ])('refuse %s=%j', (name, value) => {
    expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must`));
  });

  it('stop the start with one line when bad', async () => {
    const process = run(BUILT, { env: { WORKERS: 'all' } });
    expect(await process.exited).toBe(1);
    expect(process.output).toBe('lotwise: WORKERS must be a whole number, not the text "all".\n');
  });
});

it('on SIGTERM fails readiness, finishes what is running, and exits 0', async () => {
  const server = await start();
  const [file, body] = [typicalCatalogue(2000), JSON.stringify({ parameters: PLAIN })];
  const batch = await rawPost(server.url, '/models/general/batch', { length: file.length });
  const single = await rawPost(server.url, '/models/general/optimize', {
    type: 'application/json',
    length: body.length,
  });
  await until(() => metric(server.url, 'lotwise_queue_depth'));
  const exited = server.stop();

  await until(async () => (await fetch(`${server.url}/health/ready`)).status === 503);
  expect((await fetch(`${server.url}/health/live`)).status).toBe(200);
  expect((await postJson(`${server.url}/models/general/batch`, { items: [] })).status).toBe(503);
  // Longer than any of Fastify's own limits on a hook.
  await sleep(10_500);
  await batch.send(file);
  expect(await batch.read()).toContain('SKU1999');
  await single.send(body);
  expect(await single.read('}')).toMatch(/^HTTP\/1.1 200/);
  expect(await exited).toBe(0);
});

it('on SIGTERM does not wait for requests whose callers have left', async () => {
  const server = await start();
  // The study would take most of a minute.
  const body = JSON.stringify({ ...LONG_SEARCH, vary: [{ parameter: 'unitCost', values: [1.1] }] });
  const options = { type: 'application/json', length: body.length };
  const clients = await Promise.all(
    [1, 2, 3].map(() => rawPost(server.url, '/models/uncertain-demand/sensitivity', options)),
  );
  for (const client of clients) await client.send(body);
  await until(async () => (await metric(server.url, 'lotwise_queue_depth')) === 3);
  expect((await postJson(`${server.url}/purchasing/order`, SMALL_ORDER)).status).toBe(200);
  server.stop();
  await until(async () => (await fetch(`${server.url}/health/ready`)).status === 503);
  for (const { socket } of clients) socket.destroy();
  await until(() => server.child.exitCode !== null);
  expect(server.child.exitCode).toBe(0);
});

it('is not ready, and says why, while its workers cannot start', async () => {
  const preload = fileURLToPath(new URL('support/broken-worker.cjs', import.meta.url));
  const server = await start({ NODE_OPTIONS: `--require ${preload}` });
  for (let probe = 0; probe < 2; probe++) {
    expect(await (await fetch(`${server.url}/health/ready`)).json()).toMatchObject({
      status: 503,
      detail: expect.stringContaining('The workers cannot start'),
    });
  }
  expect((await fetch(`${server.url}/health/live`)).status).toBe(200);
  expect(server.output).toContain('This worker is broken');
});

it('is ready, and makes an order, also when run from source', async () => {
  const server = await serve(FROM_SOURCE, { env: { WORKERS: '1' } });
  onTestFinished(() => server.stop('SIGKILL'));
  expect((await fetch(`${server.url}/health/ready`)).status).toBe(200);
  expect((await postJson(`${server.url}/purchasing/order`, { today: '2027-01-04', items: [] })).status).toBe(200);
});

it('logs the request id, and never a key or a price', async () => {
  const server = await start({ LOG_LEVEL: 'trace', API_KEYS: 'secret-key' });
  const headers = { 'x-api-key': 'secret-key', 'x-request-id': 'erp-42' };
  for (const unitCost of [424242.5, -424242.5]) {
    await postJson(`${server.url}/models/general/optimize`, { parameters: { ...PLAIN, unitCost } }, headers);
  }
  await postJson(`${server.url}/models/general/batch?defaults[unitCost]=424242.5`, { items: [] }, headers);
  await postJson(`${server.url}/models/general/optimize`, {}, { authorization: 'Bearer secret-guess' });
  await server.stop();
  expect(server.output).toContain('"reqId":"erp-42"');
  expect(server.output).not.toMatch(/secret|424242\.5|API_KEYS is not set/);
});

it('warns when it is open on a public address', async () => {
  const server = await start({ HOST: '0.0.0.0' });
  await server.stop();
  expect(server.output).toContain('API_KEYS is not set');
});

it('refuses what would fill a small heap, and lives on', async () => {
  const server = await start({ NODE_OPTIONS: '--max-old-space-size=128' });
  const strings = `<sst>${'<si><t>some shared text</t></si>'.repeat(5e6)}</sst>`;
  const bodies = [
    [XLSX, await rawWorkbook('<sheetData/>', { 'xl/t.xml': strings })],
    ['application/json', `{"items":[${'[],'.repeat(1e7)}[]]}`],
    ['application/json', `{"items":[[${'[],'.repeat(1e7)}[]]]}`],
  ];
  for (const [type, body] of bodies) {
    const response = await fetch(`${server.url}/models/general/batch`, {
      method: 'POST',
      headers: { 'content-type': type },
      body,
    });
    expect(await response.json()).toMatchObject({ status: 413, detail: expect.stringContaining('over the limit of') });
  }
  expect((await postJson(`${server.url}/models/general/batch`, { items: [{ parameters: PLAIN }] })).status).toBe(200);
});
