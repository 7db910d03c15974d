import type { VNode } from 'preact';
import type { ShopInHand } from './in-hand.ts';

export function KeepOffer({ inHand: { own, keeping, keep } }: { inHand: ShopInHand }): VNode | null {
  // The alert at the top of the page may be far out of sight.
  if (!own && keeping.failure) return <span class="field-error">{keeping.failure}</span>;
  return own || keeping.isWanted ? null : (
    <button type="button" class="primary" onClick={keep}>
      Keep the shop, so that tomorrow knows of it
    </button>
  );
}
