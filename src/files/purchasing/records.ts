import type { Bag } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import type { ErrorCode, Failure, FieldError } from '../../contract/errors.ts';
import { LotwiseError, refusal } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { textOf } from '../../tables/cell.ts';
import { defaultsOf } from '../../tables/columns/settings.ts';
import type { DateOrder } from '../../tables/date-reader.ts';
import { DateReader } from '../../tables/date-reader.ts';
import type { WrittenDate } from '../../tables/dates.ts';
import { dateIn, isDate } from '../../tables/dates.ts';
import { asBuffer } from '../../tables/input/decode.ts';
import type { Reading } from '../../tables/schema.ts';
import { isPack } from '../../tables/units/unit-words.ts';
import { keyOf } from '../../tables/words.ts';
import type { TableLayout } from '../catalogue/batch.ts';
import { prepareFile } from '../catalogue/prepare-table.ts';
import { TableEntries } from '../rows/entries.ts';
import { fieldsOf } from '../rows/kind.ts';
import type { PartName } from './parts.ts';
import type { ShopQuery } from './schema.ts';
import type { Source } from './sources.ts';
import { aboutTable, columnsFor } from './sources.ts';
import { SHOP_TABLES } from './tables.ts';

/* The rows of a shop's tables as plain records, with their dates in one form. */

export interface ShopRecord {
  readonly id: string | undefined;
  readonly row: number;
  /** Its own fields, and its `parameters`. */
  readonly fields: Bag & { parameters: Bag };
  /** Its name, where the table has a column for that beside the id. */
  readonly name: string | undefined;
  /** Where it failed, whose order lacks it. */
  readonly supplier: string | undefined;
  /** Of a supplier: its other names and numbers. */
  readonly aliases: readonly string[];
  error: Failure | undefined;
  readonly warnings: readonly Warning[];
}

const NAME =
  /^(?:(?:item|product|article)?(?:name|description|title)|bezeichnung|designation|libelle|nombre|descripcion|descrizione|omschrijving|item|product)$/;

const ALIAS = /^(?:supplier|vendor|lieferant(?:en)?|fournisseur)?(?:no|nr|number|nummer|code|id|name)$|^lifnr$/;

function nameIndexIn(headers: readonly string[], { ignored }: Reading, chosen: string | undefined): number {
  if (chosen === undefined) return headers.findIndex((header) => ignored.includes(header) && NAME.test(keyOf(header)));
  if (chosen.trim() === '') return -1;
  const index = headers.findIndex((header) => header.toLowerCase() === chosen.trim().toLowerCase());
  if (index >= 0) return index;
  throw refusal(
    'invalid-request',
    `columns[name] names ${quoted(chosen)}, which is not a column. They are ${someOf(headers.map(quoted), 40)}.`,
    '/columns/name',
  );
}

/** Columns that could change an order, but whose words are too plain to name a field. */
function overlooked(part: PartName, { ignored }: Reading, records: readonly ShopRecord[]): Warning[] {
  const about = (keys: RegExp, effect: string, field: string): Warning[] =>
    ignored
      .filter((header) => keys.test(keyOf(header)))
      .map((header) =>
        warning(
          'column-ignored',
          `The column ${quoted(header)} was ignored, ${effect}. If it is ${field}, add columns[${field}]=${header}.`,
        ),
      );
  if (part === 'suppliers')
    return about(
      /^max.*(?:weight|volume)|capacity/,
      "and limits no order. A maxLoad needs each item's loadPerUnit",
      'maxLoad',
    );
  const isRepeated = new Set(records.map(({ id }) => id)).size < records.length;
  return part === 'stock' && isRepeated
    ? about(
        /^(?:date|datum|day|fecha)$/,
        'so the rows of an item were added up as lots. If they are counts of several days, that is too much',
        'countedOn',
      )
    : [];
}

export function recordsIn(
  part: keyof typeof SHOP_TABLES,
  { file, sheet }: Source,
  query: ShopQuery,
): { records: ShopRecord[]; reading: Reading } {
  const model = SHOP_TABLES[part];
  const { decimal, percent, defaults } = query;
  // Defaults come after a supplier's own, so here they only say what need have no column.
  const given = part === 'items' ? defaultsOf({ defaults, decimal }, fieldsOf(model)) : {};
  const { name: nameColumn, ...columns } = columnsFor(part, query.columns);
  const { job, chunks, reading } = prepareFile(
    model,
    file,
    { sheet, decimal, percent, columns, ...(part === 'items' && { defaults }) },
    'json',
  );
  const table = job.table as TableLayout;
  if (!table.columns.some(({ path }) => path === 'id')) {
    const message = `No column gives id. Add columns[id]=<column>. The columns are ${someOf(table.headers.map(quoted), 40)}.`;
    const seen = [
      ...reading.columns.map(({ column, field }) => ({ column, field })),
      ...reading.ignored.map((column) => ({ column })),
    ];
    throw new LotwiseError('invalid-request', message, [{ pointer: '/columns/id', message }], seen);
  }
  const { parameters: _later, ...beside } = given;
  const nameIndex = part === 'items' ? nameIndexIn(table.headers, reading, nameColumn) : -1;
  const supplierIndex = table.columns.find(({ path }) => path === 'supplier')?.index ?? -1;
  const aliasIndexes = table.headers.flatMap((header, at) =>
    part === 'suppliers' && ALIAS.test(keyOf(header)) ? [at] : [],
  );
  const counted = table.columns.find(({ path }) => path === (part === 'items' ? 'unitCost' : 'quantity'));
  const pack = counted?.packIndex === undefined && isPack(counted?.unit.measure) ? { unit: counted?.unit.measure } : {};
  const merged = new Set<string | number | undefined>();

  const records = chunks.flatMap(({ bytes, firstRow, repeats }) => {
    const reader = new TableEntries(model, table, beside, part === 'items' ? repeats : undefined);
    const entries = [...reader.read(asBuffer(bytes).toString(), firstRow)];
    return entries.flatMap(({ id, row, cells, request, error, warnings = [] }): ShopRecord[] => {
      // The price tiers of one item make one line.
      if (repeats?.get(row)?.item && merged.size === merged.add(id).size) return [];
      const failure =
        error ??
        (id === undefined
          ? { code: 'invalid-request', detail: 'It has no id. Give it one, or remove it.' }
          : undefined);
      const { code, detail } = failure ? reader.locate(row, failure) : { code: undefined, detail: '' };
      const [name, supplier] = [nameIndex, supplierIndex].map((index) => textOf(cells[index]).trim() || undefined);
      const fields = { parameters: {}, ...request, ...pack } as ShopRecord['fields'];
      return [
        {
          id: id?.toString(),
          row,
          fields,
          name,
          supplier,
          aliases: aliasIndexes.map((index) => textOf(cells[index]).trim()),
          error: code && { code: code as ErrorCode, detail: aboutTable(part, detail) },
          warnings: warnings.filter((one) => one.code !== 'id-repeated'),
        },
      ];
    });
  });
  const named = nameIndex < 0 ? [] : [{ column: table.headers[nameIndex] as string, field: 'name' }];
  return {
    records,
    reading: {
      ...reading,
      columns: [...reading.columns, ...named],
      ignored: reading.ignored.filter((header) => header !== named[0]?.column),
      warnings: [...reading.warnings, ...overlooked(part, reading, records)],
    },
  };
}

const DATE_FIELDS = ['expiresOn', 'countedOn', 'receivedOn', 'arrivesOn', 'orderWeekOf', 'closedDates'];

/** Rewrites the dates of all the records as YYYY-MM-DD, in place. Returns why their order of day and month is open, if it is. */
export function settleDates(
  tables: Partial<Record<PartName, ShopRecord[]>>,
  order: DateOrder | undefined,
): FieldError | undefined {
  const reader = new DateReader();
  const dated = Object.entries(tables).flatMap(([part, records]) =>
    records.flatMap((record) =>
      DATE_FIELDS.filter((field) => typeof record.fields[field] === 'string').map((field) => {
        const text = record.fields[field] as string;
        const texts =
          field === 'closedDates' && !isDate(text)
            ? text.split(text.includes(';') ? ';' : /[,\s]+/).filter((one) => one.trim())
            : [text];
        return { part: part as PartName, record, field, texts, days: texts.map((one) => reader.read(one.trim())) };
      }),
    ),
  );
  const resolve = reader.resolver(order) ?? Number;
  for (const { part, record, field, texts, days } of dated) {
    // A month alone is no day, and its first would be a guess.
    const isBad = (day: number, at: number): boolean =>
      Number.isNaN(resolve(day)) || (dateIn(texts[at] as string) as WrittenDate | undefined)?.period !== undefined;
    const bad = texts[days.findIndex(isBad)];
    if (bad !== undefined)
      record.error ??= {
        code: 'invalid-request',
        detail: aboutTable(
          part,
          `Row ${record.row}: ${field} is ${quoted(bad)}, which is no date. Write it like 2027-01-31.`,
        ),
      };
    else
      record.fields[field] =
        field === 'closedDates' ? days.map((day) => dateOf(resolve(day))) : dateOf(resolve(days[0] as number));
  }
  return reader.doubt(order);
}
