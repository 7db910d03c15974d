import type { Verdict } from '../../contract/column-names.ts';
import { refusal } from '../../contract/errors.ts';
import { lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { keyInStore } from '../../shop/shop.ts';
import { fitsLoosely, senseOf } from '../../tables/columns/phrases.ts';
import { minuteIn, splitClock } from '../../tables/dates.ts';
import { keyOf } from '../../tables/words.ts';
import { dayNumbers, measureIn } from '../specs/history.ts';
import { withoutSpentFields } from '../specs/lots.ts';
import type { PurchasingQuery } from '../specs/query.ts';
import type { LotRecord, Move, TableRecord } from '../specs/record.ts';
import type { Table } from '../specs/spec.ts';
import { headerOf, withoutColumns } from '../specs/spec.ts';
import type { StoreNames } from '../stores/names.ts';
import { STORE_HEADER } from '../stores/names.ts';
import { moveAt, siteOf } from './places.ts';
import { directionIn, REASON, USUAL_DIRECTIONS } from './types.ts';

/* What each row of a table of moves is, and how it changes the stock of which place. Only the whole table shows that. */

type Fields = LotRecord['fields'];

/** A row, as far as its own cells tell. */
interface Draft {
  readonly row: LotRecord;
  kind: Verdict;
  /** 1 for into the stock, −1 for out of it, or 0. */
  readonly direction: number;
  /** Its quantity's sign is its direction, however the table writes the others. */
  readonly isSigned: boolean;
  quantity: number | undefined;
}

const isVague = (kind: Verdict | undefined): boolean => !kind || kind === 'unknown' || kind === 'counted';
const isLevel = (kind: Verdict): boolean => kind === 'count' || kind === 'opening';

function kindByType({ type, reason }: Fields, hasTypes: boolean): Verdict {
  const [main, detail] = [type?.verdict, reason?.verdict];
  // Beside "Out" or "Adjustment", a count is only the reason for a difference.
  if (detail === 'count' && (main === 'counted' || main === 'adjustment')) return 'adjustment';
  const isRefined = (isVague(main) && !isVague(detail)) || (main === 'adjustment' && detail === 'waste');
  return (isRefined ? detail : (main ?? detail)) ?? (hasTypes ? 'unknown' : 'counted');
}

/** Each of a million rows asks about one of a few texts. */
function remembering<Answer>(work: (text?: string) => Answer): (text?: string) => Answer {
  const known = new Map<string | undefined, Answer>();
  return (text) => (known.has(text) ? known : known.set(text, work(text))).get(text) as Answer;
}

function draftsOf(table: Table<LotRecord>): Draft[] {
  const [kindAt, wayOf] = [remembering(moveAt), remembering(directionIn)];
  const hasPlaces = table.rows.some(({ fields }) => kindAt(fields.movedFrom) ?? kindAt(fields.movedTo));
  // A reason is given only for what is out of the ordinary.
  const isReason = fitsLoosely(REASON, senseOf(headerOf(table, 'type')));
  const hasTypes = table.rows.some(
    ({ fields }) => (fields.type && !isReason) || (!hasPlaces && fields.movedFrom && fields.movedTo),
  );
  return table.rows.map((row) => {
    const { quantity, quantityIn, quantityOut, movedFrom, movedTo, type, reason } = row.fields;
    const [from, to] = [kindAt(movedFrom), kindAt(movedTo)];
    const typed = kindByType(row.fields, hasTypes);
    const isInternal = hasPlaces && movedFrom && movedTo && (isVague(typed) || typed === 'return');
    const placed = from && to ? 'excluded' : (from ?? to ?? (isInternal ? 'transfer' : typed));
    const kind = typed === 'excluded' || (isLevel(typed) && placed !== 'adjustment') ? typed : placed;
    if (quantityIn !== undefined || quantityOut !== undefined)
      return { row, kind, direction: 0, isSigned: true, quantity: (quantityIn ?? 0) - Math.abs(quantityOut ?? 0) };
    const side = from ? 1 : to ? -1 : wayOf(row.fields.direction);
    if (side && quantity) return { row, kind, direction: side, isSigned: true, quantity: side * Math.abs(quantity) };
    const direction = wayOf(type?.text) || wayOf(reason?.text) || (USUAL_DIRECTIONS[kind] ?? 0);
    return { row, kind, direction, isSigned: false, quantity };
  });
}

/** That of most of the rows, or else of most of their units. */
function usualSign(drafts: readonly Draft[]): number {
  const quantities = drafts.map(({ quantity = 0 }) => quantity);
  return Math.sign(sumOf(quantities.map(Math.sign))) || Math.sign(sumOf(quantities)) || 1;
}

/** Gives each draft the sign of its change, in place. A row against the usual sign of its kind undoes another. */
function signChanges(drafts: readonly Draft[]): void {
  const open = drafts.filter(({ isSigned, kind }) => !isSigned && !isLevel(kind));
  for (const alike of groupedBy(open, ({ kind, direction }) => `${kind} ${direction}`).values()) {
    const { kind, direction } = alike[0] as Draft;
    const factor = direction === 0 || (kind === 'receipt' && direction > 0) ? 1 : direction * usualSign(alike);
    for (const draft of alike) draft.quantity &&= factor * draft.quantity;
  }
}

/** Settles in place what only comes in or goes out. Beside receipts or sales that are called so, it is neither. */
function settleVagueKinds(drafts: readonly Draft[]): void {
  const named = new Set(
    drafts.flatMap(({ kind, quantity = 0 }) => (Math.sign(quantity) === USUAL_DIRECTIONS[kind] ? kind : [])),
  );
  const vague = drafts.filter(({ kind }) => kind === 'counted');
  for (const alike of groupedBy(vague, ({ row }) => row.fields.type?.text).values()) {
    // A "Delivery note" is the supplier's in one system and the customer's in another, and may be a return in both.
    const { type } = (alike[0] as Draft).row.fields;
    const sign = type && directionIn(type.text) === 0 ? usualSign(alike) : undefined;
    for (const draft of alike) {
      const kind = (sign ?? draft.quantity ?? 0) > 0 ? 'receipt' : 'sale';
      draft.kind = sign === undefined && named.has(kind) ? (type ? 'transfer' : 'unknown') : kind;
    }
  }
  for (const draft of drafts) if (draft.kind === 'return') draft.kind = (draft.quantity ?? 0) > 0 ? 'sale' : 'receipt';
}

/** Each row's time, and its place among those of that time. Rows may run backwards, or kind by kind. */
function turnsOf(rows: readonly LotRecord[]): Pick<Move, 'minute' | 'turn' | 'isInTurn'>[] {
  const minutes = rows.map(({ fields: { date = '', time } }) => splitClock(date)[1] || minuteIn(time) || 0);
  const times = dayNumbers(rows.map(({ fields }) => fields.date)).map(
    (day, at) => day * 1440 + (minutes[at] as number),
  );
  const steps = [
    ...groupedBy(rows.keys(), (at) => keyInStore(rows[at]?.id, rows[at]?.fields.location)).values(),
  ].flatMap((own) =>
    own.slice(1).map((at, before) => Math.sign((times[at] as number) - (times[own[before] as number] as number))),
  );
  const [forwards, backwards] = [1, -1].map((sign) => steps.filter((step) => step === sign).length) as [number, number];
  const isInTurn = forwards === 0 || backwards === 0;
  return minutes.map((minute, at) => ({ minute, turn: backwards > forwards ? -at : at, isInTurn }));
}

/** The row at each own place that it changes. A transfer between two has both. */
function sidesOf(
  { row, kind, quantity = 0, isSigned }: Draft,
  placeOf: (path?: string) => string | undefined,
): [place: string | undefined, sign: number][] {
  const { location, movedFrom, movedTo } = row.fields;
  if (kind !== 'transfer' || isSigned || quantity < 0 || !movedFrom || !movedTo)
    return [[location ?? placeOf(quantity < 0 ? movedFrom : (movedTo ?? movedFrom)), 1]];
  if (location === undefined)
    return [
      [placeOf(movedFrom), -1],
      [placeOf(movedTo), 1],
    ];
  const isHere = (path: string): number => Number(lookOf(siteOf(path)) === lookOf(location));
  return [[location, isHere(movedTo) - isHere(movedFrom)]];
}

/** Business Central's quantities are in base units whatever unit stands beside them, and SAP's entries have their own. */
function withUnits(table: Table<LotRecord>): Table<LotRecord> {
  const keyAt = (field: string): string => keyOf(headerOf(table, field));
  const isBase = /^(?:entrytype|postenart)$/.test(keyAt('type')) && /code$/.test(keyAt('unit'));
  if (isBase && !table.chosen?.includes('unit')) return withoutColumns(table, ['unit', 'conversionFactor'], []);
  const isAsEntered = /entry|entrada|erf/.test(keyAt('quantity'));
  const measure = measureIn(table, 'quantityIn') ?? measureIn(table, 'quantityOut');
  for (const { fields } of table.rows) fields.unit = (isAsEntered ? fields.entryUnit : fields.unit) ?? measure;
  return table;
}

function requireKinds(table: Table<LotRecord>, drafts: readonly Draft[]): void {
  const isBare = ({ kind, row, quantity = 0 }: Draft): boolean =>
    kind === 'counted' && !row.fields.type && quantity >= 0;
  if (drafts.length === 0 || !drafts.every(isBare) || headerOf(table, 'quantityOut')) return;
  const said = advised(
    'No column says what kind of move a row is.',
    advice`Add one with words such as receipt, sale, waste and count, or name it with ${setting('columns[moves.type]', undefined, 'column')}.`,
  );
  throw refusal('invalid-request', said, '/columns/moves.type');
}

/** Gives each row its `move` and its place, and a quantity that is its change or its level. In place, since the cells of dates refer to them. */
export function withChanges(given: Table<LotRecord>, { today }: PurchasingQuery, stores: StoreNames): Table<LotRecord> {
  const table = withUnits(withoutSpentFields(given));
  const drafts = draftsOf(table);
  requireKinds(table, drafts);
  const hasSigns = drafts.some(({ quantity = 0, isSigned }) => quantity < 0 && !isSigned);
  signChanges(drafts);
  settleVagueKinds(drafts);
  const turns = turnsOf(table.rows);
  const isOfStore = STORE_HEADER.test(keyOf(headerOf(table, 'location')));
  // Bare places are as often the zones of one store.
  const placeOf = (path = ''): string | undefined =>
    stores.areApart || path.includes('/') ? siteOf(path) || undefined : undefined;
  const twins = new Map<TableRecord, LotRecord>();
  const rows = drafts.flatMap((draft, at) => {
    const { row, kind, quantity, direction, isSigned } = draft;
    const { movedFrom, movedTo, balance } = row.fields;
    const lacksWay = !hasSigns && !isSigned && direction === 0 && !(kind === 'transfer' && movedFrom && movedTo);
    const move = { ...(turns[at] as (typeof turns)[number]), kind, lacksWay };
    return sidesOf(draft, placeOf).map(([location, sign], side) => {
      const own = side === 0 ? row : { ...row, fields: { ...row.fields } };
      if (side > 0) twins.set(row, own);
      const change = quantity === undefined ? (balance === undefined ? undefined : 0) : sign * quantity;
      Object.assign(own.fields, { move, location, quantity: change, today, isOfStore });
      return own;
    });
  });
  const ofTwins = (table.dates ?? []).flatMap((cell) => {
    const record = twins.get(cell.record);
    return record ? { ...cell, record } : [];
  });
  const places = headerOf(table, 'location') ? [] : [...new Set(rows.flatMap(({ fields }) => fields.location ?? []))];
  return {
    ...table,
    // ERPNext heads the moves of one item with such a row, whose balance the next row shows too.
    rows: rows.filter(({ id = '', fields }) => fields.date || keyOf(id) !== 'opening'),
    dates: [...(table.dates ?? []), ...ofTwins],
    warnings: stores.addedUpWarnings(headerOf(table, 'movedTo'), places),
  };
}
