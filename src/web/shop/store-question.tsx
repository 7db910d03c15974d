import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withStoreSaid } from '../../kept/files.ts';
import type { Tables } from '../../kept/parts.ts';
import type { ChangeShop, KeptShop } from '../../kept/shop.ts';
import type { ShopFile } from '../../kept/shop-file.ts';
import { Input } from '../form/controls.tsx';

interface Props {
  readonly file: ShopFile;
  readonly shop: KeptShop;
  readonly tables: Tables;
  readonly change: ChangeShop;
}

export function StoreQuestion({ file, shop, tables, change }: Props): VNode {
  const [typed, setTyped] = useState('');
  const known = new Set([...(file.storesOffered ?? []), ...shop.files.flatMap(({ store }) => store || [])]);
  const say = (store: string): void => change((latest) => withStoreSaid(latest, file, store, tables));
  return (
    <form
      class="notice warning store-question"
      aria-label={`The store of ${file.name}`}
      onSubmit={(event) => {
        event.preventDefault();
        if (typed.trim()) say(typed.trim());
      }}
    >
      <p role="alert">
        Which store is "{file.name}" of? It has no column that says so. Tomorrow's file of that name is taken to be of
        the same store.
      </p>
      <p class="actions remedies">
        {[...known].map((store) => (
          <button type="button" key={store} onClick={() => say(store)}>
            {store}
          </button>
        ))}
        <button type="button" onClick={() => say('')}>
          Not of one store
        </button>
      </p>
      <div class="actions">
        <Input
          id="file-store"
          label={known.size > 0 ? 'Another store' : "The store's name"}
          value={typed}
          onChange={setTyped}
        />
        <button type="submit" disabled={!typed.trim()}>
          It is of this store
        </button>
      </div>
    </form>
  );
}
