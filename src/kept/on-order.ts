import type { OpenOrders } from '../jobs/open-orders.ts';
import type { OpenLine, OrderRecord, RecordedLine } from '../shop/open-lines.ts';
import { checksumOf } from './format.ts';
import type { Tables } from './parts.ts';
import { idsWith } from './parts.ts';
import type { Coming, Placed } from './placed.ts';
import type { KeptShop, ListedLine } from './shop.ts';

/*
 * The page's entries about its orders. The service sets them beside the buyer's files and says what is on order; the page
 * only sends what it knows, and keeps what comes back.
 */

/** An open line with the buyer's answer of this morning. */
export type Expected = ListedLine & { readonly key: string };

const hasLaterFile = ({ olderFiles }: Placed, shop: KeptShop, tables: Tables): boolean =>
  idsWith(shop.files, 'openOrders', tables).some((id) => !olderFiles.includes(id));

/** The orders of earlier mornings, and those of this one that a second order must allow for. */
function recordedLines(shop: KeptShop, tables: Tables): RecordedLine[] {
  const lineOf = ({ store: _store, mayBeTwice, ...line }: Coming): RecordedLine => ({
    ...line,
    doubt: mayBeTwice ? 'twice' : undefined,
  });
  const followed = shop.placed.filter(({ isSent, isFollowed }) => isSent && isFollowed);
  return [
    ...shop.onOrder.map(lineOf),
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
  const record = new TextEncoder().encode(JSON.stringify(recordedLines(shop, tables)));
  return { files: idsWith(shop.files, 'openOrders', tables), record: checksumOf(record) };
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
  return { ...shop, readOrders: { ...basisOf(shop, tables), lines } };
}

/** The last answer's open lines. Nothing if the files or the record have changed since. */
function listedIn(shop: KeptShop, tables: Tables): readonly ListedLine[] | undefined {
  const { files, record } = basisOf(shop, tables);
  const { readOrders: last } = shop;
  return last?.record === record && last.files.join() === files.join() ? last.lines : undefined;
}

export function expectedIn(shop: KeptShop, tables: Tables): Expected[] | undefined {
  const answers = new Map(shop.arrivals.map((answer) => [answer.line, answer]));
  return listedIn(shop, tables)?.flatMap(({ key = '', ...line }) => {
    const { toCome, isEarlier } = answers.get(key) ?? {};
    if (line.isNewer || (isEarlier && toCome === 0)) return [];
    return isEarlier ? { ...line, key, quantity: toCome as number, toCome: undefined } : { ...line, key, toCome };
  });
}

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
  const earlier = listed?.flatMap(({ key = '', doubt, toCome, isNewer: _isNewer, ...line }) => {
    const quantity = answers.get(key) ?? toCome ?? line.quantity;
    return quantity > 0 ? { ...line, quantity, mayBeTwice: (doubt === 'twice' && !answers.has(key)) || undefined } : [];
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
    round: shop.round ?? { lastCount: [] },
  };
}
