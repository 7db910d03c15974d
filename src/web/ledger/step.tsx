import type { ComponentChildren, VNode } from 'preact';
import { shelvesByKey } from '../../kept/counts.ts';
import type { OfShelf } from '../../kept/entries.ts';
import { shelfKey } from '../../kept/entries.ts';
import type { Tables } from '../../kept/parts.ts';
import type { ChangeShop, HeldBack, KeptShop } from '../../kept/shop.ts';
import { heldBackIn, withHeldBack } from '../../kept/stores-behind.ts';
import type { Orders } from '../../purchasing/answers.ts';
import './ledger.css';

/* What the steps of a morning share. */

export interface StepProps {
  readonly shop: KeptShop;
  readonly tables: Tables;
  readonly change: ChangeShop;
  /** The last orders, even if entries have been made since. */
  readonly latest?: Orders;
}

export type StepState = 'done' | 'to do' | 'check' | 'waiting';

export function Step({
  title,
  state,
  children,
}: {
  title: string;
  state: StepState;
  children: ComponentChildren;
}): VNode {
  return (
    <li aria-label={title}>
      <h3>
        {title} <span class={`badge ${state === 'done' ? '' : 'unmet'}`}>{state}</span>
      </h3>
      {children}
    </li>
  );
}

/** Nothing in a shop of one store. */
export function storeNameIn({ readShelves }: KeptShop, location: string | undefined): string | undefined {
  const { stores = [] } = readShelves ?? {};
  return stores.length > 1 ? (stores.find(({ id }) => id === location)?.name ?? location) : undefined;
}

/** "Milk", or in a chain "Milk, North". */
export function shelfNamer(shop: KeptShop): (shelf: OfShelf) => string {
  const shelves = shelvesByKey(shop);
  return (shelf) =>
    [shelves.get(shelfKey(shelf))?.name ?? shelf.id, storeNameIn(shop, shelf.location)].filter(Boolean).join(', ');
}

export function Choice(props: { label: string; isChosen: boolean; onClick(): void }): VNode {
  return (
    <button type="button" aria-pressed={props.isChosen} onClick={props.onClick}>
      {props.label}
    </button>
  );
}

/** Not for the last store that is still ordered for. */
export function HoldBack(props: Omit<StepProps, 'tables'> & Partial<HeldBack>): VNode | null {
  const { shop, change, location, until } = props;
  const held = heldBackIn(shop).map((one) => one.location);
  const hasOthers = shop.readShelves?.stores.some(({ id }) => id !== location && !held.includes(id));
  if (location === undefined || !hasOthers) return null;
  const isHeld = held.includes(location);
  return (
    <Choice
      label={`Hold ${storeNameIn(shop, location)} back`}
      isChosen={isHeld}
      onClick={() => change((latest) => withHeldBack(latest, location, isHeld ? undefined : until))}
    />
  );
}
