import { counted, precise, rounded } from '../../contract/wording.ts';
import { packsIn } from '../../inventory/packs.ts';
import { paymentAdvice } from '../../item/wording.ts';
import type { GeneralPlan } from './plan.ts';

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
