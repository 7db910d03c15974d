import type { Goods } from '../../inventory/daily/goods.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import type { OrderedLine } from '../../inventory/daily/joint/line.ts';
import { chargeFor, type OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { SEEDS } from '../../inventory/daily/search/tune.ts';
import { ItemSimulator } from '../../inventory/daily/simulator.ts';
import type { OpeningStock } from '../../inventory/daily/stock.ts';
import { Tally } from '../../inventory/daily/tally.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { decayOf } from '../../item/daily/product.ts';
import { certain } from '../../numerics/distributions.ts';
import { binomial, uniformAt } from '../../numerics/random.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { RecordedLot } from '../ledger/ledger.ts';
import type { Books } from './books.ts';
import { keepBooks } from './books.ts';
import type { Fate } from './fates.ts';
import { AS_ORDERED } from './fates.ts';
import { type ReplayLine, recordedOn } from './line.ts';
import { type Span, weeksIn } from './span.ts';

/* One line under one rule: the engine's own day, on the demand that really came, and what that cost. */

export const LOSSES = ['lostMargin', 'waste', 'holding', 'orderCosts'] as const;
const UNITS = ['demand', 'sold', 'short', 'lost', 'wasted', 'valueNights'] as const;
export type Totals = Record<(typeof LOSSES)[number] | (typeof UNITS)[number], number>;

/** A rule sees only its quantity and the day on which it is due. */
interface PlacedOrder {
  readonly quantity: number;
  readonly due: number;
  readonly price: number;
  readonly fate: Fate;
}

/** Plain data, so that any worker can take it further. */
export interface LineRun {
  /** What is really on the shelf. */
  stock: OpeningStock;
  underWay: PlacedOrder[];
  readonly books: Books;
  /** Both of the days that count. */
  readonly totals: Totals;
  readonly weeklyLosses: number[];
  readonly orders: { day: number; quantity: number; arrival: number }[];
}

/** By day: the demand where a line sold out. */
export type Fills = ReadonlyMap<number, number>;

export const demandOn = (line: ReplayLine, fills: Fills, day: number): number =>
  fills.get(day) ?? recordedOn(line, day);

export function emptyRun(span: Span, day = 0): LineRun {
  return {
    stock: { day, shelf: [], coming: [], waiting: 0 },
    underWay: [],
    books: { book: 0 },
    totals: Object.fromEntries([...LOSSES, ...UNITS].map((name) => [name, 0])) as Totals,
    weeklyLosses: Array<number>(weeksIn(span)).fill(0),
    orders: [],
  };
}

export const lossOf = ({ weeklyLosses }: LineRun): number => sumOf(weeklyLosses);

const NO_DEMAND = certain(0);
/** Each day has its own random number for these. */
const [GOES_MISSING, IS_WRITTEN] = [0x1b873593, 0x2c1b3c6d];

/** The simulator is told each order and each day's demand, so its timetable need only know the last day. */
function plainTimetable(lastDay: number): Timetable {
  const always = (): boolean => true;
  return new Timetable(
    { loopStart: 0, period: 7, lastDay, demandOn: () => NO_DEMAND, mayOrder: always, mayDeliver: always },
    0,
  );
}

/** Takes a run further, in place. */
export class LiveLine implements OrderedLine {
  /** This morning's order, until it is placed. */
  quantity = 0;
  /** The demand of a usual day, for sharing out a supplier's minimum. */
  daily = 0;
  readonly weight = 1;
  readonly line: ReplayLine;
  readonly run: LineRun;
  private readonly span: Span;
  private readonly simulator: ItemSimulator;
  private readonly decay: Goods['decay'];

  constructor(line: ReplayLine, run: LineRun, span: Span) {
    [this.line, this.run, this.span] = [line, run, span];
    this.decay = line.deterioration && decayOf(line.deterioration, line.goods.life);
    this.simulator = new ItemSimulator(
      { ...line.goods, decay: this.decay },
      plainTimetable(line.lastDay),
      new Tally(1),
    );
    this.simulator.open(run.stock);
  }

  get day(): number {
    return this.simulator.day;
  }

  get goods(): ReplayLine['goods'] {
    return this.line.goods;
  }

  /** By the book, unless it is counted each morning. */
  get position(): number {
    const { shelf, waiting } = this.simulator;
    const { books, underWay } = this.run;
    const stock = this.line.counts ? Math.max(books.book, 0) : shelf.units;
    return stock + sumOf(underWay.map(({ quantity }) => quantity)) - waiting;
  }

  get isOrderDay(): boolean {
    return (this.line.coverEnds[this.day] as number) >= 0;
  }

  get value(): number {
    return invoiceFor(this.quantity, this.goods.tiers) * this.priceShare;
  }

  get load(): number {
    return this.quantity * this.line.loadPerUnit;
  }

  get cover(): number {
    return (this.position + this.quantity) / (this.daily || Number.MIN_VALUE);
  }

  get canGrow(): boolean {
    return this.isOrderDay && this.daily > 0 && this.quantity < this.goods.limits.most && lowestPriceOf(this.goods) > 0;
  }

  private get priceShare(): number {
    return this.line.prices?.[this.day] ?? 1;
  }

  /** The best price of a unit today. A lost sale's margin, and what a sold unit cost too much, go by it. */
  private get lowestPrice(): number {
    return lowestPriceOf(this.goods) * this.priceShare;
  }

  /** Places `quantity`. `charge` is its share of the delivery cost. */
  place(
    charge: number,
    due = this.line.arrivals[this.day] as number,
    fate = this.line.fates?.[this.day] ?? AS_ORDERED,
  ): void {
    const { quantity, day } = this;
    if (!(quantity > 0)) return;
    this.run.underWay.push({ quantity, due, fate, price: this.value / quantity });
    this.run.orders.push({ day, quantity, arrival: due + fate.daysLate });
    this.score({ orderCosts: this.line.money.orderCost + charge });
    this.quantity = 0;
  }

  /** The rest of the day. `amend` may correct its outcome before that is scored. */
  pass(demand: number, amend = (outcome: Totals): Totals => outcome): void {
    const { simulator, line, day, lowestPrice } = this;
    const { shelf, waiting } = simulator;
    const { money, goods } = line;
    const deliveries = this.receive();
    const wanted = demand * goods.freshestFirstShare;
    const fresh = goods.isWhole ? Math.round(wanted) : wanted;
    const valueBefore = shelf.value;
    const tally = new Tally(1);
    simulator.tally = tally;
    simulator.face({
      start: 0,
      days: Int32Array.of(day),
      demand: Float64Array.of(demand),
      fresh: Float64Array.of(fresh),
      end: day + 1,
      seed: SEEDS.sample,
      isSparse: false,
    });
    const { short, waste: spoiled } = simulator.step(0);
    const wasted = spoiled + this.loseSome();
    const [sold, soldValue] = [sumOf(tally.sold.units), sumOf(tally.sold.values)];
    const lost = goods.backlogFraction > 0 ? Math.max(demand + waiting - simulator.waiting - sold, 0) : short;
    const wastedValue = wasted > 0 ? valueBefore - soldValue - shelf.value : 0;
    const holding = money.holdingCost * shelf.units + (money.holdingRate + money.chargedRate) * shelf.value;
    const outcome = amend({
      demand,
      sold,
      short,
      lost,
      wasted,
      valueNights: shelf.value,
      lostMargin: lost * this.marginOn(day) + (money.backorderCost * simulator.waiting) / DAYS_PER_YEAR,
      waste: wastedValue + wasted * (money.disposalCost - money.salvageValue),
      holding: holding / DAYS_PER_YEAR,
      orderCosts: goods.tiers.length > 1 || line.prices ? soldValue - sold * lowestPrice : 0,
    });
    this.score(outcome, day);
    if (!line.counts) return;
    const waste = uniformAt(line.seed ^ IS_WRITTEN, this.span.start + day) < line.losses.writtenShare ? spoiled : 0;
    const isDated = line.counts.get(this.day);
    const count = isDated === undefined ? undefined : isDated ? shelf.list() : [{ quantity: shelf.units }];
    keepBooks(this.run.books, { deliveries, sold, waste }, count, { ...goods, decay: this.decay });
  }

  private receive(): RecordedLot[] {
    const { run, day, goods } = this;
    const isHere = ({ due, fate }: PlacedOrder): boolean => due + fate.daysLate <= day;
    const lots = run.underWay.filter(isHere).map(({ quantity, price, fate: { share, daysLost } }) => ({
      day: day - daysLost,
      quantity: goods.isWhole ? Math.round(quantity * share) : quantity * share,
      price,
    }));
    if (lots.length > 0) run.underWay = run.underWay.filter((order) => !isHere(order));
    for (const { day, quantity, price } of lots) if (quantity > 0) this.simulator.shelf.add(day, quantity, price);
    return lots;
  }

  /** What goes missing in a night, of the oldest. */
  private loseSome(): number {
    const { shelf } = this.simulator;
    const { losses, seed, goods } = this.line;
    const uniform = uniformAt(seed ^ GOES_MISSING, this.span.start + this.day);
    const missing = goods.isWhole ? binomial(shelf.units, losses.lossRate, uniform) : shelf.units * losses.lossRate;
    for (let left = missing; left > 0 && shelf.first < shelf.end; ) {
      const taken = Math.min(left, shelf.quantities[shelf.first] as number);
      shelf.take(shelf.first, taken);
      left -= taken;
    }
    return missing;
  }

  /** What a lost sale costs. */
  marginOn(day: number): number {
    const { sellingPrice, lostSaleCost } = this.line.money;
    // Without a price, the default cost of a lost sale is that of the unit, which leaves no margin.
    const price = sellingPrice + (this.line.selling?.premiums[day] ?? 0);
    const margin = price + lostSaleCost - lowestPriceOf(this.goods) * (this.line.prices?.[day] ?? 1);
    return sellingPrice > 0 ? margin : Math.max(margin, 0);
  }

  /** Call it before the run is read or handed on. */
  save(): void {
    const { day, shelf, waiting } = this.simulator;
    this.run.stock = { day, shelf: shelf.list(), coming: [], waiting };
  }

  private score(outcome: Partial<Totals>, day = this.day): void {
    const { totals, weeklyLosses } = this.run;
    if (day < this.span.runIn) return;
    for (const name of UNITS) totals[name] += outcome[name] ?? 0;
    for (const name of LOSSES) {
      totals[name] += outcome[name] ?? 0;
      (weeklyLosses[Math.floor((day - this.span.runIn) / 7)] as number) += outcome[name] ?? 0;
    }
  }
}

/** Places each line's quantity, and shares the delivery cost among them by value. */
export function placeOrder(lines: readonly LiveLine[], terms: OrderTerms): void {
  const value = sumOf(lines.map((line) => line.value));
  for (const line of lines) line.place(value > 0 ? (chargeFor(value, terms) * line.value) / value : 0);
}
