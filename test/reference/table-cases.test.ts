import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { useService } from '../support/service.ts';
import { XLSX } from '../support/tables.ts';

const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));
const cases = JSON.parse(fixture('table-cases.json'));
const service = useService();

const figures = ({ policy, objective, payment }) => ({ policy, objective, days: payment.days });

function complaintsIn({ detail, reading, results = [] }) {
  const warnings = [
    ...(reading?.warnings ?? []),
    ...results.flatMap((row) => [...(row.warnings ?? []), ...(row.result?.warnings ?? [])]),
  ];
  return [detail, ...warnings.map(({ message }) => message), ...results.map(({ error }) => error?.detail)]
    .join('\n')
    .toLowerCase();
}

function expectRight(body, { means, flags, orFlags }) {
  if (flags) expect(complaintsIn(body)).toContain(flags.toLowerCase());
  if (!means || (orFlags && complaintsIn(body).includes(orFlags.toLowerCase()))) return;
  expect(new Set(body.results?.map(({ id }) => id)), body.detail).toEqual(new Set(Object.keys(means)));
  for (const { id, result, error } of body.results) {
    expect(error).toBeUndefined();
    expect(figures(result)).toEqual(figures(optimize('general', { parameters: means[id] })));
  }
}

const eachHeader = (csv, change) => csv.replace(/^.*/, change);
const withSeparator = (csv, separator) =>
  csv.includes('"') ? csv : csv.replaceAll(csv.includes(';') ? ';' : ',', separator);

const SAVINGS = {
  'as it is': (csv) => csv,
  'in UTF-16': (csv) => iconv.encode(csv, 'utf-16le', { addBOM: true }),
  'in Windows-1252': (csv) => iconv.encode(csv, 'windows-1252'),
  'with tabs': (csv) => withSeparator(csv, '\t'),
  'with semicolons': (csv) => withSeparator(csv, ';'),
  'in capitals': (csv) => eachHeader(csv, (header) => header.toUpperCase()),
  'in snake case': (csv) => eachHeader(csv, (header) => header.toLowerCase().replace(/(?<=\w) (?=\w)/g, '_')),
  'under a title': (csv) => `Item list for purchasing\n\n${csv}`,
};

describe.each(cases.filter(({ csv }) => csv))('$title', (reference) => {
  it.each(Object.keys(SAVINGS))('%s', async (saving) => {
    const { body } = await service.batch(SAVINGS[saving](reference.csv));
    const isRespelt = saving === 'in snake case';
    expectRight(isRespelt ? JSON.parse(JSON.stringify(body).replaceAll('_', ' ')) : body, reference);
  });
});

it.each(cases.filter(({ workbook }) => workbook))('$title', async (reference) => {
  const sent = fixture(reference.workbook);
  expectRight((await service.batch(sent, { type: XLSX })).body, reference);
  if (!reference.means) return;
  for (const type of [XLSX, 'text/csv']) {
    const { bytes } = await service.batch(sent, { type: XLSX, accept: type });
    expectRight((await service.batch(bytes, { type })).body, reference);
  }
});
