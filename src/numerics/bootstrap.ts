import { normalQuantile, uniformAt } from './random.ts';
import { percentile, sumOf } from './statistics.ts';

const RESAMPLES = 4000;
const SEED = 0x2545f491;

/** Exact for one and two degrees of freedom, and by the expansion in Abramowitz and Stegun, 26.7.5, for more. */
function studentQuantile(chance: number, freedom: number): number {
  if (freedom === 1) return Math.tan(Math.PI * (chance - 0.5));
  if (freedom === 2) return (2 * chance - 1) / Math.sqrt(2 * chance * (1 - chance));
  const z = normalQuantile(chance);
  return z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2);
}

/**
 * An interval for the sum of `values` over the sum of `sizes`, from at least two pairs. Resampling so few gives one that is
 * too narrow, so it is widened as Student's is against the normal one.
 */
export function ratioInterval(
  values: readonly number[],
  sizes: readonly number[],
  confidence: number,
): [low: number, high: number] {
  const { length } = values;
  const ratios = Float64Array.from({ length: RESAMPLES }, (_, resample) => {
    let [value, size] = [0, 0];
    for (let draw = 0; draw < length; draw++) {
      const at = Math.floor(length * uniformAt(SEED, resample * length + draw));
      value += values[at] as number;
      size += sizes[at] as number;
    }
    return value / size;
  });
  const [ratio, upper] = [sumOf(values) / sumOf(sizes), (1 + confidence) / 2];
  const widening = (Math.sqrt(length / (length - 1)) * studentQuantile(upper, length - 1)) / normalQuantile(upper);
  const endAt = (share: number): number => ratio + widening * (percentile(ratios, share) - ratio);
  return [Math.min(endAt(1 - upper), ratio), Math.max(endAt(upper), ratio)];
}
