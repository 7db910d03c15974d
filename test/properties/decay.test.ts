import fc from 'fast-check';
import { expect, it } from 'vitest';
import { constantDeterioration } from '../../src/inventory/deterioration/weibull.ts';
import { logBetween, seeded } from '../support/arbitraries.ts';

it('holds the same stock for steady demand as for one that grows too little to matter', () => {
  fc.assert(
    fc.property(logBetween(1e-3, 1e9), logBetween(1e-4, 10), logBetween(1e-12, 600), (rate, time, hazard) => {
      const law = constantDeterioration(hazard / time);
      expect(law.meeting({ rate, growth: 0 }, time)).toEqual(law.meeting({ rate, growth: 1e-40 }, time));
    }),
    seeded(500),
  );
});
