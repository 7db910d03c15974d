import { dateOf } from '../contract/dates.ts';
import { groupedBy } from '../contract/lists.ts';
import { ENTERED } from '../ingest/entries/records.ts';
import { sentLinesIn } from '../ingest/sent-orders.ts';
import { soundIn } from '../shop/failures.ts';
import type { OrderRecord, RecordedLine } from '../shop/open-lines.ts';
import type { Delivery } from '../shop/records.ts';
import { keyInStore, type Line } from '../shop/shop.ts';
import { digestOf } from '../tables/input/bytes.ts';
import { namedFile } from './inputs.ts';
import { filesHolding, type Morning } from './morning.ts';
import { type Note, type WrittenOrder, writtenAt } from './notes.ts';

/* Which of the orders of earlier mornings are still to come. The route sets them beside the ERP's, and counts each once. */

/** As the file has them now, if a buyer has changed it. */
async function linesOf(out: string, { file, fileDigest, lines }: WrittenOrder): Promise<WrittenOrder['lines']> {
  const content = lines.length > 0 ? await writtenAt(out, file) : undefined;
  if (!content || digestOf([content]) === fileDigest) return lines;
  const changed = await sentLinesIn(namedFile('', file, [content]));
  if (!changed?.every(({ id, quantity }) => id && typeof quantity === 'number' && quantity >= 0)) return lines;
  return changed.map(({ id, quantity, arrivesOn }) => ({
    id,
    quantity: Number(quantity),
    arrivesOn: /^\d{4}-\d\d-\d\d$/.test(arrivesOn) ? arrivesOn : lines.find((one) => `${one.id}` === id)?.arrivesOn,
  }));
}

/** The morning whose stock is known. What was due before it is in that stock, or is not coming. */
function countedOn({ stock = [], counts = [] }: Line, { today, lastOpenDay }: Morning): string {
  const ofStock = stock.flatMap(({ countedOn: date }) => date ?? []);
  const last = [...ofStock, ...counts.map(({ date }) => date)].sort().at(-1);
  if (ofStock.includes(dateOf(lastOpenDay))) return today;
  return last ?? today;
}

/** The order that a delivery is of: by its reference or its days, or else the latest that was due, best of its quantity. */
function orderOf(delivery: Delivery, open: readonly RecordedLine[]): RecordedLine | undefined {
  const { date, reference, dueOn, orderedOn, quantity, ordered = quantity } = delivery;
  const due = open.filter(({ arrivesOn = date }) => arrivesOn <= date);
  const named = open.find((one) => reference && one.reference === reference);
  if (named || /^\d{8}\b/.test(reference ?? '')) return named;
  if (orderedOn) return open.find((one) => one.orderedOn === orderedOn);
  const promised = open.find((one) => dueOn && one.arrivesOn === dueOn);
  return promised ?? due.findLast((one) => one.quantity === ordered) ?? due.at(-1);
}

/**
 * With this morning's stock, an order is open until it is due. Stock that is rolled on from an older count has only what
 * the deliveries show, so there an order stays open until one of them is of it.
 */
function stillOpen(orders: readonly RecordedLine[], line: Line | undefined, morning: Morning): RecordedLine[] {
  const { today } = morning;
  const since = line ? countedOn(line, morning) : today;
  let open = orders.filter(({ arrivesOn = today }) => arrivesOn >= since || arrivesOn >= today);
  // The buyer has said what is left of an order whose delivery was entered on the page.
  const deliveries = (line?.deliveries ?? []).filter(({ date, source }) => date <= today && source !== ENTERED);
  for (const delivery of deliveries.toSorted((one, other) => one.date.localeCompare(other.date))) {
    const isEarly = delivery.date < since;
    const order = orderOf(delivery, isEarly ? open.filter(({ reference }) => reference === delivery.reference) : open);
    // Of an order that is not yet due, the rest may still come, and the route takes off what has.
    if ((order?.arrivesOn ?? today) <= today) open = open.filter((one) => one !== order);
  }
  return open;
}

/** Nothing if no earlier run has settled what is on order, which is not to say that nothing is. */
export async function orderRecordOf(
  morning: Morning,
  earlier: readonly Note[],
  out = '',
): Promise<OrderRecord | undefined> {
  const { today, shop, upload } = morning;
  const lists = filesHolding(morning, 'openOrders', 'onOrder').map(({ input }) => input.fingerprint);
  const { openLines: given = [], toCome } = upload.record ?? {};
  const keyOf = ({ id, location, reference }: RecordedLine): string => `${keyInStore(id, location)} ${reference}`;
  const known = new Set(given.map(keyOf));
  const written: RecordedLine[] = [];
  for (const note of earlier) {
    // Exports that were there before an order cannot have it. A later one knows whether it is late.
    const isNewer = lists.length > 0 && lists.every((fingerprint) => note.read.includes(fingerprint));
    for (const order of note.orders) {
      const { reference, supplier, location } = order;
      const lines = (await linesOf(out, order))
        .map((line) => ({ ...line, reference, supplier, location, orderedOn: note.morning, isNewer }))
        .filter(({ arrivesOn = today }) => arrivesOn >= today || isNewer || lists.length === 0);
      for (const line of lines) if (!known.has(keyOf(line))) written.push(line);
    }
  }
  if (written.length === 0 && !upload.record && !earlier.some(({ isComplete }) => isComplete)) return undefined;

  // A caller's own record counts as it stands, and so does a saved shop's where the buyer has said what has come.
  const isSettled = upload.files[0].input === 'json' || Object.keys(toCome ?? {}).length > 0;
  const lines = new Map(soundIn(shop.lines).map((line) => [keyInStore(line.id, line.location), line]));
  const byLine = groupedBy([...(isSettled ? [] : given), ...written], ({ id, location }) => keyInStore(id, location));
  const open = [...byLine].flatMap(([key, own]) => stillOpen(own, lines.get(key), morning));
  return { openLines: [...(isSettled ? given : []), ...open], toCome };
}
