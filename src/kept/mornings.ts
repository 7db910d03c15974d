import { someOf } from '../contract/wording.ts';
import { lastingIn } from './assumptions.ts';
import { isDate, shortDate } from './dates.ts';
import { sentNameOf, type Told, withTableRead } from './files.ts';
import type { Expected } from './on-order.ts';
import { carriedOver, expectedIn, isInQuestion } from './on-order.ts';
import { filesWith, idsWith, isAllSetAside, partsOf, type Tables } from './parts.ts';
import type { Placed } from './placed.ts';
import { type KeptShop, placedBeside, withSettings } from './shop.ts';
import type { ShopFile } from './shop-file.ts';
import { withTillsNoted } from './tills.ts';

/* From one morning to the next: what is on order is carried over, and what was true of only one morning is not. */

/** Many exports leave out what is sold out, so a count may be somewhat shorter than the last. */
const LEAST_SHARE_COUNTED = 0.8;

/** Without the recounts, which add no items. Its lines are no number until all its files have been read. */
function sizeOf(counts: readonly ShopFile[]): { files: number; lines: number } {
  const own = counts.filter((file) => file.shelf === undefined || file.shelf === sentNameOf(file));
  const sizes = own.map(({ found }) => found.find(({ table }) => table === 'stock')?.lines ?? Number.NaN);
  return { files: own.length, lines: sizes.reduce((sum, size) => sum + size, 0) };
}

export const lastCountOf = ({ files, round }: KeptShop): ShopFile[] =>
  files.filter(({ id }) => round?.lastCount.includes(id));

/** There is no count today, or far less of one than the last. An item that is not counted would be ordered as if sold out. */
export function lacksCount(shop: KeptShop, tables: Tables): boolean {
  if (!shop.round?.lastCount.length || shop.round.isCounted) return false;
  const [now, last] = [sizeOf(filesWith(shop.files, 'stock', tables)), sizeOf(lastCountOf(shop))];
  return now.files === 0 || now.lines < (now.files < last.files ? 1 : LEAST_SHARE_COUNTED) * last.lines;
}

export const withCountDone = (shop: KeptShop): KeptShop => ({
  ...shop,
  round: { lastCount: shop.round?.lastCount ?? [], isCounted: true },
});

export function withLastCount(shop: KeptShop): KeptShop {
  const lastCount = shop.round?.lastCount ?? [];
  const files = shop.files.map((file) => (lastCount.includes(file.id) ? withTableRead(file, 'stock', true) : file));
  return withCountDone({ ...shop, files });
}

/** Orders of earlier mornings that were downloaded or printed, but not marked as sent. */
export const unconfirmedIn = ({ placed, morning }: KeptShop): Placed[] => placed.filter(({ day }) => day < morning);

export function hasOpenDeliveries(shop: KeptShop, tables: Tables): boolean {
  const isOpen = (line: Expected): boolean => isInQuestion(line, shop.morning) && line.toCome === undefined;
  return unconfirmedIn(shop).length > 0 || (expectedIn(shop, tables)?.some(isOpen) ?? true);
}

/** Without a count, or with a delivery in doubt, any order would be a guess. */
export const isChecklistDone = (shop: KeptShop, tables: Tables): boolean =>
  !lacksCount(shop, tables) && !hasOpenDeliveries(shop, tables);

export function withConfirmed(shop: KeptShop, order: Placed, wasSent: boolean): KeptShop {
  return {
    ...shop,
    placed: placedBeside(shop, order),
    onOrder: wasSent ? [...shop.onOrder, ...order.lines] : shop.onOrder,
  };
}

/** Without the files that nothing is read from, which would otherwise pile up. */
function withoutSpentFiles(shop: KeptShop, lastCount: readonly string[], tables: Tables): Told {
  const parts = partsOf(shop.files, tables);
  // Until the buyer has said what an overlap means, a file that seems to add nothing may be another till's.
  const { overlap } = shop.settings;
  const sales = filesWith(shop.files, 'sales', tables);
  const isSettled = overlap === 'later' || (overlap === 'add' && sales.every(({ till }) => till !== undefined));
  const ofTill = ({ till }: ShopFile): ShopFile[] => sales.filter((one) => overlap !== 'add' || one.till === till);
  // Two files that say the same each add nothing, so only one of a till's goes at a time.
  const isRepeated = (file: ShopFile): boolean =>
    isSettled &&
    ofTill(file).length > 1 &&
    ofTill(file).find(({ found }) => found.some(({ addsNothing }) => addsNothing)) === file;
  const spent = shop.files.filter(
    (file, at) =>
      !lastCount.includes(file.id) &&
      isAllSetAside(isRepeated(file) ? withTableRead(file, 'sales', false) : file, parts[at] ?? ''),
  );
  const names = spent.map(({ name, day }) => `"${name}" of ${shortDate(day)}`);
  return {
    shop: { ...shop, files: shop.files.filter((file) => !spent.includes(file)) },
    notes: spent.length > 0 ? [`No longer kept, since newer files have taken their place: ${someOf(names)}.`] : [],
  };
}

export function nextMorning(before: KeptShop, today: string, workedOn: string, tables: Tables): Told {
  const counts = idsWith(before.files, 'stock', tables);
  const lastCount = counts.length > 0 ? counts : (before.round?.lastCount ?? []);
  const { shop, notes } = withoutSpentFiles(withTillsNoted(before, tables), lastCount, tables);
  const { isListed, ...orders } = carriedOver(shop, tables);
  const carried = isListed ? filesWith(shop.files, 'openOrders', tables) : [];
  const files = shop.files.map((file) => {
    const dated = file.found.some(({ isUndated }) => isUndated) ? withTableRead(file, 'counts', false) : file;
    const uncounted = counts.includes(file.id) ? withTableRead(dated, 'stock', false) : dated;
    return carried.includes(file) ? withTableRead(uncounted, 'openOrders', false) : uncounted;
  });
  const next: KeptShop = {
    ...withSettings(shop, { today, daySoldShare: undefined, timeNow: undefined, assumed: lastingIn(shop.settings) }),
    ...orders,
    morning: today,
    workedOn,
    files,
    edits: [],
    round: { lastCount },
  };
  const moved = `The open orders of ${someOf(carried.map(({ name }) => `"${name}"`))} are now listed below, and no longer read from there.`;
  return { shop: next, notes: carried.length > 0 ? [moved, ...notes] : notes };
}

/** Until orders are placed, or carried over, another date only corrects the morning's. */
export function withDate(shop: KeptShop, today: string, workedOn: string): KeptShop {
  const dated = withSettings(shop, { today });
  if (!isDate(today) || shop.placed.length > 0 || shop.round) return { ...dated, workedOn };
  return { ...dated, morning: today, workedOn, files: shop.files.map((file) => ({ ...file, day: today })) };
}

/** The clock has passed the shop's morning since the buyer chose it. */
export const isOvertaken = ({ morning, workedOn }: KeptShop, clock: string): boolean =>
  clock > morning && clock > workedOn;
