import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { buildApp } from '../src/index.ts';

const OPTIMIZE = '/models/general/optimize';
const ITEM = { annualDemand: 1300, unitCost: 1, orderCost: 8 };

async function withApp(options, work) {
  const app = await buildApp({ logLevel: 'silent', workers: 1, ...options });
  try {
    return await work(app, async (sent) => (await app.inject({ method: sent.body ? 'POST' : 'GET', ...sent })).json());
  } finally {
    await app.close();
  }
}

/** The answer to each operation's first example. */
async function successes(app, send) {
  await app.ready();
  const answers = {};
  for (const [path, methods] of Object.entries(app.swagger().paths)) {
    for (const { operationId, requestBody, responses } of Object.values(methods)) {
      if (!responses[200].content['application/json']) continue;
      const body = requestBody?.content['application/json'].examples.example1.value;
      answers[operationId] = await send({ url: path.replace('{id}', 'general'), body });
    }
  }
  return answers;
}

/** One of each error, provoked. */
async function errors(app, send) {
  const headers = { 'x-api-key': 'key' };
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  const stalled = request(`${url}/models/general/batch`, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'text/csv', expect: '100-continue' },
  });
  const timedOut = once(stalled, 'response').then(([response]) => json(response));
  await once(stalled, 'continue');
  const problems = [
    await send({ url: '/models/general/batch', headers, body: { items: [] } }),
    await send({ url: OPTIMIZE, headers, body: { parameters: { ...ITEM, unitCost: -1 } } }),
    await send({ url: OPTIMIZE, headers, body: { parameters: ITEM } }),
    await send({ url: OPTIMIZE, headers, body: { parameters: ' '.repeat(2 ** 20) } }),
    await send({ url: OPTIMIZE, headers: { ...headers, 'content-type': 'text/plain' }, body: '{}' }),
    await send({ url: '/models/eoq', headers }),
    await send({ url: '/models', headers }),
    await send({ url: '/models' }),
    await timedOut,
  ];
  return Object.fromEntries(problems.map((problem) => [`error${problem.status}`, problem]));
}

/** What the OpenAPI document shows as example answers. */
export async function recordAnswers() {
  const guards = { apiKeys: ['key'], rateLimitPerMinute: 7, queueLimit: 1, requestTimeoutSeconds: 2 };
  return { ...(await withApp({}, successes)), ...(await withApp(guards, errors)) };
}
