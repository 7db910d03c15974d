import type { Verdict } from '../../contract/column-names.ts';
import { groupedBy } from '../../contract/lists.ts';
import { warning } from '../../contract/warnings.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Delivery } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { fitsLoosely, hasWords, senseOf } from '../../tables/columns/phrases.ts';
import { keyOf } from '../../tables/words.ts';
import type { ItemFacts } from '../assembly/facts.ts';
import { BARE_DATE, badRow, dayNumbers, measureIn, requiredDate } from './history.ts';
import type { CountedRow } from './lots.ts';
import type { LotRecord, Note, Status } from './record.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

/* From rows of goods receipts, or from the lines of purchase orders, to what came and what never did. */

/** Where far more came than this many times what was ordered, the two count different things. */
const MOST_OVER_DELIVERY = 1.5;

/** Says in place what the ordered quantity counts, where its header and that of the received one differ. */
export function markOrderedUnits(table: Table<LotRecord>): void {
  const [received, ordered] = [measureIn(table, 'quantity'), measureIn(table, 'ordered')];
  const namesUnits = (field: string): boolean => hasWords('units|each', senseOf(headerOf(table, field)));
  const came = table.rows.filter(({ fields }) => fields.quantity && fields.ordered);
  const sum = (field: 'quantity' | 'ordered'): number => sumOf(came.map(({ fields }) => fields[field] ?? 0));
  const areAlike = !namesUnits('quantity') && sum('quantity') <= MOST_OVER_DELIVERY * sum('ordered');
  const orderedUnit = ordered ?? (received && namesUnits('ordered') ? 'unit' : undefined);
  for (const { fields } of orderedUnit ? table.rows : []) {
    fields.orderedUnit = orderedUnit;
    if (areAlike) fields.unit ??= ordered;
  }
}

/** Fewer lines may all have come early by chance. */
const FEWEST_EARLY_LINES = 3;

/** Under a bare "Date", days that are all before their due dates are those of the orders. */
export function isDatedByOrder(table: Table<LotRecord>): boolean {
  if (!fitsLoosely(BARE_DATE, senseOf(headerOf(table, 'date'))) || headerOf(table, 'orderedOn')) return false;
  const lines = table.rows.filter(({ fields }) => fields.ordered && fields.date && fields.dueOn);
  const days = dayNumbers(lines.flatMap(({ fields }) => [fields.date, fields.dueOn]));
  return (
    lines.length >= FEWEST_EARLY_LINES && lines.every((_line, at) => Number(days[2 * at]) < Number(days[2 * at + 1]))
  );
}

/** A line of an order that is still open counts for what has come of it. So does one that only says that it is an order. */
export function verdictOfReceipt({ text, verdict }: Status, { ordered, quantity }: LotRecord['fields']): Verdict {
  if (ordered !== undefined && /^(?:purchase)?order$/.test(keyOf(text)) && verdict === 'excluded') return 'counted';
  if (verdict !== 'doubtful') return verdict;
  if (ordered !== undefined) return quantity ? 'counted' : 'excluded';
  return !quantity || /^(?:open|pending)/.test(keyOf(text)) ? 'excluded' : 'unknown';
}

/** The day on which a row of 0 failed to come. Nothing if it tells of no order, or of one that may still come. */
function dayMissed({ fields, ordered }: CountedRow, openOrders: ReadonlySet<string>): string | undefined {
  const { date, dueOn, orderReference = '', outstanding, status, lineStatus, today = '' } = fields;
  if (!ordered && !dueOn && !orderReference) return undefined;
  // A date before the due date is that of the order's other lines.
  if (date && date >= (dueOn ?? '')) return date;
  const isOpen = openOrders.has(orderReference) || (Boolean(outstanding) && !status && !lineStatus);
  return dueOn && dueOn < today && !isOpen ? dueOn : undefined;
}

const DUE_DATE_TAKEN = warning(
  'arrival-assumed',
  'No column has the day on which goods came, so each was taken to have come on its due date. Add a column "Receipt date" to show who is late.',
);

function deliveryIn(row: CountedRow, openOrders: ReadonlySet<string>, note: Note): Sourced<Delivery> | undefined {
  const { quantity, fields, source } = row;
  const { expiresOn, orderedOn, dueOn, orderReference: reference, today = '', lacksDate } = fields;
  const isEarly = quantity > 0 && dueOn !== undefined && today !== '' && dueOn > today;
  // Until an order is due, the rest of it is not missing.
  const ordered = row.ordered && !isEarly ? Math.max(row.ordered, 0) : undefined;
  if (quantity !== 0 && lacksDate) {
    if (!dueOn || (today && dueOn > today))
      throw badRow(source, 'has come, but does not say when. Add a column "Receipt date".');
    note(DUE_DATE_TAKEN);
    return { date: dueOn, quantity, expiresOn, ordered, reference, source };
  }
  const date = quantity === 0 ? dayMissed(row, openOrders) : requiredDate(row, 'Give the day on which it came.');
  return date ? { date, quantity, expiresOn, ordered, orderedOn, dueOn, reference, source } : undefined;
}

/** An order that came in several lots, each of which repeats what was ordered, lacks only what the last one lacks. */
function withOrdersShared(deliveries: readonly Sourced<Delivery>[]): Sourced<Delivery>[] {
  const shares = new Map<Delivery, number>();
  const parts = deliveries.filter(({ quantity, ordered, reference }) => quantity > 0 && ordered && reference);
  for (const lots of groupedBy(parts, ({ ordered, reference }) => `${ordered} ${reference}`).values()) {
    const last = lots.reduce((latest, lot) => (lot.date >= latest.date ? lot : latest));
    const lacking = tidy((last.ordered as number) - sumOf(lots.map(({ quantity }) => quantity)));
    if (lacking >= 0) for (const lot of lots) shares.set(lot, tidy(lot.quantity + (lot === last ? lacking : 0)));
  }
  return deliveries.map((delivery) => ({ ...delivery, ordered: shares.get(delivery) ?? delivery.ordered }));
}

/** Returns are still negative. `known` is what the item has from other tables. */
export function deliveriesIn(rows: readonly CountedRow[], known: Partial<ItemFacts>, note: Note): Sourced<Delivery>[] {
  const open = new Set(known.openOrders?.flatMap(({ quantity, reference }) => (quantity > 0 && reference) || []));
  const counted = rows.filter(({ fields }) => fields.quantity !== undefined);
  return withOrdersShared(counted.flatMap((row) => deliveryIn(row, open, note) ?? []));
}
