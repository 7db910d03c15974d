import { dateOf, dayFrom, dayOf } from '../contract/dates.ts';
import { doubt, withoutAssumed } from '../contract/doubts.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Warning } from '../contract/warnings.ts';
import { quoted } from '../contract/wording.ts';
import { endOfSales, isOpenOn } from '../forecast/history/trading-days.ts';
import type { TradingStore } from '../forecast/trading-stores.ts';
import { undatedName } from '../kept/parts.ts';
import { requireNoDoubts } from '../purchasing/doubts/hold.ts';
import { soundIn } from '../shop/failures.ts';
import { isAsked } from '../shop/shop.ts';
import type { Input } from './inputs.ts';
import { filesHolding, hasColumn, type Morning } from './morning.ts';
import type { Note } from './notes.ts';

/*
 * A person who sends files knows how old they are, so a route allows them a week. At night nobody knows that an export
 * has failed, so the command stops at the first sign of it.
 */

const DAYS_IN = { day: 1, week: 7, month: 31 };
/** A store so slow that its days without a sale are likelier than this may just have sold nothing. */
const LIKELY = 0.2;
/** A till that has sent nothing for longer, in days, is taken to be out of use. */
const TILL_AT_REST = 7;

const hasSales = ({ trading }: TradingStore): boolean => trading.states.length > 0;
const lastDayOf = ({ trading }: TradingStore): number => (trading.starts.at(-1) as number) - 1;

export function lastSaleIn({ stores }: Morning): string | undefined {
  const daily = stores.filter((store) => hasSales(store) && store.trading.period === 'day');
  return daily.length > 0 ? dateOf(Math.max(...daily.map(lastDayOf))) : undefined;
}

function salesEndEarly(store: TradingStore): Warning[] {
  const { id, trading } = store;
  let openDays = 0;
  for (let day = endOfSales(trading); day < trading.today; day++) if (isOpenOn(day, trading)) openDays++;
  const steps = trading.period === 'day' ? openDays : (trading.today - endOfSales(trading)) / DAYS_IN[trading.period];
  if (steps < 1 || trading.emptyChance ** steps > LIKELY) return [];
  const whose = id === undefined ? 'The sales' : `The sales of ${quoted(idKey(id))}`;
  const cause = `${whose} end on ${dateOf(lastDayOf(store))}, and no closure explains that.`;
  return [doubt('history-is-old', `${cause} Add the later ones, or list the days without any in closedDates.`)];
}

function tillsEndEarly({ holdings, upload }: Morning): Warning[] {
  const sales = holdings.filter(({ table, lastDate }) => table === 'sales' && lastDate);
  const lastOf = (own: typeof sales): number => Math.max(...own.map(({ lastDate = '' }) => dayOf(lastDate)));
  const tills = upload.query.overlap === 'add' ? groupedBy(sales, ({ file = '' }) => undatedName({ name: file })) : [];
  return [...tills].flatMap(([, own]) => {
    const lag = lastOf(sales) - lastOf(own);
    const cause = `The sales of "${own.at(-1)?.file}" end on ${dateOf(lastOf(own))}, before another till's.`;
    return lag > 0 && lag <= TILL_AT_REST ? doubt('history-is-old', `${cause} Add the later ones.`) : [];
  });
}

/** An export of one day that is written over the last leaves a gap, which would pass for closed days. */
function salesAreLost(morning: Morning, earlier: readonly Note[]): Warning[] {
  const { lastSale: known } = earlier.findLast(({ lastSale }) => lastSale) ?? {};
  if (!known || soundIn(morning.shop.lines).some(({ sales }) => sales?.days.includes(dayOf(known)))) return [];
  const cause = `The sales of ${known} were read on an earlier morning, and no file has them now.`;
  return [doubt('history-is-old', `${cause} Export the whole history, or keep each day's file under its date.`)];
}

/** Why a file cannot be this morning's count, if there is a sign of that. One of the last open day may be its evening's. */
function signOfAge(input: Input, morning: Morning, earlier: readonly Note[], isLive: boolean): string | undefined {
  const { namedOn, changedAt, fingerprint } = input;
  const lastOpenDay = dateOf(morning.lastOpenDay);
  const seen = earlier.find((note) => note.morning <= lastOpenDay && note.read.includes(fingerprint));
  if (seen) return `is just as it was on ${seen.morning}`;
  const isOutdone = morning.upload.inputs.some((one) => one.file.name === 'sales' && one.namedOn === morning.today);
  const isOfEvening = namedOn === lastOpenDay && !(isOutdone && earlier.length === 0);
  if (namedOn && !isOfEvening && (namedOn <= lastOpenDay || namedOn > morning.today)) return `is named for ${namedOn}`;
  const changedOn = dateOf(dayFrom(changedAt.getFullYear(), changedAt.getMonth() + 1, changedAt.getDate()));
  return isLive && changedOn < lastOpenDay ? `was last changed on ${changedOn}` : undefined;
}

/** Stock that says when it was counted, or that stands beside counts, is left to the ledger. */
function stockIsOld(morning: Morning, earlier: readonly Note[], isLive: boolean): Warning[] {
  const { today, holdings, upload } = morning;
  const { stockCountedOn } = upload.query;
  const hasDeliveries = holdings.some(({ table }) => table === 'deliveries' || table === 'moves');
  const isBook = !stockCountedOn && holdings.some((one) => one.table === 'counts' && hasColumn(one, 'date'));
  const isRolled = isBook || (stockCountedOn ?? today) < today;
  const hasTable = holdings.some(({ table }) => table === 'stock');
  const stock = filesHolding(morning, 'stock', hasTable ? '' : 'onHand').filter(
    (one) => !isRolled && !(hasDeliveries && hasColumn(one, 'countedOn')),
  );
  const counts = holdings.length > 0 ? filesHolding(morning, 'counts').filter((one) => !hasColumn(one, 'date')) : [];
  return [...stock, ...counts].flatMap(({ input }) => {
    const sign = signOfAge(input, morning, earlier, isLive);
    const wayOut = "Add this morning's, or give the count its date and add the deliveries since.";
    return sign ? doubt('count-is-old', `The stock in "${input.filename}" ${sign}. ${wayOut}`) : [];
  });
}

/** The record of our own orders would pass for an answer to this question. */
function ordersAreUnknown({ shop, upload }: Morning, earlier: readonly Note[]): Warning[] {
  if (shop.hasOpenOrders || upload.record || !earlier.at(-1)?.asked.includes('no-open-orders')) return [];
  return [doubt('no-open-orders', 'Nothing says yet what was on order before the first run. Add the open orders.')];
}

/** `isLive` says that today is the clock's, so that the files' own times count. */
export function requireFresh(morning: Morning, earlier: readonly Note[], isLive: boolean): void {
  const { stores, scope } = morning;
  const doubts = [
    ...stores.filter((store) => hasSales(store) && isAsked(scope, store.id)).flatMap(salesEndEarly),
    ...tillsEndEarly(morning),
    ...salesAreLost(morning, earlier),
    ...ordersAreUnknown(morning, earlier),
    ...stockIsOld(morning, earlier, isLive),
  ];
  requireNoDoubts(withoutAssumed(doubts, scope.assumed));
}
