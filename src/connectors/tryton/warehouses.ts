import { dateOf, dayOf } from '../../contract/dates.ts';
import { refusal } from '../../contract/errors.ts';
import { groupedBy } from '../../contract/lists.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Book, Move } from './book.ts';
import { namesOf } from './names.ts';
import { date, type Row, type Tryton } from './rpc.ts';

/* A warehouse's stock, and the moves into it and out of it. */

interface Place extends Row {
  active: boolean;
  name: string;
  code: string | null;
  type: string;
  parent: number | null;
  input_location: number | null;
  output_location: number | null;
}

interface Lot extends Row {
  shelf_life_expiration_date: string | null;
  expiration_date: string | null;
}

interface MoveRow extends Row {
  product: number;
  internal_quantity: number;
  effective_date: string;
  from_location: number;
  to_location: number;
  origin: string | null;
  lot?: Lot | null;
}

export interface Warehouse extends Row {
  readonly location: string;
  readonly name: string;
  /** Its storage places, with those of its input and output. */
  readonly inside: readonly number[];
}

export interface Places {
  readonly warehouses: readonly Warehouse[];
  /** The one that a purchase with no warehouse is for, if there is no choice. */
  readonly only: number | undefined;
  readonly types: ReadonlyMap<number, string>;
}

const EXPIRY_FIELDS = ['shelf_life_expiration_date', 'expiration_date'];

/** Tryton still lets a lot be sold on its date. */
const expiryOf = (lot?: Lot | null): string | undefined =>
  lot?.shelf_life_expiration_date ?? lot?.expiration_date ?? undefined;

export async function readPlaces(tryton: Tryton, wanted: readonly string[] | undefined): Promise<Places> {
  const fields = ['active', 'name', 'code', 'type', 'parent', 'input_location', 'output_location'];
  const places = await tryton.search<Place>('stock.location', [], fields, { context: { active_test: false } });
  const children = groupedBy(places, ({ parent }) => parent);
  const within = (id: number | null): number[] =>
    id
      ? [id, ...(children.get(id) ?? []).filter(({ type }) => type !== 'warehouse').flatMap((one) => within(one.id))]
      : [];
  const types = new Map(places.map(({ id, type }) => [id, type]));
  const rows = places.filter(({ type, active }) => type === 'warehouse' && active);
  const names = namesOf(rows, ({ code, name }) => code || name);
  const all = rows.map(({ id, name, input_location, output_location }) => {
    const tree = new Set([id, input_location, output_location].flatMap(within));
    return {
      id,
      name,
      location: names.get(id) as string,
      inside: [...tree].filter((one) => types.get(one) === 'storage'),
    };
  });
  const unknown = wanted?.find((name) => !all.some(({ location }) => location === name));
  if (unknown !== undefined) {
    const known = listed([...names.values()].map(quoted), 'and');
    throw refusal('invalid-request', `sync.warehouses has ${quoted(unknown)}, but Tryton's warehouses are ${known}.`);
  }
  return {
    warehouses: all.filter(({ location }) => wanted?.includes(location) ?? true),
    only: all.length === 1 ? all[0]?.id : undefined,
    types,
  };
}

/** By product, from the morning of the first day until now. */
export async function readBooks(
  tryton: Tryton,
  { inside }: Warehouse,
  { types, hasExpiry, first, today }: Pick<Places, 'types'> & { hasExpiry: boolean; first: string; today: string },
): Promise<Map<number, Book>> {
  const books = new Map<number, Book>();
  const bookOf = (product: number): Book =>
    books.get(product) ?? (books.set(product, { opening: [], moves: [], inventories: [] }).get(product) as Book);
  const between = (field: string): unknown[] => [
    [field, '>=', date(first)],
    [field, '<=', date(today)],
  ];

  const context = { locations: inside, with_childs: false, stock_date_end: date(dateOf(dayOf(first) - 1)) };
  const stocked = <Found>(model: string, fields: string[]) =>
    tryton.search<Found & Row & { quantity: number }>(model, [['quantity', '!=', 0]], ['quantity', ...fields], {
      context,
    });
  for (const { id, quantity } of await stocked('product.product', [])) bookOf(id).opening.push({ quantity });
  const lots = hasExpiry ? await stocked<Lot & { product: number }>('stock.lot', ['product', ...EXPIRY_FIELDS]) : [];
  for (const lot of lots)
    bookOf(lot.product).opening.push({ quantity: -lot.quantity }, { quantity: lot.quantity, expiresOn: expiryOf(lot) });

  const crossing = (here: string, there: string): unknown[] => [
    [here, 'in', inside],
    [there, 'not in', inside],
  ];
  const moves = await tryton.search<MoveRow>(
    'stock.move',
    [
      ['company', '=', tryton.company],
      ['state', '=', 'done'],
      ...between('effective_date'),
      ['OR', crossing('from_location', 'to_location'), crossing('to_location', 'from_location')],
    ],
    [
      ...['product', 'internal_quantity', 'effective_date', 'from_location', 'to_location', 'origin'],
      ...(hasExpiry ? EXPIRY_FIELDS.map((field) => `lot.${field}`) : []),
    ],
  );
  const isInside = new Set(inside);
  for (const { product, internal_quantity, effective_date, from_location, to_location, origin, lot } of moves) {
    const comes = isInside.has(to_location);
    bookOf(product).moves.push({
      date: effective_date,
      quantity: comes ? internal_quantity : -internal_quantity,
      expiresOn: expiryOf(lot),
      kind: kindOf(types.get(comes ? from_location : to_location), origin),
      origin: origin ?? undefined,
    });
  }

  const counted = await tryton.search<Row & { product: number; inventory: { date: string } }>(
    'stock.inventory.line',
    [
      ['inventory.company', '=', tryton.company],
      ['inventory.state', '=', 'done'],
      ['inventory.location', 'in', inside],
      ...between('inventory.date'),
      ['OR', ['quantity', '!=', null], ['inventory.empty_quantity', '=', 'empty']],
    ],
    ['product', 'inventory.date'],
  );
  for (const { product, inventory } of counted) bookOf(product).inventories.push(inventory.date);
  return books;
}

/** By the type of the place at its other end. */
function kindOf(type: string | undefined, origin: string | null): Move['kind'] {
  if (origin?.startsWith('stock.inventory.line,')) return 'correction';
  if (type === 'customer' || type === 'production') return 'use';
  return type === 'lost_found' ? 'loss' : 'supply';
}
