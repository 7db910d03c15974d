import type { ErrorCode, LotwiseError } from '../contract/errors.ts';
import { parameterPointer, refusal } from '../contract/errors.ts';
import { roundUpToPacks } from '../inventory/packs.ts';
import type { ItemParameters } from './fields.ts';

export function refusalAbout(code: ErrorCode, message: string, ...paths: string[]): LotwiseError {
  return refusal(code, message, ...paths.map(parameterPointer));
}

/** Says why no quantity meets all the order limits. */
export function noQuantityFits({
  minOrderQuantity: least = 0,
  maxOrderQuantity: most,
  orderMultiple,
}: ItemParameters): LotwiseError {
  if (most !== undefined && least > most) {
    const message = `minOrderQuantity (${least}) is above maxOrderQuantity (${most}). Lower the one or raise the other.`;
    return refusalAbout('infeasible', message, 'minOrderQuantity', 'maxOrderQuantity');
  }
  if (most === 0 || orderMultiple === undefined) {
    return refusalAbout(
      'infeasible',
      'maxOrderQuantity is 0, so nothing can be ordered. Leave it out if there is no limit.',
      'maxOrderQuantity',
    );
  }
  const from = least > 0 ? `between minOrderQuantity (${least}) and` : 'within';
  const message = `No multiple of orderMultiple (${orderMultiple}) lies ${from} maxOrderQuantity (${most}). Raise maxOrderQuantity to ${roundUpToPacks(least, orderMultiple)}, or order in smaller packs.`;
  return refusalAbout(
    'infeasible',
    message,
    'orderMultiple',
    ...(least > 0 ? ['minOrderQuantity'] : []),
    'maxOrderQuantity',
  );
}

export function holdingIsFree(): LotwiseError {
  return refusalAbout(
    'no-finite-optimum',
    'There is no best policy: holding stock costs nothing, so ever larger orders keep getting cheaper. Give holdingCostPerUnitYear, holdingRatePerYear or costOfCapital, or set shelfLifeDays or maxOrderQuantity.',
    'holdingCostPerUnitYear',
  );
}

export function nothingToCost(): never {
  throw refusalAbout(
    'infeasible',
    'annualDemand is 0, so an order would never be used up and has no yearly cost. Order nothing.',
    'annualDemand',
  );
}

export const lifeIsMissing = (): LotwiseError =>
  refusalAbout(
    'invalid-request',
    'Its stock has an expiry date, but it has no shelfLifeDays, so a new order would seem to keep for ever. Give shelfLifeDays.',
    'shelfLifeDays',
  );
