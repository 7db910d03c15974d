/** The first is far above the search's noise; the second steps aside from a jump that is near but not here. */
const STEPS = [1e-2, 1e-4];
/** Slopes to the left and right that differ by more than this, relatively, straddle a jump or a corner. */
const MOST_DISAGREEMENT = 0.05;
const SLOPE_NOISE = 2e-3;

/** By central differences; one-sided where the parameter sits at the edge of its range. */
export function elasticityOf(measureAtFactor: (factor: number) => number | undefined): number | undefined {
  const base = measureAtFactor(1) ?? Number.NaN;
  for (const step of STEPS) {
    const slopes = [-step, step].flatMap((change) => {
      const moved = measureAtFactor(1 + change);
      return moved === undefined ? [] : [(moved / base - 1) / change];
    });
    const [left = Number.NaN, right = left] = slopes;
    const mean = (left + right) / 2;
    const isSmooth = Math.abs(left - right) <= MOST_DISAGREEMENT * Math.abs(mean) + SLOPE_NOISE;
    if (isSmooth && Number.isFinite(mean)) return mean + 0;
  }
  return undefined;
}

/** The slope between two factors that lie far enough apart to show through noise; from 1, if only one of them works. */
export function roughElasticityOf(
  measureAtFactor: (factor: number) => number | undefined,
  factors: readonly number[],
): number | undefined {
  const base = measureAtFactor(1) ?? Number.NaN;
  const [low = 1, high = 1] = factors.map((factor) => (measureAtFactor(factor) === undefined ? 1 : factor));
  const slope = ((measureAtFactor(high) ?? base) - (measureAtFactor(low) ?? base)) / base / (high - low);
  return Number.isFinite(slope) ? slope + 0 : undefined;
}
