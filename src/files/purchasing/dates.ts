import { dateOf } from '../../contract/dates.ts';
import type { FieldError } from '../../contract/errors.ts';
import { quoted } from '../../contract/wording.ts';
import { type DateOrder, DateReader } from '../../tables/date-reader.ts';
import { dateIn, isDate, type WrittenDate } from '../../tables/dates.ts';
import { type DateCell, rowFailure } from '../specs/spec.ts';

/** Rewrites the cells as YYYY-MM-DD, in place. Returns why their order of day and month is open, if it is. */
export function settleDates(cells: readonly DateCell[], order: DateOrder | undefined): FieldError | undefined {
  const reader = new DateReader();
  const dated = cells.map((cell) => {
    const text = cell.record.fields[cell.field] as string;
    const texts =
      cell.isList && !isDate(text)
        ? text.split(text.includes(';') ? ';' : /[,\s]+/).filter((one) => one.trim())
        : [text];
    return { ...cell, texts, days: texts.map((one) => reader.read(one.trim())) };
  });
  const resolve = reader.resolver(order) ?? Number;
  for (const { table, record, field, isList, texts, days } of dated) {
    // A month alone is no day, and its first would be a guess.
    const isBad = (day: number, at: number): boolean =>
      Number.isNaN(resolve(day)) || (dateIn(texts[at] as string) as WrittenDate | undefined)?.period !== undefined;
    const bad = texts[days.findIndex(isBad)];
    if (bad === undefined) {
      const dates = days.map((day) => dateOf(resolve(day)));
      record.fields[field] = isList ? dates : dates[0];
    } else {
      const detail = `${field} is ${quoted(bad)}, which is no date. Write it like 2027-01-31.`;
      record.error ??= rowFailure(table, record.row, { code: 'invalid-request', detail });
    }
  }
  return reader.doubt(order);
}
