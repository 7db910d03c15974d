import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { AnsweredLine, PurchaseOrder, SupplierReliability } from '../../purchasing/answers.ts';
import { amount, counted, percent, sumOf } from '../format.ts';

/* How each supplier delivers, from the orders to it, and in a buyer's words. */

export interface SupplierRecord extends SupplierReliability {
  readonly name: string;
  readonly hasAnsweredLine: boolean;
  /** One of those lines is no offer. */
  readonly hasOwnItems: boolean;
  /** The lines whose lead time or shelf life its deliveries contradict. */
  readonly corrected: readonly { readonly line: AnsweredLine; readonly warning: Warning }[];
}

type Figure = Exclude<keyof SupplierReliability, 'basis'>;

const answeredIn = ({ lines }: PurchaseOrder): AnsweredLine[] => lines.flatMap((line) => ('error' in line ? [] : line));
const hasOwnItems = (order: PurchaseOrder): boolean => answeredIn(order).some(({ isOffer }) => !isOffer);

/** A store weighs by its lines, and the size of a fault by how often it happens. */
function recordOf(name: string, orders: readonly PurchaseOrder[]): SupplierRecord {
  const known = orders.filter(({ reliability }) => reliability.basis !== 'assumed');
  const mean = (figure: Figure, among?: Figure): number => {
    const weightOf = ({ lines, reliability }: PurchaseOrder): number => lines.length * (among ? reliability[among] : 1);
    return sumOf(known.map((order) => weightOf(order) * order.reliability[figure])) / sumOf(known.map(weightOf)) || 0;
  };
  const isStated = known.some(({ reliability }) => reliability.basis === 'stated');
  return {
    name,
    basis: isStated ? 'stated' : known.length > 0 ? 'learned' : 'assumed',
    deliveries: Math.max(0, ...known.map(({ reliability }) => reliability.deliveries)),
    lateShare: mean('lateShare'),
    daysLate: mean('daysLate', 'lateShare'),
    missedShare: mean('missedShare'),
    shortShare: mean('shortShare'),
    shortBy: mean('shortBy', 'shortShare'),
    shortDatedShare: mean('shortDatedShare'),
    daysShortDated: mean('daysShortDated', 'shortDatedShare'),
    // An offer is priced as if it were bought there all year.
    costPerYear: Math.round(sumOf(known.filter(hasOwnItems).map(({ reliability }) => reliability.costPerYear))),
    hasAnsweredLine: orders.some((order) => answeredIn(order).length > 0),
    hasOwnItems: orders.some(hasOwnItems),
    corrected: orders
      .flatMap(answeredIn)
      .flatMap((line) =>
        line.warnings.filter(({ code }) => code === 'terms-contradicted').map((warning) => ({ line, warning })),
      ),
  };
}

export const isKnown = ({ basis }: SupplierRecord): boolean => basis !== 'assumed';

/** The dearest first, and those of which nothing is known last. */
export function recordsOf(orders: readonly PurchaseOrder[]): SupplierRecord[] {
  return [...groupedBy(orders, ({ supplier = 'No supplier' }) => String(supplier))]
    .map(([name, own]) => recordOf(name, own))
    .sort((one, other) => other.costPerYear - one.costPerYear || Number(isKnown(other)) - Number(isKnown(one)));
}

const days = (count: number): string => `${Number(count.toFixed(1))} ${count < 1.05 ? 'day' : 'days'}`;

export function faultsInWords(record: SupplierRecord): [label: string, words: string][] {
  const said = (share: number, words: string): string => (share > 0 ? `${percent(share, 0)} ${words}` : 'None known');
  return [
    ['Late', said(record.lateShare, `of deliveries, by about ${days(record.daysLate)}`)],
    ['Short', said(record.shortShare, `of lines, by about ${percent(record.shortBy, 0)} of the quantity`)],
    ['Never comes', said(record.missedShare, 'of lines')],
    ['Short-dated', said(record.shortDatedShare, `of lines, by about ${days(record.daysShortDated)}`)],
  ];
}

/** From this many deliveries on, the service believes nine tenths of what they show. */
const ENOUGH_DELIVERIES = 24;

export function basisInWords({ basis, deliveries }: SupplierRecord): string {
  const number = deliveries === 1 ? '1 delivery' : `${amount(deliveries)} deliveries`;
  if (basis === 'stated')
    return deliveries > 0
      ? `As your files state, and otherwise from ${number}.`
      : 'As your files state. No delivery shows it.';
  const caution = ' That is few, so it gets the benefit of the doubt, and may be worse than this.';
  return `From ${number}.${deliveries < ENOUGH_DELIVERIES ? caution : ''}`;
}

export function costInWords({ costPerYear, hasOwnItems }: SupplierRecord): string {
  if (!hasOwnItems) return 'No yearly cost is known, since today it has no line as the usual supplier.';
  return costPerYear > 0
    ? `Its faults cost about ${amount(costPerYear)} a year.`
    : 'Its known faults cost next to nothing.';
}

export function headlineOf(records: readonly SupplierRecord[]): string {
  const known = records.filter(isKnown);
  const [dearest] = known;
  if (!dearest)
    return 'Nothing is known yet of how your suppliers deliver, so the orders take it that they never fail. To find out, drop a table of past deliveries, with Ordered and Due on.';
  const total = sumOf(known.map(({ costPerYear }) => costPerYear));
  const unknown = records.length - known.length;
  return [
    total > 0
      ? `Your suppliers' faults cost about ${amount(total)} a year.`
      : "Your suppliers' known faults cost next to nothing.",
    total > 0 && known.length > 1 && `The most comes from ${dearest.name}.`,
    unknown > 0 && `Nothing is known of ${counted(unknown, 'supplier')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
