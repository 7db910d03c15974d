import { clamp, REACH } from '../../../numerics/interval.ts';
import { lowest } from '../../../numerics/scan.ts';
import { orderable, type QuantityRange, roundDownToPacks, roundUpToPacks } from '../../packs.ts';
import { type Cycle, type CycleSpace, type Escape, type Shape, searchCycles } from '../search.ts';
import type { Shortage } from '../shortage.ts';
import { SAME_QUANTITY, type Stock } from '../stock.ts';
import type { Deal } from './deal.ts';

export interface Order {
  readonly quantity: number;
  readonly stock: Stock;
  readonly shortage: Shortage;
  /** The deal's avoidable cost. */
  readonly value: number;
  readonly escapes: Escape | undefined;
}

export interface OrderSearch {
  /** Nothing if the range holds no whole number of packs. */
  readonly best: Order | undefined;
  /** The best if packs could be broken. */
  readonly unpacked: Order | undefined;
}

/**
 * The best order in the range. The best number of packs lies next to a local optimum of the continuous problem,
 * so the work does not depend on how many packs there are.
 */
export function searchOrders(deal: Deal, range: QuantityRange, multiple: number | undefined): OrderSearch {
  if (!orderable(range, undefined)) return { best: undefined, unpacked: undefined };
  const optima = localOptima(deal, range);
  const unpacked = lowest(optima);
  const packs = orderable(range, multiple);
  if (!multiple || !packs) return { best: packs && unpacked, unpacked };

  const candidates = endlessShortage(deal, packs);
  const tried: number[] = [];
  for (const optimum of optima) {
    if (optimum.escapes && optimum.escapes !== 'ever-shorter-cycle' && packs.most === Infinity) {
      candidates.push(optimum);
      continue;
    }
    for (const round of [roundDownToPacks, roundUpToPacks]) {
      const quantity = clamp(round(optimum.quantity, multiple), packs.least, packs.most);
      if (tried.includes(quantity)) continue;
      tried.push(quantity);
      if (deal.item.longestShortage === 0) candidates.push(orderOf(deal, quantity, 0));
      else candidates.push(...localOptima(deal, { least: quantity, most: quantity }));
    }
  }
  return { best: lowest(candidates), unpacked };
}

/** The order of `quantity` that arrives after a stock-out of `shortageTime`. It must cover the backorders. */
export function orderOf(deal: Deal, quantity: number, shortageTime: number): Order {
  const { shelf, backlog } = deal.item;
  const shortage = backlog.lasting(shortageTime);
  const stock = shelf.ofExtent(shelf.extentOf(quantity - shortage.backorders));
  return { quantity, stock, shortage, value: deal.avoidableCost(stock)(shortageTime), escapes: undefined };
}

function localOptima(deal: Deal, range: QuantityRange): Order[] {
  const { longestShortage } = deal.item;
  const inflection = Math.min(deal.shortageInflection(), longestShortage);
  const orders = endlessShortage(deal, range);
  const search = (shortest: number, longest: number, shape: Shape): void => {
    const space = cycleSpace(deal, range, { shortest, longest, shape });
    if (space) for (const cycle of searchCycles(space)) orders.push(orderFrom(deal, range, cycle));
  };
  search(0, inflection, 'valley');
  if (inflection < longestShortage) search(inflection, longestShortage, 'hill');
  return orders;
}

/** If backorders level off at a quantity that may be ordered, the next order can be put off for ever. */
function endlessShortage(deal: Deal, range: QuantityRange): Order[] {
  const { shelf, backlog, longestShortage } = deal.item;
  if (longestShortage < Infinity) return [];
  const mostBackorders = backlog.backordersAfter(Infinity);
  if (mostBackorders === Infinity || mostBackorders > range.most) return [];
  const extent = shelf.extentOf(range.least - mostBackorders);
  const shortageTime = REACH * Math.max(deal.likelyCycleTime(), 1);
  const value = deal.avoidableCost(shelf.ofExtent(extent))(shortageTime);
  return [orderFrom(deal, range, { extent, shortageTime, value, escapes: 'ever-longer-shortage' })];
}

interface ShortageRange {
  readonly shortest: number;
  readonly longest: number;
  readonly shape: Shape;
}

/** The cycles whose order quantity and shortage time both lie in their ranges. */
function cycleSpace(
  deal: Deal,
  range: QuantityRange,
  { shortest, longest, shape }: ShortageRange,
): CycleSpace | undefined {
  const { shelf, backlog } = deal.item;
  const { least, most } = range;
  const fewestBackorders = backlog.backordersAfter(shortest);
  const mostBackorders = backlog.backordersAfter(longest);
  if (fewestBackorders > most) return undefined;

  const hasSurcharge = deal.tier.surcharge > 0;
  const leastStock = shelf.extentOf(least - mostBackorders);
  const fillsLeast = longest > 0 ? shelf.extentOf(least - fewestBackorders) : leastStock;
  const fillsMost = most > least ? shelf.extentOf(most - fewestBackorders) : fillsLeast;
  // Stock that can only be written off is worth ordering just to reach a minimum, or to thin out a surcharge.
  const useful = hasSurcharge ? fillsMost : Math.min(fillsMost, Math.max(shelf.life, fillsLeast));
  const computable = Math.max(shelf.law.horizon < shelf.life ? shelf.law.horizon : Infinity, fillsLeast);
  const kinks = [shelf.law.onset, shelf.life];
  if (longest > 0) kinks.push(fillsLeast, most < Infinity ? shelf.extentOf(most - mostBackorders) : Infinity);

  /** The shortage time that gathers `backorders`, with rounding resolved in favour of the range's own ends. */
  const timeFor = (backorders: number, slack: number, ifBoth: number): number => {
    const isAtMost = backorders >= mostBackorders - slack;
    if (backorders <= fewestBackorders + slack) return isAtMost ? ifBoth : shortest;
    return isAtMost ? longest : backlog.timeToGather(backorders);
  };

  return {
    leastStock,
    mostStock: Math.min(useful, computable),
    isStockUnlimited: useful === Infinity || useful > computable,
    kinks,
    scale: deal.likelyCycleTime(),
    // With steady demand and one price, each later sale costs more than the last, so the average has one valley.
    stockShape: longest === 0 && shelf.demand.growth === 0 && !hasSurcharge ? 'valley' : 'unknown',
    // A surcharge moves the inflection with the quantity.
    shortageShape: hasSurcharge && backlog.impatience > 0 ? 'unknown' : shape,
    withStock(extent) {
      const stock = shelf.ofExtent(extent);
      const cost = deal.avoidableCost(stock);
      if (longest === 0) return { shortest, longest, cost };
      return {
        shortest: timeFor(least - stock.peak, least * SAME_QUANTITY, shortest),
        longest: most < Infinity ? timeFor(most - stock.peak, most * SAME_QUANTITY, longest) : longest,
        cost,
      };
    },
  };
}

function orderFrom(deal: Deal, { least, most }: QuantityRange, cycle: Cycle): Order {
  const { shelf, backlog } = deal.item;
  const stock = shelf.ofExtent(cycle.extent);
  const shortage = backlog.lasting(cycle.shortageTime);
  const sum = stock.peak + shortage.backorders;
  const slack = 4 * SAME_QUANTITY * sum;
  const quantity = sum <= least + slack ? least : sum >= most - slack ? most : sum;
  // An order of nothing is no policy: it is the limit of ever smaller ones.
  const escapes = cycle.escapes ?? (quantity === 0 ? 'ever-shorter-cycle' : undefined);
  return { quantity, stock, shortage, value: cycle.value, escapes };
}
