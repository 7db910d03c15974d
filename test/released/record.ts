import { writeFileSync } from 'node:fs';
import { buildApp } from '../../src/index.ts';
import { released } from '../support/fixtures.ts';
import { PLAIN } from '../support/items.ts';
import { answerTo, exportNames, operationsIn, settingNames } from './surface.ts';

/* Run at a release, and only then: npx tsx test/released/record.ts */

const OPTIMIZE = '/models/general/optimize';
const REFUSED = [
  { url: OPTIMIZE, body: { parameters: { ...PLAIN, unitCost: -1 } } },
  { url: OPTIMIZE, body: { parameters: { ...PLAIN, orderCost: 0 } } },
  { url: OPTIMIZE, body: { parameters: { ...PLAIN, minOrderQuantity: 2, maxOrderQuantity: 1 } } },
  { url: OPTIMIZE, body: 'a,b', headers: { 'content-type': 'text/csv' } },
  { url: '/models/general/batch', body: '\n', headers: { 'content-type': 'text/csv' } },
  { url: '/models/eoq' },
  {
    url: '/models/general/sensitivity',
    body: { parameters: PLAIN, vary: [{ parameter: 'orderCost', values: Array(2001).fill(1) }] },
  },
];

const app = await buildApp({ logLevel: 'silent', workers: 1 });
const document = (await app.inject('/openapi.json')).json();

const examples = Object.entries(document.paths).flatMap(([url, { post }]) => {
  const bodies = Object.values(post?.requestBody.content['application/json'].examples ?? {}).map(({ value }) => value);
  const asTable = post?.responses[200].content['text/csv']
    ? [{ url, body: bodies[0], headers: { accept: 'text/csv' } }]
    : [];
  // These take many seconds, and the first has all the fields.
  const asked = url.endsWith('uncertain-demand/sensitivity') ? bodies.slice(0, 1) : bodies;
  return [...asked.map((body) => ({ url, body })), ...asTable];
});
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const asWorkbooks = examples
  .filter(({ url, headers }) => headers && document.paths[url].post.responses[200].content[XLSX])
  .map((request) => ({ ...request, headers: { accept: XLSX } }));
const withDetail = { ...examples.find(({ url }) => url === '/purchasing/order'), url: '/purchasing/order?detail=true' };
const { models } = (await app.inject('/models')).json();
const templates = ['/purchasing/template', ...models.map(({ id }) => `/models/${id}/template`)].map((url) => ({ url }));
// An earlier release's requests stay, also where they are examples no longer.
const earlier = released.exchanges.map(({ request }) => request);
const requests = [...earlier, ...examples, ...asWorkbooks, withDetail, ...templates, ...REFUSED];

const exchanges = [];
for (const request of new Map(requests.map((one) => [JSON.stringify(one), one])).values())
  exchanges.push({ request, answer: await answerTo(app, request) });
await app.close();

const lines = (entries) => `[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]`;
const parts = {
  settings: JSON.stringify(settingNames()),
  exports: JSON.stringify(exportNames()),
  schemas: JSON.stringify(Object.keys(document.components.schemas)),
  operations: lines(Object.entries(operationsIn(document))),
  exchanges: lines(exchanges),
};
const text = Object.entries(parts).map(([name, json]) => `"${name}": ${json}`);
writeFileSync(new URL('../fixtures/released.json', import.meta.url), `{\n${text.join(',\n')}\n}\n`);
