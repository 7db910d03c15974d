import { invoiceFor } from '../../inventory/daily/goods.ts';
import { chargeFor } from '../../inventory/daily/joint/terms.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Fate } from './fates.ts';
import { AS_ORDERED } from './fates.ts';
import type { ReplayOrder } from './line.ts';
import { type ReplayLine, recordedOn } from './line.ts';
import { demandOn, emptyRun, type Fills, type LineRun, LiveLine, type Totals } from './run.ts';
import type { Span } from './span.ts';

/* What really happened, as far as the deliveries and the sales show it. */

export interface DeliveredRun {
  readonly run: LineRun;
  readonly opening: { readonly day: number; readonly quantity: number };
  /** Of the days that count: the units that were sold, and those of them that no delivery can have brought. */
  readonly sold: number;
  readonly unexplained: number;
  /** So much is unexplained that the run says nothing. */
  readonly isVoid: boolean;
}

/** Booking dates and shelf lives are never exact, so this share of the sales may go unexplained. */
const TOLERANCE = 0.05;
/** An opening stock that stands for over half of the sales, and is this many of the largest delivery, stands for missing ones. */
const MOST_DELIVERIES_IN_STOCK = 4;
const MOST_ROUNDS = 40;

const daysFrom = (first: number, end: number): number[] => Array.from({ length: end - first }, (_, at) => first + at);

/** Lives through the recorded sales, from a fresh opening stock. `each` passes a day. */
function lived(
  line: ReplayLine,
  span: Span,
  opening: DeliveredRun['opening'],
  end: number,
  each: (live: LiveLine, fate: Fate) => void,
): LineRun {
  const run = emptyRun(span, opening.day);
  const price = lowestPriceOf(line.goods) * (line.prices?.[opening.day] ?? 1);
  run.stock = { ...run.stock, shelf: [{ ...opening, price }] };
  // Whoever waited is in the sales of a later day.
  const live = new LiveLine({ ...line, goods: { ...line.goods, backlogFraction: 0 } }, run, span);
  while (live.day < end) {
    const { quantity = 0, daysLost = 0 } = line.deliveries?.get(live.day) ?? {};
    live.quantity = quantity;
    each(live, { ...AS_ORDERED, daysLost });
  }
  return run;
}

/** What a count shows, or else the least that leaves no sale unserved while it keeps. */
function openingOf(line: ReplayLine, span: Span): DeliveredRun['opening'] {
  const { day, quantity: counted } = line.opening;
  if (counted !== undefined) return { day, quantity: counted };
  const end = Math.min(day + line.goods.life, span.days);
  const shortWith = (quantity: number): number => {
    const { totals } = lived(line, { ...span, runIn: 0, days: end }, { day, quantity }, end, (live, fate) => {
      live.place(0, live.day, fate);
      live.pass(recordedOn(line, live.day));
    });
    return totals.short;
  };
  // Each unit that is missing is one more of opening stock, unless some of that decays first.
  let quantity = 0;
  for (let round = 0, short = shortWith(0); round < MOST_ROUNDS && short > 1e-9 * quantity; round++) {
    quantity += short;
    short = shortWith(quantity);
  }
  return { day, quantity: tidy(quantity) };
}

/** By day, as a share of the value that came. Lines with no deliveries are taken to have filled their usual part of each. */
export function deliveryCharges({ lines, terms, span }: ReplayOrder): number[] {
  const turnoverOf = (some: readonly ReplayLine[]): number =>
    sumOf(some.map((line) => lowestPriceOf(line.goods) * sumOf(line.sales.map((sold) => sold || 0))));
  const known = lines.filter(({ deliveries }) => deliveries);
  const share = turnoverOf(known) / turnoverOf(lines) || 1;
  return daysFrom(0, span.days).map((day) => {
    const values = known.map(
      ({ deliveries, goods, prices }) =>
        invoiceFor(deliveries?.get(day)?.quantity ?? 0, goods.tiers) * (prices?.[day] ?? 1),
    );
    const whole = sumOf(values) / share;
    return chargeFor(whole, terms) / whole || 0;
  });
}

/** The sales did happen, so only a sold-out day loses any. What the shelf seems to lack had not spoiled after all. */
function asRecorded(live: LiveLine, demand: number, day: number, outcome: Totals): Totals {
  const { wasted, waste } = live.run.totals;
  const saved = Math.min(outcome.short, wasted);
  const lost = demand - outcome.demand;
  return {
    ...outcome,
    demand,
    lost,
    short: lost,
    sold: outcome.demand,
    lostMargin: lost * live.marginOn(day),
    wasted: outcome.wasted - saved,
    waste: outcome.waste - (saved > 0 ? (saved * waste) / wasted : 0),
  };
}

export function deliveredRunOf(line: ReplayLine, span: Span, fills: Fills, charges: readonly number[]): DeliveredRun {
  const opening = openingOf(line, span);
  let unexplained = 0;
  const run = lived(line, span, opening, span.days, (live, fate) => {
    const { day } = live;
    live.place(live.value * (charges[day] as number), day, fate);
    live.pass(recordedOn(line, day), (outcome) => {
      if (day >= span.runIn) unexplained += outcome.short;
      return asRecorded(live, demandOn(line, fills, day), day, outcome);
    });
  });
  const { sold } = run.totals;
  const allSold = sumOf(daysFrom(opening.day, span.days).map((day) => recordedOn(line, day)));
  const largest = Math.max(0, ...[...(line.deliveries?.values() ?? [])].map(({ quantity }) => quantity));
  const isMostlyOpening =
    line.opening.quantity === undefined && opening.quantity > Math.max(allSold / 2, MOST_DELIVERIES_IN_STOCK * largest);
  return isMostlyOpening
    ? { run, opening, sold: allSold, unexplained: opening.quantity, isVoid: true }
    : { run, opening, sold, unexplained, isVoid: unexplained > TOLERANCE * sold };
}
