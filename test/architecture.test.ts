import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/process.ts';

/** From the top. Files directly in `src/` are above them all. */
const LAYERS = [
  'command',
  'connectors',
  'http',
  'web',
  'kept',
  'jobs',
  'catalogue',
  'export',
  'ingest',
  'purchasing',
  'forecast',
  'shop',
  'analysis',
  'models',
  'item',
  'inventory',
  'tables',
  'holidays',
  'numerics',
  'contract',
];
const PURE = LAYERS.slice(LAYERS.indexOf('ingest') + 1, LAYERS.indexOf('tables'));

const layerOf = (path) => (path.includes('/') ? path.split('/')[0] : 'root');
const files = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => path.replaceAll('\\', '/'));

const imports = files.flatMap((from) =>
  [
    ...readFileSync(`${ROOT}src/${from}`, 'utf8').matchAll(/^(?:import|export) (type )?(?:[^;']*from )?'([^']+)';/gm),
  ].map(([, isType, name]) => {
    const to = name.startsWith('.') ? posix.join(posix.dirname(from), name) : undefined;
    return { from, to, name, isType, source: layerOf(from), target: to && layerOf(to) };
  }),
);
const offenders = (isWrong) => imports.filter(isWrong).map(({ from, name }) => `${from} imports ${name}`);

it('has a place in the order for every folder', () => {
  expect([...new Set(files.map(layerOf))].sort()).toEqual([...LAYERS, 'root'].sort());
  expect(imports.length).toBeGreaterThan(files.length);
});

it('imports only downwards', () => {
  const isUpwards = ({ source, target }) => LAYERS.indexOf(target) < LAYERS.indexOf(source);
  expect(offenders((one) => one.to && isUpwards(one))).toEqual([]);
});

it('has no circle of imports, even of types', () => {
  let left = imports.filter(({ to }) => to);
  for (let count = Infinity; left.length < count; ) {
    count = left.length;
    const [importers, imported] = [new Set(left.map(({ from }) => from)), new Set(left.map(({ to }) => to))];
    left = left.filter(({ from, to }) => importers.has(to) && imported.has(from));
  }
  expect(left.map(({ from, to }) => `${from} imports ${to}`)).toEqual([]);
});

it('keeps files, HTTP and threads out of the pure layers', () => {
  const isImpure = ({ to, target, name }) => target === 'tables' || (!to && /^node:|fastify|piscina/.test(name));
  expect(offenders((one) => PURE.includes(one.source) && isImpure(one))).toEqual([]);
});

it('lets nothing above the models single one out', () => {
  const isAbove = ({ source }) => LAYERS.indexOf(source) < LAYERS.indexOf('models');
  expect(offenders((one) => isAbove(one) && /^models\/.+\//.test(one.to))).toEqual([]);
});

it('keeps the models and their analyses out of purchasing and the forecast', () => {
  const isOfShop = ({ source }) => ['purchasing', 'forecast', 'shop'].includes(source);
  expect(offenders((one) => isOfShop(one) && ['analysis', 'models'].includes(one.target))).toEqual([]);
});

it('shares only types, the file writers and a few plain helpers with the page', () => {
  const shared = [
    'export/forecast-sheet.ts',
    'tables/output/csv.ts',
    'tables/output/xlsx.ts',
    'contract/question-codes.ts',
    'contract/lists.ts',
    'contract/wording.ts',
    'numerics/tidy.ts',
  ];
  const isInPage = (layer) => layer === 'web' || layer === 'kept';
  const crosses = ({ source, target }) => target && (isInPage(source) ? !isInPage(target) : target === 'web');
  expect(offenders((one) => crosses(one) && !one.isType && !shared.includes(one.to))).toEqual([]);
  expect(offenders((one) => shared.includes(one.from) && one.to && !one.isType)).toEqual([]);
});
