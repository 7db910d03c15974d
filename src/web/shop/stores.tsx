import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Orders } from '../../purchasing/answers.ts';
import { type Option, Select } from '../form/controls.tsx';

/* A shop of one store never has to pick it, or be told of it. */

export const nameAmong = (stores: readonly Option[], id: string | number | undefined): string | undefined =>
  stores.length > 1 ? stores.find(([one]) => one === String(id))?.[1] : undefined;

/** The picked store, or an empty text for all. New files may take a store away. */
export function usePickedStore(stores: readonly Option[]): [string, (store: string) => void] {
  const [store, setStore] = useState('');
  return [nameAmong(stores, store) === undefined ? '' : store, setStore];
}

/** The names of those among the picked stores whose orders are held back this morning. */
export function heldBackAmong(stores: readonly Option[], picked: string, { orders }: Orders): string[] {
  const ordering = new Set(orders.map(({ location }) => String(location)));
  return stores.flatMap(([id, name]) => (ordering.has(id) || (picked !== '' && picked !== id) ? [] : name));
}

interface Props {
  readonly id: string;
  readonly label: string;
  readonly stores: readonly Option[];
  /** Empty for all. */
  readonly value: string;
  onChange(store: string): void;
}

export function StoreChoice({ stores, ...control }: Props): VNode | null {
  return stores.length > 1 ? <Select {...control} options={[['', 'All stores'], ...stores]} /> : null;
}
