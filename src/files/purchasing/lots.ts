import type { Bag } from '../../contract/bag.ts';
import { refusal } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import { tidy } from '../../numerics/tidy.ts';
import { translated } from '../../tables/columns/translate.ts';
import type { Reading } from '../../tables/schema.ts';
import { isPack } from '../../tables/units/unit-words.ts';
import { keyOf } from '../../tables/words.ts';
import type { ShopRecord } from './records.ts';
import { aboutTable } from './sources.ts';

/* Which rows of stock and of open orders count, and for how many of the item's units. */

export type LotPart = 'stock' | 'openOrders';

interface LotFields {
  readonly parameters: { readonly quantity?: number };
  readonly unit?: string;
  readonly conversionFactor?: number;
  readonly status?: string;
  readonly location?: string;
  readonly received?: number;
  readonly countedOn?: string;
}

const fieldsOf = ({ fields }: ShopRecord): LotFields => fields as LotFields;

/** Quantity columns that are already net of what has come, or already in the item's own unit. */
const IS_NET = /open|outstanding|remaining|pending|incoming|onorder|offen/;
const IS_BASE = /base|stock/;

/** The rows of the store that is asked for. Where none names it, the column holds something else, such as shelves. */
function atLocation(
  part: LotPart,
  rows: readonly ShopRecord[],
  wanted: string | undefined,
  warnings: Warning[],
): ShopRecord[] {
  const placeOf = (row: ShopRecord): string => fieldsOf(row).location?.trim() ?? '';
  const isThere = (row: ShopRecord): boolean => placeOf(row).toLowerCase() === wanted?.trim().toLowerCase();
  if (wanted === 'each') return rows.map((row) => (placeOf(row) ? { ...row, id: `${row.id}@${placeOf(row)}` } : row));
  // A row of another store still shows that the item was counted.
  if (rows.some(isThere))
    return rows.map((row) =>
      isThere(row) || !placeOf(row) ? row : { ...row, error: undefined, fields: { parameters: { quantity: 0 } } },
    );
  const places = [...new Set(rows.map(placeOf).filter(Boolean))];
  if (wanted !== 'all' && places.length > (wanted ? 0 : 1)) {
    const cause = wanted ? `No row has the location ${quoted(wanted)}, so those` : 'The rows';
    const message = `${cause} of ${someOf(places.map(quoted))} were added up. Settle it with location=all, or name one.`;
    warnings.push(warning('locations-added', aboutTable(part, message)));
  }
  return [...rows];
}

/** A table's rows, without what its other columns or the settings make beside the point. */
export function lotRows(
  part: LotPart,
  rows: readonly ShopRecord[],
  reading: Reading | undefined,
  location: string | undefined,
  warnings: Warning[],
): ShopRecord[] {
  const header = keyOf(reading?.columns.find(({ field }) => field === 'quantity')?.column ?? '');
  const spent = {
    ...(IS_NET.test(header) && { received: undefined }),
    ...(IS_BASE.test(header) && { conversionFactor: undefined }),
  };
  const base = /base/.test(header) ? { unit: undefined } : {};
  return atLocation(part, rows, location, warnings).map((row) => ({
    ...row,
    fields: { ...row.fields, ...spent, ...base },
  }));
}

const NOT_COUNTED: Readonly<Record<LotPart, RegExp>> = {
  stock:
    /^(?:blocked|quarantine|damaged|(?:on)?hold|expired|scrap|rejected|gesperrt|bloque|(?:in)?(?:quality)?inspection)/,
  openOrders: /^(?:cancel|void|reject|deleted|closed|complete|storn|annul)|^(?:fully)?(?:received|delivered)$/,
};
const MAY_NOT_COME = /^(?:draft|rfq|done|onhold|entwurf)/;

const packIn = (unit: unknown): string | undefined =>
  typeof unit === 'string'
    ? translated(unit)
        .map((word) => word.replace(/(?<=x)es$|s$/, ''))
        .find(isPack)
    : undefined;

/** The item's units in one of the row's. */
function factorOf(part: LotPart, { unit, conversionFactor }: LotFields, item: ShopRecord, notes: Warning[]): number {
  const pack = packIn(unit);
  if (conversionFactor !== undefined || !pack || pack === packIn(item.fields.unit)) return conversionFactor ?? 1;
  const size = item.fields.parameters.orderMultiple;
  if (typeof size !== 'number')
    throw refusal(
      'invalid-request',
      aboutTable(
        part,
        `Its quantity counts by the ${pack}, but the item has no pack size. Give it one, or give the quantity in units.`,
      ),
    );
  notes.push(
    warning(
      'packs-converted',
      aboutTable(
        part,
        `A ${pack} was taken to hold ${precise(size)}, the item's pack size. If it does not, give the quantity in units.`,
      ),
    ),
  );
  return size;
}

/** One item's rows as the lots of a request. */
export function lotsIn(part: LotPart, rows: readonly ShopRecord[], item: ShopRecord, notes: Warning[]): Bag[] {
  // Each store counts on its own day.
  const latest = new Map<string | undefined, string>();
  for (const { location, countedOn = '' } of rows.map(fieldsOf))
    if (countedOn > (latest.get(location) ?? '')) latest.set(location, countedOn);
  const note = (message: string): void => void notes.push(warning('rows-left-out', aboutTable(part, message)));
  return rows.flatMap((row) => {
    const own = fieldsOf(row);
    const {
      parameters: { quantity },
      status = '',
      received = 0,
      countedOn,
    } = own;
    if (quantity === undefined) {
      if (part === 'openOrders' || rows.length > 1) note(`Row ${row.row} has no quantity, and was not counted.`);
      return [];
    }
    if (countedOn && countedOn !== latest.get(own.location)) return [];
    const left = part === 'openOrders' && received > 0 ? Math.max(quantity - received, 0) : quantity;
    if (left > 0 && NOT_COUNTED[part].test(keyOf(status))) {
      note(`Rows marked ${quoted(status)} were not counted. If they should be, add columns[status]= with no name.`);
      return [{ quantity: 0 }];
    }
    if (left > 0 && part === 'openOrders' && MAY_NOT_COME.test(keyOf(status)))
      notes.push(
        warning(
          'column-doubtful',
          aboutTable(
            part,
            `Rows marked ${quoted(status)} were counted as still to come. If they are not, remove them.`,
          ),
        ),
      );
    const { expiresOn, receivedOn, arrivesOn } = row.fields;
    return [{ quantity: left && tidy(left * factorOf(part, own, item, notes)), expiresOn, receivedOn, arrivesOn }];
  });
}
