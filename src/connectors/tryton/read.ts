import { dateOf, dayOf } from '../../contract/dates.ts';
import { refusal } from '../../contract/errors.ts';
import { groupedBy } from '../../contract/lists.ts';
import { quoted } from '../../contract/wording.ts';
import type { OrderItem } from '../../purchasing/schema.ts';
import type { Login, Reading } from '../connector.ts';
import { noteOn } from '../overlay.ts';
import { type Asked, recordsOf } from './book.ts';
import { type Catalogue, itemOf, readCatalogue, supplierOf } from './catalogue.ts';
import { openPurchases, orderOf, type Purchase, purchasesSince, restOf, summaryOf } from './purchases.ts';
import { inTryton, type Row } from './rpc.ts';
import { readBooks, readPlaces, type Warehouse } from './warehouses.ts';

/** Days. Two years and a month show each season and each holiday twice. */
const HISTORY = 761;

export interface Kept extends Catalogue {
  readonly warehouses: readonly Warehouse[];
  readonly onOrder: string;
}

const linesOf = (purchases: readonly Purchase[]) =>
  purchases.flatMap((purchase) => purchase.lines.map((line) => ({ purchase, line })));

export function read(login: Login, today: string): Promise<Reading<Kept>> {
  return inTryton(login, async (tryton) => {
    const active = await tryton.search<Row & { name: string }>('ir.module', [['state', '=', 'activated']], ['name']);
    const modules = new Set(active.map(({ name }) => name));
    if (!modules.has('purchase'))
      throw refusal('invalid-request', `Tryton's database ${quoted(login.database)} needs the module purchase.`);
    const first = dateOf(dayOf(today) - HISTORY);
    const { warehouses, only, types } = await readPlaces(tryton, login.warehouses);
    const catalogue = await readCatalogue(tryton, modules, today);
    // These come before the moves, so that `write` sees any receipt that is booked in between.
    const { others } = await openPurchases(tryton);
    const open = groupedBy(linesOf(others), ({ purchase, line }) => `${purchase.warehouse ?? only} ${line.product}`);
    const past = new Map(
      linesOf(await purchasesSince(tryton, first)).map((one) => [`purchase.line,${one.line.id}`, one]),
    );

    const items: OrderItem[] = [];
    const unsupplied: string[] = [];
    for (const warehouse of warehouses) {
      const books = await readBooks(tryton, warehouse, {
        types,
        hasExpiry: modules.has('stock_lot_sled'),
        first,
        today,
      });
      for (const product of catalogue.products) {
        const [usual] = product.sources;
        const book = books.get(product.id) ?? { opening: [], moves: [], inventories: [] };
        if (!usual) {
          if (book.moves.length > 0) unsupplied.push(product.itemId);
          continue;
        }
        // Every delivery counts as the usual supplier's, so another's must teach nothing of lead times and faults.
        const asked = (origin: string): Asked | undefined => {
          const found = past.get(origin);
          return found?.purchase.party === usual.party ? orderOf(found.purchase, found.line, product) : undefined;
        };
        const lines = open.get(`${warehouse.id} ${product.id}`) ?? [];
        items.push({
          ...itemOf(product, usual),
          ...recordsOf(book, asked, today),
          location: warehouse.location,
          openOrders: lines.flatMap(({ purchase, line }) => restOf(purchase, line, product)),
        });
      }
    }
    const unrated = catalogue.products
      .filter(({ sources }) => sources.some(({ rate }) => !rate))
      .map(({ itemId }) => itemId);
    return {
      request: {
        today,
        currency: catalogue.currency,
        locations: warehouses.map(({ location, name }) => ({ id: location, name })),
        suppliers: [...catalogue.parties].map(([id, party]) => supplierOf(id, party)),
        items,
      },
      notes: [
        ...noteOn(unsupplied, 'Left out, with no supplier in Tryton'),
        ...noteOn(unrated, 'With a price in a currency for which Tryton has no rate'),
      ],
      kept: { ...catalogue, warehouses, onOrder: summaryOf(others) },
    };
  });
}
