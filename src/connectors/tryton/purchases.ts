import { isDeepStrictEqual } from 'node:util';
import { groupedBy } from '../../contract/lists.ts';
import { counted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { OpenOrder } from '../../shop/records.ts';
import { type Product, sizeOf, type Unit, under } from './catalogue.ts';
import { date, type Row, type Tryton } from './rpc.ts';

/* Purchases: what is on order, what past ones asked for, and which drafts are still lotwise's own. */

interface Stamped extends Row {
  create_date: object;
  write_date: object | null;
  _timestamp: string;
}

export interface PurchaseLine extends Stamped {
  product: number | null;
  quantity: number | null;
  unit: Pick<Unit, 'id' | 'factor'> | null;
  unit_price: number | null;
  delivery_date_edit: boolean;
  delivery_date_store: string | null;
  moves: (Row & { state: string; internal_quantity: number; planned_date: string | null })[];
  moves_recreated: number[];
}

export interface Purchase extends Stamped {
  state: string;
  number: string | null;
  reference: string | null;
  description: string | null;
  comment: string | null;
  party: number;
  warehouse: number | null;
  purchase_date: string | null;
  delivery_date: string | null;
  lines: PurchaseLine[];
}

/** Purchases. Each brings all its lines and their moves. */
const PAGE = 25;

const FIELDS = [
  ...['create_date', 'write_date', '_timestamp', 'state', 'number', 'reference', 'description', 'comment'],
  ...['party', 'warehouse', 'purchase_date', 'delivery_date'],
  ...under('lines', 'create_date write_date _timestamp product quantity unit.factor unit_price moves_recreated'),
  ...under('lines', 'delivery_date_edit delivery_date_store moves.state moves.internal_quantity moves.planned_date'),
];

const purchasesWhere = (tryton: Tryton, ...domain: unknown[]): Promise<Purchase[]> =>
  tryton.search('purchase.purchase', [['company', '=', tryton.company], ...domain], FIELDS, { page: PAGE });

export const purchasesSince = (tryton: Tryton, first: string): Promise<Purchase[]> =>
  purchasesWhere(tryton, ['state', 'in', ['processing', 'done']], ['purchase_date', '>=', date(first)]);

/** Marks a draft as ours. It counts the lines, since Tryton keeps no trace of one that is deleted. */
export const markOf = (lines: readonly unknown[]): string =>
  `Drafted by lotwise with ${counted(String(lines.length), 'line')}`;

/** An edit or a change of state sets a `write_date`, and a new line has a later `create_date`. A copy has no date. */
const isAsDrafted = ({ state, description, purchase_date, create_date, write_date, lines }: Purchase): boolean =>
  state === 'draft' &&
  purchase_date !== null &&
  description?.endsWith(markOf(lines)) === true &&
  !write_date &&
  lines.every((line) => !line.write_date && isDeepStrictEqual(line.create_date, create_date));

/** Those that are not all received: lotwise's own drafts that nobody has touched, and the others. */
export async function openPurchases(tryton: Tryton): Promise<{ own: Purchase[]; others: Purchase[] }> {
  const open = await purchasesWhere(
    tryton,
    ['state', 'in', ['draft', 'quotation', 'confirmed', 'processing']],
    ['shipment_state', '!=', 'received'],
  );
  const drafted = new Map(open.filter(isAsDrafted).map((draft) => [`purchase.purchase,${draft.id}`, draft]));
  for (const model of drafted.size > 0 ? ['ir.note', 'ir.attachment'] : []) {
    const domain = [['resource', 'in', [...drafted.keys()]]];
    for (const { resource } of await tryton.search<Row & { resource: string }>(model, domain, ['resource']))
      drafted.delete(resource);
  }
  const own = [...drafted.values()];
  return { own, others: open.filter((purchase) => !own.includes(purchase)) };
}

/** What a line asked for, in the product's own unit. Tryton forgets a planned day that has passed, so the first counts. */
export function orderOf(purchase: Purchase, line: PurchaseLine, { default_uom }: Product) {
  const [planned] = line.moves.flatMap(({ planned_date }) => planned_date ?? []).sort();
  return {
    ordered: tidy((line.quantity ?? 0) * sizeOf(line.unit ?? default_uom, default_uom)),
    orderedOn: purchase.purchase_date ?? undefined,
    dueOn: (line.delivery_date_edit ? line.delivery_date_store : purchase.delivery_date) ?? planned,
  };
}

/** Its moves that are still to come, and any rest that has no move yet. A cancelled move is not coming, until it is recreated. */
export function restOf(purchase: Purchase, line: PurchaseLine, product: Product): OpenOrder[] {
  const { ordered, orderedOn, dueOn } = orderOf(purchase, line, product);
  if (ordered <= 0) return [];
  const moves = line.moves.filter(({ id }) => !line.moves_recreated.includes(id));
  const unplanned = tidy(ordered - sumOf(moves.map(({ internal_quantity }) => internal_quantity)));
  const coming = [
    ...moves.filter(({ state }) => state !== 'done' && state !== 'cancelled'),
    ...(unplanned >= product.default_uom.rounding ? [{ internal_quantity: unplanned, planned_date: null }] : []),
  ];
  return [...groupedBy(coming, ({ planned_date }) => planned_date ?? dueOn)].map(([arrivesOn, parts]) => ({
    quantity: tidy(sumOf(parts.map(({ internal_quantity }) => internal_quantity))),
    arrivesOn,
    orderedOn,
    reference: purchase.reference || purchase.number || `purchase.purchase,${purchase.id}`,
    supplier: product.sources.find(({ party }) => party === purchase.party)?.supplier,
  }));
}

/** Changes whenever what is on order does. */
export const summaryOf = (purchases: readonly Purchase[]): string =>
  JSON.stringify(
    purchases.map(({ warehouse, lines }) => [
      warehouse,
      lines.map(({ product, quantity, unit, moves }) => [
        [product, quantity, unit?.id],
        moves.filter(({ state }) => state === 'done' || state === 'cancelled'),
      ]),
    ]),
  );
