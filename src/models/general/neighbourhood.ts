import { orderable, type QuantityRange, roundDownToPacks, roundUpToPacks } from '../../inventory/packs.ts';
import { clamp, evenlySpaced, sortedDistinct } from '../../numerics/interval.ts';
import type { Market } from './market.ts';

const POINTS = 61;

/** Orders that can be placed, on both sides of `best`, with both sides of every price break among them. */
export function quantitiesAround(best: number, { tiers, multiple }: Market, limits: QuantityRange): number[] {
  const reach = 3 * (multiple ?? 0);
  const wanted = {
    least: Math.max(Math.min(best / 4, Math.max(best - reach, multiple ?? best)), limits.least),
    most: Math.min(Math.max(best * 2.5, best + reach), limits.most),
  };
  const { least, most } = orderable(wanted, multiple) ?? { least: best, most: best };
  const up = (quantity: number): number => (multiple ? roundUpToPacks(quantity, multiple) : quantity);
  const down = (quantity: number): number => (multiple ? roundDownToPacks(quantity, multiple) : quantity);
  const edges = tiers.flatMap((tier) => [up(tier.least), down(tier.most)]);
  const quantities = [...evenlySpaced(least, most, POINTS).map(up), ...edges].map((at) => clamp(at, least, most));
  return sortedDistinct([best, ...quantities]);
}
