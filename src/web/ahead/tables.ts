import type { DuePayment, Plan } from '../../purchasing/plan/answers.ts';
import type { Option } from '../form/controls.tsx';
import { nameAmong } from '../shop/stores.tsx';
import { dayCell, type Figures, moneyCell, wholeCell } from '../views/cells.ts';

/** Means over many futures, so cents would mean nothing. */
export const weeklyFigures = ({ weeks }: Plan): Figures => ({
  title: 'Purchases and payments, week by week',
  headers: [
    ...['Week from', 'Purchases', 'Payments', 'Purchases, low', 'Purchases, high', 'Payments, low', 'Payments, high'],
    ...['Sales', 'Missed sales', 'Waste', 'Stock at its end'],
  ],
  rows: weeks.map(({ from, purchases, payments, low, high, sales, lostSales, waste, stockValue }) => [
    dayCell(from),
    ...[purchases, payments, low.purchases, high.purchases, low.payments, high.payments].map(wholeCell),
    ...[sales, lostSales, waste, stockValue].map(wholeCell),
  ]),
});

const OWED_FOR: Readonly<Record<DuePayment['for'], string>> = {
  payable: 'An invoice',
  'open-order': 'On order',
  order: "Today's order",
};

export const duePayments = ({ due }: Plan, stores: readonly Option[]): Figures => ({
  title: 'Due to be paid',
  headers: ['Pay on', 'Amount', 'Supplier', ...(stores.length > 1 ? ['Store'] : []), 'For', 'Reference'],
  rows: due.map(({ payOn, amount, supplier = '', location, reference = '', for: cause }) => [
    dayCell(payOn),
    moneyCell(amount),
    String(supplier),
    ...(stores.length > 1 ? [nameAmong(stores, location) ?? String(location ?? '')] : []),
    OWED_FOR[cause],
    reference,
  ]),
});
