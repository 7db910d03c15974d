import type { OpenOrders } from '../jobs/open-orders.ts';
import { tidy } from '../numerics/tidy.ts';
import type { OpenLine, OrderRecord, RecordedLine } from '../shop/open-lines.ts';
import { shelfKey, withLedger } from './entries.ts';
import { checksumOfJson } from './format.ts';
import type { Tables } from './parts.ts';
import { idsWith } from './parts.ts';
import type { Coming, Placed } from './placed.ts';
import type { KeptShop, ListedLine } from './shop.ts';

/*
 * The page's entries about its orders. The service sets them beside the buyer's files and says what is on order; the page
 * only sends what it knows, and keeps what comes back.
 */

/** An open line, with what is left of it before this morning, and with the buyer's answer. */
export type Expected = ListedLine & { readonly key: string };

export const hasLaterFile = ({ olderFiles }: Placed, shop: KeptShop, tables: Tables): boolean =>
  idsWith(shop.files, 'openOrders', tables).some((id) => !olderFiles.includes(id));

/** The orders of earlier mornings, and those of this one that a second order must allow for. */
function recordedLines(shop: KeptShop, tables: Tables): RecordedLine[] {
  const lineOf = ({ store: _store, mayBeTwice, ...line }: Coming): RecordedLine => ({
    ...line,
    doubt: mayBeTwice ? 'twice' : undefined,
  });
  const followed = shop.placed.filter(({ isSent, isFollowed }) => isSent && isFollowed);
  return [
    // On a first morning they were typed in, since the files lack them.
    ...shop.onOrder.map((line) => (shop.round ? lineOf(line) : { ...lineOf(line), isNewer: true })),
    ...followed.flatMap((order) => {
      const isNewer = !hasLaterFile(order, shop, tables);
      return order.lines.map((line) => ({ ...lineOf(line), isNewer }));
    }),
  ];
}

export const orderRecordOf = (shop: KeptShop, tables: Tables): OrderRecord => ({
  openLines: recordedLines(shop, tables),
  toCome: Object.fromEntries(shop.arrivals.map(({ line, toCome }) => [line, toCome])),
});

function basisOf(shop: KeptShop, tables: Tables): { files: string[]; record: number } {
  return { files: idsWith(shop.files, 'openOrders', tables), record: checksumOfJson(recordedLines(shop, tables)) };
}

/** A new file of open orders may restate a line under another key. What came of it must not be asked again. */
function withDeliveriesFollowed(shop: KeptShop, lines: readonly ListedLine[]): KeptShop {
  const entered = new Set(shop.ledger.deliveries.map(({ line }) => line));
  const free = new Set(lines.filter(({ key }) => !entered.has(key)));
  const [listed, before] = [
    new Set(lines.map(({ key }) => key)),
    new Set(shop.readOrders?.lines.map(({ key }) => key)),
  ];
  const answers: [key: string, toCome: number | undefined][] = [];
  const deliveries = shop.ledger.deliveries.map((entry) => {
    if (!entry.line || listed.has(entry.line)) return entry;
    const rivals = [...free].filter((line) => shelfKey(line) === shelfKey(entry) && !before.has(line.key));
    const heir =
      rivals.find(({ reference }) => reference === entry.reference) ??
      rivals.find(({ arrivesOn }) => arrivesOn === entry.dueOn);
    if (!heir?.key || !free.delete(heir)) return entry;
    const { toCome } = shop.arrivals.find(({ line }) => line === entry.line) ?? {};
    answers.push([entry.line, undefined], [heir.key, toCome && Math.min(toCome, heir.quantity)]);
    return { ...entry, line: heir.key, reference: heir.reference || entry.reference };
  });
  return answers.length > 0 ? withAnswers(withLedger(shop, { deliveries }), answers) : shop;
}

export function withOpenLines(
  shop: KeptShop,
  { openLines = [], locations = [] }: Pick<OpenOrders, 'locations'> & { readonly openLines?: readonly OpenLine[] },
  tables: Tables,
): KeptShop {
  const lines = openLines.map(({ id, supplier, location, reference = '', ...line }) => ({
    ...line,
    id: String(id),
    supplier: supplier?.toString(),
    location: location?.toString(),
    store: locations.find((store) => store.id === location)?.name,
    reference,
  }));
  return { ...withDeliveriesFollowed(shop, lines), readOrders: { ...basisOf(shop, tables), lines } };
}

/** The last answer's open lines. Nothing if the files or the record have changed since. */
function listedIn(shop: KeptShop, tables: Tables): readonly ListedLine[] | undefined {
  const { files, record } = basisOf(shop, tables);
  const { readOrders: last } = shop;
  return last?.record === record && last.files.join() === files.join() ? last.lines : undefined;
}

const leftOf = ({ quantity, delivered = 0 }: ListedLine): number => tidy(quantity - delivered);

/** Of the last answer's lines, also while a later one is awaited. */
export function lastExpectedIn({ arrivals, ledger, readOrders }: KeptShop): Expected[] {
  const answers = new Map(arrivals.map((answer) => [answer.line, answer]));
  const entered = new Set(ledger.deliveries.map(({ line }) => line));
  return (readOrders?.lines ?? []).flatMap(({ key = '', ...line }) => {
    const { toCome, isEarlier } = answers.get(key) ?? {};
    const quantity = Math.min(leftOf(line), isEarlier ? (toCome as number) : Infinity);
    if (line.isNewer || quantity <= 0) return [];
    // A file of deliveries may have come since the buyer said that the goods had not.
    const rest = entered.has(key) || !toCome ? toCome : Math.min(toCome, quantity);
    return { ...line, key, quantity, toCome: isEarlier ? undefined : rest };
  });
}

export const expectedIn = (shop: KeptShop, tables: Tables): Expected[] | undefined =>
  listedIn(shop, tables) && lastExpectedIn(shop);

export const isInQuestion = ({ arrivesOn, doubt }: Expected, today: string): boolean =>
  doubt !== undefined || arrivesOn === undefined || arrivesOn <= today;

export function withAnswers(
  shop: KeptShop,
  answers: readonly (readonly [key: string, toCome: number | undefined])[],
): KeptShop {
  const answered = new Set(answers.map(([key]) => key));
  const given = answers.flatMap(([line, toCome]) => (toCome === undefined ? [] : { line, toCome }));
  return { ...shop, arrivals: [...shop.arrivals.filter(({ line }) => !answered.has(line)), ...given] };
}

/**
 * The entries for another morning. The last answer's lines become the record, and take in the files' open orders. If no
 * answer has listed them, the record, the files and the buyer's answers all stay as they are.
 */
export function carriedOver(
  shop: KeptShop,
  tables: Tables,
): Pick<KeptShop, 'onOrder' | 'arrivals' | 'placed' | 'readOrders'> & { readonly isListed: boolean } {
  const listed = listedIn(shop, tables);
  const answers = new Map(shop.arrivals.map(({ line, toCome }) => [line, toCome]));
  const earlier = listed?.flatMap((one) => {
    const { key = '', doubt, toCome, isNewer: _isNewer, delivered = 0, ...line } = one;
    const left = Math.min(answers.get(key) ?? toCome ?? Infinity, leftOf(one));
    const mayBeTwice = (doubt === 'twice' && !answers.has(key)) || undefined;
    // The deliveries that closed a part of it will do so again tomorrow.
    return left > 0 ? { ...line, quantity: tidy(left + delivered), mayBeTwice } : [];
  });
  const placed = shop.placed.map((order) =>
    order.day === shop.morning && hasLaterFile(order, shop, tables)
      ? { ...order, lines: order.lines.map((line) => ({ ...line, mayBeTwice: true })) }
      : order,
  );
  const sent = placed.filter(({ isSent, isFollowed }) => isSent && !(isFollowed && listed));
  return {
    onOrder: [...(earlier ?? shop.onOrder), ...sent.flatMap(({ lines }) => lines)],
    arrivals: listed ? [] : shop.arrivals.map((answer) => ({ ...answer, isEarlier: true })),
    placed: placed.filter(({ isSent }) => !isSent),
    readOrders: undefined,
    isListed: listed !== undefined,
  };
}

/** Makes way for a second order to the same supplier. */
export function withSecondOrder(shop: KeptShop, first: Placed, tables: Tables): KeptShop {
  const followed = { ...first, order: `${first.order} ${shop.placed.length}`, isFollowed: true };
  // On a first morning, the files' open orders were taken as they stand.
  const taken = shop.round ? [] : (listedIn(shop, tables) ?? []);
  return {
    ...withAnswers(
      shop,
      taken.map(({ key = '', quantity, toCome = quantity }) => [key, toCome]),
    ),
    placed: shop.placed.map((one) => (one === first ? followed : one)),
    edits: shop.edits.filter((edit) => edit.order !== first.order),
    round: shop.round ?? { since: shop.morning },
  };
}
