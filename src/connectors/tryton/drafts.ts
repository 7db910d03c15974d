import { idKey } from '../../contract/items.ts';
import { counted } from '../../contract/wording.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { AnsweredLine, Orders } from '../../purchasing/answers.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import { type Party, type Product, type Source, sizeOf } from './catalogue.ts';
import { markOf, type Purchase } from './purchases.ts';
import type { Kept } from './read.ts';

/* An answer's orders as Tryton's purchases. */

/** Tryton's default, beyond which it refuses a price. */
const PRICE_DECIMALS = 4;

export interface DraftLine {
  readonly product: number;
  readonly product_supplier: number;
  readonly quantity: number;
  readonly unit: number;
  readonly unit_price: number;
  readonly delivery_date_store: string;
}

export interface Draft {
  readonly reference: string;
  readonly description: string;
  readonly comment: string | null;
  readonly party: number;
  readonly invoice_address: number | null;
  readonly payment_term: number | null;
  readonly warehouse: number;
  readonly currency: number;
  readonly purchase_date: string;
  readonly lines: readonly DraftLine[];
}

/** In the purchase unit, unless Tryton would have to round it there. */
function lineOf(line: AnsweredLine, product: Product, source: Source, rate: number): DraftLine {
  const { default_uom: base, purchase_uom: bought } = product;
  const steps = line.quantity / sizeOf(bought, base) / bought.rounding;
  const unit = Math.abs(steps - Math.round(steps)) < 1e-6 ? bought : base;
  const size = sizeOf(unit, base);
  return {
    product: product.id,
    product_supplier: source.id,
    quantity: tidy(Math.max(Math.round(line.quantity / size / unit.rounding), 1) * unit.rounding),
    unit: unit.id,
    unit_price: Number((line.unitPrice * size * rate).toFixed(PRICE_DECIMALS)),
    delivery_date_store: line.arrivesOn as string,
  };
}

export function draftsOf({ orders, today }: Orders, { products, parties, warehouses }: Kept): Draft[] {
  const byItem = new Map(products.map((product) => [product.itemId, product]));
  return orders.flatMap((order) => {
    const party = parties.get(idKey(order.supplier)) as Party;
    const ordered = soundIn(order.lines)
      .filter(({ quantity }) => quantity > 0)
      .map((line) => {
        const product = byItem.get(idKey(line.id)) as Product;
        return { line, product, source: product.sources.find((one) => one.party === party.id) as Source };
      });
    const [first] = ordered;
    if (!first) return [];
    // A purchase has one currency.
    const { currency, rate } = first.source;
    const lines = ordered.map(({ line, product, source }) => lineOf(line, product, source, rate || 1));
    const missing = order.lines.filter(isFailed).map(({ id, error }) => `${id} is missing: ${error.detail}`);
    const lacks = missing.length > 0 ? `INCOMPLETE, ${counted(String(missing.length), 'line')} missing. ` : '';
    return {
      reference: lacks ? `INCOMPLETE ${order.reference}` : order.reference,
      description: lacks + markOf(lines),
      comment: missing.join('\n') || null,
      party: party.id,
      invoice_address: (party.addresses.find(({ invoice }) => invoice) ?? party.addresses[0])?.id ?? null,
      payment_term: party.supplier_payment_term?.id ?? null,
      warehouse: warehouses.find(({ location }) => location === order.location)?.id as number,
      currency,
      purchase_date: today,
      lines,
    };
  });
}

const contentOf = ({ reference, comment, party, warehouse, purchase_date, lines }: Draft | Purchase): string =>
  JSON.stringify([
    [reference, comment, party, warehouse, purchase_date],
    lines.map(({ product, quantity, unit, unit_price, delivery_date_store }) => [
      [product, quantity, typeof unit === 'number' ? unit : unit?.id, unit_price, delivery_date_store],
    ]),
  ]);

export const isSame = (draft: Draft, purchase: Purchase): boolean => contentOf(draft) === contentOf(purchase);
