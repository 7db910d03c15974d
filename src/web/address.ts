import { useEffect, useState } from 'preact/hooks';
import { asDraft, type Draft } from '../kept/draft.ts';

export const VIEWS = { order: "Today's order", item: 'One item', catalogue: 'Catalogue', papers: 'Papers' };
export type View = keyof typeof VIEWS;

export const UNCERTAIN = 'uncertain-demand';

/** All that a shared link holds. It lives after the `#`, which a browser never sends, so prices reach no log. */
export interface Address {
  readonly view: View;
  readonly model?: string;
  readonly request?: Draft;
  /** The policy in use today. */
  readonly today?: Draft;
  /** The levels of a rule that was picked in place of the advised one. */
  readonly pick?: Draft;
  /** The link was cut short or mistyped. */
  readonly isDamaged?: boolean;
}

/** A link may name only a model or its figures. */
function viewIn(parts: URLSearchParams): View {
  const named = parts.get('view') ?? '';
  if (named === 'catalogue') return named;
  if (parts.has('model')) return parts.get('model') === UNCERTAIN ? 'item' : 'papers';
  if (Object.hasOwn(VIEWS, named)) return named as View;
  return parts.has('request') || parts.has('today') ? 'papers' : 'order';
}

/** Links that have no `v` are from when all goods were taken oldest first, unless they said otherwise. */
const VERSION = '2';

/** With that spelt out, an older link's item is still the one that was shared. */
function asItWasMeant(request: Draft | undefined, parts: URLSearchParams): Draft | undefined {
  const parameters = asDraft(request?.parameters);
  const isOlder = parts.get('view') === 'item' && !parts.has('v');
  if (!isOlder || parameters.shelfLifeDays === undefined || parameters.freshestFirstShare !== undefined) return request;
  return { ...request, parameters: { ...parameters, freshestFirstShare: 0 } };
}

function readAddress(): Address {
  const parts = new URLSearchParams(location.hash.slice(1));
  const place: Address = { view: viewIn(parts), model: parts.get('model') ?? undefined };
  const draftIn = (name: string): Draft | undefined =>
    parts.has(name) ? asDraft(JSON.parse(parts.get(name) ?? '')) : undefined;
  try {
    return {
      ...place,
      request: asItWasMeant(draftIn('request'), parts),
      today: draftIn('today'),
      pick: draftIn('pick'),
    };
  } catch {
    return { ...place, isDamaged: true };
  }
}

function hashOf({ view, model, request, today, pick }: Address): string {
  const parts = new URLSearchParams();
  if (view !== 'order') parts.set('view', view);
  if (model) parts.set('model', model);
  if (request && view === 'item') parts.set('v', VERSION);
  if (request) parts.set('request', JSON.stringify(request));
  if (today) parts.set('today', JSON.stringify(today));
  if (pick) parts.set('pick', JSON.stringify(pick));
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
