import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, precise, rounded } from '../../contract/wording.ts';
import { HEAVY_SPOILAGE, lossWarnings } from '../../item/warnings.ts';
import type { GeneralPlan } from './plan.ts';
import type { Parameters } from './schema.ts';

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
  warnings.push(...lossWarnings(parameters, deal.unitCost(order.quantity), plan.objective.value));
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
