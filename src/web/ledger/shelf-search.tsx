import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Shelf } from '../../kept/shelves.ts';
import type { KeptShop } from '../../kept/shop.ts';
import { Input } from '../form/controls.tsx';
import { Paged } from '../paged.tsx';
import { StoreChoice } from '../shop/stores.tsx';

interface Props {
  readonly title: string;
  readonly help: string;
  readonly shop: KeptShop;
  /** Further fields, which hold for every row. */
  readonly fields?: ComponentChildren;
  children(shelf: Shelf): VNode;
}

const plainly = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Any of the shop's items, each with a field. Its rows are made only once it is opened. */
export function ShelfSearch({ title, help, shop, fields, children }: Props): VNode {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const [store, setStore] = useState('');
  const [text, setText] = useState('');
  const { shelves = [], stores = [] } = (isOpen && shop.readShelves) || {};
  const words = plainly(text).split(/\s+/);
  const found = shelves.filter((shelf) => {
    const names = plainly([shelf.id, shelf.name, shelf.supplier].join(' '));
    return (store === '' || shelf.location === store) && words.every((word) => names.includes(word));
  });
  return (
    <details class="shelf-search" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && (
        <>
          <p class="help">{help}</p>
          <div class="fields">
            {fields}
            <StoreChoice
              id={`${id}-store`}
              label="Store"
              stores={stores.map((one) => [one.id, one.name ?? one.id])}
              value={store}
              onChange={setStore}
            />
            <Input id={`${id}-item`} label="Item or supplier" value={text} onChange={setText} />
          </div>
          {found.length === 0 && <p role="status">No item has "{text.trim()}".</p>}
          <Paged entries={found} noun="item" first={10}>
            {children}
          </Paged>
        </>
      )}
    </details>
  );
}
