import type { Violation } from '../../item/answer.ts';
import { paymentViolations, quantityViolations } from '../../item/violations.ts';
import type { GeneralPlan } from './plan.ts';
import type { Parameters } from './schema.ts';

/** The limits that a buyer's own policy breaks. */
export function violationsOf(parameters: Parameters, netDays: number, { policy, payment }: GeneralPlan): Violation[] {
  const maxDays = parameters.shortage?.maxDays ?? Infinity;
  const { orderQuantity, shortageTime } = policy;
  const tooLong = {
    field: 'shortage.maxDays',
    message: `A stock-out of ${shortageTime} days is longer than the ${maxDays} allowed.`,
  };
  return [
    ...quantityViolations(parameters, orderQuantity),
    ...(shortageTime > maxDays ? [tooLong] : []),
    ...paymentViolations(payment, netDays),
  ];
}
