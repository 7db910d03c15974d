import { dateOf } from '../../contract/dates.ts';
import type { ItemId } from '../../contract/items.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { lossAt } from '../../inventory/daily/today/losses.ts';
import { clamp } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { OrderGroup } from '../groups.ts';
import { orderTermsOf } from '../groups.ts';
import type { Bought, ForecastLine } from '../line.ts';
import type { Basket } from '../order/basket.ts';
import type { Choice } from '../order/choice.ts';
import { choiceFor } from '../order/choice.ts';
import type { PricedLine } from '../order/pricing.ts';
import { choiceBeside } from '../order/purchase-order.ts';
import type { Bid, Bids, Leeway } from './bids.ts';
import { lossesFrom } from './bids.ts';

/* Which of a store's offers are taken. Each goes through its supplier's basket, and an item takes one at most. */

export interface Award {
  readonly bid: Bid;
  readonly quantity: number;
}

/** One of a store's orders, as it was chosen without offers. The bids are those for its own lines. */
export interface Party extends Bids, Pick<Leeway, 'lossOfWaiting'> {
  readonly group: OrderGroup;
  readonly lines: readonly PricedLine[];
  readonly missingValue: number;
  readonly basket: Basket;
}

export function leewayOf({ basket, margin }: Choice, lines: readonly PricedLine[], terms: OrderTerms): Leeway {
  const isFree = terms.deliveryCost > 0 && basket.deliveryCost === 0;
  const spare = basket.value - Math.max(terms.minOrderValue, isFree ? terms.freeDeliveryFrom : 0);
  const movable = sumOf(
    lines.map(({ input, goods }, at) => (input.offers ? invoiceFor(basket.quantities[at] ?? 0, goods.tiers) : 0)),
  );
  return {
    fall: movable > 0 && spare < basket.value ? clamp(spare / movable, 0, 1) : 1,
    lossOfWaiting: basket.value > 0 && margin !== undefined ? -margin : undefined,
  };
}

const gainOf = ({ points }: Bid): number => lossAt(points, 0);
const itemOf = ({ input }: Bid): string => idKey(input.id);
const supplierOf = ({ group }: { group: OrderGroup }): string => idKey(group.supplier);

/** What it would gain as its supplier's only offer. An order that goes out anyway has met its limits. */
function gainAlone(bid: Bid, { group, basket }: Party): number {
  return gainOf(bid) - (basket.value > 0 ? 0 : choiceFor([bid], orderTermsOf(group.limits)).basket.loss);
}

/** The bid, where taking it gives up a gain of `rival`. */
function against(bid: Bid, rival: number): Bid {
  const costs = bid.points.map(({ quantity, loss }) => ({ quantity, loss: loss + (quantity > 0 ? rival : 0) }));
  return { ...bid, ...lossesFrom(costs) };
}

interface Outcome {
  readonly awards: ReadonlyMap<Party, readonly Award[]>;
  /** Over the orders without offers. */
  readonly gain: number;
}

/** The suppliers take turns, the most promising first. Each must beat what a later one would gain with the item. */
function outcomeOf(parties: readonly Party[], waiting: ReadonlySet<Party>): Outcome {
  const bids = parties.flatMap((party) => (waiting.has(party) ? party.instead : party.beside));
  const [bySupplier, byItem] = [groupedBy(bids, ({ input }) => supplierOf(input)), groupedBy(bids, itemOf)];
  const bidsTo = (party: Party): Bid[] => bySupplier.get(supplierOf(party)) ?? [];
  const promiseOf = (party: Party): number => sumOf(bidsTo(party).map(gainOf));
  const turns = parties
    .filter((party) => !waiting.has(party) && bidsTo(party).length > 0)
    .sort((one, other) => promiseOf(other) - promiseOf(one) || (supplierOf(one) < supplierOf(other) ? -1 : 1));
  const later = new Map(turns.map((party) => [supplierOf(party), party]));
  const rivalOf = (bid: Bid): number => {
    const gains = (byItem.get(itemOf(bid)) ?? []).map((other) => {
      const party = later.get(supplierOf(other.input));
      return party ? gainAlone(other, party) : 0;
    });
    return Math.max(0, ...gains);
  };

  const awards = new Map<Party, Award[]>();
  let gain = -sumOf([...waiting].map(({ lossOfWaiting = 0 }) => lossOfWaiting));
  for (const party of turns) {
    const { group, lines, missingValue } = party;
    later.delete(supplierOf(party));
    const open = bidsTo(party)
      .filter((bid) => byItem.has(itemOf(bid)))
      .map((bid) => ({ bid, rival: rivalOf(bid) }));
    const entered = open.map(({ bid, rival }) => against(bid, rival));
    const { basket, isWithinLimits } = choiceBeside(missingValue, [...lines, ...entered], orderTermsOf(group.limits));
    const won = open
      .map((one, at) => ({ ...one, quantity: basket.quantities[lines.length + at] as number }))
      .filter(({ quantity }) => quantity > 0);
    if (won.length === 0 || !isWithinLimits) continue;
    gain += party.basket.loss + sumOf(entered.map(gainOf)) - basket.loss + sumOf(won.map(({ rival }) => rival));
    awards.set(party, won);
    for (const { bid } of won) byItem.delete(itemOf(bid));
  }
  return { awards, gain };
}

/** For each party, the offers that its order takes. A usual order waits where offers save its minimum or its delivery cost. */
export function awardsAmong(parties: readonly Party[]): (readonly Award[])[] {
  let waiting = new Set<Party>();
  let best = outcomeOf(parties, waiting);
  for (const party of parties.toSorted((one, other) => (supplierOf(one) < supplierOf(other) ? -1 : 1))) {
    const { instead, lossOfWaiting = Infinity } = party;
    if (sumOf(instead.map(gainOf)) <= lossOfWaiting) continue;
    const more = new Set(waiting).add(party);
    const outcome = outcomeOf(parties, more);
    if (outcome.gain > best.gain) [waiting, best] = [more, outcome];
  }
  return parties.map((party) => best.awards.get(party) ?? []);
}

/** The usual line, with what an offer brings among its open orders. */
export function withBought(input: ForecastLine, bought: Bought): ForecastLine {
  const { supplier, quantity, arrivesOn } = bought;
  return {
    ...input,
    bought,
    openOrders: [...input.openOrders, { supplier, quantity, arrivesOn, source: input.source }],
  };
}

export const boughtBy = ({ bid: { input, goods, arrival }, quantity }: Award): Bought => ({
  supplier: input.group.supplier as ItemId,
  quantity,
  value: tidy(invoiceFor(quantity, goods.tiers)),
  arrivesOn: dateOf(input.group.today + arrival),
});
