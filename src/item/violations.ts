import { isWholePacks } from '../inventory/packs.ts';
import type { Payment, Violation } from './answer.ts';
import type { ItemParameters } from './fields.ts';

/** The limits that an order of this size breaks. */
export function quantityViolations(
  { minOrderQuantity = 0, maxOrderQuantity = Infinity, orderMultiple }: ItemParameters,
  quantity: number,
): Violation[] {
  const violations: Violation[] = [];
  const breach = (field: string, complaint: string): void => {
    violations.push({ field, message: `An order of ${quantity} is ${complaint}.` });
  };
  if (quantity < minOrderQuantity) breach('minOrderQuantity', `below the minimum, ${minOrderQuantity}`);
  if (quantity > maxOrderQuantity) breach('maxOrderQuantity', `above the maximum, ${maxOrderQuantity}`);
  if (orderMultiple && !isWholePacks(quantity, orderMultiple))
    breach('orderMultiple', `not a multiple of ${orderMultiple}`);
  return violations;
}

export function paymentViolations({ days }: Payment, netDays: number): Violation[] {
  const message = `Payment on day ${days} is late: the net date is day ${netDays}. No penalty is costed.`;
  return days > netDays ? [{ field: 'paymentTerms', message }] : [];
}
