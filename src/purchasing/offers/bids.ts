import { isDoubt } from '../../contract/doubts.ts';
import { unlessRefused } from '../../contract/errors.ts';
import { invoiceFor, orderFor } from '../../inventory/daily/goods.ts';
import type { BasePolicy } from '../../inventory/daily/today/base-policy.ts';
import type { Split } from '../../inventory/daily/today/extra-lot.ts';
import { ExtraLot } from '../../inventory/daily/today/extra-lot.ts';
import { withShorterLead } from '../../inventory/daily/today/long-lead.ts';
import type { Losses, LossPoint } from '../../inventory/daily/today/losses.ts';
import { holdMarginsToTarget } from '../../inventory/daily/today/margins.ts';
import type { Difference } from '../../inventory/daily/today/rollout.ts';
import { GROUPS } from '../../inventory/daily/today/rollout.ts';
import { requireWorkable } from '../../item/daily/workable.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import type { OrderSchedule } from '../order/days.ts';
import { laterOrdersOf } from '../order/later-orders.ts';
import { type LineState, lineStateOf } from '../order/line-state.ts';
import type { PricedLine } from '../order/pricing.ts';
import { quantityWorth } from '../order/pricing.ts';
import { shelfRangeOf } from '../order/shelf.ts';
import { NO_FAULTS } from '../reliability/faults.ts';
import type { Need, OfferToday } from './needs.ts';
import { needFor, offersOf, riskOn, worthOfInvoice } from './needs.ts';
import { lotOf } from './offer-line.ts';

/* What each quantity of an offer would lose, with the usual order made to fit it. */

/** An offer as a line of its supplier's basket. */
export interface Bid extends PricedLine {
  readonly usual: PricedLine;
  readonly schedule: OrderSchedule | undefined;
  /** It fills a gap before the usual supplier's goods come; or it is cheaper; or only its terms suit better. */
  readonly merit: 'gap' | 'price' | 'terms';
}

/** What the usual supplier's order, as it was chosen without offers, leaves open to them. */
export interface Leeway {
  /** The share by which each line with offers may fall, before the order loses its minimum or its free delivery. */
  readonly fall: number;
  /** What it loses by not being placed at all, where that would save a minimum or a delivery cost. */
  readonly lossOfWaiting: number | undefined;
}

/** Beside the usual supplier's order, and in case that is not placed. */
export interface Bids {
  readonly beside: readonly Bid[];
  readonly instead: readonly Bid[];
}

/** Standard errors by which an offer must beat going without. It is asked daily, so noise would else win now and then. */
const SIGNIFICANCE = 2;
/** Money. A gain under half a cent is none. */
const LEAST_GAIN = 0.005;
/** Quantities are tried at these deviations around what lacks in the gap, and these shares of the most that could be of use. */
const TRIED = { deviations: [-1.5, -1, -0.5, 0, 0.5, 1, 1.5], shares: [0.25, 0.5, 0.75, 1] };
/** Quantities that are closer than either of these shares are not told apart. */
const FINEST = { ofDeviation: 0.5, ofQuantity: 0.03 };
/** The most that could be of use is this many deviations above what is sure to lack. */
const SAFETY_DEVIATIONS = 3;
/** Days. No quantity that lasts longer is tried for the sake of a minimum. */
const LONGEST_PADDING = 365;
/** The chance of running out from which a gap is named as the reason. */
const GAP_CHANCE = 0.02;

/** `costs` are of any scale, and have the quantity 0. */
export function lossesFrom(costs: readonly LossPoint[]): Losses {
  const best = costs.reduce((least, one) => (one.loss < least.loss ? one : least));
  const points = costs.map(({ quantity, loss }) => ({ quantity, loss: loss - best.loss }));
  return { best: best.quantity, points, shownPoints: points, notable: points.map(({ quantity }) => quantity) };
}

/** Units of demand that would not be served. */
interface Lack {
  readonly chance: number;
  readonly mean: number;
  readonly deviation: number;
}

/** On the days from `first` up to `end`. */
function lackOver({ outlook }: Need, { timetable, opening }: LineState, first: number, end: number): Lack {
  const days = outlook.slice(first, end);
  const chance = Math.max(0, ...days.map(riskOn));
  return {
    chance,
    mean: sumOf(days.map(({ short }) => short)) + opening.waiting * chance,
    deviation: Math.sqrt(chance * timetable.momentsOver(0, first + days.length).variance),
  };
}

type Costed = Difference & { readonly quantity: number };

/** One offer of one line. */
class OfferPricing {
  private readonly line: PricedLine;
  private readonly state: LineState;
  private readonly offer: OfferToday;
  private readonly need: Need;
  private readonly arrival: number;
  /** The lot is simulated at the usual price, and what it costs beyond that is charged at once, free of noise. */
  private readonly usualPrice: number;
  private readonly rollout: ExtraLot;

  constructor(line: PricedLine, state: LineState, policy: BasePolicy, offer: OfferToday, need: Need) {
    const { tiers, limits, faults } = state.product.goods;
    const usualOrder = Math.max(policy.quantity, limits.least) || 1;
    this.line = line;
    this.state = state;
    this.offer = offer;
    this.need = need;
    this.arrival = offer.state.timetable.arrival(0);
    this.usualPrice = invoiceFor(usualOrder, tiers) / usualOrder;
    this.rollout = new ExtraLot(state, policy, { ...lotOf(offer.input, this.arrival, faults), price: this.usualPrice });
  }

  /** Against a usual order of `planned` alone, which may fall to `least`. Nothing unless it surely gains. */
  bid(planned: number, least: number): Omit<Bid, 'schedule'> | undefined {
    const { line, state, offer, need, arrival } = this;
    const gap = lackOver(need, state, arrival, planned > 0 ? line.arrival : state.timetable.coverOf(0).nextArrival);
    const most = this.mostThatFits(planned);
    const costs = this.costsAround(this.quantitiesFor(gap, planned, most), gap, (quantity) =>
      this.costOf(quantity, planned, least, gap.mean),
    );
    const [best] = costs.toSorted((one, other) => one.mean - other.mean);
    const bar = -SIGNIFICANCE * (best?.error ?? 0) - LEAST_GAIN;
    if (!best || !(best.mean < bar)) return undefined;
    const { limits, tiers } = offer.state.product.goods;
    return {
      ...lossesFrom([{ quantity: 0, loss: bar }, ...costs.map(({ quantity, mean }) => ({ quantity, loss: mean }))]),
      input: offer.input,
      goods: { limits, tiers },
      fixed: undefined,
      range: { least: 0, most },
      arrival,
      canOrderToday: true,
      warnings: offer.warnings,
      usual: line,
      merit: need.isCheaper ? 'price' : gap.chance >= GAP_CHANCE ? 'gap' : 'terms',
    };
  }

  /** In order. Where the best of them gains, the steps to its neighbours are halved until they are too small to matter. */
  private costsAround(quantities: readonly number[], gap: Lack, costOf: (quantity: number) => Difference): Costed[] {
    const { limits } = this.offer.state.product.goods;
    const costed = (quantity: number): Costed => ({ quantity, ...costOf(quantity) });
    const costs = quantities.map(costed);
    for (;;) {
      costs.sort((one, other) => one.quantity - other.quantity);
      const [best] = costs.toSorted((one, other) => one.mean - other.mean);
      if (!best || !(best.mean < 0)) return costs;
      const finest = Math.max(FINEST.ofDeviation * gap.deviation, FINEST.ofQuantity * best.quantity);
      const between = [-1, 1]
        .flatMap((side) => costs[costs.indexOf(best) + side]?.quantity ?? [])
        .filter((quantity) => Math.abs(quantity - best.quantity) > finest)
        .map((quantity) => tidy(orderFor(Number(((quantity + best.quantity) / 2).toPrecision(3)), limits)))
        .filter(
          (quantity) => quantity < (quantities.at(-1) as number) && !costs.some((one) => one.quantity === quantity),
        );
      if (between.length === 0) return costs;
      costs.push(...sortedDistinct(between).map(costed));
    }
  }

  /** A usual order that comes later is held to the shelf afterwards, knowing of the offer. */
  private mostThatFits(planned: number): number {
    const { line, state, offer } = this;
    const earlier = line.arrival < this.arrival ? [{ day: line.arrival, quantity: planned, price: 0 }] : [];
    const opening = { ...state.opening, coming: [...state.opening.coming, ...earlier] };
    return shelfRangeOf(line.input, { ...offer.state, opening }, []).most;
  }

  private quantitiesFor(gap: Lack, planned: number, mostOnShelf: number): number[] {
    const { state, offer, need } = this;
    const { goods, daily } = offer.state.product;
    const { minOrderValue, freeDeliveryFrom, deliveryCost } = orderTermsOf(offer.input.group.limits);
    const all = lackOver(need, state, this.arrival, Infinity);
    const useful = Math.max(all.mean + SAFETY_DEVIATIONS * all.deviation, need.isCheaper ? planned : 0);
    const padded = [minOrderValue, deliveryCost > 0 ? freeDeliveryFrom : 0]
      .map((value) => (value > 0 && value < Infinity ? quantityWorth(value, goods) : 0))
      .filter((quantity) => quantity <= daily * LONGEST_PADDING);
    const reach = Math.max(useful, ...padded);
    // The loss jumps at a break, so no straight line may cross one.
    const breaks = goods.tiers
      .filter(({ least }) => least > 0 && least <= reach)
      .flatMap(({ least }) => [least, orderFor(least, goods.limits) - (goods.limits.multiple || least * 1e-3)]);
    const guesses = [
      ...TRIED.deviations.map((deviations) => gap.mean + deviations * gap.deviation),
      ...TRIED.shares.map((share) => share * useful),
      (useful + reach) / 2,
    ].map((quantity) => Number(quantity.toPrecision(3)));
    const quantities = [goods.limits.least, planned, ...guesses, ...padded, ...breaks]
      .filter((quantity) => quantity > 0 && quantity <= Math.max(1.01 * reach, goods.limits.least))
      .map((quantity) => Math.min(tidy(orderFor(quantity, goods.limits)), mostOnShelf));
    return sortedDistinct(quantities.filter((quantity) => quantity > 0));
  }

  private costOf(extra: number, planned: number, least: number, lacking: number): Difference {
    const { limits } = this.state.product.goods;
    const without: Split = { extra: 0, usual: planned };
    // What fills the gap leaves the usual order as it is, and the rest stands in for a part of it.
    const rests = [planned, planned - Math.max(extra - lacking, 0), planned - extra, planned - extra - limits.multiple];
    const usuals = rests.map((rest) => Math.max(rest, least)).map((rest) => (rest > 0 ? orderFor(rest, limits) : 0));
    const costWith = (usual: number, groups: number): Difference & { usual: number } => {
      const { mean, error } = this.rollout.difference({ extra, usual }, without, groups);
      return { usual, error, mean: mean + this.premiumOn(extra) };
    };
    const rough = sortedDistinct(usuals.map((usual) => Math.min(tidy(usual), planned)))
      .map((usual) => costWith(usual, GROUPS.rough))
      .reduce((best, one) => (one.mean < best.mean ? one : best));
    return rough.mean > SIGNIFICANCE * rough.error ? rough : costWith(rough.usual, GROUPS.most);
  }

  /** Only what comes is paid for. */
  private premiumOn(quantity: number): number {
    const { product } = this.offer.state;
    const { missedShare, shortShare, shortBy } = this.offer.input.supply?.faults ?? NO_FAULTS;
    const invoice = invoiceFor(quantity, product.goods.tiers) * worthOfInvoice(product);
    const usual = quantity * this.usualPrice * worthOfInvoice(this.state.product);
    return product.money.orderCost + (1 - missedShare) * (1 - shortShare * shortBy) * (invoice - usual);
  }
}

/** For a line of which the usual supplier would get `quantity`. */
export function bidsFor(line: PricedLine, quantity: number, leeway: Leeway, schedule: OrderSchedule | undefined): Bids {
  const offers = offersOf(line);
  if (offers.length === 0) return { beside: [], instead: [] };
  const state = lineStateOf(line.input, schedule);
  const needs = offers.flatMap((offer) => {
    const need = offer.warnings.some(isDoubt) ? undefined : needFor(offer, state, quantity);
    return need ? { offer, need } : [];
  });
  // An item that no rule can keep supplied fails on its order day, and says why.
  const policy = needs.length > 0 ? unlessRefused(() => policyOf(line.input, state, schedule)) : undefined;
  const pricings = policy ? needs.map(({ offer, need }) => new OfferPricing(line, state, policy, offer, need)) : [];
  const bidsAt = (planned: number, least: number): Bid[] =>
    pricings.flatMap((pricing) => pricing.bid(planned, least) ?? []).map((bid) => ({ ...bid, schedule }));
  return {
    beside: bidsAt(quantity, Math.max(quantity * (1 - leeway.fall), line.range.least)),
    instead: leeway.lossOfWaiting === undefined ? [] : bidsAt(0, 0),
  };
}

function policyOf(input: ForecastLine, state: LineState, schedule: OrderSchedule | undefined): BasePolicy {
  requireWorkable(state.product);
  const policy = laterOrdersOf(input, withShorterLead(state), schedule);
  holdMarginsToTarget(state.product, state.timetable, policy.fillRate, state.parameters.targetFillRate ?? 0);
  return policy;
}
