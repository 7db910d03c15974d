import type { QuantityRange } from '../packs.ts';
import type { PriceTier } from '../price-tiers.ts';
import type { Decay } from './decay.ts';
import type { SupplierFaults } from './faults.ts';
import { varianceInDays } from './faults.ts';

/** What an order may be. */
export interface OrderLimits extends QuantityRange {
  /** 1 for whole units, and 0 where any quantity goes. */
  readonly multiple: number;
}

/** How an item behaves on the shelf and on the road. Times are whole days. */
export interface Goods {
  /** Else it is sold by weight, and every share of it is taken exactly. */
  readonly isWhole: boolean;
  /** Its days' demand has chances of the caller's own, so a mean and a variance do not describe it. */
  readonly hasOwnChances: boolean;
  /** The selling days of a unit. */
  readonly life: number;
  readonly decay: Decay | undefined;
  readonly freshestFirstShare: number;
  readonly backlogFraction: number;
  readonly leadTime: number;
  readonly leadTimeDeviation: number;
  readonly faults: SupplierFaults | undefined;
  /** `least` and `most` are themselves allowed. */
  readonly limits: OrderLimits;
  readonly tiers: readonly PriceTier[];
}

/** What the supplier adds to the deviation of the demand that an order must cover, in days of demand. */
export const supplyDeviation = ({ leadTimeDeviation, faults }: Goods, review: number): number =>
  faults ? Math.sqrt(leadTimeDeviation ** 2 + varianceInDays(faults, review)) : leadTimeDeviation;

/** Rounding must not add a pack. */
const SLACK = 1e-9;

/** The order that meets a need: raised to the minimum, rounded up to the multiple, and cut to the maximum. */
export function orderFor(need: number, { least, most, multiple }: OrderLimits): number {
  const packed = multiple > 0 ? Math.ceil(need / multiple - SLACK) * multiple : need;
  return Math.min(Math.max(packed, least), most);
}

/** Before any cash discount. */
export function invoiceFor(quantity: number, tiers: readonly PriceTier[]): number {
  let at = tiers.length - 1;
  while (at > 0 && (tiers[at] as PriceTier).least > quantity * (1 + 1e-14)) at--;
  const { surcharge, unitCost } = tiers[at] as PriceTier;
  return quantity > 0 ? surcharge + unitCost * quantity : 0;
}
