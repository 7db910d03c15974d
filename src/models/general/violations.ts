import { isWholePacks } from '../../inventory/packs.ts';
import type { Violation } from '../answer.ts';
import type { GeneralPlan } from './plan.ts';
import type { Parameters } from './schema.ts';

/** The limits that a buyer's own policy breaks. */
export function violationsOf(parameters: Parameters, netDays: number, { policy, payment }: GeneralPlan): Violation[] {
  const { minOrderQuantity = 0, maxOrderQuantity = Infinity, orderMultiple } = parameters;
  const maxDays = parameters.shortage?.maxDays ?? Infinity;
  const { orderQuantity, shortageTime } = policy;
  const violations: Violation[] = [];
  const breach = (field: string, message: string): void => {
    violations.push({ field, message });
  };
  if (orderQuantity < minOrderQuantity) {
    breach('minOrderQuantity', `An order of ${orderQuantity} is below the minimum, ${minOrderQuantity}.`);
  }
  if (orderQuantity > maxOrderQuantity) {
    breach('maxOrderQuantity', `An order of ${orderQuantity} is above the maximum, ${maxOrderQuantity}.`);
  }
  if (orderMultiple && !isWholePacks(orderQuantity, orderMultiple)) {
    breach('orderMultiple', `An order of ${orderQuantity} is not a multiple of ${orderMultiple}.`);
  }
  if (shortageTime > maxDays) {
    breach('shortage.maxDays', `A stock-out of ${shortageTime} days is longer than the ${maxDays} allowed.`);
  }
  if (payment.days > netDays) {
    breach(
      'paymentTerms',
      `Payment on day ${payment.days} is late: the net date is day ${netDays}. No penalty is costed.`,
    );
  }
  return violations;
}
