import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainCells } from '../../src/tables/input/csv.ts';
import { linesIn } from '../../src/tables/input/lines.ts';
import { seeded } from '../support/arbitraries.ts';

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 9 });

it('splits a plain line as csv-parse does, and leaves every other to Papa Parse', () => {
  const lines = fc.sample(textOf('a', ' ', ',', ',', '"', '"é,"'), seeded(5000));
  const plain = lines.filter((line) => plainCells(line, 0x2c));
  for (const line of plain)
    for (const end of ['', '\n', '\r\n'])
      expect(plainCells(line + end, 0x2c, ['', '', '']), line).toEqual(parse(line)[0]);
  expect(plain.filter((line) => line.includes('"')).length).toBeGreaterThan(200);
});

it('finds the same lines wherever the text is cut', () => {
  for (const pieces of fc.sample(fc.array(textOf('a', 'b', '\r', '\n'), { maxLength: 4 }), seeded(5000)))
    expect([...linesIn(['', ...pieces, ''])]).toEqual(pieces.join('').match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? []);
});
