import type { VNode } from 'preact';
import { counted } from '../format.ts';
import { HOW_LEVELS_WORK } from '../item/levels.ts';
import type { Outcome } from './batch.ts';

/* What was assumed or is missing, said once for the whole file. */

export function HoldingAssumed({ outcome: { holdingAssumed, summary } }: { outcome: Outcome }): VNode | null {
  if (holdingAssumed === 0) return null;
  const items = holdingAssumed === summary.solved ? 'Nothing gives a' : `${counted(holdingAssumed, 'item')} had no`;
  return (
    <p class="notice warning">
      <strong>Check:</strong> {items} holding cost, so holding stock was taken to cost 20% of its value a year. To
      change that, give a holding rate in the file or under Defaults.
    </p>
  );
}

/** A file that was made for certain demand often has no prices. */
export function NoShortageCost({ outcome: { rows } }: { outcome: Outcome }): VNode | null {
  const isMissing = rows.some(({ error }) => error?.errors?.some(({ code }) => code === 'no-shortage-cost'));
  return isMissing ? (
    <p class="notice warning">
      <strong>Check:</strong> With uncertain demand, an empty shelf must cost something. Give a selling price, or a
      target fill rate such as 95%, in the file or under Defaults. Or choose a model that takes demand as certain.
    </p>
  ) : null;
}

/** How to read a table of min–max rules. `isGiven` says whether a column or a default gives a field. */
export function AboutLevels({ isGiven }: { isGiven(field: string): boolean }): VNode {
  return (
    <p class="help">
      {HOW_LEVELS_WORK} The downloads for an ERP call the two reorderPoint and orderUpTo.
      {!isGiven('leadTimeDays') && ' No lead time is given, so goods are taken to come on the day of the order.'}
      {!isGiven('orderCost') &&
        ' No order cost is given, so ordering is taken as free, and orders are small and frequent.'}
      {isGiven('targetFillRate') && ' A target fill rate is the least: a rule serves more where that pays.'}
    </p>
  );
}
