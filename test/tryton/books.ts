import { plus } from '../support/tryton-client.ts';
import { CODES, FIRST_MORNING, OPENING, pastSales } from './shop.ts';

/* The shop's facts as the order route takes them. They are kept by hand, and never read from Tryton. */

const MILLED = { leadTimeDays: 2, deliveryDays: ['tue', 'fri'] };

export const TERMS = {
  MILK: {
    supplier: 'Dairy',
    purchaseUnit: { name: 'Case', size: 12 },
    parameters: { unitCost: 0.9, sellingPrice: 1.6, orderMultiple: 12, shelfLifeDays: 7 },
    offers: [{ supplier: 'Wholesaler', unitCost: 1.1, leadTimeDays: 0 }],
  },
  YOGURT: {
    supplier: 'Dairy',
    unit: 'Unit',
    parameters: {
      unitCost: 0.5,
      priceBreaks: [{ minQuantity: 30, unitCost: 0.45 }],
      sellingPrice: 0.95,
      shelfLifeDays: 14,
    },
  },
  FLOUR: {
    supplier: 'Mill',
    purchaseUnit: { name: 'Sack', size: 25 },
    parameters: { unitCost: 0.8, sellingPrice: 1.5, orderMultiple: 25, ...MILLED },
  },
  RICE: { supplier: 'Mill', unit: 'Unit', parameters: { unitCost: 1.3, sellingPrice: 2.4, ...MILLED } },
};

export const openBooks = () =>
  Object.fromEntries(
    CODES.map((code) => [
      code,
      { stock: structuredClone(OPENING[code]), sales: pastSales(code), deliveries: [], waste: [], openOrders: [] },
    ]),
  );

/** The rice was never counted. What is sold by dated lot is known each morning. */
function countsOf(code, { stock, sales }, today) {
  const counted = (date, lots) => (lots.length > 0 ? lots : [{ quantity: 0 }]).map((lot) => ({ ...lot, date }));
  if (code === 'RICE') return [];
  const isByLot = code !== 'FLOUR' && sales.at(-1).date >= FIRST_MORNING;
  return [...counted(FIRST_MORNING, OPENING[code]), ...(isByLot ? counted(today, stock) : [])];
}

export const requestOn = (today, books) => ({
  today,
  currency: 'EUR',
  suppliers: [
    { id: 'Dairy', defaults: { leadTimeDays: 1, paymentTerms: 'Net 30' } },
    { id: 'Mill' },
    { id: 'Wholesaler' },
  ],
  items: CODES.map((id) => ({
    id,
    location: 'WH',
    ...TERMS[id],
    ...books[id],
    counts: countsOf(id, books[id], today),
  })),
});

export function expiryOf(code, receivedOn) {
  const { shelfLifeDays } = TERMS[code].parameters;
  return shelfLifeDays && plus(receivedOn, shelfLifeDays - 1);
}

/** An answer's orders, in the terms in which `draftsIn` reads Tryton's. */
export const draftsFor = ({ orders }) =>
  orders
    .map(({ reference, supplier, lines }) => ({
      reference,
      supplier,
      lines: lines
        .filter(({ quantity }) => quantity > 0)
        .map(({ id, quantity, value, arrivesOn }) => ({ id, quantity, value: Number(value.toFixed(2)), arrivesOn })),
    }))
    .filter(({ lines }) => lines.length > 0)
    .sort((one, other) => one.reference.localeCompare(other.reference));

/** In units and euros. */
export async function draftsIn({ read }) {
  const ofLine = ['product.code', 'quantity', 'unit.factor', 'amount', 'delivery_date'].map(
    (field) => `lines.${field}`,
  );
  const rows = await read(
    'purchase.purchase',
    [['state', '=', 'draft']],
    ['reference', 'party.name', 'currency.rate', ...ofLine],
  );
  return rows
    .map((row) => ({
      reference: row.reference,
      supplier: row['party.'].name,
      lines: row['lines.']
        .filter((line) => line['product.'])
        .map((line) => ({
          id: line['product.'].code,
          quantity: line.quantity * line['unit.'].factor,
          value: Number((line.amount / row['currency.'].rate).toFixed(2)),
          arrivesOn: line.delivery_date,
        })),
    }))
    .sort((one, other) => one.reference.localeCompare(other.reference));
}
