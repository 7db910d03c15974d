import type { Order } from '../../inventory/cycle/ordering/order-search.ts';
import { searchOrders } from '../../inventory/cycle/ordering/order-search.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import type { QuantityRange } from '../../inventory/packs.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { Market, Offer, Offers } from './market.ts';
import { searchMarket } from './market.ts';
import type { Parameters } from './schema.ts';

/* A limit binds if the answer would be better without it, or if the cycle runs up against it. */

/** A finished search, and the offer that won. */
export interface Search {
  readonly market: Market;
  readonly limits: QuantityRange;
  readonly offers: Offers;
  readonly best: Offer;
}

/** A gain smaller than this share of the avoidable cost is the search's own rounding. */
const NO_GAIN = 1e-11;

export function bindingFields({ shelfLifeDays = Infinity, shortage }: Parameters, search: Search): string[] {
  const { market, limits, offers, best } = search;
  const sharedFloor = floorSharedByLimits(search);
  const fields: string[] = [];

  if (limits.least > 0 && (sharedFloor === limits.least || gainsIn(search, market, { least: 0, most: limits.least })))
    fields.push('minOrderQuantity');
  if (limits.most < Infinity && gainsIn(search, market, { least: limits.most, most: Infinity }))
    fields.push('maxOrderQuantity');
  if (market.multiple && (sharedFloor === market.multiple || isBeatenBy(best, offers.unpacked)))
    fields.push('orderMultiple');
  if (sharedFloor === best.deal.tier.least || isRaisedToBreak(search)) fields.push('priceBreaks');
  if (isHeldByLife(search))
    fields.push(market.item.shelf.life === shelfLifeDays / DAYS_PER_YEAR ? 'shelfLifeDays' : 'demandDecayPerDay');
  if (shortage?.maxDays !== undefined && isHeldByLongestShortage(search)) fields.push('shortage.maxDays');
  return fields;
}

function isBeatenBy(best: Offer, rivals: readonly Offer[]): boolean {
  return rivals.some(({ value }) => value < best.value - NO_GAIN * Math.abs(best.order.value));
}

/** Whether a search of another market, or within other limits, does better. */
function gainsIn({ best }: Search, market: Market, limits: QuantityRange): boolean {
  return isBeatenBy(best, searchMarket(market, limits).packed);
}

/** The order that the winning deal would have if packs could be broken. */
function idealOrder({ offers, best }: Search): Order {
  return offers.unpacked.find(({ deal }) => deal === best.deal)?.order ?? best.order;
}

/** The order quantity, if several limits hold it up together, so that dropping any one alone would gain nothing. */
function floorSharedByLimits({ market, limits, best: { deal, order } }: Search): number | undefined {
  const { quantity, value } = order;
  const floors = [limits.least, market.multiple, deal.tier.least];
  if (floors.indexOf(quantity) === floors.lastIndexOf(quantity)) return undefined;
  const smaller = searchOrders(deal, { least: 0, most: quantity }, undefined).best;
  return smaller && smaller.value < value - NO_GAIN * Math.abs(value) ? quantity : undefined;
}

function isRaisedToBreak(search: Search): boolean {
  const breakQuantity = search.best.deal.tier.least;
  return breakQuantity > search.limits.least && idealOrder(search).quantity === breakQuantity;
}

/** Whether the stock lasts to the end of its life, or one more pack would be better if only it would keep. */
function isHeldByLife(search: Search): boolean {
  const { market, limits, best } = search;
  const { item, multiple = 0 } = market;
  if (best.order.stock.time >= item.shelf.life) return true;
  if (idealOrder(search).stock.time < item.shelf.life) return false;
  const withoutExpiry = { ...market, item: { ...item, shelf: new Shelf(item.shelf.demand, item.shelf.law) } };
  const oneMorePack = Math.min(best.order.quantity + 1.5 * multiple, limits.most);
  return gainsIn(search, withoutExpiry, { least: limits.least, most: oneMorePack });
}

function isHeldByLongestShortage(search: Search): boolean {
  const { market, limits, best } = search;
  const { item } = market;
  if (item.longestShortage > 0 && best.order.shortage.time === item.longestShortage) return true;
  return gainsIn(search, { ...market, item: { ...item, longestShortage: Infinity } }, limits);
}
