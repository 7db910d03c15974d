import type { VNode } from 'preact';
import { money } from '../format.ts';
import { type EditedOrder, totalOf } from './edited.ts';
import { changesInWords, thresholdsOf } from './wording.ts';

/** It stays in sight above the lines, and keeps its height whatever it says, so that no button moves under the pointer. */
export function Totals({ edited, isOutdated }: { edited: EditedOrder; isOutdated: boolean }): VNode {
  const { value, deliveryCost, isReadable, isChanged } = edited;
  const thresholds = isReadable && !isOutdated && value > 0 ? thresholdsOf(edited) : [];
  // There is room for one, and the minimum matters most.
  const threshold = thresholds.findLast(({ isMet }) => !isMet) ?? thresholds[0];
  return (
    <div class="totals" role="status">
      <p class="total">
        <strong>{isReadable && !isOutdated ? money(totalOf(edited)) : '?'}</strong>
        <span class="help">{deliveryCost > 0 ? `with ${money(deliveryCost)} for delivery` : 'in all'}</span>
      </p>
      <p>{threshold && <span class={`badge ${threshold.isMet ? '' : 'unmet'}`}>{threshold.text}</span>}</p>
      <p class="changes">{isOutdated ? 'Out of date.' : isChanged ? changesInWords(edited) : 'As advised.'}</p>
    </div>
  );
}
