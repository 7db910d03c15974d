import type { Bag } from '../../contract/bag.ts';
import { fillDefaults } from '../../contract/defaults.ts';
import type { FieldError } from '../../contract/errors.ts';
import { failureOf, invalidRequest } from '../../contract/errors.ts';
import { quoted } from '../../contract/wording.ts';
import type { Model } from '../../models/model.ts';
import { closeGaps } from '../../tables/bag.ts';
import type { Row } from '../../tables/cell.ts';
import { isBlank, isEmpty, textOf } from '../../tables/cell.ts';
import { CsvReader } from '../../tables/input/csv.ts';
import { isTotal } from '../../tables/totals.ts';
import type { Chunk, TableLayout } from '../catalogue/batch.ts';
import type { Entry, EntryReader, RowFailure } from './entry.ts';
import { expectationsOf, fieldsOf, itemShape } from './kind.ts';
import type { BoundColumn, RowReading } from './row-reader.ts';
import { cellIgnored, pointerTo, RowReader } from './row-reader.ts';
import { oddityOf, overflowOf, unevenRow } from './row-shape.ts';
import { tagFiller } from './tags.ts';

export function* rowsIn(text: string, firstRow: number, { separator, headers }: TableLayout): Generator<Row> {
  if (separator) {
    const reader = new CsvReader([text], separator, { firstRow, width: headers.length });
    for (let row = reader.next(); row; row = reader.next()) if (!isBlank(row)) yield row;
  } else for (const line of text.split('\n')) if (line) yield JSON.parse(line) as Row;
}

function concerns({ pointer }: FieldError, { field }: BoundColumn): boolean {
  return `${pointer}/`.startsWith(`${pointerTo(field)}/`) || pointerTo(field).startsWith(`${pointer}/`);
}

/** Turns a table's rows into requests. */
export class TableEntries implements EntryReader {
  private readonly layout: TableLayout;
  private readonly rows: RowReader;
  private readonly idIndex: number | undefined;
  private readonly repeats: Chunk['repeats'];
  private readonly complete: (reading: RowReading) => void;
  /** The columns that an entry was read from, where some have been left out. */
  private readonly narrowed = new WeakMap<Entry, readonly BoundColumn[]>();

  constructor(model: Model, layout: TableLayout, defaults: Bag, repeats?: Chunk['repeats']) {
    const { required, hasDefault } = expectationsOf(model, defaults);
    this.layout = layout;
    this.rows = new RowReader(
      fieldsOf(model),
      layout,
      required.filter((path) => !hasDefault(path)),
    );
    this.idIndex = layout.columns.find(({ path }) => path === 'id')?.index;
    this.repeats = repeats;
    const hasLists = this.rows.columns.some(({ field }) => field.keys.some((key) => typeof key === 'number'));
    const [shape, fillTags] = [itemShape(model), tagFiller(model)];
    this.complete = ({ item, inWorkingDays }) => {
      if (hasLists) closeGaps(item);
      fillDefaults(shape, item, defaults);
      fillTags(item.parameters as Bag);
      if (inWorkingDays) for (const path of inWorkingDays) model.tables?.inWorkingDays?.(item.parameters as Bag, path);
    };
  }

  *read(text: string, firstRow: number): Generator<Entry> {
    for (const row of rowsIn(text, firstRow, this.layout)) if (!isBlank(row)) yield this.entryOf(row);
  }

  locate(row: number, failure: RowFailure): RowFailure {
    const headerAt = (error: FieldError): string | undefined =>
      this.layout.headers[this.rows.columns.find((column) => concerns(error, column))?.index ?? -1];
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

  withoutGuesses(entry: Entry): Entry | undefined {
    const { error, request, cells, row, id, warnings = [] } = entry;
    if (!request || error?.code !== 'invalid-request' || this.repeats?.get(row)?.item) return undefined;
    const columns = this.narrowed.get(entry) ?? this.rows.columns;
    const parameters = (error.errors ?? []).map(({ pointer }) => pointer.split('/')[2]);
    const blamed = columns.filter(
      ({ isLoose, field, index }) => isLoose && !isEmpty(cells[index]) && parameters.includes(String(field.keys[1])),
    );
    if (blamed.length === 0) return undefined;
    // A discount that is half given need not take the net days with it.
    const deepest = Math.max(...blamed.map(({ field }) => field.keys.length));
    const dropped = blamed.filter(({ field }) => field.keys.length === deepest);
    const rest = columns.filter((column) => !dropped.includes(column));
    const reading = this.rows.read(cells, { parameters: {} }, rest);
    this.complete(reading);
    const ignored = dropped.map(({ index }) => cellIgnored(this.layout.headers[index] ?? '', error.detail));
    const plainer = { id, row, cells, request: reading.item, warnings: [...warnings, ...ignored] };
    this.narrowed.set(plainer, rest);
    return plainer;
  }

  entryOf(row: Row): Entry {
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

    const reading = this.rows.read(cells, { parameters: {} });
    const repetition = this.repeats?.get(number);
    const oddity = oddityOf(row, this.idIndex);
    if (isUneven || oddity || repetition || reading.warnings) {
      const uneven = isUneven ? unevenRow(cells.length, headers.length) : undefined;
      entry.warnings = [uneven, oddity, repetition?.warning, ...(reading.warnings ?? [])].filter(
        (one) => one !== undefined,
      );
    }
    if (reading.errors) entry.error = failureOf(invalidRequest(reading.errors));
    else {
      this.complete(reading);
      entry.request = repetition?.item ?? reading.item;
    }
    return entry;
  }
}
