import { dateOf, weekdayOf } from '../../contract/dates.ts';
import { doubt } from '../../contract/doubts.ts';
import { idKey, lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, choices, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { countWhere } from '../../forecast/history/series.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { isUnlikelyGap } from '../../shop/sales.ts';
import type { DatedEntry } from '../dated/table.ts';
import type { Table, Tables } from '../specs/spec.ts';
import { stock } from '../specs/stock.ts';
import type { StoreNames } from './names.ts';
import { isHeadedAsStores, placesIn } from './places.ts';

/* Stores may be added up, but only if the sales and the stock are of the same ones, and of the same days. */

/** A place that sold nothing for longer has closed, and the level of the sales has followed. */
const DAYS_UNTIL_CLOSED = 28;
/** In days. One that is missing from a part of the sum moves the level little. */
const SHORTEST_GAP = 2;
/** An item with less of its days at a place hardly misses it. */
const LEAST_SHARE = 0.1;

const placesOfSales = (entries: readonly DatedEntry[]): string[] => [
  ...new Set(entries.flatMap(({ dayCounts }) => [...(dayCounts?.keys() ?? [])])),
];

/** One table names stores, and the other none or other ones. `entries` are those of each file of sales. */
export function unmatchedStoreDoubts(tables: Tables, entries: readonly DatedEntry[], names: StoreNames): Warning[] {
  if (names.areApart || names.setting || entries.length === 0) return [];
  const counts = tables.get(stock);
  const [sold, places] = [placesOfSales(entries), counts ? placesIn(counts) : []];
  const looks = new Set(sold.map(lookOf));
  const isOfStores = counts && (isHeadedAsStores(counts) || places.some((place) => looks.has(lookOf(place))));
  const counted = isOfStores ? places : [];
  const all = new Set([...looks, ...counted.map(lookOf)]);
  if (all.size < 2 || (all.size === looks.size && all.size === new Set(counted.map(lookOf)).size)) return [];
  const named = (stores: readonly string[]): string => (stores.length > 0 ? someOf(stores.map(quoted)) : 'no store');
  const cause = `The sales name ${named(sold)}, and the stock names ${named(counted)}. Say which store the order is for.`;
  const offered = (sold.length > 0 ? sold : counted).slice(0, 4).map((store) => store.slice(0, 60));
  const wayOut = advice`Add ${setting('location', 'all')} to add them up, ${setting('location', 'each')}, or one such as ${choices('location', ...offered)}.`;
  return [doubt('stores-differ', advised(cause, wayOut))];
}

/** The last day of a place, if it has no rows for later days on which it usually trades. */
function earlyEndOf(days: ReadonlySet<number>, end: number): number | undefined {
  const sorted = sortedDistinct([...days]);
  const [first, last] = [sorted[0] as number, sorted.at(-1) as number];
  if (end - last > DAYS_UNTIL_CLOSED || last - first > 10 * DAYS_PER_YEAR) return undefined;
  const weekdays = new Set(sorted.map(weekdayOf));
  const tradingDays = (from: number, to: number): number =>
    countWhere(to - from + 1, (at) => weekdays.has(weekdayOf(from + at)));
  const emptyChance = 1 - sorted.length / (tradingDays(first, last) + 1);
  const gap = tradingDays(last + 1, end);
  return sorted.length >= 7 && gap >= SHORTEST_GAP && isUnlikelyGap(gap, emptyChance) ? last : undefined;
}

/** Puts a doubt on the sales of each item that is sold at a place whose rows end before the others'. `files` are its parts. */
export function withEarlyEnds(table: Table, files: readonly Table[], today: number): Table {
  const daysOf = new Map<string, Set<number>>();
  let end = -Infinity;
  for (const { daysByPlace = [] } of files)
    for (const [place, days] of daysByPlace) {
      const known = daysOf.get(lookOf(place)) ?? new Set();
      for (const day of [...days].filter((one) => one < today)) {
        known.add(day);
        end = Math.max(end, day);
      }
      daysOf.set(lookOf(place), known);
    }
  const ends = new Map([...daysOf].map(([place, days]) => [place, days.size > 0 ? earlyEndOf(days, end) : undefined]));
  const doubts = new Map<string, Warning>();
  const entries = files.flatMap(({ rows }) => rows as DatedEntry[]);
  for (const [id, own] of groupedBy(entries, (entry) => idKey(entry.id))) {
    const places = own.flatMap(({ dayCounts = [] }) => [...dayCounts]);
    const total = sumOf(places.map(([, count]) => count));
    const [place] = places.find(([name, count]) => ends.get(lookOf(name)) && count >= LEAST_SHARE * total) ?? [];
    if (place === undefined) continue;
    const message = `The sales of ${quoted(place)} end on ${dateOf(ends.get(lookOf(place)) as number)}, and those that they are added to on ${dateOf(end)}. Add the later ones.`;
    doubts.set(id, doubt('store-ends-early', message));
  }
  if (doubts.size === 0) return table;
  const rows = table.rows.map((row) => ({
    ...row,
    warnings: [...(row.warnings ?? []), ...[doubts.get(idKey(row.id)) ?? []].flat()],
  }));
  return { ...table, rows };
}
