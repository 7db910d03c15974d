import type { Point, Study } from '../../analysis/sensitivity/schema.ts';

export const PERCENT = 25;

/** The points nearest to a quarter lower and a quarter higher. Whole days and packs cannot hit those exactly. */
export function sidesOf({ points }: Study): (Point | undefined)[] {
  return [-PERCENT, PERCENT].map((wanted) => {
    const miss = ({ percent = 0 }: Point): number => Math.abs(percent - wanted);
    return points.filter(({ percent = 0 }) => percent * wanted > 0).sort((one, other) => miss(one) - miss(other))[0];
  });
}
