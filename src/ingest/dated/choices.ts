import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { choosing } from '../../tables/columns/column.ts';
import { splitClock } from '../../tables/dates.ts';
import type { TableSource } from '../../tables/input/source.ts';
import { fieldFor } from './headers.ts';
import type { DatedLayout } from './layout.ts';
import type { DatedLines } from './lines.ts';

/* Warnings that name each choice made in reading a dated table, and the setting that reverses it. */

export function statusWarnings({ fields }: DatedLayout, { verdicts, isReversed }: DatedLines): Warning[] {
  const wayOut = advice`To count them all, add ${setting(`columns[${fields.prefix}status]`, '')}.`;
  const leftOut = [...verdicts.noSales].map(([header, { count, first }]) => {
    const cause = `Rows that the column ${quoted(header)} marks as no sale were left out: ${count}, first ${first}.`;
    return warning('rows-left-out', advised(cause, wayOut));
  });
  const unknown = verdicts.unknown.map(([header, values]) =>
    warning(
      'status-unknown',
      `Rows whose ${quoted(header)} is ${someOf(values.map(quoted))} were counted as sales. If they are none, remove them.`,
    ),
  );
  const reversed =
    'Most of its sales are negative, so it was read as a ledger of stock: what left the stock was sold, and what came back was returned.';
  return [...leftOut, ...unknown, ...(isReversed ? [warning('column-doubtful', reversed)] : [])];
}

export function choiceWarnings(layout: DatedLayout, lines: DatedLines, dayEndsAt: string | undefined): Warning[] {
  const {
    fields,
    id,
    otherIds: [otherId],
    passedOver,
  } = layout;
  const rivals = (['date', 'quantity'] as const).flatMap((role) => {
    const [read] = role === 'date' ? layout.dates : layout.quantities;
    const other = passedOver[role].find((column) => lines.differences.has(column));
    if (!read || !other) return [];
    const cause = `The column ${quoted(read.header)} was read as the ${role} of sale, and not ${quoted(other.header)}, which differs in row ${lines.differences.get(other)}.`;
    const field = fieldFor(fields, role);
    return warning(
      'column-doubtful',
      advised(cause, advice`To confirm it, add ${choosing(field, read)}; or else ${choosing(field, other)}.`),
    );
  });
  const rounded = `A spreadsheet has rounded the ids in ${quoted(id?.header ?? '')}, as in ${quoted(lines.roundedId ?? '')}, so ${quoted(otherId?.header ?? '')} was used for those. To keep the ids, send the file as it was exported.`;
  const timeless = 'The sales have no times of day, so dayEndsAt changed nothing.';
  return [
    ...rivals,
    ...(lines.roundedId ? [warning('ids-rounded', rounded)] : []),
    ...(dayEndsAt && lines.days.lacksTimes ? [warning('column-ignored', timeless)] : []),
  ];
}

/** A shop's midnight is not UTC's, so a sale may fall on the day before or after. */
export function utcWarnings({ dates: [date] }: DatedLayout, { inUtc = [] }: TableSource): Warning[] {
  if (!date || !inUtc.includes(date.index) || !date.samples.some((cell) => splitClock(cell)[1] > 0)) return [];
  const message = `The times in ${quoted(date.header)} are in UTC, and each sale was counted on its day there. For the shop's own days, export dates or local times.`;
  return [warning('column-doubtful', message)];
}
