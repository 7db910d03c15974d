import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tidy } from '../../src/numerics/tidy.ts';
import { seeded } from '../support/arbitraries.ts';

it('tidies a number just as writing it with 15 digits does', () => {
  const decimal = fc.tuple(fc.maxSafeInteger(), fc.nat(22)).map(([digits, places]) => Number(`${digits}e-${places}`));
  const product = fc.tuple(fc.integer(), fc.nat(9999)).map(([count, thousandths]) => count * (thousandths / 1000));
  const values = [-0, NaN, ...fc.sample(fc.oneof(decimal, product, fc.double()), seeded(20_000))];
  expect(values.filter((value) => !Object.is(tidy(value), Number(value.toPrecision(15))))).toEqual([]);
});
