import { definedIn } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import { idKey } from '../../contract/items.ts';
import type { Draws } from '../../inventory/daily/draws.ts';
import { drawScenarios } from '../../inventory/daily/draws.ts';
import { byLosses } from '../../inventory/daily/joint/by-losses.ts';
import { JointLine, total } from '../../inventory/daily/joint/line.ts';
import { passTogether, settleMorning } from '../../inventory/daily/joint/run.ts';
import { chargeFor } from '../../inventory/daily/joint/terms.ts';
import { ItemSimulator } from '../../inventory/daily/simulator.ts';
import type { OpeningStock } from '../../inventory/daily/stock.ts';
import { shelfAt } from '../../inventory/daily/stock.ts';
import { Tally } from '../../inventory/daily/tally.ts';
import { inCents } from '../../numerics/cents.ts';
import { normalQuantile, seedOf, subSeed, uniformAt } from '../../numerics/random.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { keyInStore } from '../../shop/shop.ts';
import type { OrderGroup } from '../groups.ts';
import { dayAhead, orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { byItemId } from '../line.ts';
import type { OrderSchedule } from '../order/days.ts';
import { lineStateOf } from '../order/line-state.ts';
import type { PlannedOrder } from './answers.ts';
import type { OrderedToday, PlanLine } from './lines.ts';
import { memberIn } from './lines.ts';
import type { Invoicing } from './payments.ts';
import { invoicingOf } from './payments.ts';

/* One supplier's lines in one store, lived through many futures from this morning on. */

/** Enough for a mean to 1% of a usual week, and for the ends of its range. */
export const FUTURES = 120;
/** A forecast from sales follows each week's luck, which no future here does. Purchases vary by this share more for it. */
const REVISIONS = 0.2;
const SWING_SEED = 0x71374491;

export interface PlanSettings {
  readonly weeks: number;
  /** The deviation by which a week moves all demand together. */
  readonly swing: number;
}

export const FLOWS = ['sales', 'waste', 'lostSales', 'stockValue'] as const;

export interface Futures {
  /** By future and then by week, for the orders after today's. */
  readonly purchases: Float64Array;
  readonly payments: Float64Array;
  /** Means, by week. */
  readonly flows: Record<(typeof FLOWS)[number], number>[];
  readonly orders: PlannedOrder[];
}

function swung(draws: Draws, factors: readonly number[], isWhole: boolean): Draws {
  const scaled = (units: Float64Array): Float64Array =>
    units.subarray(draws.start, draws.start + draws.days.length).map((own, at) => {
      const day = draws.days[at] as number;
      const moved = own * (factors[Math.floor(day / 7)] as number);
      return isWhole ? Math.floor(moved + uniformAt(draws.seed, day)) : moved;
    });
  return { ...draws, start: 0, demand: scaled(draws.demand), fresh: scaled(draws.fresh) };
}

/** A line in every future. Its tallies and quantities add them up. */
class FutureLine extends JointLine {
  readonly input: ForecastLine;
  readonly quantities: Float64Array;
  private readonly opening: OpeningStock;
  private readonly today: number;
  private readonly scenarios: readonly Draws[];
  private readonly tallies: readonly Tally[];
  private readonly stockValues: number[];
  private readonly invoicing = new Map<number, Invoicing[]>();

  constructor(line: PlanLine, schedule: OrderSchedule | undefined, weeks: number) {
    const state = lineStateOf(line.input, schedule, true);
    const member = memberIn(line, state);
    const { product, timetable, opening } = state;
    super(member, new ItemSimulator(product.goods, timetable, new Tally(1)));
    this.simulator.follow(member.rule);
    this.input = line.input;
    const isOwn = ({ supplier }: OrderedToday): boolean => idKey(supplier) === idKey(line.input.group.supplier);
    const fromOthers = line.bought.flatMap((one) =>
      isOwn(one) ? [] : { day: one.arrival, quantity: one.quantity, price: one.value / one.quantity },
    );
    this.opening = { ...opening, coming: [...opening.coming, ...fromOthers] };
    this.today = line.bought.find(isOwn)?.quantity ?? 0;
    this.scenarios = drawScenarios(product.goods, timetable, { first: 0, end: 7 * weeks, seed: member.seed }, FUTURES);
    this.quantities = new Float64Array(7 * weeks);
    this.tallies = Array.from({ length: weeks }, () => new Tally(1));
    this.stockValues = this.tallies.map(() => 0);
  }

  /** `factors` move each week's demand. */
  start(future: number, deliverySeed: number, factors: readonly number[] | undefined): void {
    const { isWhole } = this.goods;
    const draws = { ...(this.scenarios[future] as Draws), deliverySeed };
    this.simulator.open(shelfAt(this.opening, uniformAt(this.member.seed, future), isWhole));
    this.simulator.face(factors && this.input.isLearned ? swung(draws, factors, isWhole) : draws);
    this.quantity = this.today;
  }

  startWeek(week: number): void {
    this.simulator.tally = this.tallies[week] as Tally;
  }

  endWeek(week: number): void {
    (this.stockValues[week] as number) += this.simulator.shelf.value;
  }

  /** Of this morning's order. */
  get payments(): Invoicing[] {
    const { day } = this.simulator;
    const known = this.invoicing.get(day) ?? invoicingOf(this.input, day, this.member.timetable.arrival(day));
    this.invoicing.set(day, known);
    return known;
  }

  flowsIn(week: number): Futures['flows'][number] {
    const { product, timetable } = this.member;
    const { demand, short, shortPremium, spoiled } = this.tallies[week] as Tally;
    const premium = sumOf(
      Array.from({ length: 7 }, (_, at) => timetable.premiumOn(7 * week + at) * timetable.demandOn(7 * week + at).mean),
    );
    const lostSales =
      ((1 - this.goods.backlogFraction) * (product.money.sellingPrice * short + shortPremium)) / FUTURES;
    return {
      sales: (product.money.sellingPrice * demand) / FUTURES + premium - lostSales,
      waste: sumOf(spoiled.values) / FUTURES,
      lostSales,
      stockValue: (this.stockValues[week] as number) / FUTURES,
    };
  }
}

/** In place. Each future keeps its side of the week's mean. */
function widen(amounts: Float64Array, weeks: number, factor: number): void {
  for (let week = 0; week < weeks; week++) {
    const places = Array.from({ length: FUTURES }, (_, future) => future * weeks + week);
    const mean = sumOf(places.map((at) => amounts[at] as number)) / FUTURES;
    for (const at of places) amounts[at] = mean + factor * ((amounts[at] as number) - mean);
  }
}

function meanOrderOn(
  day: number,
  lines: readonly FutureLine[],
  group: OrderGroup,
  sums: { value: number; count: number },
): PlannedOrder {
  const ordered = lines.filter(({ quantities }) => (quantities[day] as number) > 0);
  const arrival = ordered.reduce((first, { member }) => Math.min(first, member.timetable.arrival(day)), Infinity);
  return {
    date: dateOf(group.today + day),
    arrivesOn: dateOf(dayAhead(group, arrival)),
    ...definedIn({ supplier: group.supplier, location: group.location, externalIds: group.externalIds }),
    value: inCents(sums.value / FUTURES),
    chance: Number((sums.count / FUTURES).toFixed(2)),
    lines: ordered.map(({ input: { id, echo }, quantities }) => ({
      id,
      ...echo,
      quantity: Number(((quantities[day] as number) / FUTURES).toFixed(3)),
    })),
  };
}

export function futuresOf(
  group: OrderGroup,
  given: readonly PlanLine[],
  schedule: OrderSchedule | undefined,
  { weeks, swing }: PlanSettings,
): Futures {
  const terms = orderTermsOf(group.limits);
  const lines = given.toSorted(byItemId).map((line) => new FutureLine(line, schedule, weeks));
  const settle = byLosses(terms)(lines);
  const [purchases, payments] = [new Float64Array(FUTURES * weeks), new Float64Array(FUTURES * weeks)];
  const byDay = Array.from({ length: 7 * weeks }, () => ({ value: 0, count: 0 }));

  function book(future: number, day: number): void {
    const add = (amounts: Float64Array, on: number, amount: number): void => {
      if (on < 7 * weeks) (amounts[future * weeks + Math.floor(on / 7)] as number) += amount;
    };
    const [value, sums] = [total(lines, 'value'), byDay[day] as (typeof byDay)[number]];
    let earliest: Invoicing[] = [];
    for (const line of lines.filter(({ quantity }) => quantity > 0)) {
      const own = line.payments;
      (line.quantities[day] as number) += line.quantity;
      for (const { payOn, share } of own) add(payments, payOn, share * line.value);
      if ((own[0] as Invoicing).payOn < (earliest[0]?.payOn ?? Infinity)) earliest = own;
    }
    // No cash discount is taken off the delivery cost.
    for (const { payOn, share } of earliest)
      add(payments, payOn, (earliest.length > 1 ? share : 1) * chargeFor(value, terms));
    add(purchases, day, value);
    sums.value += value;
    sums.count++;
  }

  for (let future = 0; future < FUTURES; future++) {
    const factors = Array.from(
      { length: weeks },
      (_, week) =>
        1 + swing * normalQuantile(uniformAt(subSeed(SWING_SEED, week), future >> 1)) * (future % 2 ? 1 : -1),
    );
    const deliverySeed = subSeed(seedOf(keyInStore(group.supplier, group.location)), future);
    for (const line of lines) line.start(future, deliverySeed, swing > 0 ? factors : undefined);
    for (let day = 0; day < 7 * weeks; day++) {
      if (day % 7 === 0) for (const line of lines) line.startWeek(day / 7);
      if (day > 0 && settleMorning(lines, settle, terms)) book(future, day);
      passTogether(lines);
      if (day % 7 === 6) for (const line of lines) line.endWeek((day - 6) / 7);
    }
  }
  const learnedShare = lines.filter(({ input }) => input.isLearned).length / lines.length || 0;
  for (const amounts of [purchases, payments]) widen(amounts, weeks, 1 + REVISIONS * learnedShare);
  return {
    purchases,
    payments,
    flows: Array.from({ length: weeks }, (_, week) => sumsOf(lines.map((line) => line.flowsIn(week)))),
    orders: byDay.flatMap((sums, day) => (sums.count > 0 ? meanOrderOn(day, lines, group, sums) : [])),
  };
}

export const sumsOf = (flows: Futures['flows']): Futures['flows'][number] =>
  Object.fromEntries(FLOWS.map((name) => [name, sumOf(flows.map((one) => one[name]))])) as Futures['flows'][number];
