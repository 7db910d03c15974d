import { SalesBuilder } from '../../shop/sales-builder.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { remembering } from '../../tables/remember.ts';
import { keyOf } from '../../tables/words.ts';
import { requireFewEnoughSeries } from '../limits.ts';
import { isWhereSold, type StoreNames } from '../stores/names.ts';
import type { RowNames } from './item-names.ts';

const MOST_LOCATIONS_KEPT = 1000;

export interface DatedStore {
  /** Empty where the stores are added up. */
  readonly name: string;
  /** Other stores' rows only teach the forecast, so their faults stop nothing. */
  readonly isAsked: boolean;
  /** By the `key` of their names. */
  readonly sales: Map<string, SalesBuilder>;
  readonly lastMinutes: Map<number, number>;
}

export interface DatedItem {
  readonly names: RowNames;
  readonly location: string;
  readonly sales: SalesBuilder;
}

/** The stores of a dated table, and the items of each. */
export class DatedStores {
  /** In the order of their first rows. An item has one for each of its variants and units. */
  readonly items: DatedItem[] = [];
  readonly byName = new Map<string, DatedStore>();
  /** The first few, as they are written. */
  readonly locations = new Set<string>();
  /** By a row's cell: its store, and its `place` if that is added up with others. */
  readonly at: (text: string) => { readonly store: DatedStore; readonly place: string };
  private itemsAsked = 0;

  constructor(column: Heading | undefined, names: StoreNames) {
    const addsUp = !names.areApart && isWhereSold(keyOf(column?.header ?? ''));
    this.at = remembering((text: string) => {
      const where = text.trim();
      if (where && this.locations.size < MOST_LOCATIONS_KEPT) this.locations.add(where);
      const name = names.of(where);
      const isAsked = !column || names.isAsked(name);
      const store = this.byName.get(name) ?? { name, isAsked, sales: new Map(), lastMinutes: new Map() };
      this.byName.set(name, store);
      requireFewEnoughSeries(0, this.byName.size);
      return { store, place: addsUp && this.locations.has(where) ? where : '' };
    });
  }

  salesOf(names: RowNames, store: DatedStore): SalesBuilder {
    let sales = store.sales.get(names.key);
    if (!sales) {
      sales = new SalesBuilder(this.items.at(-1)?.sales);
      store.sales.set(names.key, sales);
      if (store.isAsked) this.itemsAsked++;
      requireFewEnoughSeries(this.itemsAsked, this.items.push({ names, location: store.name, sales }));
    }
    return sales;
  }
}
