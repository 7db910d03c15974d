import type { TProperties } from 'typebox';
import type { Bag } from '../../contract/bag.ts';
import type { ColumnPick, TableNotes, Unread } from '../../contract/column-names.ts';
import { type ErrorCode, LotwiseError, placedFailure } from '../../contract/errors.ts';
import { closed, type SchemaNode } from '../../contract/fields.ts';
import { lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { isBlank, type Row, textOf } from '../../tables/cell.ts';
import { matchSpareFields } from '../../tables/columns/bids.ts';
import type { Heading, Mapped } from '../../tables/columns/column.ts';
import { choosing, columnPointer } from '../../tables/columns/column.ts';
import { aliasNamesOf } from '../../tables/columns/echo.ts';
import type { Field } from '../../tables/columns/fields.ts';
import type { Matcher } from '../../tables/columns/matcher.ts';
import { candidatesBy } from '../../tables/columns/picks.ts';
import { defaultsOf } from '../../tables/columns/settings.ts';
import { unreadWarnings } from '../../tables/columns/unread.ts';
import { isRoundedId } from '../../tables/ids.ts';
import { withNestedRows, withPlainSigns, withWholeRows } from '../../tables/input/report.ts';
import { tooManyRows } from '../../tables/limits.ts';
import { figureIn } from '../../tables/numbers.ts';
import { StatusReader, verdictBy } from '../../tables/statuses.ts';
import { isTotal } from '../../tables/totals.ts';
import { isPack } from '../../tables/units/unit-words.ts';
import type { Unit } from '../../tables/units/units.ts';
import { RowEntries } from '../rows/entries.ts';
import type { RowFailure } from '../rows/entry.ts';
import { type RowKind, rowKind } from '../rows/kind.ts';
import type { Repeats, TableLayout } from '../rows/layout.ts';
import { RowTable } from '../rows/table.ts';
import type { StoreNames } from '../stores/names.ts';
import { OUT_OF_USE_COLUMNS } from './columns.ts';
import type { PurchasingQuery } from './query.ts';
import type { Status, TableRecord } from './record.ts';
import { raiseDoubts, swallowedRows } from './row-doubts.ts';
import type { Table, TableInput, TableSpec } from './spec.ts';

/** A table with a row for each thing, such as an item, a lot or a supplier. */
export interface RecordTable<Entry extends TableRecord = TableRecord>
  extends Omit<TableSpec<Entry>, 'fields' | 'read'> {
  /** Those of an item that its rows may give too. */
  readonly parameters?: TProperties;
  readonly notes?: Partial<TableNotes>;
  /** Text fields that a row keeps when it fails, so that its failure shows in the right place. */
  readonly labels?: readonly string[];
  /** The field whose header, as in "On Hand (cases)", gives each row its `unit`. */
  readonly countedBy?: string;
  /** The columns with other names by which a row may be called. They may give a field too. */
  readonly aliases?: ColumnPick;
  /** Text fields that hold a list of dates. */
  readonly dateLists?: readonly string[];
  unread?(records: readonly Entry[], matcher: Matcher): readonly Unread[];
  /** Its rows may be the lines of orders, whose date and status stand only on the first. */
  readonly hasDocuments?: boolean;
  /** A row with no id goes by its number. */
  readonly needsNoIds?: boolean;
  /** Its quantities may be negative, and written as a ledger writes that. */
  readonly hasSigns?: boolean;
  /** Throws past a limit of its own. */
  requireFewEnough?(rows: number): void;
  /** A last look at the whole table. */
  refine?(table: Table<Entry>, query: PurchasingQuery, stores: StoreNames): Table<Entry>;
}

const NO_ID: RowFailure = { code: 'invalid-request', detail: 'It has no id. Give it one, or remove it.' };

const roundedId = (id: string): RowFailure => ({
  code: 'invalid-request',
  detail: `A spreadsheet has rounded its id to ${quoted(id)}. Send the file as it was exported, or add a column of names.`,
});
const ROUNDED = warning(
  'ids-rounded',
  'A spreadsheet has rounded its id, as in 4E+17, so its name was used. To keep the ids, send the file as it was exported.',
);

const isFigure = ({ columns }: RecordTable, field: string): boolean =>
  (columns[field]?.schema as SchemaNode | undefined)?.type === 'number';

/** The unit that a header names, as in "On Hand (cases)". Dozens have been converted already. */
function unitIn({ measure, scale }: Unit, isMain = false): { unit?: string } {
  if (isMain) return isPack(measure) ? { unit: measure } : {};
  return scale ? { unit: 'unit' } : measure && measure !== 'unit' ? { unit: measure } : {};
}

function requireIds({ matcher }: RowTable, { headers }: TableLayout): void {
  if (matcher.columnOf('id')) return;
  const id = matcher.fields.byPath.get('id') as Field;
  const said = advised(
    'No column gives id.',
    advice`Add ${choosing(id)}. The columns are ${someOf(headers.map(quoted), 40)}.`,
  );
  const seen = matcher.headings.map(({ header, index }) => ({
    column: header,
    field: matcher.columns.find((column) => column.index === index)?.field.path,
  }));
  throw new LotwiseError(
    'invalid-request',
    said.message,
    [{ pointer: columnPointer(id), code: 'required', ...said }],
    seen,
  );
}

/**
 * The rows of each id and supplier. Where an id is in several stores, or the stores are kept apart, each store's are a
 * family.
 */
function familiesOf(rows: readonly Row[], { matcher }: RowTable, isByStore: boolean): [id: string, rows: Row[]][] {
  const textIn =
    (field: string) =>
    ({ cells }: Row): string =>
      textOf(cells[matcher.columnOf(field)?.index ?? -1]).trim();
  const [idOf, storeOf] = [textIn('id'), (row: Row): string => textIn('location')(row).toLowerCase()];
  const byId = groupedBy(
    rows.filter((row) => !row.flaw && idOf(row)),
    idOf,
  );
  const isSplit =
    isByStore || [...byId.values()].some((family) => new Set(family.map(storeOf).filter(Boolean)).size > 1);
  // A further tier may leave its supplier blank.
  const bySupplier = (family: readonly Row[]): Row[][] => {
    let supplier = '';
    const supplierOf = (row: Row): string => {
      supplier = lookOf(textIn('supplier')(row)) || supplier;
      return supplier;
    };
    return [...groupedBy(family, supplierOf).values()];
  };
  return [...byId].flatMap(([id, family]) =>
    (isSplit ? [...groupedBy(family, storeOf).values()] : [family])
      .flatMap(bySupplier)
      .map((own): [string, Row[]] => [id, own]),
  );
}

/** All that is known of how a table's rows are to be read. */
interface RowsRead {
  readonly file: string | undefined;
  readonly kind: RowKind;
  readonly layout: TableLayout;
  readonly repeats: Repeats | undefined;
  readonly matcher: Matcher;
  readonly aliases: readonly Heading[];
  readonly statuses: ReadonlyMap<Mapped, StatusReader>;
}

function recordsOf(
  spec: RecordTable,
  rows: readonly Row[],
  { file, kind, layout, repeats, matcher, aliases, statuses }: RowsRead,
): TableRecord[] {
  const columnOf = (field: string | undefined) => layout.columns.find(({ path }) => path === field);
  const labelled = matcher.columns.filter(({ field }) => field.known.isSpare || spec.labels?.includes(field.path));
  const counted = columnOf(spec.countedBy);
  const pack = counted?.packIndex === undefined && counted ? unitIn(counted.unit, spec.isMain) : {};
  const reader = new RowEntries(kind, layout, {}, repeats);
  const nameIndex = (spec.isMain || spec.joinToItem ? matcher.columnOf('name')?.index : undefined) ?? -1;
  const merged = new Set<unknown>();
  return rows.flatMap((one): TableRecord[] => {
    // Among the items only the last row is surely one, and it must not leave the order incomplete.
    if ((spec.joinToItem || spec.needsNoIds || one === rows.at(-1)) && isTotal(one, columnOf('id')?.index)) return [];
    // The price tiers of one item make one record.
    const repetition = repeats?.get(one.number);
    if (repetition?.item && merged.size === merged.add(repetition).size) return [];
    const { id: code, row, cells, request, error, currency, warnings = [] } = reader.entryOf(one);
    const textAt = (index: number): string => textOf(cells[index]).trim();
    const isRounded = isRoundedId(String(code));
    // A filled name beats a code that is missing, or that a spreadsheet has rounded.
    const id =
      code === undefined || isRounded ? textAt(nameIndex) || (code ?? (spec.needsNoIds ? `Row ${row}` : code)) : code;
    const failure = error ?? (id === undefined ? NO_ID : isRoundedId(String(id)) ? roundedId(String(id)) : undefined);
    const { errors: _errors, column: _column, ...located } = failure ? reader.locate(row, failure) : NO_ID;
    const labelAt = (field: string, index: number): string | number =>
      isFigure(spec, field) ? figureIn(cells[index], layout.notation.decimal) : textAt(index);
    const labels: Bag = spec.isMain && currency ? { currency } : {};
    for (const {
      field: { path },
      index,
    } of labelled.filter((column) => textAt(column.index))) {
      const [earlier, label] = [labels[path], labelAt(path, index)];
      // Several columns of one figure are its parts.
      labels[path] = typeof earlier === 'number' ? (earlier || 0) + (Number(label) || 0) : label;
    }
    const verdicts = [...statuses]
      .filter(([{ index }]) => textAt(index))
      .map(([{ field, index }, values]): [string, Status] => [
        field.path,
        { text: textAt(index), verdict: values.read(textAt(index)) },
      ]);
    return [
      {
        id: id?.toString(),
        source: { table: spec.name, file, row },
        fields: { parameters: {}, ...labels, ...request, ...Object.fromEntries(verdicts), ...pack },
        aliases: aliases.map(({ index }) => textAt(index)),
        error:
          failure &&
          placedFailure({ ...located, code: located.code as ErrorCode }, `In ${spec.name}: `, { table: spec.name }),
        warnings: [
          ...warnings.filter((own) => own.code !== 'id-repeated'),
          ...(isRounded && id !== code ? [ROUNDED] : []),
        ],
      },
    ];
  });
}

function read(
  spec: RecordTable,
  kind: RowKind,
  source: TableInput,
  query: PurchasingQuery,
  stores: StoreNames,
): Table<TableRecord> {
  const signed = spec.hasSigns ? withPlainSigns(source.file) : source.file;
  const file = spec.joinToItem ? withWholeRows(signed, spec.hasDocuments ?? false) : withNestedRows(signed);
  // Defaults come after a supplier's own, so here they only say what need have no column.
  const table = new RowTable(kind, { ...source, file }, spec.isMain ? defaultsOf(query, kind.fields) : {});
  const { matcher } = table;
  const rows: Row[] = [];
  const layout = table.survey((row) => {
    if (!isBlank(row) && rows.push(row) > table.source.mostRows) throw tooManyRows(table.source.mostRows);
    spec.requireFewEnough?.(rows.length);
  });
  if (!spec.needsNoIds) requireIds(table, layout);
  const repeats =
    kind.notes.tiers &&
    table.repeatsAmong(familiesOf(rows, table, stores.isChain || stores.setting === 'each'), layout);
  matchSpareFields(matcher);
  const id = kind.fields.byPath.get('id') as Field;
  const proposeAliases = (): Heading[] =>
    spec.aliases
      ? candidatesBy(
          spec.aliases,
          id,
          matcher.headings.filter(({ index }) => !matcher.dismissed.has(index)),
          matcher,
        )
      : [];
  const aliases = matcher.choices.aliases ?? proposeAliases();
  const statuses = new Map(
    matcher.columns.flatMap((column) => {
      const words = column.field.known.statuses;
      return words ? [[column, new StatusReader(column.given, (cell) => verdictBy(words, textOf(cell)))] as const] : [];
    }),
  );
  const records = recordsOf(spec, rows, { file: source.filename, kind, layout, repeats, matcher, aliases, statuses });

  const reading = table.reading(layout);
  const topics = [...(spec.unread?.(records, matcher) ?? []), ...OUT_OF_USE_COLUMNS];
  const unread = unreadWarnings(matcher, topics, ({ index }) => rows.map(({ cells }) => cells[index] ?? ''));
  if (spec.isMain || spec.joinToItem) raiseDoubts(records, rows, matcher);
  const swallowed = spec.joinToItem ? swallowedRows(records) : [];
  const dated = Object.keys(spec.columns).filter(
    (field) => spec.dateLists?.includes(field) || kind.fields.byPath.get(field)?.schema.format === 'date',
  );
  const whole: Table<TableRecord> = {
    rows: records,
    reading: { ...reading, warnings: [...reading.warnings, ...unread, ...swallowed] },
    mapping: {
      ...table.mapping((column) => statuses.get(column)?.meanings()),
      aliases: spec.aliases || aliases.length > 0 ? aliasNamesOf(aliases) : undefined,
    },
    chosen: [...matcher.chosen].map(({ path }) => path),
    dismissed: matcher.headings.filter(({ index }) => matcher.dismissed.has(index)).map(({ header }) => header),
    dates: records.flatMap((record) =>
      dated
        .filter((field) => typeof record.fields[field] === 'string')
        .map((field) => ({
          record,
          field,
          isList: spec.dateLists?.includes(field) ?? false,
          isExpiry: field === 'expiresOn',
          order: matcher.choices.dates,
        })),
    ),
  };
  return spec.refine?.(whole, query, stores) ?? whole;
}

/** `Entry` is the type of a row with the spec's columns. */
export function recordTable<Entry extends TableRecord = TableRecord>(
  spec: RecordTable<Entry>,
): TableSpec<Entry> & { readonly kind: RowKind } {
  // The id is part of every row, and the spare columns are found last.
  const own = Object.entries(spec.columns).filter(([field, { isSpare }]) => field !== 'id' && !isSpare);
  const kind = rowKind(
    Object.fromEntries(own.map(([field, { schema }]) => [field, schema])),
    closed(spec.parameters ?? {}),
    { ...spec.notes, columns: { ...spec.notes?.columns, ...spec.columns } },
    spec.isMain ? '' : `${spec.name}.`,
  );
  return { ...spec, kind, fields: kind.fields, read: (...given) => read(spec, kind, ...given) as Table<Entry> };
}
