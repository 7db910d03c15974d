import { dateOf, dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Delivery } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';

/* A delivery that was entered may be in a file of deliveries too, and counts once. */

export type EnteredDelivery = Sourced<Delivery & { isInCount?: boolean }>;

/** Days after the goods within which an ERP books their receipt. */
const BOOKED_WITHIN = 3;

function isBookedOnOtherDay(own: Delivery, filed: Delivery): boolean {
  const { date, dueOn = date, quantity, ordered = quantity, reference } = own;
  if ((filed.date < dueOn && filed.date < date) || dayOf(filed.date) > dayOf(date) + BOOKED_WITHIN) return false;
  const isOfOrder = reference && reference === filed.reference;
  // An earlier receipt may be the first part of the same order.
  const mayBePart = filed.date < date && quantity + filed.quantity <= ordered;
  return (isOfOrder || filed.quantity === quantity) && !mayBePart;
}

/** The file says what came, and the entry which order it was of. */
export function joinedDeliveries(
  filed: readonly Sourced<Delivery>[],
  entered: readonly EnteredDelivery[],
): EnteredDelivery[] {
  if (filed.length === 0) return [...entered];
  const receipts = groupedBy(filed, ({ date }) => date);
  const unmatched = new Set(receipts.keys());
  const twins = new Map<string, EnteredDelivery>();
  const isAlone = (own: EnteredDelivery, date: string | undefined): boolean => {
    if (date === undefined || !unmatched.delete(date)) return true;
    twins.set(date, own);
    return false;
  };
  const sameDay = (own: Delivery): string | undefined =>
    receipts.get(own.date)?.some(({ quantity }) => quantity > 0 === own.quantity > 0) ? own.date : undefined;
  const otherDay = (own: Delivery): string | undefined =>
    [...unmatched].find((date) => receipts.get(date)?.some((one) => isBookedOnOtherDay(own, one)));
  const alone = entered.filter((own) => isAlone(own, sameDay(own))).filter((own) => isAlone(own, otherDay(own)));
  const told = filed.map((one): EnteredDelivery => {
    const own = twins.get(one.date);
    if (!own) return one;
    const { ordered = own.ordered, orderedOn = own.orderedOn, dueOn = own.dueOn, reference = own.reference } = one;
    // A receipt that was booked late would put the goods on the shelf again after a count.
    const date = dateOf(Math.min(dayOf(own.date), dayOf(one.date)));
    return { ...one, date, ordered, orderedOn, dueOn, reference, isInCount: date === own.date && own.isInCount };
  });
  return [...told, ...alone];
}
