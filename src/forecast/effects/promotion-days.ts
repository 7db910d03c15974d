import { dateOf, dayOf } from '../../contract/dates.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { median } from '../../numerics/statistics.ts';
import type { ItemPlan } from '../../shop/plans.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { stepsWhere } from '../history/series.ts';
import { firstDayOf, type Timeline } from '../timeline.ts';

/* The days of promotion that nobody marked: price cuts, and days without a sale, of which a till says nothing. */

/** By step. */
export interface Offers {
  /** The share of it that is on promotion. */
  readonly shares: Float64Array;
  /** The log of its price, or NaN. */
  readonly prices: Float64Array;
}

export const promotedIn = (shares: Float64Array): number[] =>
  stepsWhere(shares.length, (step) => (shares[step] as number) > 0);

/** A lower price is a promotion if it ends within these days, and is lower by this much and by more than its usual jitter. */
const CUT = { days: 28, least: Math.log(1 / 0.95), jitters: 3 };
/** Steps whose mean stands for a price that jitters. */
export const RECENT_PRICES = 7;

interface Cut {
  readonly first: number;
  readonly steps: number;
  readonly price: number;
}

/** A cut that has not ended is a promotion if the item has had one as deep and as long, and then lasts as those did. */
function markOpenCut(timeline: Timeline, { shares }: Offers, cut: Cut, ended: readonly Cut[]): Warning[] {
  const alike = ended.filter(({ price, steps }) => Math.abs(price - cut.price) < CUT.least && steps >= cut.steps);
  const since = `Its price has been lower since ${dateOf(firstDayOf(timeline, cut.first))}`;
  if (alike.length === 0) {
    const message = `${since}, and that was taken as its new regular price. If it is an offer, list it in promotions.`;
    return [warning('price-cut-assumed', message)];
  }
  const lengths = alike.map(({ steps }) => steps);
  const end = Math.max(cut.first + Math.floor(median(lengths)), timeline.past);
  shares.fill(1, cut.first, timeline.isDaily ? end : timeline.past);
  const message = `${since}. That was taken as an offer like its earlier ones, ${end > timeline.past && timeline.isDaily ? `until ${dateOf(firstDayOf(timeline, end - 1))}` : 'and as over'}. If it lasts, list it in promotions or sellingPrices.`;
  return [warning('price-cut-assumed', message)];
}

/** Marks each price cut that soon ends as a promotion. `plain` are the steps with a price and no promotion. */
export function markPriceCuts(
  timeline: Timeline,
  offers: Offers,
  plain: readonly number[],
  { jitter, listed }: { jitter: number; listed: NonNullable<ItemPlan['sellingPrices']> },
): Warning[] {
  const { shares, prices } = offers;
  const least = Math.max(CUT.least, CUT.jitters * jitter) - 1e-6;
  const longest = Math.max(CUT.days, timeline.stepDays + 1);
  const [recent, ended] = [[] as number[], [] as Cut[]];
  for (let at = 0; at < plain.length; at++) {
    const first = plain[at] as number;
    const regular = jitter > 0 ? median(recent.slice(-RECENT_PRICES)) : (recent.at(-1) ?? Number.NaN);
    const isCut = (place: number): boolean => regular - (prices[plain[place] as number] as number) >= least;
    const [firstDay, price] = [firstDayOf(timeline, first), prices[first] as number];
    let end = at;
    while (isCut(end) && firstDayOf(timeline, plain[end] as number) < firstDay + longest) end++;
    if (end > at && end < plain.length && !isCut(end)) {
      shares.fill(1, first, (plain[end - 1] as number) + 1);
      ended.push({ first, steps: (plain[end - 1] as number) + 1 - first, price });
      at = end - 1;
      continue;
    }
    const isOpen = end === plain.length && first < timeline.past && timeline.today - firstDay <= longest;
    if (isOpen && !listed.some(({ from }) => dayOf(from) > firstDay - longest))
      return markOpenCut(timeline, offers, { first, steps: (plain[end - 1] as number) + 1 - first, price }, ended);
    recent.push(price);
  }
  return [];
}

/**
 * A day without a line goes with the nearer of the lines on either side. Else a slow seller's promotions would hold only
 * days on which it sold. `listed` are the spans whose days are known.
 */
export function widenOverEmptyDays(
  { isDaily, starts, past }: Timeline,
  shares: Float64Array,
  { days, quantities, promoted }: SalesHistory,
  listed: readonly (readonly [from: number, to: number])[],
): void {
  // An export that has lines for promoted days without a sale leaves nothing to guess.
  if (!isDaily || quantities.some((quantity, at) => quantity === 0 && promoted?.[at])) return;
  const start = starts[0] as number;
  const isOffer = (day: number): boolean =>
    (shares[day - start] ?? 0) > 0 && !listed.some(([from, to]) => day >= from && day <= to);
  const known: number[] = [];
  for (const day of days) if (day >= start && day < start + past) known.push(day);
  const marks = known.map(isOffer);
  for (const at of stepsWhere(known.length, (one) => marks[one] as boolean)) {
    const day = known[at] as number;
    const back = Math.min(day - (known[at - 1] ?? day) - 1, CUT.days) / 2;
    const on = Math.min((known[at + 1] ?? start + past) - day - 1, CUT.days) / 2;
    shares.fill(1, day - start - Math.floor(back), day - start + 1 + (marks[at + 1] ? Math.ceil(on) : Math.floor(on)));
  }
}
