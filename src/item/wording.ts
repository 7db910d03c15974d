import { counted, precise, rounded } from '../contract/wording.ts';
import type { PriceTier } from '../inventory/price-tiers.ts';
import type { Payment, TermsAsRead } from './answer.ts';

function dayOf({ days }: Payment): string {
  return days < 0 ? `${counted(precise(-days), 'day')} before delivery` : `day ${precise(days)}`;
}

function when(payment: Payment): string {
  return payment.days < 0 ? dayOf(payment) : `on ${dayOf(payment)}`;
}

/** The discount is named only where the day alone would not tell two options apart. */
export function paymentLabel(payment: Payment, { netDays, discounts }: TermsAsRead): string {
  const { days, discountPercent } = payment;
  const isShared =
    days === netDays || discounts.some((other) => other.days === days && other.percent !== discountPercent);
  return `pay ${when(payment)}${discountPercent > 0 && isShared ? ` for ${precise(discountPercent)}% off` : ''}`;
}

export function tierLabel({ least, most, unitCost }: PriceTier): string {
  const size = least > 0 ? `from ${precise(least)}` : `under ${precise(Number(most.toPrecision(12)))}`;
  return `order ${size} units at ${precise(unitCost)}`;
}

/** A policy, costed under one payment option. */
interface Paid {
  readonly option: string | undefined;
  readonly payment: Payment;
  readonly objective: { readonly value: number };
}

/** When to pay, and what that gains. `alternatives` come best first. */
export function paymentAdvice(plan: Paid, alternatives: readonly Paid[]): string {
  const { payment } = plan;
  const discount = payment.discountPercent > 0 ? ` for ${precise(payment.discountPercent)}% off` : '';
  const advice = `Pay ${payment.days === 0 ? 'on delivery' : when(payment)}${discount}`;
  const rival = alternatives.find(({ option }) => option !== plan.option);
  if (!rival) return advice;
  const { discountPercent } = rival.payment;
  const inFull = rival.payment.days === payment.days ? 'paying in full' : dayOf(rival.payment);
  const other = discountPercent > 0 ? `${precise(discountPercent)}% off ${when(rival.payment)}` : inFull;
  return `${advice}: ${rounded(Math.abs(plan.objective.value - rival.objective.value))} a year better than ${other}`;
}
