import { someOf } from '../contract/wording.ts';
import { settledDeliveries } from './arrivals.ts';
import { lastingIn } from './assumptions.ts';
import { countFilesIn, listedShelves, repeatedCountsIn, withCountsEntered, withCountUnread } from './count-files.ts';
import { inCountQuestions, isAnswered, standingCounts } from './counts.ts';
import { dateAfter, isDate, shortDate } from './dates.ts';
import { withLedger } from './entries.ts';
import { type Told, withTableRead } from './files.ts';
import { withOldSalesJoined } from './joined-files.ts';
import { withOldEntriesFiled } from './ledger-parts.ts';
import { carriedOver, expectedIn, isInQuestion } from './on-order.ts';
import { filesWith, isAllSetAside, partsOf, type Tables } from './parts.ts';
import type { Placed } from './placed.ts';
import { type KeptShop, placedBeside, withSettings } from './shop.ts';
import type { ShopFile } from './shop-file.ts';
import { heldBackIn, missingDaysIn } from './stores-behind.ts';
import { withTillsNoted } from './tills.ts';

/* From one morning to the next: the ledger and what is on order are carried over, and what was true of only one morning is not. */

/** For which a shelf that the buyer would not count is not asked for again. */
const DAYS_DISMISSED = 7;

/** Orders of earlier mornings that were downloaded or printed, but not marked as sent. */
export const unconfirmedIn = ({ placed, morning }: KeptShop): Placed[] => placed.filter(({ day }) => day < morning);

/** The steps that still need the buyer, in the stores that are not held back. With any of them, an order would be a guess. */
export function openStepsIn(shop: KeptShop, tables: Tables): Record<'sales' | 'arrivals' | 'counts', boolean> {
  const held = heldBackIn(shop);
  const isOrdering = ({ location }: { location?: string }): boolean => !held.some((one) => one.location === location);
  const expected = expectedIn(shop, tables);
  const due = expected?.filter((line) => isOrdering(line) && isInQuestion(line, shop.morning));
  const entered = new Set(shop.ledger.deliveries.map(({ line }) => line));
  const early = expected?.filter(({ key }) => entered.has(key)) ?? [];
  return {
    sales: missingDaysIn(shop).some(isOrdering),
    arrivals:
      shop.round !== undefined &&
      (!due || unconfirmedIn(shop).length > 0 || [...due, ...early].some(({ toCome }) => toCome === undefined)),
    counts:
      repeatedCountsIn(shop, tables).length > 0 ||
      inCountQuestions(shop).some((question) => isOrdering(question.entry) && !isAnswered(question)),
  };
}

export function withConfirmed(shop: KeptShop, order: Placed, wasSent: boolean): KeptShop {
  return {
    ...shop,
    placed: placedBeside(shop, order),
    onOrder: wasSent ? [...shop.onOrder, ...order.lines] : shop.onOrder,
  };
}

/** Without the files that nothing is read from, which would otherwise pile up. */
function withoutSpentFiles(shop: KeptShop, tables: Tables): Told {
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
  const isCount = (file: ShopFile): boolean => ['stock', 'counts'].includes(parts[shop.files.indexOf(file)] ?? '');
  // The next count's file is known by the last one's name and columns.
  const lastCounted = shop.files.findLast(isCount)?.day;
  const spent = shop.files.filter(
    (file, at) =>
      !(isCount(file) && file.day === lastCounted) &&
      isAllSetAside(isRepeated(file) ? withTableRead(file, 'sales', false) : file, parts[at] ?? ''),
  );
  // A count lives on in the ledger.
  const names = spent.filter((file) => !isCount(file)).map(({ name, day }) => `"${name}" of ${shortDate(day)}`);
  return {
    shop: { ...shop, files: shop.files.filter((file) => !spent.includes(file)) },
    notes: names.length > 0 ? [`No longer kept, since newer files have taken their place: ${someOf(names)}.`] : [],
  };
}

/** With this morning's entries as they stand, and the counts of its files if an answer has read them. */
function withLedgerClosed(shop: KeptShop, tables: Tables): KeptShop {
  const closed = withLedger(shop, {
    counts: standingCounts(shop).map(({ over: _over, ...count }) => count),
    deliveries: settledDeliveries(shop).map(({ line: _line, ...delivery }) => delivery),
  });
  const shelves = listedShelves(shop);
  const doubted = repeatedCountsIn(shop, tables).map(({ file }) => file);
  const files = countFilesIn(shop, tables).filter((file) => !doubted.includes(file));
  if (!shelves) return closed;
  const entered = withCountsEntered(closed, files, shelves, shop.morning);
  return { ...entered, files: entered.files.map((file) => (doubted.includes(file) ? withCountUnread(file) : file)) };
}

export function nextMorning(before: KeptShop, today: string, workedOn: string, tables: Tables): Told {
  const { shop, notes } = withoutSpentFiles(withTillsNoted(withLedgerClosed(before, tables), tables), tables);
  const { isListed, ...orders } = carriedOver(before, tables);
  const carried = isListed ? filesWith(shop.files, 'openOrders', tables) : [];
  const files = shop.files.map((file) => (carried.includes(file) ? withTableRead(file, 'openOrders', false) : file));
  const { since = shop.morning, pastCounts } = shop.round ?? {};
  const next = withOldEntriesFiled({
    ...withSettings(shop, { today, daySoldShare: undefined, timeNow: undefined, assumed: lastingIn(shop.settings) }),
    ...orders,
    morning: today,
    workedOn,
    files: withOldSalesJoined(files, today),
    edits: [],
    asked: undefined,
    dismissed: shop.dismissed?.filter(({ on }) => dateAfter(on, DAYS_DISMISSED) > today),
    round: { since, previous: shop.morning, pastCounts },
  });
  const moved = `The open orders of ${someOf(carried.map(({ name }) => `"${name}"`))} are now listed below, and no longer read from there.`;
  return { shop: next, notes: carried.length > 0 ? [moved, ...notes] : notes };
}

/** Until orders are placed, or carried over, another date only corrects the morning's. */
export function withDate(shop: KeptShop, today: string, workedOn: string): KeptShop {
  const dated = withSettings(shop, { today });
  if (!isDate(today) || shop.placed.length > 0 || shop.round) return { ...dated, workedOn };
  const redated = <Entry>(entry: Entry): Entry => ({ ...entry, date: today });
  return {
    ...withLedger(dated, { counts: shop.ledger.counts.map(redated), waste: shop.ledger.waste.map(redated) }),
    morning: today,
    workedOn,
    files: shop.files.map((file) => ({ ...file, day: today })),
  };
}

/** The clock has passed the shop's morning since the buyer chose it. */
export const isOvertaken = ({ morning, workedOn }: KeptShop, clock: string): boolean =>
  clock > morning && clock > workedOn;
