import type { FieldError } from '../contract/errors.ts';
import { invalidRequest, LotwiseError } from '../contract/errors.ts';
import type { Settlement } from '../inventory/cycle/ordering/deal.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { Payment, TermsAsRead } from './answer.ts';
import type { ItemParameters } from './fields.ts';
import type { Instalment } from './terms/instalments.ts';
import { readTerms } from './terms/read.ts';

export interface Terms {
  readonly asRead: TermsAsRead;
  /** A deadline counted from the month's end was replaced by its average. */
  readonly isAveraged: boolean;
  /** Wholly or in part. */
  readonly isPrepaid: boolean;
  /** They were replaced by one payment on their mean day. */
  readonly hasInstalments: boolean;
}

export interface PaymentOption extends Settlement {
  readonly id: string;
  readonly days: number;
  readonly percent: number;
}

/** Throws if the terms cannot be read. */
export function termsOf({ paymentTerms = { netDays: 0 }, leadTimeDays = 0 }: ItemParameters): Terms {
  const given = readTerms(paymentTerms);
  if (given === 'prepaid' || 'instalments' in given) {
    // Interest is simple, so one payment on the mean day ties up the same money.
    const parts: readonly Instalment[] = given === 'prepaid' ? [{ share: 1, due: given }] : given.instalments;
    const netDays = sumOf(parts.map(({ share, due }) => share * (due === 'prepaid' ? -leadTimeDays : due.days)));
    return {
      asRead: { netDays: Number(netDays.toFixed(9)) + 0, discounts: [] },
      isAveraged: parts.some(({ due }) => due !== 'prepaid' && due.isFromMonthEnd),
      isPrepaid: parts.some(({ due }) => due === 'prepaid'),
      hasInstalments: parts.length > 1,
    };
  }
  const discounts = given.discounts.map(({ percent, days }) => ({ percent, days }));
  const { netDays, isAveraged } = given;
  return { asRead: { netDays, discounts }, isAveraged, isPrepaid: false, hasInstalments: false };
}

function option(id: string, days: number, percent: number): PaymentOption {
  return { id, days, percent, dueTime: days / DAYS_PER_YEAR, discount: percent / 100 };
}

/** The net date first, so that a tie never sends money out early. */
export function paymentOptions({ netDays, discounts }: TermsAsRead): PaymentOption[] {
  const options = [option('net', netDays, 0)];
  for (const { days, percent } of discounts) options.push(option(`discount ${options.length}`, days, percent));
  return options;
}

/** Payment on a day of the buyer's choosing, with the best discount still open then. */
export function optionOnDay({ discounts }: TermsAsRead, day: number): PaymentOption {
  const open = discounts.filter(({ days }) => days >= day).map(({ percent }) => percent);
  return option(`day ${day}`, day, Math.max(0, ...open));
}

export function paymentOf({ days, percent, discount }: PaymentOption, { netDays }: TermsAsRead): Payment {
  const impliedAnnualRate = ((discount / (1 - discount)) * DAYS_PER_YEAR) / (netDays - days);
  return percent > 0 && Number.isFinite(impliedAnnualRate)
    ? { days, discountPercent: percent, impliedAnnualRate }
    : { days, discountPercent: percent };
}

/** The terms, once they and all else are known to be sound. `contradictionsWith` finds what is wrong beside them. */
export function soundTerms(
  parameters: ItemParameters,
  contradictionsWith: (terms: TermsAsRead | undefined) => FieldError[],
): Terms {
  let terms: Terms | undefined;
  let unreadable: readonly FieldError[] = [];
  try {
    terms = termsOf(parameters);
  } catch (error) {
    if (!(error instanceof LotwiseError)) throw error;
    unreadable = error.errors;
  }
  const errors = contradictionsWith(terms?.asRead);
  if (!terms || errors.length > 0) throw invalidRequest([...unreadable, ...errors]);
  return terms;
}
