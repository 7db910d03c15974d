import { dateOf, dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { keyOf } from '../../tables/words.ts';
import { dropSpentHolds, heldBackHeaders, heldBackNote, heldBackOf, isFree } from './held-back.ts';
import { type CountedRow, withoutSpentFields } from './lots.ts';
import type { PurchasingQuery } from './query.ts';
import type { ItemRecord, LotRecord, Note } from './record.ts';
import { hasDayFrom } from './selling-days.ts';
import type { Table } from './spec.ts';
import { headerOf, withoutColumns } from './spec.ts';

/* What a table of stock holds beside plain lots: movements, running balances, places that are no shelf, and plans. */

/** Whole, or as a step of a path such as "Virtual Locations/Scrap". */
const NO_SHELF =
  /^(?:virtual(?:locations?)?|partners?(?:locations?)?|customers?|vendors?|suppliers?|scrap(?:ped)?|inventory(?:adjustment|loss)|damaged|rejected|quarantine|waste|ausschuss|sperrlager|kunden|lieferanten|rebut|clients|fournisseurs)(?:goods|items|stock|warehouse|location|bin|area)?$/;
const IS_BALANCE = /balance|aftertransaction|running|saldo/;

const holdsNoStock = ({ fields: { location = '' } }: LotRecord): boolean =>
  location
    .slice(0, 200)
    .split(/\/| - /)
    .some((step) => NO_SHELF.test(keyOf(step)));

const leaving = (field: string, table = 'stock'): ReturnType<typeof setting> =>
  setting(`columns[${table}.${field}]`, '');

/** A count cannot lie ahead, so such a column holds the days on which the next ones are due. */
function withoutPlannedCounts(table: Table<LotRecord>, today: string | undefined): Table<LotRecord> {
  const texts = table.rows.flatMap(({ fields: { countedOn } }) => countedOn ?? []);
  if (!today || !hasDayFrom(texts, dayOf(today))) return table;
  const cause = `The column ${quoted(headerOf(table, 'countedOn'))} has days after today, so it was taken for the next counts, and all rows were counted.`;
  const said = advised(cause, advice`To settle it, add ${leaving('countedOn')}.`);
  return withoutColumns(table, ['countedOn'], [warning('column-ignored', said)]);
}

/** Without the rows at places that are no shelf. `name` is the table's. */
export function withoutOtherPlaces(table: Table<LotRecord>, name: string): Table<LotRecord> {
  const places = [...new Set(table.rows.filter(holdsNoStock).map(({ fields }) => quoted(String(fields.location))))];
  if (places.length === 0) return table;
  const cause = `Rows at ${someOf(places)} were not counted, since those places hold no stock to sell.`;
  const warnings = [warning('rows-left-out', advised(cause, advice`If they do, add ${leaving('location', name)}.`))];
  return { ...table, rows: table.rows.filter((row) => !holdsNoStock(row)), warnings };
}

export function refinedStock(given: Table<LotRecord>, { today }: PurchasingQuery): Table<LotRecord> {
  const table = withoutOtherPlaces(withoutPlannedCounts(withoutSpentFields(given), today), 'stock');
  dropSpentHolds(table, 'quantity');
  const isRunning = IS_BALANCE.test(keyOf(headerOf(table, 'quantity'))) && headerOf(table, 'postedOn') !== '';
  const headers = { ...heldBackHeaders(table), removeOn: headerOf(table, 'removeOn') };
  const stockTable = { isRunning, isFree: isFree(headerOf(table, 'quantity')), today, headers };
  for (const { fields } of table.rows) fields.stockTable = stockTable;
  return table;
}

const byPlace = (rows: readonly CountedRow[], ...names: ('lot' | 'expiresOn')[]): CountedRow[][] => [
  ...groupedBy(rows, ({ fields }) => JSON.stringify([fields.location, ...names.map((name) => fields[name])])).values(),
];

/** Of a balance that each movement brings up to date, only the last counts. The rows run forwards or backwards. */
function lastBalance(rows: readonly CountedRow[]): CountedRow {
  const days = rows.map(({ fields }) => fields.postedOn ?? '');
  const forwards = (days[0] as string) > (days.at(-1) as string) ? rows.toReversed() : rows;
  return forwards.reduce((last, row) => ((row.fields.postedOn ?? '') >= (last.fields.postedOn ?? '') ? row : last));
}

/** What left is taken off the lots that expire first. More than came is a negative stock. */
function netted(rows: readonly CountedRow[]): CountedRow[] {
  const ageOf = ({ fields }: CountedRow): string => fields.expiresOn ?? fields.receivedOn ?? fields.postedOn ?? '';
  const ins = rows.filter(({ quantity }) => quantity > 0).sort((one, other) => ageOf(one).localeCompare(ageOf(other)));
  let owed = -sumOf(rows.map(({ quantity }) => Math.min(quantity, 0)));
  if (owed === 0 || ins.length === 0) return [...rows];
  const left = ins.flatMap((row) => {
    const taken = Math.min(row.quantity, owed);
    owed = tidy(owed - taken);
    return taken < row.quantity ? { ...row, quantity: tidy(row.quantity - taken) } : [];
  });
  return left.length > 0 ? left : [{ ...(rows[0] as CountedRow), quantity: 0 - owed }];
}

/** The day before a lot must be taken off the shelf is its last, if that comes before its expiry. */
function untilRemoval(row: CountedRow, note: Note): CountedRow {
  const { removeOn, expiresOn, stockTable: { today, headers } = {} } = row.fields;
  const last = removeOn && dateOf(dayOf(removeOn) - 1);
  if (!last || row.quantity <= 0 || (expiresOn ? last >= expiresOn : last >= (today ?? ''))) return row;
  const isPast = last < (today ?? '');
  const cause = `By the column ${quoted(headers?.removeOn ?? '')}, ${precise(row.quantity)} ${isPast ? 'should be off the shelf, and were not counted' : `sell only until ${last}`}.`;
  note(warning('stock-reserved', advised(cause, advice`To go by the expiry date, add ${leaving('removeOn')}.`)));
  return isPast ? { ...row, quantity: 0, fields: {} } : { ...row, fields: { ...row.fields, expiresOn: last } };
}

export function settledStock(rows: readonly CountedRow[], note: Note): CountedRow[] {
  const held = rows.find(({ fields }) => heldBackOf(fields.quantity ?? 0, fields) > 0)?.fields;
  if (held?.stockTable) note(warning('stock-reserved', heldBackNote(held, held.stockTable.headers, 'stock.')));
  if (rows.some(({ fields }) => fields.stockTable?.isRunning)) return byPlace(rows, 'lot').map(lastBalance);
  // A sale need not say which lot or shelf it took from.
  const lots = netted(byPlace(byPlace(rows, 'lot', 'expiresOn').flatMap(netted)).flatMap(netted));
  return lots.map((row) => untilRemoval(row, note));
}

/** What the item's own row holds back comes off its lots, unless they say that themselves. */
export function withoutItemsHolds(
  lots: readonly CountedRow[],
  { fields, source }: ItemRecord,
  notes: Warning[],
): readonly CountedRow[] {
  const onHand = sumOf(lots.map(({ quantity }) => quantity));
  const held = Math.min(heldBackOf(fields.onHand ?? 0, fields), onHand);
  const isSaid = lots.some(
    (lot) =>
      (lot.fields.reserved ?? lot.fields.damaged ?? lot.fields.available) !== undefined ||
      lot.fields.stockTable?.isFree,
  );
  if (held <= 0 || isSaid || !fields.heldBackIn) return lots;
  notes.push(warning('stock-reserved', heldBackNote(fields, fields.heldBackIn, '')));
  return netted([...lots, { quantity: -held, fields: {}, source }]);
}
