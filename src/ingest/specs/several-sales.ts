import { dateOf, dayOf } from '../../contract/dates.ts';
import { doubt } from '../../contract/doubts.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { someOf } from '../../contract/wording.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { SalesBuilder } from '../../shop/sales-builder.ts';
import { lineKey } from '../../shop/shop.ts';
import type { SalesLog } from '../dated/sales-log.ts';
import type { DatedEntry } from '../dated/table.ts';
import { inTable } from './record.ts';
import type { FileRows, Table } from './spec.ts';

/* An item's sales from several files. Each entry has a log of them. */

export const entryKey = ({ id, location, variant = '', unit = '' }: DatedEntry): string =>
  [idKey(id), idKey(location), variant, unit].join('\0');

/** The entries that have one key and one till. Sales of different tills add up. */
function byTill(parts: readonly FileRows<DatedEntry>[], keyOf: (entry: DatedEntry) => string): DatedEntry[][] {
  const all = parts.flatMap(({ rows, origin = '' }) => rows.map((entry) => ({ entry, till: origin })));
  return [...groupedBy(all, ({ entry, till }) => `${keyOf(entry)}\0${till}`).values()].map((own) =>
    own.map(({ entry }) => entry),
  );
}

type Visit = (day: number, part: number, columns: SalesHistory, at: number, entry: DatedEntry) => void;

function eachRow(entries: readonly DatedEntry[], visit: Visit): void {
  for (const entry of entries) {
    const { rows, parts, columns } = entry.log as SalesLog;
    for (let at = 0; columns && at < rows; at++)
      visit(columns.days[at] as number, parts[at] as number, columns, at, entry);
  }
}

/** By day: the place of the last file that has it, and of the one before, if any. */
function lastPartsOf(entries: readonly DatedEntry[]): { last: Map<number, number>; before: Map<number, number> } {
  const [last, before] = [new Map<number, number>(), new Map<number, number>()];
  eachRow(entries, (day, part) => {
    const known = last.get(day) ?? part;
    last.set(day, Math.max(known, part));
    if (known !== part) before.set(day, Math.max(before.get(day) ?? 0, Math.min(known, part)));
  });
  return { last, before };
}

/** The places of the files that have the last word on some item's day, where that is news. */
export function partsThatMatter(parts: readonly FileRows<DatedEntry>[]): Set<number> {
  const needed = new Set<number>();
  for (const series of byTill(parts, entryKey)) {
    for (const { log } of series) for (const part of log?.failedIn ?? []) needed.add(part);
    const { last, before } = lastPartsOf(series);
    const said = new Map<number, string>();
    eachRow(series, (day, part, { quantities, soldOut, promoted, prices }, at) => {
      if (!before.has(day)) needed.add(part);
      else if (part >= (before.get(day) as number)) {
        const figures = `${quantities[at]} ${soldOut?.[at] ?? 0} ${promoted?.[at] ?? 0} ${prices?.[at] || 0}`;
        if ((said.get(day) ?? figures) !== figures) needed.add(last.get(day) as number);
        said.set(day, figures);
      }
    });
  }
  return needed;
}

interface Overlap {
  readonly entries: readonly DatedEntry[];
  /** How many days a later file has too, and those on which it says something else. */
  readonly shared: number;
  readonly disputed: number[];
}

/**
 * One item's files of one till, of which `keep` gets the rows that no later file has. An export that was made during a day
 * lacks the rest of it, which is no dispute.
 */
function overlapOf(entries: readonly DatedEntry[], lastDays: readonly number[], keep: Visit): Overlap {
  const { last, before } = lastPartsOf(entries);
  const unitsByDay = new Map<number, Map<number, number>>();
  eachRow(entries, (day, part, columns, at, entry) => {
    if (part === last.get(day)) keep(day, part, columns, at, entry);
    if (!before.has(day)) return;
    const byPart = unitsByDay.get(day) ?? new Map<number, number>();
    unitsByDay.set(day, byPart.set(part, (byPart.get(part) ?? 0) + (columns.quantities[at] as number)));
  });
  const disputed: number[] = [];
  let shared = 0;
  for (const [day, byPart] of unitsByDay) {
    const said = byPart.get(last.get(day) as number) as number;
    shared += byPart.size - 1;
    for (const [part, units] of byPart) if (day === lastDays[part] ? said < units : said !== units) disputed.push(day);
  }
  return { entries, shared, disputed };
}

function joinedEntry(entries: readonly DatedEntry[], sales: SalesBuilder, doubts: readonly Warning[]): DatedEntry {
  return {
    ...(entries.find(({ error }) => error) ??
      entries.findLast(({ plan }) => plan?.group) ??
      (entries[0] as DatedEntry)),
    log: undefined,
    sales: entries.some(({ log }) => log?.columns) ? sales.build() : undefined,
    warnings: [...entries.flatMap(({ warnings = [] }) => warnings), ...doubts],
  };
}

/** Files that differ on more than this share of their common days may be of two tills. Fewer are corrections. */
const CORRECTED_SHARE = 0.25;

/** An item's day counts once for each till, from the last file that has it, whatever its unit there. */
export function joinedEntries(parts: readonly FileRows<DatedEntry>[]): Pick<Table<DatedEntry>, 'rows' | 'warnings'> {
  const lastDays = parts.map(({ lastDate }) => (lastDate ? dayOf(lastDate) : -Infinity));
  const series = byTill(parts, lineKey);
  const joined = [...groupedBy(series.flat(), entryKey).values()].map((entries) => ({
    entries,
    sales: new SalesBuilder(),
  }));
  const salesOf = new Map(joined.flatMap(({ entries, sales }) => entries.map((entry) => [entry, sales] as const)));
  const overlaps = series.map((entries) =>
    overlapOf(entries, lastDays, (_day, _part, columns, at, entry) => salesOf.get(entry)?.addRow(columns, at)),
  );
  const isSaid = parts.some(({ origin }) => origin !== undefined);
  const disputed = isSaid ? [] : overlaps.flatMap((one) => one.disputed);
  const isOpen = disputed.length > CORRECTED_SHARE * sumOf(overlaps.map(({ shared }) => shared));
  const said = advised(
    `Several files have different sales of an item on ${someOf(sortedDistinct(disputed).map(dateOf))}, and the later file counted.`,
    advice`If that is right, add ${setting('overlap', 'later')}; if they are of two tills, ${setting('overlap', 'add')}.`,
  );
  const inDoubt = new Set(isOpen ? overlaps.flatMap((one) => (one.disputed.length > 0 ? one.entries : [])) : []);
  const doubts = [inTable('sales', doubt('sales-overlap', said))];
  const rows = joined.map(({ entries, sales }) =>
    joinedEntry(entries, sales, entries.some((entry) => inDoubt.has(entry)) ? doubts : []),
  );
  return { rows, warnings: disputed.length > 0 && !isOpen ? [warning('sales-overlap', said)] : [] };
}
