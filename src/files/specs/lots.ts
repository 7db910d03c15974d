import type { Bag } from '../../contract/bag.ts';
import { definedIn } from '../../contract/bag.ts';
import { refusal } from '../../contract/errors.ts';
import { advice, advised, type Message, placed, setting } from '../../contract/message.ts';
import { type Warning, type WarningCode, warning } from '../../contract/warnings.ts';
import { precise, quoted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { translated } from '../../tables/columns/translate.ts';
import { isPack } from '../../tables/units/unit-words.ts';
import { keyOf } from '../../tables/words.ts';
import { inTable, type Table, type TableRecord } from './spec.ts';

/* Which rows of stock and of open orders count, and for how many of the item's units. */

/** What sets one table of lots apart from the other. */
export interface LotRules {
  readonly name: 'stock' | 'openOrders' | 'deliveries';
  /** The columns of the items that stand in where an item has no rows. */
  readonly total: string;
  readonly dates: readonly string[];
  /** Further fields of a lot that only its own row gives, each with its column. */
  readonly ofRow?: Readonly<Record<string, string>>;
  /** Statuses, in lower case and without spaces. */
  readonly notCounted: RegExp;
  readonly doubtful?: RegExp;
  /** A lone row with no quantity is then the same as no row. */
  readonly mayBeBlank?: boolean;
}

interface LotFields {
  readonly quantity?: number;
  readonly unit?: string;
  readonly conversionFactor?: number;
  readonly status?: string;
  readonly location?: string;
  readonly received?: number;
  readonly countedOn?: string;
}

const fieldsOf = ({ fields }: TableRecord): LotFields => fields as LotFields;

/** Quantity columns that are already net of what has come, or already in the item's own unit. */
const IS_NET = /open|outstanding|remaining|pending|incoming|onorder|offen/;
const IS_BASE = /base|stock/;

/** Drops, in place, what the quantity's own header makes beside the point. */
export function withoutSpentFields(table: Table<TableRecord>): Table<TableRecord> {
  const header = keyOf(table.reading.columns.find(({ field }) => field === 'quantity')?.column ?? '');
  const spent = {
    ...(IS_NET.test(header) && { received: undefined }),
    ...(IS_BASE.test(header) && { conversionFactor: undefined }),
    ...(/base/.test(header) && { unit: undefined }),
  };
  for (const { fields } of table.rows) Object.assign(fields, spent);
  return table;
}

const packIn = (unit: unknown): string | undefined =>
  typeof unit === 'string'
    ? translated(unit)
        .map((word) => word.replace(/(?<=x)es$|s$/, ''))
        .find(isPack)
    : undefined;

/** The item's units in one of the row's. */
export function factorOf(
  table: string,
  { unit, conversionFactor }: LotFields,
  item: TableRecord,
  notes: Warning[],
): number {
  const pack = packIn(unit);
  if (conversionFactor !== undefined || !pack || pack === packIn(item.fields.unit)) return conversionFactor ?? 1;
  const size = item.fields.parameters.orderMultiple;
  if (typeof size !== 'number') {
    const message = `Its quantity counts by the ${pack}, but the item has no pack size. Give it one, or give the quantity in units.`;
    throw refusal('invalid-request', placed({ message }, `In ${table}: `, { table }));
  }
  const message = `A ${pack} was taken to hold ${precise(size)}, the item's pack size. If it does not, give the quantity in units.`;
  notes.push(inTable(table, warning('packs-converted', message)));
  return size;
}

const picked = (fields: Bag, names: readonly string[]): Bag =>
  definedIn(Object.fromEntries(names.map((name) => [name, fields[name]])));

function lotsIn(rules: LotRules, rows: readonly TableRecord[], item: TableRecord, notes: Warning[]): Bag[] {
  // Each store counts on its own day.
  const latest = new Map<string | undefined, string>();
  for (const { location, countedOn = '' } of rows.map(fieldsOf))
    if (countedOn > (latest.get(location) ?? '')) latest.set(location, countedOn);
  const note = (code: WarningCode, said: string | Message): void =>
    void notes.push(inTable(rules.name, warning(code, said)));
  return rows.flatMap((row) => {
    const own = fieldsOf(row);
    const { quantity, status = '', received = 0, countedOn } = own;
    if (quantity === undefined) {
      if (!rules.mayBeBlank || rows.length > 1)
        note('rows-left-out', `Row ${row.row} has no quantity, and was not counted.`);
      return [];
    }
    if (countedOn && countedOn !== latest.get(own.location)) return [];
    const left = received > 0 ? Math.max(quantity - received, 0) : quantity;
    if (left > 0 && rules.notCounted.test(keyOf(status))) {
      const wayOut = advice`If they should be, add ${setting(`columns[${rules.name}.status]`, '')}.`;
      note('rows-left-out', advised(`Rows marked ${quoted(status)} were not counted.`, wayOut));
      return [{ quantity: 0 }];
    }
    if (left > 0 && rules.doubtful?.test(keyOf(status)))
      note(
        'column-doubtful',
        `Rows marked ${quoted(status)} were counted as still to come. If they are not, remove them.`,
      );
    return [
      {
        quantity: left && tidy(left * factorOf(rules.name, own, item, notes)),
        ...picked(row.fields, rules.dates),
        ...definedIn(
          Object.fromEntries(Object.entries(rules.ofRow ?? {}).map(([field, column]) => [field, row.fields[column]])),
        ),
      },
    ];
  });
}

/** An item's rows as the lots of a request, or else what its own row says. */
export function lotsOf(
  rules: LotRules,
  rows: readonly TableRecord[],
  item: TableRecord,
  notes: Warning[],
): Bag[] | undefined {
  const total = item.fields[rules.total];
  const lots = lotsIn(rules, rows, item, notes);
  if (lots.length === 0)
    return total === undefined ? undefined : [{ quantity: total, ...picked(item.fields, rules.dates) }];
  const sum = sumOf(lots.map(({ quantity }) => quantity as number));
  if (typeof total === 'number' && Math.abs(total - sum) > 1e-9 * Math.abs(sum)) {
    const message = `Its ${rules.total} is ${precise(total)}, but its rows add up to ${precise(sum)}, and those were used.`;
    notes.push(warning('stock-differs', message));
  }
  return lots;
}
