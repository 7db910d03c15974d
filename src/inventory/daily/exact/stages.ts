import type { OrderLimits } from '../goods.ts';
import { orderFor } from '../goods.ts';
import { isSpecial } from '../lots.ts';
import type { Rule } from '../rule.ts';
import { ItemSimulator } from '../simulator.ts';
import type { DecisionPoint } from '../today/scenarios.ts';
import { Listing } from './listing.ts';
import type { Stage } from './stage.ts';
import { stageOf } from './stage.ts';
import { Stocks } from './stocks.ts';

/** Stocks at opening: in one day, and in all the days that differ. With more, simulation is the quicker way. */
const MOST_OPENINGS = { day: 15_000, all: 25_000 };
/** Days to look ahead, in spans from an order to its expiry. Beyond the least, they go on while they are cheap. */
const SPANS = { least: 3, most: 10 };
/** Stocks at opening, over all days so far, up to which that is cheap. */
const CHEAP_OPENINGS = 20_000;

/** Which orders are considered: any up to `leeway` and a pack or two beyond a guide. */
export interface Scope {
  /** Today's guide. */
  readonly usual: number;
  /** On later days, the guide is what lifts the position to this rule's level. */
  readonly rule: Rule;
  readonly leeway: number;
}

export interface Stages {
  readonly stocks: Stocks;
  /** Today's choices, after that of no order. */
  readonly orders: readonly number[];
  /** Today's first. Days that are alike share one. */
  readonly days: readonly Stage[];
  /** The openings of those that differ. */
  readonly work: number;
}

/** Whether units and their dates are all that there is to know of a morning. */
function isCountable({ product: { goods }, timetable, opening }: DecisionPoint): boolean {
  return (
    timetable.lastDay === Infinity &&
    !timetable.prices &&
    !timetable.room &&
    !opening.coming.some(isSpecial) &&
    goods.isWhole &&
    goods.tiers.length === 1 &&
    goods.backlogFraction === 0 &&
    goods.leadTimeDeviation === 0 &&
    !goods.faults &&
    !opening.deviation &&
    opening.waiting === 0 &&
    opening.shelf.every(({ day }) => day <= 0)
  );
}

/** The allowed orders up to `most`, and the least of them in any case. One that overflows is the last. */
function ordersUpTo(most: number, limits: OrderLimits): number[] {
  const [least, top] = [orderFor(1, limits), Math.min(most, limits.most, Stocks.MOST_UNITS + limits.multiple)];
  const count = Math.max(Math.floor((top - least) / limits.multiple), 0) + 1;
  return Array.from({ length: count }, (_, packs) => least + packs * limits.multiple);
}

/** What the rule would have to order on a day to reach its level. */
function needUnder(
  { product, timetable }: DecisionPoint,
  rule: Rule,
  stocks: Stocks,
): (id: number, day: number) => number {
  const { goods } = product;
  const simulator = new ItemSimulator(goods, timetable, product.newTally());
  simulator.follow(rule);
  return (id, day) => {
    simulator.open({ day, shelf: [], coming: [], waiting: 0 });
    for (let place = 0; place < stocks.places; place++) {
      const [units, delivered] = [stocks.unitsAt(id, place), day + place - goods.life + 1];
      if (units > 0) (delivered < day ? simulator.shelf : simulator.coming).add(delivered, units, 0);
    }
    return (rule.orderUpTos[timetable.slotOf(day)] as number) - simulator.position();
  };
}

/** Whether two days call for about the same orders. */
function areAlike({ timetable }: DecisionPoint, { rule, leeway }: Scope, day: number, other: number): boolean {
  const gapIn = (bySlot: ArrayLike<number>): number =>
    Math.abs((bySlot[timetable.slotOf(day)] as number) - (bySlot[timetable.slotOf(other)] as number));
  if (gapIn(timetable.isOrderDay) > 0) return false;
  if (!timetable.isOrderDay[timetable.slotOf(day)]) return true;
  return (
    gapIn(timetable.waits) + gapIn(rule.lookahead ?? timetable.waits) === 0 && gapIn(rule.orderUpTos) <= leeway / 4
  );
}

/** Every stock that the coming days can lead to. Nothing if they are too many, or cannot be counted. */
export function stagesOf(today: DecisionPoint, scope: Scope): Stages | undefined {
  const { product, timetable, opening } = today;
  const { goods, protection } = product;
  const { life, limits } = goods;
  const places = life + Math.max(...timetable.waits, ...opening.coming.map(({ day }) => day));
  if (places > Stocks.MOST_PLACES || !isCountable(today)) return undefined;
  const stocks = new Stocks(life, places);
  const orders = ordersUpTo(scope.usual + scope.leeway + 2 * limits.multiple, limits);
  const needOn = needUnder(today, scope.rule, stocks);
  const ordersOn = (day: number, id: number): readonly number[] => {
    if (day === 0) return orders;
    if (!timetable.isOrderDay[timetable.slotOf(day)]) return [];
    const most = needOn(id, day) + scope.leeway + limits.multiple - 1;
    return most >= limits.multiple / 2 ? ordersUpTo(most, limits) : [];
  };

  let mornings = new Listing();
  mornings.add(
    [...opening.shelf, ...opening.coming].reduce(
      (id, { day, quantity }) => stocks.plus(id, day + life - 1, quantity),
      Stocks.EMPTY,
    ),
  );
  const days: Stage[] = [];
  const made: { day: number; stage: Stage }[] = [];
  let [work, openings] = [0, 0];
  const span = life + Math.max(protection, timetable.coverOf(0).nextArrival);
  for (let day = 0; day < span * (openings < CHEAP_OPENINGS ? SPANS.most : SPANS.least); day++) {
    let stage = made.find(
      (one) => one.day > 0 && areAlike(today, scope, day, one.day) && one.stage.mornings.includes(mornings),
    )?.stage;
    if (!stage) {
      const place = life - 1 + (timetable.waits[timetable.slotOf(day)] as number);
      const ordered = (id: number): number[] => ordersOn(day, id).map((quantity) => stocks.plus(id, place, quantity));
      stage = stageOf(stocks, goods, mornings, ordered, Math.min(MOST_OPENINGS.day, MOST_OPENINGS.all - work));
      if (stocks.hasOverflowed) return undefined;
      if (!stage) return day < span * SPANS.least ? undefined : { stocks, orders, days, work };
      made.push({ day, stage });
      work += stage.openings.length;
    }
    days.push(stage);
    openings += stage.openings.length;
    mornings = stage.nights;
  }
  return { stocks, orders, days, work };
}
