import type { QuantityRange } from './packs.ts';

export interface PriceBreak {
  readonly minQuantity: number;
  readonly unitCost: number;
}

/** Quantities over which the invoice is a straight line: `surcharge` + `unitCost`·Q. */
export interface PriceTier extends QuantityRange {
  readonly unitCost: number;
  /** What the first units cost extra, when a break applies only to the units beyond it. */
  readonly surcharge: number;
}

/** A tier ends this far short of the next break, so that every quantity has one price. */
const JUST_BELOW = 1 - 1e-13;

/** `breaks` must be in rising order of quantity. */
export function priceTiers(listPrice: number, breaks: readonly PriceBreak[], isIncremental: boolean): PriceTier[] {
  const tiers: PriceTier[] = [];
  let least = 0;
  let unitCost = listPrice;
  let surcharge = 0;
  for (const next of breaks) {
    if (next.minQuantity > 0) tiers.push({ least, most: next.minQuantity * JUST_BELOW, unitCost, surcharge });
    if (isIncremental) surcharge += (unitCost - next.unitCost) * next.minQuantity;
    least = next.minQuantity;
    unitCost = next.unitCost;
  }
  tiers.push({ least, most: Infinity, unitCost, surcharge });
  return tiers;
}

export function tierOf(tiers: readonly PriceTier[], quantity: number): PriceTier {
  return tiers.reduce((found, tier) => (tier.least <= quantity ? tier : found));
}
