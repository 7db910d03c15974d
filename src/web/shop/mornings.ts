import type { OpenLine } from '../../files/purchasing/holdings.ts';
import { isDate, shortDate } from '../dates.ts';
import { someOf } from '../format.ts';
import { type Told, withTableRead } from './files.ts';
import { filesWith, isAllSetAside, partsOf, type Tables } from './parts.ts';
import { type Coming, type Placed, type Shop, type ShopFile, withSettings } from './shop.ts';

/* From one morning to the next: what is on order is carried over, and what was true of only one morning is not. */

/** This morning's files that list open orders, where the page knows of some too. */
export function rivalOrders(shop: Shop, tables: Tables): string[] {
  const fresh = filesWith(shop.files, 'openOrders', tables).filter(({ day }) => day === shop.morning);
  return shop.onOrder.length > 0 ? fresh.map(({ name }) => name) : [];
}

/** The page's own record of what is on order, unless a file has taken its place. */
export function knownOrders(shop: Shop, tables: Tables): readonly Coming[] {
  return shop.fileHasAllOrders && rivalOrders(shop, tables).length > 0 ? [] : shop.onOrder;
}

export const stillComing = (lines: readonly Coming[]): Coming[] =>
  lines.flatMap(({ toCome, ...line }) => {
    const quantity = toCome ?? line.quantity;
    return quantity > 0 ? { ...line, quantity } : [];
  });

export const isDue = ({ arrivesOn }: Coming, today: string): boolean => arrivesOn === undefined || arrivesOn <= today;

const idsOf = (files: readonly ShopFile[]): string[] => files.map(({ id }) => id);
const textOf = (id: string | number | undefined): string | undefined => id?.toString();

/** With the open orders that an answer read from the files, so that tomorrow can ask whether they came. */
export function withOrdersRead(shop: Shop, lines: readonly OpenLine[], tables: Tables): Shop {
  const keyOf = ({ reference, id }: Pick<OpenLine, 'reference' | 'id'>): string => `${reference} ${id}`;
  const known = new Set(stillComing(knownOrders(shop, tables)).map(keyOf));
  const own = lines
    .filter((line) => !known.has(keyOf(line)))
    .map(({ id, name, supplier, location, reference, quantity, arrivesOn, expiresOn }) => ({
      ...{ id: String(id), name, supplier: textOf(supplier), location: textOf(location) },
      ...{ reference: textOf(reference) ?? `open on ${shop.morning}`, quantity, arrivesOn, expiresOn },
    }));
  return { ...shop, readOrders: { files: idsOf(filesWith(shop.files, 'openOrders', tables)), lines: own } };
}

export const lacksCount = (shop: Shop, tables: Tables): boolean =>
  Boolean(shop.round?.lastCount.length && !shop.round.skipsCount) &&
  filesWith(shop.files, 'stock', tables).length === 0;

export function withLastCount(shop: Shop): Shop {
  const lastCount = shop.round?.lastCount ?? [];
  const files = shop.files.map((file) => (lastCount.includes(file.id) ? withTableRead(file, 'stock', true) : file));
  return { ...shop, files, round: { lastCount, skipsCount: true } };
}

/** Orders of earlier mornings that were downloaded or printed, but not marked as sent. */
export const unconfirmedIn = ({ placed, morning }: Shop): Placed[] => placed.filter(({ day }) => day < morning);

export function withConfirmed(shop: Shop, order: Placed, wasSent: boolean): Shop {
  return {
    ...shop,
    placed: shop.placed.filter((one) => one.order !== order.order || one.day !== order.day),
    onOrder: wasSent ? [...shop.onOrder, ...order.lines] : shop.onOrder,
  };
}

/** Without the files that nothing is read from, which would otherwise pile up. */
function withoutSpentFiles(shop: Shop, lastCount: readonly string[], tables: Tables): Told {
  const parts = partsOf(shop.files, tables);
  // Two files that say the same each add nothing, so only one goes at a time.
  const repeated = shop.files.find(({ found }) => found.some(({ addsNothing }) => addsNothing));
  const spent = shop.files.filter(
    (file, at) =>
      !lastCount.includes(file.id) &&
      isAllSetAside(file === repeated ? withTableRead(file, 'sales', false) : file, parts[at] ?? ''),
  );
  const names = spent.map(({ name, day }) => `"${name}" of ${shortDate(day)}`);
  return {
    shop: { ...shop, files: shop.files.filter((file) => !spent.includes(file)) },
    notes: spent.length > 0 ? [`No longer kept, since newer files have taken their place: ${someOf(names)}.`] : [],
  };
}

export function nextMorning(before: Shop, today: string, workedOn: string, tables: Tables): Told {
  const counts = idsOf(filesWith(before.files, 'stock', tables));
  const lastCount = counts.length > 0 ? counts : (before.round?.lastCount ?? []);
  const { shop, notes } = withoutSpentFiles(before, lastCount, tables);
  const { readOrders, placed } = shop;
  const withOrders = filesWith(shop.files, 'openOrders', tables);
  // Orders that no answer has read stay in their files.
  const isRead = readOrders?.files.join() === idsOf(withOrders).join();
  const carried = isRead ? withOrders : [];
  const files = shop.files.map((file) => {
    const uncounted = counts.includes(file.id) ? withTableRead(file, 'stock', false) : file;
    return carried.includes(file) ? withTableRead(uncounted, 'openOrders', false) : uncounted;
  });
  const next: Shop = {
    ...withSettings(shop, { today, daySoldShare: undefined, timeNow: undefined, stockOverlap: undefined }),
    ...{ morning: today, workedOn, files, edits: [], readOrders: undefined, fileHasAllOrders: undefined },
    placed: placed.filter(({ isSent }) => !isSent),
    onOrder: [
      ...stillComing(knownOrders(before, tables)),
      ...(isRead ? readOrders.lines : []),
      ...placed.flatMap(({ isSent, lines }) => (isSent ? lines : [])),
    ],
    round: { lastCount },
  };
  const moved = `The open orders of ${someOf(carried.map(({ name }) => `"${name}"`))} are now listed below, and no longer read from there.`;
  return { shop: next, notes: carried.length > 0 ? [moved, ...notes] : notes };
}

/** Until orders are placed, or carried over, another date only corrects the morning's. */
export function withDate(shop: Shop, today: string, workedOn: string): Shop {
  const dated = withSettings(shop, { today });
  if (!isDate(today) || shop.placed.length > 0 || shop.round) return { ...dated, workedOn };
  return { ...dated, morning: today, workedOn, files: shop.files.map((file) => ({ ...file, day: today })) };
}

/** The clock has passed the shop's morning since the buyer chose it. */
export const isOvertaken = ({ morning, workedOn }: Shop, clock: string): boolean => clock > morning && clock > workedOn;
