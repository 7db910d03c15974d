import { SalesBuilder } from '../../shop/sales-builder.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { detached } from '../../tables/remember.ts';

/* What an item's rows say beside its units, and what can be used only once all rows are read. */

/** Rows that may or may not be sales, or that cannot be read: the first of them, and their units. */
export interface OpenRows {
  readonly first: string;
  /** The column whose value is not known. Rows that cannot be read have none. */
  readonly column: Heading | undefined;
  units: number;
}

/** A day is one of promotion if this share of its units had a discount. Fewer are staff's, or of goods near their date. */
const DISCOUNTED_SHARE = 0.5;
/** A discount on more than this share of the days is the item's usual price. */
const MOST_DAYS_PROMOTED = 0.8;

function markPromotions(sales: SalesBuilder, discounted: SalesBuilder): void {
  const [all, own] = [sales.build(), discounted.build()];
  const sold = new Map(Array.from(all.days, (day, at) => [day, all.quantities[at] as number]));
  const days = own.days.filter((day, at) => (own.quantities[at] as number) >= DISCOUNTED_SHARE * (sold.get(day) ?? 0));
  if (days.length <= MOST_DAYS_PROMOTED * all.days.length)
    for (const day of days) sales.add(day, 0, { promotion: true });
}

export class SideSums {
  /** By `keyInStore`. */
  readonly open = new Map<string, OpenRows>();
  private readonly sums = {
    returned: new Map<SalesBuilder, SalesBuilder>(),
    discounted: new Map<SalesBuilder, SalesBuilder>(),
  };

  add(sum: 'returned' | 'discounted', sales: SalesBuilder, day: number, units: number): void {
    const own = this.sums[sum].get(sales) ?? new SalesBuilder();
    own.add(day, Math.abs(units));
    this.sums[sum].set(sales, own);
  }

  leaveOpen(key: string, units: number, first: string, column?: Heading): void {
    const known = this.open.get(key);
    if (known) known.units += units;
    else this.open.set(detached(key), { first: detached(first), column, units });
  }

  /** For sales that have their sign and their days. `dayOf` gives a provisional day its own. */
  settle(sales: SalesBuilder, dayOf: ((day: number) => number) | undefined): void {
    const [returned, discounted] = [this.sums.returned.get(sales), this.sums.discounted.get(sales)];
    if (dayOf) for (const own of [returned, discounted]) own?.renumber(dayOf);
    if (discounted) markPromotions(sales, discounted);
    const { days = [], quantities = [] } = returned?.build() ?? {};
    for (const [at, day] of days.entries()) sales.add(day, 0 - (quantities[at] as number));
  }
}
