import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvText } from '../../src/tables/output/csv.ts';
import { seeded } from '../support/arbitraries.ts';

const text = fc.string({ unit: fc.constantFrom(...'a1 ",;|\t\r\n=é') }).map((rest) => `x${rest}`);
const rows = fc.array(fc.tuple(text, fc.double({ noNaN: true, noDefaultInfinity: true }), text), { minLength: 1 });

it('writes CSV that csv-parse reads back, in any dialect', () => {
  const check = (table, separator, decimal) => {
    const mark = decimal === 'comma' ? ',' : '.';
    expect(parse(csvText(table, { separator, decimal }), { delimiter: separator })).toEqual(
      table.map(([first, number, last]) => [first, String(number).replace('.', mark), last]),
    );
  };
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t', '|'), fc.constantFrom('point', 'comma'), check),
    seeded(200),
  );
});
