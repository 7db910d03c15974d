import type { FieldError } from '../../contract/errors.ts';
import { advice, advised } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { columnPointer, headersOf, leavingOut } from '../../tables/columns/column.ts';
import type { Field } from '../../tables/columns/fields.ts';
import type { DateOrder } from '../../tables/mapping.ts';
import { choiceWarnings, statusWarnings } from './choices.ts';
import { fieldFor, type Role } from './headers.ts';
import type { DatedLayout } from './layout.ts';
import { choiceAmong } from './layout.ts';
import type { DatedLines } from './lines.ts';

/* What is unclear in a dated table that has been read: errors that stop it, and warnings. */

/** Above this share of bad rows, the file is misread and not merely flawed. */
export const MOST_FAULTS = 0.2;

export function doubtsAbout(
  layout: DatedLayout,
  lines: DatedLines,
  order: DateOrder | undefined,
  separator: string | undefined,
): FieldError[] {
  const errors = [...layout.errors];
  const field = (role: Role): Field => fieldFor(layout.fields, role);
  for (const role of ['date', 'quantity'] as const) {
    const rivals = role === 'date' ? layout.dates : layout.quantities;
    const row = Math.min(...rivals.map((column) => lines.differences.get(column) ?? Infinity));
    if (row === Infinity) continue;
    errors.push({
      pointer: columnPointer(field(role)),
      ...advised(
        `The columns ${headersOf(rivals)} could each be the ${role}, and differ in row ${row}.`,
        advice`Choose with ${choiceAmong(field(role), rivals)}.`,
      ),
    });
  }
  // One row for each item and day is a table of totals, whose column we have not found.
  if (layout.isCounted && layout.spare.length > 0 && lines.isOneADay) {
    errors.push({
      pointer: columnPointer(field('quantity')),
      code: 'required',
      ...advised(
        'No column names the quantity.',
        advice`Add ${choiceAmong(field('quantity'), layout.spare)}; or, if each row is one unit, ${leavingOut(field('quantity'))}.`,
      ),
    });
  }
  const bad = [...lines.faults].filter(
    ([, { count }]) => layout.errors.length === 0 && count > Math.max(MOST_FAULTS * lines.rows, 2),
  );
  errors.push(
    ...bad.map(([fault, { count, first }]) => ({
      pointer: '',
      message: `${count} of ${lines.rows} rows ${fault}, first ${first}. Correct them, or choose other columns.`,
    })),
  );
  return [...errors, lines.dates.dayWithoutYear(), lines.dates.doubt(order), lines.quantities.doubt(separator)].filter(
    (error) => error !== undefined,
  );
}

export function warningsAbout(
  layout: DatedLayout,
  lines: DatedLines,
  order: DateOrder | undefined,
  dayEndsAt: string | undefined,
): Warning[] {
  const warnings = [...layout.warnings];
  for (const [fault, { count, first }] of lines.faults)
    warnings.push(warning('rows-left-out', `Rows that ${fault} were left out: ${count}, first ${first}.`));
  const [column] = layout.quantities;
  if (column && lines.items.length > 0 && lines.items.every(({ sales }) => sales.isEmpty)) {
    const message = `The column ${quoted(column.header)} is empty in every row, so nothing was counted. Fill it in, or choose another.`;
    warnings.push(warning('column-doubtful', message));
  } else
    for (const [header, { count, first }] of lines.blanks)
      warnings.push(
        warning('rows-left-out', `Rows with nothing under ${quoted(header)} were left out: ${count}, first ${first}.`),
      );
  warnings.push(...statusWarnings(layout, lines), ...choiceWarnings(layout, lines, dayEndsAt), ...layout.unread);
  for (const [header, { count, first }] of lines.unreadMarks)
    warnings.push(
      warning(
        'cell-ignored',
        `Cells of the column ${quoted(header)} that are no number were ignored: ${count}, first ${first}.`,
      ),
    );
  const impossible = lines.dates.impossible(order);
  if (impossible.length > 0)
    warnings.push(
      warning('rows-left-out', `Rows dated ${someOf(impossible.map(quoted))} were left out: there is no such day.`),
    );
  if (layout.isCounted && !layout.matcher.chosen.has(fieldFor(layout.fields, 'quantity'))) {
    warnings.push(
      warning(
        'rows-counted',
        advised(
          'No column names a quantity, so each row was counted as one unit.',
          advice`If one holds it, add ${choiceAmong(fieldFor(layout.fields, 'quantity'), layout.spare)}.`,
        ),
      ),
    );
  }
  return warnings;
}
