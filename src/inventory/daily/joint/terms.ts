/** What a supplier asks of a whole order. Values are invoices before any cash discount. */
export interface OrderTerms {
  readonly deliveryCost: number;
  readonly freeDeliveryFrom: number;
  readonly minOrderValue: number;
  readonly maxOrderValue: number;
  readonly maxLoad: number;
}

/** Sums of prices leave a tail, which must not decide a limit. */
export const VALUE_SLACK = 1e-9;

/** Whether an order costs anything, or must be of some size, beyond what its lines do. */
export function tiesLines({ deliveryCost, freeDeliveryFrom, minOrderValue }: OrderTerms): boolean {
  return (deliveryCost > 0 && freeDeliveryFrom > 0) || minOrderValue > 0;
}

export function chargeFor(value: number, { deliveryCost, freeDeliveryFrom }: OrderTerms): number {
  return value > 0 && value < freeDeliveryFrom * (1 - VALUE_SLACK) ? deliveryCost : 0;
}

/** The value that an order must reach, or should for free delivery. 0 if there is none. */
export const thresholdOf = ({ deliveryCost, freeDeliveryFrom, minOrderValue }: OrderTerms): number =>
  Math.max(minOrderValue, deliveryCost > 0 && freeDeliveryFrom < Infinity ? freeDeliveryFrom : 0);
