import { SalesLog } from './dated/sales-log.ts';
import type { DatedEntry } from './dated/table.ts';
import { requireFewEnoughSeries } from './limits.ts';
import type { ReadPart } from './parts.ts';
import { entryKey } from './specs/several-sales.ts';
import { seriesOfFile } from './stores/by-file.ts';

type Piled = { -readonly [Field in keyof DatedEntry]: DatedEntry[Field] } & { readonly log: SalesLog };

function addTo(piled: Piled, { error, plan, warnings = [], dayCounts }: DatedEntry): void {
  if (error) piled.error ??= error;
  if (plan) piled.plan = plan;
  for (const one of warnings)
    if (!piled.warnings?.some(({ message }) => message === one.message))
      piled.warnings = [...(piled.warnings ?? []), one];
  if (!dayCounts) return;
  const counts = new Map(piled.dayCounts);
  for (const [place, count] of dayCounts) counts.set(place, (counts.get(place) ?? 0) + count);
  piled.dayCounts = counts;
}

/**
 * The files of sales, as they are read. With a file for each day, an entry for each item and file would be an object for
 * each row. So once there are two, an item has one entry in each series of files, under the first that has it, with a log.
 */
export class SalesPile {
  readonly parts: ReadPart[] = [];
  private readonly byKey = new Map<string, Map<string, Piled>>();

  add(part: ReadPart): void {
    const count = this.parts.push(part);
    if (count === 2) this.pile(0);
    if (count > 1) this.pile(count - 1);
  }

  private pile(place: number): void {
    const part = this.parts[place] as ReadPart;
    const series = seriesOfFile(part);
    const rows: Piled[] = [];
    for (const entry of part.table.rows as readonly DatedEntry[]) {
      const key = entryKey(entry);
      const bySeries = this.byKey.get(key) ?? new Map<string, Piled>();
      let piled = bySeries.get(series);
      if (piled) addTo(piled, entry);
      else {
        piled = { ...entry, sales: undefined, log: new SalesLog() };
        rows.push(piled);
        requireFewEnoughSeries(0, this.byKey.set(key, bySeries.set(series, piled)).size);
      }
      piled.log.add(entry.sales, place);
    }
    this.parts[place] = { ...part, table: { ...part.table, rows } };
  }
}
