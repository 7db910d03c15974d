import { logarithmTail } from '../../numerics/series.ts';
import type { DeteriorationLaw } from './law.ts';

/** θ(t) = 1 / (1 + shelfLife − t), in years: the share that survives falls in a straight line. Holds up to `shelfLife`. */
export function expiryDeterioration(shelfLife: number): DeteriorationLaw {
  const span = 1 + shelfLife;
  return {
    onset: 0,
    horizon: Infinity,
    hazard: (time) => -Math.log1p(-time / span),
    meeting({ rate, growth }, time) {
      const lost = time / span;
      const rise = growth * time;
      // Each is ∫₀¹ sⁿ / (1 − lost·s) ds.
      const cubic = logarithmTail(lost);
      const square = 1 / 3 + lost * cubic;
      const linear = 1 / 2 + lost * square;
      return {
        spoiled: lost * time * (rate * linear + rise * square),
        area: ((time * time) / 2) * (rate * (1 / 2 + linear) + rise * (1 / 3 + square)),
        agedArea: time * time * time * (rate * (1 / 9 + square / 6) + rise * (1 / 12 + cubic / 6)),
      };
    },
    idle(time) {
      const lost = time / span;
      return { spoiled: lost, area: time * (1 - lost / 2), agedArea: time * time * (1 / 2 - lost / 3) };
    },
  };
}
