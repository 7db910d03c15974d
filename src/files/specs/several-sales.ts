import { dateOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { someOf } from '../../contract/wording.ts';
import { joinedSales, type SalesHistory } from '../../forecast/history/sales-book.ts';
import { seriesKey } from '../../forecast/replacements.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import type { DatedEntry } from '../dated/table.ts';
import type { PurchasingQuery } from './query.ts';
import type { Table } from './spec.ts';

function without(
  { days, quantities, prices, listedPrices, unreadable = new Set(), ...marks }: SalesHistory,
  gone: ReadonlySet<number>,
): SalesHistory {
  const isKept = (_value: number, at: number): boolean => !gone.has(days[at] as number);
  return {
    ...{ ...marks, days: days.filter(isKept), quantities: quantities.filter(isKept), prices: prices?.filter(isKept) },
    listedPrices: listedPrices?.filter(isKept),
    unreadable: new Set([...unreadable].filter((day) => !gone.has(day))),
  };
}

const keyOf = ({ id, location, variant, unit }: DatedEntry): string => [seriesKey(id, location), variant, unit].join();

/** The places of the files that have the last word on some item's day, where that is news. */
export function partsThatMatter(parts: readonly (readonly DatedEntry[])[]): Set<number> {
  const needed = new Set<number>();
  const placed = parts.flatMap((entries, part) => entries.map((entry) => ({ entry, part })));
  for (const series of groupedBy(placed, ({ entry }) => keyOf(entry)).values()) {
    const byDay = new Map<number, { part: number; figures: string; isNews: boolean }>();
    for (const { entry, part } of series) {
      const { days = [], quantities = [], soldOut, promoted, prices } = entry.sales ?? {};
      if (entry.error) needed.add(part);
      for (const [at, day] of days.entries()) {
        const figures = `${quantities[at]} ${soldOut?.has(day) ?? false} ${promoted?.has(day) ?? false} ${prices?.[at]}`;
        byDay.set(day, { part, figures, isNews: byDay.get(day)?.figures !== figures });
      }
    }
    for (const { part, isNews } of byDay.values()) if (isNews) needed.add(part);
  }
  return needed;
}

/** An item's day counts once, from the last file that has it, unless the files are to be added. */
export function joinedEntries(
  parts: readonly (readonly DatedEntry[])[],
  { overlap }: PurchasingQuery,
): Pick<Table<DatedEntry>, 'rows' | 'warnings'> {
  const twice = new Set<number>();
  const rows = [...groupedBy(parts.flat(), keyOf).values()].map((entries) => {
    const later = new Set<number>();
    const histories = entries.toReversed().flatMap(({ sales }) => {
      if (!sales || overlap === 'add') return sales ?? [];
      const own = without(sales, later);
      for (const day of sales.days) (later.has(day) ? twice : later).add(day);
      return own;
    });
    return {
      ...(entries.find(({ error }) => error) ??
        entries.findLast(({ plan }) => plan?.group) ??
        (entries[0] as DatedEntry)),
      sales: histories.length > 0 ? joinedSales(histories) : undefined,
      warnings: entries.flatMap(({ warnings = [] }) => warnings),
    };
  });
  if (twice.size === 0 || overlap) return { rows };
  const days = someOf(sortedDistinct([...twice]).map(dateOf));
  const cause = `Several files have an item's sales of ${days}, and the later file counted.`;
  return {
    rows,
    warnings: [
      warning(
        'sales-overlap',
        advised(
          cause,
          advice`If they are of two tills, add ${setting('overlap', 'add')}; if not, ${setting('overlap', 'later')}.`,
        ),
      ),
    ],
  };
}
