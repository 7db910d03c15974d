import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Entries } from '../../shop/entries.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import { type LineNames, lineKey } from '../../shop/shop.ts';
import type { Source, Sourced } from '../../shop/source.ts';
import type { ShopFacts, StatedLine } from '../assembly/facts.ts';
import { finderAmong } from '../assembly/open-orders.ts';
import { mergedCounts } from '../specs/count-rows.ts';
import { joinedDeliveries } from './deliveries.ts';
import { type FileDays, hasEarlierStock, redatedCounts, withStockCounted } from './filed-counts.ts';
import { CountSheet } from './in-count.ts';

/* Gives each line its entries, beside the records that the files have for it. */

export const ENTERED: Source = { pointer: '/entries' };

type Named = Pick<LineNames, 'id' | 'location'>;
type Own<List extends 'counts' | 'deliveries' | 'waste'> = Sourced<
  Omit<NonNullable<Entries[List]>[number], keyof Named>
>[];

interface OwnEntries {
  readonly counts: Own<'counts'>;
  readonly deliveries: Own<'deliveries'>;
  readonly waste: Own<'waste'>;
}

function entriesByLine(entries: Entries, lines: readonly StatedLine[]): (line: StatedLine) => OwnEntries {
  const { counts = [], deliveries = [], waste = [] } = entries;
  const find = finderAmong(lines);
  // One store's count is not that of several that have since been added up.
  const isChain = new Set([...counts, ...deliveries].map(({ location }) => idKey(location))).size > 1;
  function byLine<Entry extends Named>(list: readonly Entry[]): Map<unknown, Sourced<Omit<Entry, keyof Named>>[]> {
    const grouped = groupedBy(list, (entry) => {
      const line = find(entry);
      return isChain && line && lineKey(line) !== lineKey(entry) ? undefined : line;
    });
    const plain = ({ id: _id, location: _location, ...record }: Entry) => ({ ...record, source: ENTERED });
    return new Map([...grouped].map(([line, own]) => [line, own.map(plain)]));
  }
  const [counted, delivered, wasted] = [byLine(counts), byLine(deliveries), byLine(waste)];
  return (line) => ({
    counts: counted.get(line) ?? [],
    deliveries: delivered.get(line) ?? [],
    waste: wasted.get(line) ?? [],
  });
}

/** Today's stock stays as the file has it, unless an entry bears on that count. */
function withFiledCounts(line: StatedLine, own: OwnEntries, days: FileDays): StatedLine {
  const isToday = ({ date }: { date: string }): boolean => date === days.today;
  const isTouched =
    own.counts.some(isToday) || own.waste.some(isToday) || own.deliveries.some((one) => one.isInCount && isToday(one));
  // A file that leaves out an item with a ledger has not counted it.
  const isLeftOut = line.stock?.length === 0 && own.counts.length > 0;
  if (isLeftOut || hasEarlierStock(line, days) || (isTouched && line.stock?.length))
    return withStockCounted(line, days);
  return { ...line, counts: mergedCounts(redatedCounts(line, days)) };
}

function withOwn(given: StatedLine, own: OwnEntries, days: FileDays, isKept: boolean): StatedLine {
  const line = withFiledCounts(given, own, days);
  const sheet = new CountSheet(mergedCounts(own.counts, line.counts) ?? []);
  const deliveries = joinedDeliveries(line.deliveries ?? [], own.deliveries).map((one) => sheet.entered(one));
  const written = new Set(line.waste?.map(({ date, quantity }) => `${date} ${quantity}`));
  const waste = own.waste.filter(({ date, quantity }) => !written.has(`${date} ${quantity}`));
  const allWaste = [...(line.waste ?? []), ...waste.map((one) => sheet.written(one))];
  const { counts } = sheet;
  // An empty list says that nothing came, so that the count can be rolled on.
  const isRolled = isKept && !line.stock && counts.length > 0 && counts.every(({ date }) => date < days.today);
  return {
    ...line,
    counts: counts.length > 0 ? counts : undefined,
    deliveries: deliveries.length > 0 || isRolled ? deliveries : line.deliveries,
    waste: allWaste.length > 0 ? allWaste : line.waste,
  };
}

export function withEntries(lines: ShopFacts['lines'], entries: Entries, days: FileDays): ShopFacts['lines'] {
  const entriesOf = entriesByLine(entries, soundIn(lines));
  return lines.map((line) =>
    isFailed(line) ? line : withOwn(line, entriesOf(line), days, entries.since !== undefined),
  );
}
