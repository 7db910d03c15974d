import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allUpTo, groupsIn, split } from '../../src/numerics/partition.ts';
import { tabledBinomial } from '../../src/numerics/random.ts';
import { percentile } from '../../src/numerics/statistics.ts';
import { seeded } from '../support/arbitraries.ts';

it('selects the percentile that sorting gives, among ties and gaps', () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constant(Number.NaN)), { maxLength: 80 });
  const holds = (list, percent) => {
    const sorted = list.filter((value, at) => !Number.isNaN(value) && at % 5 > 0).sort((one, other) => one - other);
    const expected = sorted[Math.floor((percent / 100) * (sorted.length - 1))] ?? Number.NaN;
    expect(percentile(list, percent / 100, (at) => at % 5 > 0)).toBe(expected);
  };
  fc.assert(fc.property(values, fc.nat(100), holds), seeded(300));
});

it('splits twice into the groups of both keys, and leaves out negative ones', () => {
  const key = fc.integer({ min: -1, max: 4 });
  const holds = (keys) => {
    const byFirst = split(allUpTo(keys.length), (member) => keys[member][0]);
    const found = groupsIn(split(byFirst, (member) => keys[member][1])).map(String);
    const pairs = new Set(keys.filter((pair) => Math.min(...pair) >= 0).map(String));
    const expected = [...pairs].map((pair) => String([...keys.keys()].filter((at) => String(keys[at]) === pair)));
    expect(found.sort()).toEqual(expected.sort());
  };
  fc.assert(fc.property(fc.array(fc.tuple(key, key), { maxLength: 60 }), holds), seeded(300));
});

it.each([0.05, 0.4, 0.9])('looks up binomials with the mean and the variance of a chance of %d', (chance) => {
  const uniforms = Array.from({ length: 4096 }, (_, at) => (at + 0.5) / 4096);
  for (const trials of [0, 1, 2, 7, 24, 25, 200]) {
    const counts = uniforms.map((uniform) => tabledBinomial(trials, chance, uniform));
    const mean = counts.reduce((sum, count) => sum + count) / counts.length;
    const variance = counts.reduce((sum, count) => sum + (count - mean) ** 2, 0) / counts.length;
    expect(mean).toBeCloseTo(trials * chance, 1);
    expect(Math.abs(variance - trials * chance * (1 - chance))).toBeLessThan(0.01 + 0.03 * variance);
  }
});
