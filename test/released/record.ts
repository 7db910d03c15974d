import { writeFileSync } from 'node:fs';
import { buildApp } from '../../src/index.ts';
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
  return [...bodies.map((body) => ({ url, body })), ...asTable];
});
const exchanges = [];
for (const request of [...examples, ...REFUSED]) exchanges.push({ request, answer: await answerTo(app, request) });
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
