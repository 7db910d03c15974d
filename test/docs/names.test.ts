import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeSettings } from '../../src/command/environment.ts';
import { Sync } from '../../src/connectors/settings.ts';
import * as library from '../../src/index.ts';
import { ORDER_EXAMPLE } from '../../src/purchasing/example.ts';
import { PLAIN } from '../support/items.ts';
import { ROOT } from '../support/process.ts';
import { committedDocument, useService } from '../support/service.ts';
import { PAGES } from './pages.ts';

/* Every route, field, setting, code and metric that the user docs show in backticks is one that the service has. */

const service = useService();
const { paths, components } = committedDocument;

/** These are for those who work on lotwise. */
const FOR_DEVELOPERS = ['docs/architecture.md', 'docs/performance.md'];
/** Values and headers in examples, and other programs: they only look like names of ours. */
const NOT_OURS = 'null true milk north delay dailyDemand rounded lotwise node npm nginx git /lotwise/'.split(' ');
/** Levels of the log, and the code of a fault. No route lists them. */
const UNLISTED = ['info', 'warn', 'internal-error'];

const spans = PAGES.filter(({ path }) => !FOR_DEVELOPERS.includes(path)).flatMap(({ path, prose }) =>
  [...new Set(prose.match(/`[^`]+`/g))].map((span) => ({ path, text: span.slice(1, -1) })),
);

/** The spans of the form `pattern` for which `isKnown` fails. There must be some of that form. */
function unknown(pattern, isKnown) {
  const shown = spans.filter(({ text }) => pattern.test(text) && ![...NOT_OURS, ...UNLISTED].includes(text));
  expect(shown).not.toEqual([]);
  return shown
    .filter(({ text }) => !isKnown(...pattern.exec(text).slice(1)))
    .map(({ path, text }) => `${path}: ${text}`);
}

const nodesIn = (node) => (typeof node === 'object' && node ? [node, ...Object.values(node).flatMap(nodesIn)] : []);
const nodes = nodesIn({ paths, schemas: components.schemas });
const parameters = nodes.filter((node) => node.in === 'query');

/** The fields of a schema, through references, lists and alternatives. */
function fieldsOf(schema) {
  if (schema.$ref) return fieldsOf(components.schemas[schema.$ref.split('/').at(-1)]);
  const inner = [schema.items ?? [], schema.oneOf ?? [], schema.anyOf ?? []].flat();
  return [...Object.entries(schema.properties ?? {}), ...inner.flatMap(fieldsOf)];
}
const fields = nodes.filter(({ type }) => type === 'object').flatMap(fieldsOf);
const isField = (name) => fields.some(([field]) => field === name);

function isPath(path) {
  let candidates = fields;
  for (const key of path.split('.').filter((one) => !/^\d+$/.test(one))) {
    const found = candidates.filter(([name]) => name === key);
    if (found.length === 0) return false;
    candidates = found.flatMap(([, schema]) => fieldsOf(schema));
  }
  return true;
}

it('has every route, and answers those that take no body', async () => {
  const isRoute = (method, path) =>
    path === '/purchasing' ||
    [path, path.replace('{id}', 'general')].some(
      (one) => paths[one] && (!method || method.toLowerCase() in paths[one]),
    );
  const PAGES_SERVED = ['/', '/docs'];
  expect(
    unknown(/^(?:(GET|POST) )?(\/\S*)$/, (method, path) => PAGES_SERVED.includes(path) || isRoute(method, path)),
  ).toEqual([]);
  for (const path of [...PAGES_SERVED, ...Object.keys(paths).filter((one) => paths[one].get)])
    await service.get(path.replace('{id}', 'general')).redirects(1).expect(200);
});

it('has every setting of a query, with the value that is shown', () => {
  const takes = (name, key, value) =>
    parameters.some(
      ({ name: own, schema }) =>
        own === name &&
        (key === undefined || (schema.type === 'object' && (!schema.properties || key in schema.properties))) &&
        (!value || !schema.enum || schema.enum.includes(value)),
    );
  expect(
    unknown(
      /^\??([a-z]\w*)(?:\[(.*)\]|(?==))(?:=(.*))?$/,
      (name, key, value) => name === 'sep' || takes(name, key, value),
    ),
  ).toEqual([]);
});

it('has every path of fields', () => {
  expect(unknown(/^([a-z]\w*(?:\.\w+)+)$/, isPath)).toEqual([]);
});

it('has every field of an object that is sketched', () => {
  expect(unknown(/^(\{[\w?, :[\]{}]*\})$/, (sketch) => sketch.match(/\w+/g).every(isField))).toEqual([]);
});

/** The headers of the tables that the service reads and writes, which no schema has. */
async function columnNames() {
  const { tables } = (await service.get('/purchasing/tables')).body;
  const headerOf = async (path, body) =>
    (await service.post(path, body).accept('text/csv').expect(200)).text.split(/\r?\n/)[0].split(',');
  const vary = [{ parameter: 'orderCost', values: [9] }];
  return [
    ...tables.flatMap(({ columns }) => columns.map(({ field }) => field)),
    ...(await headerOf('/purchasing/order?layout=import', ORDER_EXAMPLE)),
    ...(await headerOf('/models/general/batch', { items: [{ parameters: PLAIN }] })),
    ...(await headerOf('/models/general/sensitivity', { parameters: PLAIN, vary, policy: { orderQuantity: 300 } })),
  ];
}

it('has every field, choice, code, column, model and export that is named', async () => {
  const columns = await columnNames();
  const metrics = (await service.get('/metrics')).text;
  const known = new Set([
    ...fields.map(([name]) => name),
    ...parameters.map(({ name }) => name),
    ...nodes.flatMap((node) => node.enum ?? []),
    // Warning codes, and the values that a free text may have, are listed in descriptions.
    ...nodes.flatMap(({ description }) => String(description).match(/(?<=`)[\w-]+(?=`)/g) ?? []),
    ...Object.keys(paths).flatMap((path) => path.split('/')),
    ...Object.keys(library),
    ...['sync', ...Object.keys(Sync.properties), ...Sync.properties.connector.enum],
    ...columns,
    ...metrics.match(/\w+(?==")/g),
  ]);
  expect(unknown(/^([a-z][a-zA-Z]*(?:-[a-z]+)*)\??$/, (name) => known.has(name))).toEqual([]);
  expect(unknown(/^(lotwise_\w+)$/, (name) => metrics.includes(`# HELP ${name} `))).toEqual([]);
});

it('has just the settings of the environment that are listed', () => {
  const own = describeSettings().match(/(?<=^ {2})[A-Z_]+/gm);
  const { prose } = PAGES.find(({ path }) => path === 'docs/operations.md');
  expect(prose.match(/(?<=^\| `)[A-Z_]+(?=` \|)/gm)).toEqual(own);
  const ofContainers = ['Dockerfile', 'docker-compose.yml', 'deploy/ports.yml']
    .map((name) => readFileSync(ROOT + name, 'utf8'))
    .join();
  expect(unknown(/^([A-Z]+_[A-Z_]+)$/, (name) => own.includes(name) || ofContainers.includes(name))).toEqual([]);
});
