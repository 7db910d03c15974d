import { describe, expect, it } from 'vitest';
import { PLAIN, typicalCatalogue } from '../support/items.ts';
import { metric } from '../support/process.ts';
import { expectDocumented, expectProblem, useService } from '../support/service.ts';
import { rawPost } from '../support/sockets.ts';

const OPTIMIZE = '/models/general/optimize';

describe('with keys', () => {
  const service = useService({ apiKeys: ['first', 'second', 'third'], rateLimitPerMinute: 3 });

  it.each([
    ['Authorization', 'Bearer first'],
    ['Authorization', 'bearer first'],
    ['X-API-Key', 'second'],
  ])('takes %s: %s', async (name, value) => {
    await service.post(OPTIMIZE, { parameters: PLAIN }).set(name, value).expect(200);
  });

  it.each([
    {},
    { 'X-API-Key': 'firs' },
    { 'X-API-Key': '' },
    { 'X-API-Key': 'first,second' },
    { Authorization: 'Basic first' },
  ])('refuses %j', async (headers) => {
    const response = await service.post(OPTIMIZE, { parameters: PLAIN }).set(headers);
    expectProblem(response, 401, 'unauthorized', 'X-API-Key');
    expectDocumented('post', OPTIMIZE, response);
    expect(response.headers['www-authenticate']).toMatch(/^Bearer/);
  });

  it.each(['/models', '/%6dodels', '/metrics', '/nothing', '/docsx', '/models?/health/live'])(
    'closes %s',
    async (path) => {
      await service.get(path).expect(401);
    },
  );

  it.each([
    '/',
    '/assets/main.js',
    '/health/live',
    '/health/ready',
    '/docs',
    '/docs/json',
    '/docs/static/swagger-ui.css',
    '/openapi.json',
  ])('leaves %s open, without limit', async (path) => {
    for (let count = 0; count < 4; count++) await service.get(path).expect(200);
  });

  it('limits each key on its own, over all routes', async () => {
    for (let count = 0; count < 3; count++) await service.get('/models').set('X-API-Key', 'third').expect(200);
    const response = await service.post('/models/general/batch', { items: [] }).set('Authorization', 'Bearer third');
    expectProblem(response, 429, 'rate-limited', '3 requests a minute');
    expect(Number(response.headers['retry-after'])).toBeGreaterThan(0);
    await service.get('/models').set('X-API-Key', 'second').expect(200);
    await service.get('/metrics').set('X-API-Key', 'third').expect(200);
  });
});

describe.each([
  [{}, 10],
  [{ rateLimitPerMinute: 2 }, 2],
])('wrong keys, with %j', (options, allowed) => {
  const service = useService({ apiKeys: ['right'], ...options });
  const guess = (key, remoteAddress) =>
    service.app.inject({ url: '/models', headers: { 'x-api-key': key }, remoteAddress });

  it('are limited for each address, and lock no right key out', async () => {
    for (let count = 0; count < allowed; count++) expect((await guess(`guess-${count}`)).statusCode).toBe(401);
    const response = await service.get('/metrics').set('X-API-Key', 'one-more');
    expectProblem(response, 429, 'rate-limited', 'wrong');
    expect(Number(response.headers['retry-after'])).toBeGreaterThan(0);
    expect([(await guess('right')).statusCode, (await guess('guess', '127.0.0.2')).statusCode]).toEqual([200, 401]);
  });
});

describe('pages of other origins', () => {
  const ERP = 'https://erp.example';
  const [closed, open] = [useService(), useService({ corsOrigins: [ERP], apiKeys: ['key'] })];
  const allowedTo = async (service, origin) =>
    (await service.get('/models').set('Origin', origin)).headers['access-control-allow-origin'];

  it('may read nothing, unless they are listed', async () => {
    expect(await allowedTo(closed, ERP)).toBeUndefined();
    expect(await allowedTo(open, `${ERP}.other.example`)).toBeUndefined();
    expect(await allowedTo(open, ERP)).toBe(ERP);
  });

  it('need no key to ask first, and can read our headers', async () => {
    const { statusCode, headers } = await open.app.inject({
      method: 'OPTIONS',
      url: OPTIMIZE,
      headers: { origin: ERP, 'access-control-request-method': 'POST', 'access-control-request-headers': 'x-api-key' },
    });
    expect([statusCode, headers['access-control-allow-headers']]).toEqual([204, 'x-api-key']);
    expect(headers['access-control-expose-headers']).toContain('X-Item-Count');
  });
});

describe('without keys', () => {
  const service = useService({ requestTimeoutSeconds: 1 });

  it.each(['/models', '/nothing', '/%zz', '/docs'])(
    'gives %s the security headers and the request id',
    async (path) => {
      expect((await service.get(path).set('X-Request-Id', 'erp-42')).headers).toMatchObject({
        'x-request-id': 'erp-42',
        'x-content-type-options': 'nosniff',
        'content-security-policy': expect.stringContaining("default-src 'self'"),
      });
    },
  );

  it.each(['two words', '<b>', 'x'.repeat(129)])('replaces the request id %j', async (id) => {
    expect((await service.get('/models').set('X-Request-Id', id)).headers['x-request-id']).toMatch(/^[\da-f-]{36}$/);
  });

  it.each([OPTIMIZE, '/models/general/batch'])('gives up on a body for %s that stops coming', async (path) => {
    const client = await rawPost(service.url, path, { type: 'application/json', length: 100 });
    await client.send('{');
    expect(await client.read()).toMatch(/^HTTP\/1.1 408.*"code":"timeout"/s);
  });

  it('answers an address with a space in it as a problem', async () => {
    const client = await rawPost(service.url, '/models/general/batch?columns[id]=Item Code', { length: 0 });
    expect(await client.read()).toMatch(/^HTTP\/1.1 400.*problem\+json.*%20/s);
  });

  it('counts requests and solves, under labels that no caller chooses', async () => {
    await service.post(OPTIMIZE, { parameters: { ...PLAIN, orderCost: 0 } });
    await service.post(OPTIMIZE, { parameters: PLAIN });
    await service.post('/models/secret-name/optimize', {});
    await service.batch(typicalCatalogue(5));
    const solves = (outcome) => metric(service.url, `lotwise_solves_total{model="general",outcome="${outcome}"}`);
    expect([await solves('solved'), await solves('no-finite-optimum')]).toEqual([6, 1]);
    expect(await metric(service.url, `lotwise_http_requests_total{route="${OPTIMIZE}",status="422"}`)).toBe(1);
    expect(await metric(service.url, `lotwise_http_request_duration_seconds_count{route="${OPTIMIZE}"}`)).toBe(2);
    expect((await service.get('/metrics')).text).not.toContain('secret-name');
  });
});
