import type { Warning } from '../../contract/warnings.ts';
import { modelById } from '../../models/registry.ts';
import type { Columns, Outcome } from '../../models/report.ts';
import type { Cell } from '../../tables/cell.ts';
import { valueUnder } from '../../tables/numbers.ts';
import type { Entry } from '../entry.ts';
import { fieldsOf } from '../fields.ts';
import type { Job } from '../job.ts';

const OBJECTIVE: Columns<Outcome> = {
  objective: ({ objective }) => objective.value,
  objectiveKind: ({ objective }) => objective.kind,
};

const inOneCell = (warnings: readonly Warning[]): string =>
  warnings.map(({ code, message }) => `${code}: ${message}`).join(' | ');

/** The answer as a table: each row's own cells, and then what was found for it. */
export function resultTable(job: Job): { header: Cell[]; rowOf(entry: Entry): Cell[] } {
  const model = modelById(job.modelId);
  const columns = { ...model.report.batchColumns, ...OBJECTIVE };
  const added = [...Object.keys(columns), 'warnings', 'error'];
  const own = (job.table?.headers ?? ['id']).map((header) => (added.includes(header) ? `${header} (input)` : header));
  const readers = Object.values(columns);
  const { byPath } = fieldsOf(model);
  const numeric =
    job.output === 'xlsx' ? (job.table?.columns.filter(({ path }) => byPath.get(path)?.kind === 'number') ?? []) : [];

  return {
    header: [...own, ...added],
    rowOf({ cells, result, error, warnings = [] }) {
      const row = own.map((_header, index) => cells[index] ?? '');
      // In a workbook, a CSV file's numbers should be numbers.
      for (const { index } of error ? [] : numeric) {
        const cell = row[index];
        const value =
          typeof cell === 'string' && /^\d/.test(cell)
            ? valueUnder(cell, job.table?.notation.decimal ?? 'point')
            : Number.NaN;
        if (Number.isFinite(value)) row[index] = value;
      }
      for (const read of readers) row.push((result && read(result)) ?? '');
      row.push(
        inOneCell([...(result?.warnings ?? []), ...warnings, ...job.warnings]),
        error ? `${error.code}: ${error.detail}` : '',
      );
      return row;
    },
  };
}
