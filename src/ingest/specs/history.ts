import type { ColumnPick, Rank } from '../../contract/column-names.ts';
import type { LotwiseError } from '../../contract/errors.ts';
import { refusal } from '../../contract/errors.ts';
import type { Message } from '../../contract/message.ts';
import { placed } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import type { Source } from '../../shop/source.ts';
import { DateReader } from '../../tables/date-reader.ts';
import { readUnit } from '../../tables/units/units.ts';
import { wordsOf } from '../../tables/words.ts';
import { date } from './columns.ts';
import type { CountedRow } from './lots.ts';
import type { LotRecord } from './record.ts';
import { inFile } from './record.ts';
import type { ColumnSpec, FileRows, Table } from './spec.ts';

/* What the tables of counts, deliveries, waste and moves share: each row is of one item on one day. */

const OTHER_DAYS = {
  among: 'expiry|bestbefore|life|removal|due|planned',
  containing: /schedul|next|promised|expected|deadline|manufact|production|print|export|updat|modif|vfdat/,
};

/** Such a day may be later than the thing itself, so any that is named for that wins. */
export const POSTED_ON: Rank = {
  saying: /^(?:posting|posted|transaction|movement|entry)(?:date|on|at)(?:time)?$/,
  spelt: /^(?:budat|buchungsdatum|(?:fe|fecha)(?:de)?contabilizacion|datecomptable|datadiregistrazione|boekingsdatum)$/,
};
export const BARE_DATE: Rank = { saying: /^(?:date(?:and)?(?:time)?|timestamp)$/ };

/** By these headers, or else by its cells alone. */
export function dayColumn(description: string, named: Rank): ColumnSpec {
  const picks: ColumnPick[] = [
    { ranks: [named, BARE_DATE, POSTED_ON], yieldsIfEmpty: true },
    { ranks: 'any', cells: 'days', never: OTHER_DAYS },
  ];
  return date('Date', description, { picks });
}

/**
 * Numbers the days of dates that are still as they were written. Two spellings of a day get the same, and a later day
 * a higher one, as far as these dates show whether the day or the month comes first.
 */
export function dayNumbers(texts: readonly (string | undefined)[]): number[] {
  const reader = new DateReader();
  const days = texts.map((text = '') => reader.read(text));
  return days.map(reader.resolver(undefined) ?? Number);
}

/** The measure that a column's header or its mapping names, as in "Ordered (cases)". */
export function measureIn({ mapping }: Table, wanted: string): string | undefined {
  const { measure, scale } = readUnit(wordsOf(mapping.columns?.find(({ field }) => field === wanted)?.unit ?? '')).unit;
  // Dozens have been converted already.
  return scale ? 'unit' : measure === 'unit' ? undefined : measure;
}

export const lastOf = (dates: readonly string[] = []): string | undefined => dates.toSorted().at(-1);

/** Fails the row's line. */
export function badRow({ table = '', file, row }: Source, message: string): LotwiseError {
  return refusal(
    'invalid-request',
    inFile(file, placed<Message>({ message }, `In ${table}: Row ${row} `, { table, row })),
  );
}

export function requiredDate({ fields, source }: Pick<CountedRow, 'fields' | 'source'>, wayOut: string): string {
  if (fields.date === undefined) throw badRow(source, `has no date. ${wayOut}`);
  return fields.date;
}

/** Exports overlap. An item's rows of one kind, place and day count once, from the last file that has any. */
export function joinedHistory(parts: readonly FileRows<LotRecord>[]): Pick<Table<LotRecord>, 'rows' | 'warnings'> {
  const all = parts.flatMap(({ rows }, part) => rows.map((row) => ({ row, part })));
  const days = dayNumbers(all.map(({ row }) => row.fields.date ?? row.fields.dueOn));
  const keys = all.map(({ row: { id, fields } }, at) =>
    JSON.stringify([id, fields.location, days[at], fields.orderReference, fields.move?.kind]),
  );
  const lastParts = new Map(all.map(({ part }, at) => [keys[at], part]));
  const rows = all.filter(({ part }, at) => lastParts.get(keys[at]) === part).map(({ row }) => row);
  const message = `Several files have the same items on the same days, and the later file counted. If both do, put their rows in one.`;
  return { rows, warnings: rows.length < all.length ? [warning('rows-left-out', message)] : [] };
}
