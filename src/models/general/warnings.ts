import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, precise, rounded } from '../../contract/wording.ts';
import { RATE_FIELDS } from './checks.ts';
import { DAYS_PER_YEAR } from './item.ts';
import type { Terms } from './payment.ts';
import type { GeneralPlan } from './plan.ts';
import type { Parameters } from './schema.ts';

/** No supplier offers less, so a smaller "percent" is probably a fraction. */
const SMALLEST_USUAL_DISCOUNT = 0.1;

const SMALLEST_USUAL_STANDING_DISCOUNT = 0.5;
/** The share of an order from which its spoilage is worth a warning. */
const HEAVY_SPOILAGE = 0.25;

/** Warnings about the input itself, whatever the policy. */
export function inputWarnings(parameters: Parameters, terms: Terms): Warning[] {
  const warnings: Warning[] = [];
  for (const field of RATE_FIELDS) {
    const rate = parameters[field] ?? 0;
    if (rate > 1) {
      const message = `${field} is ${rate}, which was read as ${rounded(rate * 100)}% a year. Rates are fractions: for ${rate}%, give ${rounded(rate / 100)}.`;
      warnings.push(warning('rate-looks-like-percentage', message));
    }
  }
  for (const { percent } of terms.asRead.discounts) {
    if (percent > 0 && percent < SMALLEST_USUAL_DISCOUNT) {
      const message = `A cash discount in paymentTerms was read as ${percent}%. For ${rounded(percent * 100)}%, give ${rounded(percent * 100)}.`;
      warnings.push(warning('discount-looks-like-fraction', message));
    }
  }
  const { supplierDiscountPercent: standing = 0 } = parameters;
  if (standing > 0 && standing < SMALLEST_USUAL_STANDING_DISCOUNT) {
    const message = `supplierDiscountPercent was read as ${standing}%. For ${rounded(standing * 100)}%, give ${rounded(standing * 100)}.`;
    warnings.push(warning('discount-looks-like-fraction', message));
  }
  if (terms.isAveraged) {
    const message = `paymentTerms count from the end of the month, which is 15 days away on average. The net date was taken as day ${terms.asRead.netDays}.`;
    warnings.push(warning('end-of-month-averaged', message));
  }
  if (terms.isPrepaid && parameters.leadTimeDays === undefined) {
    const message = 'paymentTerms are prepaid, but without leadTimeDays the payment was taken to fall on delivery.';
    warnings.push(warning('prepaid-without-lead-time', message));
  }
  return addImplausible(parameters, terms, warnings);
}

function addImplausible(parameters: Parameters, terms: Terms, warnings: Warning[]): Warning[] {
  const check = (field: string, days: number, mostYears: number): void => {
    if (days <= mostYears * DAYS_PER_YEAR) return;
    const message = `${field} comes to ${precise(days)} days, or ${rounded(days / DAYS_PER_YEAR)} years, and was used as it is. Check that it is not in hours or seconds, a date, or a code for "never".`;
    warnings.push(warning('implausible-value', message));
  };
  if (parameters.unitCost === 0) {
    warnings.push(
      warning(
        'implausible-value',
        'unitCost is 0, so stock that sits or spoils costs next to nothing. If the cost is only missing, fill it in.',
      ),
    );
  }
  check('leadTimeDays', parameters.leadTimeDays ?? 0, 2);
  check('shelfLifeDays', parameters.shelfLifeDays ?? 0, 25);
  check('customerCreditDays', parameters.customerCreditDays ?? 0, 2);
  check('paymentTerms', terms.asRead.netDays, 2);
  return warnings;
}

export function planWarnings(parameters: Parameters, plan: GeneralPlan): Warning[] {
  const warnings: Warning[] = [];
  const { order, deal } = plan.purchase;
  if (order.stock.surplus > 0) {
    const leftOver = order.stock.surplus * Math.exp(-deal.item.shelf.law.hazard(order.stock.time));
    const usable = order.quantity - order.stock.surplus;
    const message = `${whyTooLarge(parameters, deal.tier.least, usable)} more than can be sold in ${counted(rounded(plan.policy.stockTime), 'day')}: ${precise(leftOver)} of every ${precise(order.quantity)} units expire on the shelf.`;
    warnings.push(warning('stock-expires', message));
  } else if (order.stock.spoiled > HEAVY_SPOILAGE * order.quantity) {
    const message = `${precise(order.stock.spoiled)} of every ${precise(order.quantity)} units spoil before they are sold. Check deterioration, and whether smaller orders can be had.`;
    warnings.push(warning('heavy-spoilage', message));
  }
  const { sellingPrice } = parameters;
  const pricePaid = deal.unitCost(order.quantity);
  if (sellingPrice !== undefined && (sellingPrice < pricePaid || plan.objective.value < 0)) {
    const message =
      sellingPrice < pricePaid
        ? `sellingPrice (${sellingPrice}) is below the ${precise(pricePaid)} paid for a unit, so every sale loses money.`
        : `Under this policy the margin does not cover the costs: the item loses ${rounded(-plan.objective.value)} a year.`;
    warnings.push(warning('sold-at-a-loss', message));
  }
  return warnings;
}

function whyTooLarge(
  { minOrderQuantity = 0, orderMultiple = 0 }: Parameters,
  priceBreak: number,
  usable: number,
): string {
  if (minOrderQuantity > usable) return 'minOrderQuantity forces an order of';
  if (orderMultiple > usable) return 'orderMultiple forces an order of';
  return priceBreak > usable ? 'Reaching the price break means ordering' : 'The order is';
}
