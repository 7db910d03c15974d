import { counted, precise, rounded } from '../../contract/wording.ts';
import { packsIn } from '../../inventory/packs.ts';
import type { PriceTier } from '../../inventory/price-tiers.ts';
import type { Payment, TermsAsRead } from '../answer.ts';
import type { GeneralPlan } from './plan.ts';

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

/** The plan in a buyer's words. `alternatives` come best first. */
export function summarise(plan: GeneralPlan, alternatives: readonly GeneralPlan[], packSize = 1): string {
  const { orderQuantity, cycleTime, shortageTime, reorderPoint = 0 } = plan.policy;
  const position = shortageTime > 0 ? 'stock plus open orders, less backorders,' : 'stock plus open orders';
  const order = `Order ${counted(precise(orderQuantity), 'unit')} every ${counted(rounded(cycleTime), 'day')}, when ${position} falls to ${rounded(reorderPoint)}.`;
  const shortage =
    shortageTime > 0
      ? ` Plan to be out of stock for ${counted(rounded(shortageTime), 'day')} before each delivery.`
      : '';
  const packs =
    packSize === 1
      ? ''
      : ` That is ${counted(precise(packsIn(orderQuantity, packSize)), 'pack')} of ${precise(packSize)}.`;
  return `${order}${packs}${shortage} ${paymentAdvice(plan, alternatives)}.`;
}

function paymentAdvice(plan: GeneralPlan, alternatives: readonly GeneralPlan[]): string {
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
