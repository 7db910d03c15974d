import type { TSchema } from 'typebox';
import type { Bag } from '../../contract/bag.ts';
import type { ColumnNames } from '../../contract/column-names.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { LastMinutes } from '../../shop/sales.ts';
import type { Fields } from '../../tables/columns/fields.ts';
import type { OpenFile } from '../../tables/input/open.ts';
import type { DateOrder, GivenMapping, Mapping } from '../../tables/mapping.ts';
import type { Reading } from '../../tables/schema.ts';
import type { ItemFacts } from '../assembly/facts.ts';
import type { FileLabel } from '../mappings.ts';
import type { StoreNames } from '../stores/names.ts';
import type { PurchasingQuery } from './query.ts';
import type { ItemRecord, JoinedRow, TableRecord } from './record.ts';

/* A kind of table, declared once. Its reading, its sheet in the template, its part in a form and the page follow. */

export interface ColumnSpec extends ColumnNames {
  /** What the page calls it. */
  readonly title: string;
  readonly schema: TSchema;
}

/** A file or a sheet that holds one table. */
export interface TableInput {
  readonly file: OpenFile;
  readonly sheet: string | undefined;
  /** Its file's, where that came in a form. */
  readonly filename?: string;
  /** It was found in a workbook of items, and not sent as this table. */
  readonly isFound?: boolean;
  /** What a mapping calls its file. */
  readonly label: FileLabel;
  /** Those that may be meant for it. A later one overrules an earlier. */
  readonly mappings: readonly GivenMapping[];
}

/** A cell with dates that are still as they were written, since any table's dates may settle their order. */
export interface DateCell {
  readonly record: TableRecord;
  readonly field: string;
  readonly isList: boolean;
  /** It is an expiry date, which may name a month or lie at the end of time. */
  readonly isExpiry: boolean;
  /** That of day and month, where the request gives it for this table. */
  readonly order: DateOrder | undefined;
}

export interface Table<Row extends JoinedRow = JoinedRow> {
  readonly rows: readonly Row[];
  readonly reading: Reading;
  /** Of one file, without its name. */
  readonly mapping: Mapping;
  /** The fields that the request settled, and the columns that it says are not to be read. */
  readonly chosen?: readonly string[];
  readonly dismissed?: readonly string[];
  readonly dates?: readonly DateCell[];
  /** That of day and month, where a table settles its own dates, and they show one. */
  readonly dateOrder?: DateOrder;
  /** Fields of the request that the table shows, and that a setting can overrule. */
  readonly settings?: Bag;
  readonly lastMinutes?: ReadonlyMap<string, LastMinutes>;
  /** Of one file of sales whose places were added up: the days on which each has rows. */
  readonly daysByPlace?: ReadonlyMap<string, ReadonlySet<number>>;
  /** Beside those of its reading. */
  readonly warnings?: readonly Warning[];
}

/** The order of day and month in the request's other tables. */
export type DatesElsewhere = { readonly datesElsewhere?: DateOrder };

/** What one of a table's files holds. */
export interface FileRows<Row> {
  readonly rows: readonly Row[];
  readonly filename: string | undefined;
  /** Its till or shelf, where the request says. */
  readonly origin: string | undefined;
  /** Of sales. */
  readonly lastDate?: string;
}

export interface TableSpec<Row extends JoinedRow = JoinedRow> {
  /** Of its part in a form, and its prefix in `columns[…]`. */
  readonly name: string;
  /** Of its sheet in the template. */
  readonly title: string;
  /** Names for its sheet or part beside those two, in lower case and without spaces. */
  readonly sheetNames: RegExp;
  /** Words in the name of a file that may hold it. */
  readonly fileNames: RegExp;
  /** It is the table that the others are joined to, and that `defaults[…]` and a bare `columns[…]` are for. */
  readonly isMain?: boolean;
  /** A row with no store holds in each of its item's stores. */
  readonly holdsInEachStore?: boolean;
  /** A workbook may have a sheet of this name for its owner's own use. If that cannot be read, it is passed over. */
  readonly mayBeOtherSheet?: boolean;
  readonly columns: Readonly<Record<string, ColumnSpec>>;
  readonly fields: Fields;
  /** The template's columns. */
  readonly template: readonly string[];
  /** A row for the template, by column. */
  readonly example: Readonly<Record<string, string | number>>;
  /** For the template, where a column's description would mislead. */
  readonly meanings?: Readonly<Record<string, string>>;
  /** Headers of its location column that mean stores, and not shelves or towns, beside the plain ones such as "Store". */
  readonly storeHeaders?: RegExp;
  /** Whether a column such as "Location" can hold stores at all, where its header does not say so. */
  mayBeOfStores?(rows: readonly Row[]): boolean;
  read(source: TableInput, query: PurchasingQuery & DatesElsewhere, stores: StoreNames): Table<Row>;
  /** The rows of several files, the later ones last. Without it, they follow each other. */
  joinRows?(parts: readonly FileRows<Row>[]): Pick<Table<Row>, 'rows' | 'warnings'>;
  /** What an item gains from its rows, of which there may be none. `known` is what the tables before this one gave it. */
  joinToItem?(rows: readonly Row[], item: ItemRecord, notes: Warning[], known: Partial<ItemFacts>): Partial<ItemFacts>;
  /** The fields that the request gains, as in JSON. */
  joinToRequest?(rows: readonly Row[], warnings: Warning[]): Bag;
}

export type Tables = ReadonlyMap<TableSpec, Table>;

export const recordsIn = <Row extends TableRecord>(tables: Tables, spec: TableSpec<Row>): readonly Row[] =>
  (tables.get(spec)?.rows ?? []) as readonly Row[];

export const headerOf = ({ reading }: Table, wanted: string): string =>
  reading.columns.find(({ field }) => field === wanted)?.column ?? '';

/** The table as if these fields had had no column. Its rows lose them in place. */
export function withoutColumns<Row extends TableRecord>(
  table: Table<Row>,
  fields: readonly string[],
  warnings: readonly Warning[],
): Table<Row> {
  const { rows, reading, mapping } = table;
  const isGone = ({ field }: { field?: string }): boolean => fields.includes(field ?? '');
  for (const row of rows) for (const field of fields) delete row.fields[field];
  return {
    ...table,
    mapping: {
      ...mapping,
      columns: mapping.columns?.map((one) => (isGone(one) ? { column: one.column, nth: one.nth } : one)),
    },
    reading: {
      ...reading,
      columns: reading.columns.filter((one) => !isGone(one)),
      ignored: [...reading.ignored, ...reading.columns.filter(isGone).map(({ column }) => column)],
      warnings: [...reading.warnings, ...warnings],
    },
  };
}

/** A table's mapping, as an answer has it. */
export const echoOf = (
  table: string,
  { label }: Pick<TableInput, 'label'>,
  { mapping, reading }: Pick<Table, 'mapping' | 'reading'>,
): Mapping => ({
  ...label,
  sheet: reading.sheet,
  table,
  headerRow: reading.headerRow,
  ...mapping,
});
