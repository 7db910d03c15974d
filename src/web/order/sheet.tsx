import type { VNode } from 'preact';
import { longDate, shortDate } from '../../kept/dates.ts';
import type { FileType } from '../../kept/file-types.ts';
import { FILE_TYPES } from '../../kept/file-types.ts';
import { workbookOf } from '../../tables/output/xlsx.ts';
import { csvOf, type Row, save } from '../files/save.ts';
import { money } from '../format.ts';
import { Table } from '../table.tsx';
import { type EditedOrder, inCents, orderedIn, tidy, totalOf } from './edited.ts';

/* An order as the supplier gets it: the lines above 0, and none of the buyer's reasons. */

const HEADERS = ['Code', 'Name', 'Packs', 'Units', 'Unit', 'Price', 'Value', 'Delivery date'];
/** By these, a file that is sent back tomorrow is known as the same order. */
const OWN_HEADERS = ['Item', 'Reference', 'Store'];
const WIDTHS = [14, 36, 8, 10, 10, 10, 12, 14, 14, 26, 12];

type SentLine = readonly [string, string, number | undefined, number, string | undefined, number, number, string];

function linesOf(order: EditedOrder): SentLine[] {
  return orderedIn(order).map(({ line, name, quantity, value }) => [
    line.supplierCode ?? String(line.id),
    name,
    line.packSize && tidy(quantity / line.packSize),
    quantity,
    line.unit,
    Number((value / quantity).toFixed(4)),
    inCents(value),
    line.arrivesOn ?? '',
  ]);
}

function rowsOf(edited: EditedOrder): Row[] {
  const { reference, location = '' } = edited.order;
  const ids = orderedIn(edited).map(({ line }) => String(line.id));
  return linesOf(edited).map((line, at) => [...line, ids[at], reference, String(location)]);
}

function totalsOf(order: EditedOrder): [name: string, amount: number][] {
  const { deliveryCost } = order;
  const total: [string, number] = ['Total', totalOf(order)];
  return deliveryCost > 0 ? [['Delivery', deliveryCost], total] : [total];
}

const titleOf = ({ order: { supplier }, store }: EditedOrder): string =>
  `Purchase order${supplier === undefined ? '' : ` to ${supplier}`}${store === undefined ? '' : `, for ${store}`}`;

/** CSV is for another program, so it has only the header and the lines. */
export async function download(order: EditedOrder, today: string, fileName: string, type: FileType): Promise<void> {
  const name = `${fileName}.${type}`;
  if (type === 'csv') return save(csvOf([[...HEADERS, ...OWN_HEADERS], ...rowsOf(order)]), name);
  const totals = totalsOf(order).map(([label, amount]): Row => ['', label, '', '', '', '', amount]);
  const table = [[`${titleOf(order)}, ${today}`], [], [...HEADERS, ...OWN_HEADERS], ...rowsOf(order), [], ...totals];
  const rows = table.map((row) => row.map((cell) => cell ?? ''));
  const workbook = await workbookOf([{ name: 'Order', rows, headerRow: 3, widths: WIDTHS, printsOnOnePage: true }]);
  save(new Blob([workbook], { type: FILE_TYPES.xlsx }), name);
}

const EXACT = new Intl.NumberFormat('en', { maximumFractionDigits: 6 });
const PRICE = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 4 });

export function PrintedOrder({ order, today }: { order: EditedOrder; today: string }): VNode {
  const lines = linesOf(order).map(([code, name, packs, units, unit, price, value, date]) => [
    ...[code, name, packs && EXACT.format(packs), EXACT.format(units), unit],
    ...[PRICE.format(price), money(value), shortDate(date)],
  ]);
  const totals = totalsOf(order).map(([label, amount]) => ['', label, '', '', '', '', money(amount), '']);
  return (
    <article>
      <h2>{titleOf(order)}</h2>
      <p>
        {longDate(today)}. Reference {order.order.reference}
      </p>
      <Table label={titleOf(order)} headers={HEADERS} numeric={[2, 3, 5, 6]} rows={[...lines, ...totals]} />
    </article>
  );
}
