import { useEffect, useState } from 'preact/hooks';
import { asDraft, type Draft } from './form/draft.ts';

/** All that a shared link holds. It lives after the `#`, which a browser never sends, so prices reach no log. */
export interface Address {
  readonly view: 'item' | 'catalogue';
  readonly model?: string;
  /** Left out: the model's first example. */
  readonly request?: Draft;
  /** The policy in use today. */
  readonly today?: Draft;
  /** The link was cut short or mistyped. */
  readonly isDamaged?: boolean;
}

function readAddress(): Address {
  const parts = new URLSearchParams(location.hash.slice(1));
  const place: Address = {
    view: parts.get('view') === 'catalogue' ? 'catalogue' : 'item',
    model: parts.get('model') ?? undefined,
  };
  const draftIn = (name: string): Draft | undefined =>
    parts.has(name) ? asDraft(JSON.parse(parts.get(name) ?? '')) : undefined;
  try {
    return { ...place, request: draftIn('request'), today: draftIn('today') };
  } catch {
    return { ...place, isDamaged: true };
  }
}

function hashOf({ view, model, request, today }: Address): string {
  const parts = new URLSearchParams();
  if (view !== 'item') parts.set('view', view);
  if (model) parts.set('model', model);
  if (request) parts.set('request', JSON.stringify(request));
  if (today) parts.set('today', JSON.stringify(today));
  return `#${parts}`;
}

/** A change that replaces the user's figures is a new place, so that Back restores them. */
export type Go = (change: Partial<Address>, isNewPlace?: boolean) => void;

export function useAddress(): [Address, Go] {
  const [address, setAddress] = useState(readAddress);
  useEffect(() => {
    const follow = (): void => setAddress(readAddress());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  const change = (changes: Partial<Address>, isNewPlace = false): void => {
    const next = { ...address, ...changes, isDamaged: false };
    setAddress(next);
    history[isNewPlace ? 'pushState' : 'replaceState'](null, '', hashOf(next));
  };
  return [address, change];
}
