import fc from 'fast-check';
import { expect, it } from 'vitest';
import { markShownBy, valueUnder } from '../../src/tables/numbers.ts';
import { plainMark, plainValue } from '../../src/tables/plain-numbers.ts';
import { seeded } from '../support/arbitraries.ts';

const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: 10 });
const between = fc.constantFrom('', '.', ',', '.', ',', ' ', 'e', '-', '/', ':');
const cell = fc.oneof(fc.tuple(digits, between, digits), fc.tuple(digits, between, digits, between, digits));
const cells = fc.sample(cell, seeded(20_000)).map((parts) => parts.join(''));

it.each(['point', 'comma'])(
  'reads plain digits to the last bit as the full grammar does, under a decimal %s',
  (mark) => {
    const plain = cells.filter((text) => plainValue(text, mark) !== undefined);
    expect(plain.length).toBeGreaterThan(cells.length / 10);
    expect(plain.filter((text) => plainValue(text, mark) !== valueUnder(text, mark))).toEqual([]);
  },
);

it('names a decimal mark only where the full grammar proves it', () => {
  const plain = cells.filter((text) => plainMark(text) !== undefined);
  expect(plain.length).toBeGreaterThan(cells.length / 10);
  expect(plain.filter((text) => plainMark(text) !== (markShownBy(text) ?? 'none'))).toEqual([]);
});
