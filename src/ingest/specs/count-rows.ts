import { unlessRefused } from '../../contract/errors.ts';
import { groupedBy } from '../../contract/lists.ts';
import { warning } from '../../contract/warnings.ts';
import type { Count, Records } from '../../shop/records.ts';
import { MOST_RECORDS } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { lastOf } from './history.ts';
import type { CountedRow } from './lots.ts';
import { countedRows } from './lots.ts';
import type { ItemRecord, LotRecord } from './record.ts';

/* An item's counts, from the rows of a table of counts or of stock. */

export const NEGATIVE_COUNT = 'Give what was on the shelf, and not a difference.';

export const PARTLY_COUNTED = warning(
  'rows-left-out',
  'Stores are added up, so a count was left out where some of them did not count on that day.',
);

/** Where each place counts on its own days, only a day that has them all is a count of their sum. */
export function ofWholeDays(rows: readonly CountedRow[]): CountedRow[] {
  const placesIn = (some: readonly CountedRow[]): number =>
    new Set(some.map(({ fields }) => fields.location?.toLowerCase())).size;
  const places = placesIn(rows);
  return [...groupedBy(rows, ({ fields }) => fields.date).values()].filter((day) => placesIn(day) === places).flat();
}

export const countIn = ({ quantity, fields, source }: CountedRow): Sourced<Count> => ({
  date: fields.date as string,
  quantity,
  expiresOn: fields.expiresOn,
  source,
});

/** Of the days that both have, those of `better` count. Nothing if neither has any. */
export function mergedCounts(better: Records['counts'] = [], others: Records['counts'] = []): Records['counts'] {
  const days = new Set(better.map(({ date }) => date));
  const counts = [...others.filter(({ date }) => !days.has(date)), ...better];
  return counts.length > 0 ? counts : undefined;
}

/** Those of a table of stock before its latest. They only teach, so what is wrong with them leaves them out and stops nothing. */
export function earlierCounts(all: readonly LotRecord[], item: ItemRecord): Records['counts'] {
  const dated = all.flatMap(({ fields: { countedOn, ...fields }, ...row }) =>
    countedOn && !fields.stockTable?.isRunning ? { ...row, fields: { ...fields, date: countedOn } } : [],
  );
  const latest = lastOf(dated.map(({ fields }) => fields.date));
  const earlier = dated.some(({ fields }) => fields.date !== latest) ? dated : [];
  const rows = unlessRefused(() => countedRows({ name: 'stock' }, earlier, item, [])) ?? [];
  const spoilt = new Set([latest, ...rows.flatMap(({ quantity, fields }) => (quantity < 0 ? fields.date : []))]);
  const sound = ofWholeDays(rows.filter(({ fields }) => fields.date)).filter(({ fields }) => !spoilt.has(fields.date));
  return sound.length <= MOST_RECORDS ? mergedCounts(sound.map(countIn)) : undefined;
}
