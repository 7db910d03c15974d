import type { SalesBuilder } from '../../shop/sales-builder.ts';

/** Where stores are added up: the days on which each has rows, and on how many of them each item. The sum shows neither. */
export class PlaceDays {
  readonly days = new Map<string, Set<number>>();
  private readonly byItem = new Map<SalesBuilder, Map<string, { count: number; lastDay: number }>>();

  /** `place` is detached. */
  note(item: SalesBuilder, place: string, day: number): void {
    const own = this.byItem.get(item)?.get(place);
    if (own?.lastDay === day) return;
    if (own) {
      own.count++;
      own.lastDay = day;
    } else this.byItem.set(item, (this.byItem.get(item) ?? new Map()).set(place, { count: 1, lastDay: day }));
    if (!this.days.get(place)?.add(day)) this.days.set(place, new Set([day]));
  }

  /** Once the order of day and month is known. */
  renumber(resolve: (day: number) => number): void {
    for (const [place, days] of this.days) this.days.set(place, new Set([...days].map(resolve)));
  }

  countsOf(item: SalesBuilder): ReadonlyMap<string, number> | undefined {
    const own = this.byItem.get(item);
    return own && new Map([...own].map(([place, { count }]) => [place, count]));
  }
}
