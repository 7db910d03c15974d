import type { WholeSheet } from '../../tables/output/xlsx.ts';
import { howToWrite } from '../catalogue/template.ts';
import { fieldsOf } from '../rows/kind.ts';
import { SHOP_TABLES } from './tables.ts';

/* The workbook to fill in. Its columns are the usual ones; any other field of `uncertain-demand` can be added. */

const ITEM =
  'id name supplier supplierCode unit unitCost sellingPrice shelfLifeDays orderMultiple minOrderQuantity freshestFirstShare soldByWeight annualDemand dailyDemandStdDev targetFillRate loadPerUnit fixedQuantity';
const SUPPLIER =
  'id orderDays deliveryDays leadTimeDays deliveryCost freeDeliveryFrom minOrderValue maxOrderValue maxLoad paymentTerms holdingRatePerYear closedDates';
const SOLD = {
  id: "The item's id.",
  date: 'The day.',
  quantity: 'Units sold. Lines of one day are added up, and a return is negative.',
  soldOut: 'yes, if the shelf ran empty that day.',
};

const SHEETS: readonly { name: string; columns: string; meaningOf(column: string): string }[] = [
  ...(
    [
      ['Items', ITEM, 'items'],
      ['Stock', 'id quantity expiresOn receivedOn', 'stock'],
      ['Open orders', 'id quantity arrivesOn', 'openOrders'],
    ] as const
  ).map(([name, columns, part]) => ({
    name,
    columns,
    meaningOf: (column: string) => meaningIn(part, column),
  })),
  { name: 'Sales', columns: Object.keys(SOLD).join(' '), meaningOf: (column) => SOLD[column as keyof typeof SOLD] },
  {
    name: 'Forecast',
    columns: 'id date quantity',
    meaningOf: (column) =>
      column === 'quantity'
        ? 'The demand that you expect, where you know better than the sales.'
        : SOLD[column as 'id'],
  },
  { name: 'Suppliers', columns: SUPPLIER, meaningOf: (column) => meaningIn('suppliers', column) },
];

function meaningIn(part: keyof typeof SHOP_TABLES, column: string): string {
  if (column === 'id')
    return part === 'suppliers'
      ? "The supplier's name, as the items give it."
      : "The item's own number or name, the same on every sheet.";
  if (column === 'annualDemand') return 'Units a year. Needed only for an item with no sales or forecast.';
  const field = fieldsOf(SHOP_TABLES[part]).byPath.get(column);
  return field ? howToWrite(field) : 'What the item is called.';
}

export function shopTemplate(): WholeSheet[] {
  const notes = SHEETS.flatMap(({ name, columns, meaningOf }) =>
    columns.split(' ').map((column) => [name, column, meaningOf(column)]),
  );
  const start = [
    '',
    '',
    'Only the items are required, each with an id, a unitCost, a sellingPrice or a targetFillRate, and its sales or annualDemand. Leave empty what does not apply.',
  ];
  return [
    ...SHEETS.map(({ name, columns }) => ({ name, rows: [columns.split(' ')] })),
    { name: 'Columns', rows: [['Sheet', 'Column', 'Meaning'], start, ...notes] },
  ];
}
