import { type FieldError, failureOf, invalidRequest } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import type { Model } from '../../models/model.ts';
import { type Bag, closeGaps, put } from '../../tables/bag.ts';
import { type Cell, isBlank, isEmpty, isTotal, type Row, textOf } from '../../tables/cell.ts';
import { CellReader, Complaint, type Scale } from '../../tables/cell-reader.ts';
import type { Field } from '../../tables/columns/fields.ts';
import { CsvReader } from '../../tables/input/csv.ts';
import type { Entry, RowFailure } from '../entry.ts';
import { fieldsOf, itemShape } from '../fields.ts';
import type { TableColumn, TableLayout } from '../job.ts';
import { fillDefaults, tagFiller } from '../parameters.ts';

function rowsIn(text: string, firstRow: number, { separator, headers }: TableLayout): Row[] {
  if (!separator) return text.split('\n').flatMap((line) => (line ? [JSON.parse(line) as Row] : []));
  const reader = new CsvReader([text], separator, { firstRow, width: headers.length });
  const rows: Row[] = [];
  for (let row = reader.next(); row; row = reader.next()) rows.push(row);
  return rows;
}

const pointerTo = ({ keys }: Field): string => `/${keys.join('/')}`;

/** Turns a table's rows into requests. */
export class TableEntries {
  private readonly layout: TableLayout;
  private readonly columns: readonly (TableColumn & { readonly field: Field })[];
  private readonly idIndex: number | undefined;
  private readonly currency: string | undefined;
  private readonly cells: CellReader;
  private readonly complete: (item: Bag) => void;

  constructor(model: Model, layout: TableLayout, defaults: Bag) {
    const { byPath } = fieldsOf(model);
    const columns = layout.columns.map((column) => ({ ...column, field: byPath.get(column.path) as Field }));
    this.layout = layout;
    this.columns = columns.filter(({ field }) => field.kind !== 'id');
    this.idIndex = columns.find(({ field }) => field.kind === 'id')?.index;
    this.currency = columns.find(({ unit }) => unit.currency)?.unit.currency;
    this.cells = new CellReader(layout.notation);

    const hasLists = columns.some(({ field }) => field.keys.some((key) => typeof key === 'number'));
    const [shape, fillTags] = [itemShape(model), tagFiller(model)];
    this.complete = (item) => {
      if (hasLists) closeGaps(item);
      fillDefaults(shape, item, defaults);
      fillTags(item.parameters as Bag);
    };
  }

  read(text: string, firstRow: number): Entry[] {
    return rowsIn(text, firstRow, this.layout)
      .filter((row) => !isBlank(row))
      .map((row) => this.entryOf(row));
  }

  /** Adds the row and the column to a failure. */
  locate(row: number, failure: RowFailure): RowFailure {
    const columnAt = ({ pointer }: FieldError): TableColumn | undefined =>
      this.columns.find(
        ({ field }) => `${pointer}/`.startsWith(`${pointerTo(field)}/`) || pointerTo(field).startsWith(`${pointer}/`),
      );
    const headerAt = (error: FieldError): string | undefined => this.layout.headers[columnAt(error)?.index ?? -1];
    const { errors = [] } = failure;
    const column = errors.map(headerAt).find((header) => header !== undefined);
    if (column === undefined) return { ...failure, detail: `Row ${row}: ${failure.detail}` };
    const named = errors.slice(0, 5).map((error) => {
      const header = headerAt(error);
      return header === undefined ? error.message : `column ${quoted(header)}: ${error.message}`;
    });
    const isOneCause = errors.every(({ message }) => message === failure.detail);
    const cause = isOneCause ? `column ${quoted(column)}: ${failure.detail}` : named.join(' Also, ');
    return { ...failure, detail: `Row ${row}, ${cause}`, column };
  }

  private scaleIn(cells: readonly Cell[], column: TableColumn & { readonly field: Field }): Scale | Complaint {
    const unit = column.unitIndex === undefined ? '' : textOf(cells[column.unitIndex]).trim();
    if (unit === '') return column;
    const words = column.field.dimension.kind === 'money' ? `per ${unit}` : unit;
    return this.cells.rescaled(column, words, `${textOf(cells[column.index])} ${words}`, column.field);
  }

  private entryOf(row: Row): Entry {
    const { number, cells } = row;
    const flaw = isTotal(row, this.idIndex) ? 'It is a total, not an item. Remove it.' : row.flaw;
    const { headers, separator } = this.layout;
    const id = this.idIndex === undefined ? undefined : textOf(cells[this.idIndex]).trim() || undefined;
    const entry: Entry = { id, row: number, cells };
    const isUneven = separator !== undefined && cells.length !== headers.length;
    const cause = flaw ?? (isUneven ? overflowOf(cells, headers.length, separator) : undefined);
    if (cause) {
      entry.error = { code: 'invalid-request', detail: cause };
      return entry;
    }
    if (isUneven) entry.warnings = [unevenRow(cells.length, headers.length)];

    const item: Bag = { parameters: {} };
    let errors: FieldError[] | undefined;
    this.cells.startRow(this.currency);
    for (const column of this.columns) {
      const { field, index } = column;
      if (isEmpty(cells[index])) continue;
      const scale = this.scaleIn(cells, column);
      const value = scale instanceof Complaint ? scale : this.cells.read(cells[index] as Cell, field, scale);
      const isRead = !(value instanceof Complaint);
      if (isRead && put(item, field.keys, value)) continue;
      errors ??= [];
      errors.push({
        pointer: pointerTo(field),
        message: isRead ? 'Another column already gives this. Fill in only one.' : value.message,
      });
    }
    if (errors) entry.error = failureOf(invalidRequest(errors));
    else {
      this.complete(item);
      entry.request = item;
    }
    return entry;
  }
}

/** Cells beyond the header mean that some have shifted. They have no column to go back into, so they are quoted. */
function overflowOf(cells: readonly Cell[], width: number, separator: string): string | undefined {
  const extra = cells.slice(width);
  if (extra.every(isEmpty)) return undefined;
  return `It has ${cells.length} cells, and the header has ${width}; ${JSON.stringify(extra.join(separator))} is left over. Put quotes around any value that holds ${JSON.stringify(separator)}.`;
}

function unevenRow(cells: number, width: number): Warning {
  return warning('uneven-row', `The row has ${cells} cells, and the header has ${width}. Check that none has shifted.`);
}
