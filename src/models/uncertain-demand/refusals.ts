import type { LotwiseError } from '../../contract/errors.ts';
import { parameterPointer } from '../../contract/errors.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import type { Product } from '../../inventory/daily/product.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { refusalAbout } from '../../item/refusals.ts';
import type { ModelRequest } from '../model.ts';
import { expiryWarnings } from './warnings.ts';

/** Whether anything at all speaks against more stock. */
export function isStockLimited({ goods, money }: Product): boolean {
  const price = lowestPriceOf(goods);
  const isSpoilageDear = goods.decay !== undefined && price + money.disposalCost > money.salvageValue;
  const isDear = money.holdingCost + price * (money.holdingRate + money.chargedRate) > 0 || isSpoilageDear;
  return isDear || goods.life < Infinity || goods.limits.most < Infinity;
}

export function targetOutOfReach(target: number, best: number, product: Product): LotwiseError {
  const [blind] = expiryWarnings(product);
  const wayOut =
    blind?.message ??
    `Lower the target, ${product.goods.limits.most < Infinity ? 'raise maxOrderQuantity, ' : ''}or add orderDays or deliveryDays.`;
  const message = `No min–max rule reaches targetFillRate (${target}). The best fill rate found is ${Number(best.toFixed(4))}. ${wayOut}`;
  return refusalAbout('infeasible', message, 'targetFillRate');
}

/** With fewer, the reported runs are no longer than those of a dear item are anyway. */
const MANY_YEARS = 1000;
/** A run lasts 150 lead times or more, so from here on that decides its length. */
const LONG_LEAD_DAYS = 60;

export function dearestPart({ parameters, simulatedYears = 0 }: ModelRequest<Parameters>): {
  pointer: string;
  wayOut: string;
} {
  const { leadTimeDays = 0 } = parameters;
  if (simulatedYears > MANY_YEARS)
    return { pointer: '/simulatedYears', wayOut: `Ask for ${MANY_YEARS} simulatedYears or fewer, or leave that out.` };
  if (leadTimeDays > LONG_LEAD_DAYS) {
    const wayOut = `With a leadTimeDays of ${leadTimeDays}, every simulation is very long. Check it, or use the model general.`;
    return { pointer: parameterPointer('leadTimeDays'), wayOut };
  }
  const wayOut =
    'Its stock lasts so long that every simulation is very long. Check annualDemand against the order limits and orderCost, or use the model general.';
  return { pointer: parameterPointer('annualDemand'), wayOut };
}
