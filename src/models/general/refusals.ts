import { type ErrorCode, type LotwiseError, parameterPointer, refusal } from '../../contract/errors.ts';
import type { Escape } from '../../inventory/cycle/search.ts';
import { roundUpToPacks } from '../../inventory/packs.ts';
import type { Parameters } from './schema.ts';

function about(code: ErrorCode, message: string, ...paths: string[]): LotwiseError {
  return refusal(code, message, ...paths.map(parameterPointer));
}

/** Says why no quantity meets all the order limits. */
export function noQuantityFits({
  minOrderQuantity: least = 0,
  maxOrderQuantity: most,
  orderMultiple,
}: Parameters): LotwiseError {
  if (most !== undefined && least > most) {
    const message = `minOrderQuantity (${least}) is above maxOrderQuantity (${most}). Lower the one or raise the other.`;
    return about('infeasible', message, 'minOrderQuantity', 'maxOrderQuantity');
  }
  if (most === 0 || orderMultiple === undefined) {
    return about(
      'infeasible',
      'maxOrderQuantity is 0, so nothing can be ordered. Leave it out if there is no limit.',
      'maxOrderQuantity',
    );
  }
  const from = least > 0 ? `between minOrderQuantity (${least}) and` : 'within';
  const message = `No multiple of orderMultiple (${orderMultiple}) lies ${from} maxOrderQuantity (${most}). Raise maxOrderQuantity to ${roundUpToPacks(least, orderMultiple)}, or order in smaller packs.`;
  return about('infeasible', message, 'orderMultiple', ...(least > 0 ? ['minOrderQuantity'] : []), 'maxOrderQuantity');
}

/** Says why the objective keeps improving, and what would stop it. */
export function noFiniteOptimum(way: Escape, { orderCost, shortage }: Parameters): LotwiseError {
  const because = (cause: string, ...paths: string[]): LotwiseError =>
    about('no-finite-optimum', `There is no best policy: ${cause}`, ...paths);
  const { backlogFraction = 1, impatiencePerDay = 0 } = shortage ?? {};
  const losesSales = backlogFraction < 1 || impatiencePerDay > 0;
  const keepsSomeWaiting = backlogFraction > 0 && impatiencePerDay === 0;

  if (way === 'ever-more-stock') {
    return because(
      'holding stock costs nothing, so ever larger orders keep getting cheaper. Give holdingCostPerUnitYear, holdingRatePerYear or costOfCapital, or set shelfLifeDays or maxOrderQuantity.',
      'holdingCostPerUnitYear',
    );
  }
  if (way === 'ever-shorter-cycle' && (orderCost === 0 || !losesSales)) {
    return because(
      'ordering costs nothing, so ever smaller orders keep getting cheaper. Raise orderCost, or set minOrderQuantity or orderMultiple.',
      'orderCost',
    );
  }
  if (way === 'ever-longer-shortage' && keepsSomeWaiting) {
    return because(
      'a longer shortage costs nothing more, so it always pays to order later. Give shortage.backorderCostPerUnitYear, or set shortage.maxDays.',
      'shortage.backorderCostPerUnitYear',
    );
  }
  return because(
    'staying out of stock does better than any order, so the item is not worth stocking on these figures. Check sellingPrice and shortage.lostSaleCostPerUnit; to stock it anyway, leave out shortage, or set shortage.maxDays and minOrderQuantity.',
    'shortage',
  );
}
