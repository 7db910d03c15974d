import { dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Delivery } from '../../shop/records.ts';
import type { Line } from '../../shop/shop.ts';

/** What became of one line of an order. A figure is left out where the records do not give it. */
export interface PastOrder {
  /** Of its first goods, or of the word that none would come. */
  readonly day: number;
  readonly orderedOn: number | undefined;
  readonly dueOn: number | undefined;
  /** Of what was ordered: 0 if it never came. */
  readonly share: number | undefined;
  /** Its selling days, from its delivery on. */
  readonly life: number | undefined;
}

/** Of an order. Weighed goods never come to the gram. */
const AS_ORDERED = 0.95;

const dayIn = (date: string | undefined): number | undefined => (date === undefined ? undefined : dayOf(date));

function pastOrderOf(rows: readonly Delivery[]): PastOrder {
  const came = rows.filter(({ quantity }) => quantity > 0);
  const first = came[0] ?? (rows[0] as Delivery);
  // Parts of one line each repeat its whole quantity, unless they each have their own.
  const asked = rows.flatMap(({ ordered }) => ordered || []);
  const ordered = new Set(asked).size === 1 ? (asked[0] as number) : sumOf(asked);
  const share = sumOf(came.map(({ quantity }) => quantity)) / ordered;
  const expiry = dayIn(first.quantity > 0 ? first.expiresOn : undefined);
  return {
    day: dayOf(first.date),
    orderedOn: dayIn(first.orderedOn),
    dueOn: dayIn(first.dueOn),
    share: came.length === 0 ? 0 : ordered === 0 ? undefined : share < AS_ORDERED ? share : 1,
    life: expiry && expiry - dayOf(first.date) + 1,
  };
}

/** The earliest first. An order that came in parts is one. */
export function pastOrdersOf({ deliveries = [] }: Line): PastOrder[] {
  const rows = deliveries
    .filter(({ quantity, ordered }) => quantity > 0 || ordered !== 0)
    .sort((one, other) => dayOf(one.date) - dayOf(other.date));
  const orders = groupedBy(rows, ({ reference, orderedOn, dueOn, date }) =>
    reference || orderedOn ? `${reference} ${orderedOn} ${dueOn}` : (dueOn ?? date),
  );
  return [...orders.values()].map(pastOrderOf);
}
