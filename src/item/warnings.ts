import { doubt } from '../contract/doubts.ts';
import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { precise, rounded } from '../contract/wording.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { RATE_FIELDS } from './checks.ts';
import type { ItemParameters } from './fields.ts';
import type { Terms } from './payment.ts';

/** No supplier offers less, so a smaller "percent" is probably a fraction. */
const SMALLEST_USUAL_DISCOUNT = 0.1;

const SMALLEST_USUAL_STANDING_DISCOUNT = 0.5;
/** The share of what is bought from which its spoilage is worth a warning. */
export const HEAVY_SPOILAGE = 0.25;

/** A cost this many times the price is no loss leader. */
const COST_OF_A_CASE = 2;
/** A shop seldom pays less than this share of its price. */
const LOWEST_USUAL_COST = 0.25;

/** It is far above the price; or above it, and spread over the pack it would be a usual cost. */
function looksLikeCaseCost(parameters: ItemParameters): boolean {
  const { unitCost, sellingPrice, orderMultiple = 1, supplierDiscountPercent = 0 } = parameters;
  if (!sellingPrice) return false;
  const share = (unitCost * (1 - supplierDiscountPercent / 100)) / sellingPrice;
  return share > COST_OF_A_CASE || (share > 1 && orderMultiple >= 2 && share / orderMultiple >= LOWEST_USUAL_COST);
}

/** Warnings about the input itself, whatever the policy. */
export function inputWarnings(parameters: ItemParameters, terms: Terms): Warning[] {
  const warnings: Warning[] = [];
  for (const field of RATE_FIELDS) {
    const rate = parameters[field] ?? 0;
    if (rate > 1) {
      const message = `${field} is ${rate}, which is ${rounded(rate * 100)}% a year. Rates are fractions: for ${rate}%, give ${rounded(rate / 100)}.`;
      warnings.push(doubt('rate-looks-like-percentage', message));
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
  if (terms.hasInstalments) {
    const message = `paymentTerms are in instalments. They were costed as one payment on day ${precise(terms.asRead.netDays)}, their mean by amount.`;
    warnings.push(warning('instalments-averaged', message));
  }
  if (terms.isPrepaid && parameters.leadTimeDays === undefined) {
    const message = 'paymentTerms are prepaid, but without leadTimeDays the payment was taken to fall on delivery.';
    warnings.push(warning('prepaid-without-lead-time', message));
  }
  return addImplausible(parameters, terms, warnings);
}

function addImplausible(parameters: ItemParameters, terms: Terms, warnings: Warning[]): Warning[] {
  const check = (
    field: string,
    days: number,
    mostYears: number,
    raise: (code: 'implausible-value', message: string) => Warning = doubt,
  ): void => {
    if (days <= mostYears * DAYS_PER_YEAR) return;
    const message = `${field} comes to ${precise(days)} days, or ${rounded(days / DAYS_PER_YEAR)} years, and was used as it is. Check that it is not in hours or seconds, a date, or a code for "never".`;
    warnings.push(raise('implausible-value', message));
  };
  if (parameters.unitCost === 0) {
    const message =
      'unitCost is 0, so stock that sits or spoils costs next to nothing. If the cost is only missing, fill it in.';
    warnings.push(doubt('zero-price', message));
  }
  if (looksLikeCaseCost(parameters)) {
    const message = `unitCost is ${precise(parameters.unitCost)}, and sellingPrice only ${precise(parameters.sellingPrice ?? 0)}. If that is a case's cost, give that of one unit.`;
    warnings.push(doubt('cost-above-price', message));
  }
  check('leadTimeDays', parameters.leadTimeDays ?? 0, 2);
  // So long a life changes no order.
  check('shelfLifeDays', parameters.shelfLifeDays ?? 0, 25, warning);
  check('customerCreditDays', parameters.customerCreditDays ?? 0, 2);
  check('paymentTerms', terms.asRead.netDays, 2);
  return warnings;
}

export function lossWarnings({ sellingPrice }: ItemParameters, pricePaid: number, profit: number): Warning[] {
  if (sellingPrice === undefined || (sellingPrice >= pricePaid && profit >= 0)) return [];
  const message =
    sellingPrice < pricePaid
      ? `sellingPrice (${sellingPrice}) is below the ${precise(pricePaid)} paid for a unit, so every sale loses money.`
      : `Under this policy the margin does not cover the costs: the item loses ${rounded(-profit)} a year.`;
  return [warning('sold-at-a-loss', message)];
}
