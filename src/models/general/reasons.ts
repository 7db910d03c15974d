import { searchOrders } from '../../inventory/cycle/ordering/order-search.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import type { QuantityRange } from '../../inventory/packs.ts';
import { lowest } from '../../numerics/scan.ts';
import { DAYS_PER_YEAR } from './item.ts';
import { type Market, type Offer, type Offers, searchMarket } from './market.ts';
import type { Parameters } from './schema.ts';

/** A gain smaller than this share of the avoidable cost is the search's own rounding. */
const NO_GAIN = 1e-11;

/** The best offer of each other payment option and of each other price tier. */
export function runnersUp({ options, tiers }: Market, { packed }: Offers, best: Offer): Offer[] {
  const found: Offer[] = [];
  const keepBestOf = (group: Offer[]): void => {
    const offer = lowest(group);
    if (offer && offer !== best && !offer.escapes && !found.includes(offer)) found.push(offer);
  };
  for (const option of options)
    if (option !== best.option) keepBestOf(packed.filter((offer) => offer.option === option));
  for (const tier of tiers) if (tier !== best.deal.tier) keepBestOf(packed.filter(({ deal }) => deal.tier === tier));
  return found;
}

export interface Search {
  readonly market: Market;
  readonly limits: QuantityRange;
  readonly offers: Offers;
  readonly best: Offer;
}

function isBeatenBy(best: Offer, rivals: readonly Offer[]): boolean {
  return rivals.some(({ value }) => value < best.value - NO_GAIN * Math.abs(best.order.value));
}

/** A limit binds if the answer would be better without it, or if the cycle runs up against it. */
export function bindingFields(parameters: Parameters, search: Search): string[] {
  const { market, limits, offers, best } = search;
  const { item } = market;
  const isBeatenWithin = (least: number, most: number): boolean =>
    isBeatenBy(best, searchMarket(market, { least, most }).packed);
  const ideal = offers.unpacked.find(({ deal }) => deal === best.deal)?.order ?? best.order;
  const joint = jointFloor(search);

  const fields: string[] = [];
  if (limits.least > 0 && (joint === limits.least || isBeatenWithin(0, limits.least))) fields.push('minOrderQuantity');
  if (limits.most < Infinity && isBeatenWithin(limits.most, Infinity)) fields.push('maxOrderQuantity');
  if (market.multiple && (joint === market.multiple || isBeatenBy(best, offers.unpacked))) fields.push('orderMultiple');
  const { least: breakQuantity } = best.deal.tier;
  if (joint === breakQuantity || (breakQuantity > limits.least && ideal.quantity === breakQuantity))
    fields.push('priceBreaks');

  const { life } = item.shelf;
  if (best.order.stock.time >= life || (ideal.stock.time >= life && gainsByOutlivingLife(search))) {
    fields.push(
      life === (parameters.shelfLifeDays ?? Infinity) / DAYS_PER_YEAR ? 'shelfLifeDays' : 'demandDecayPerDay',
    );
  }
  if (parameters.shortage?.maxDays !== undefined) {
    const isReached = item.longestShortage > 0 && best.order.shortage.time === item.longestShortage;
    const unlimited = { ...market, item: { ...item, longestShortage: Infinity } };
    if (isReached || isBeatenBy(best, searchMarket(unlimited, limits).packed)) fields.push('shortage.maxDays');
  }
  return fields;
}

/** The order quantity, if several limits hold it up together, so that dropping any one alone would gain nothing. */
function jointFloor({ market, limits, best: { deal, order } }: Search): number | undefined {
  const { quantity, value } = order;
  if (
    Number(limits.least === quantity) + Number(market.multiple === quantity) + Number(deal.tier.least === quantity) <
    2
  )
    return undefined;
  const smaller = searchOrders(deal, { least: 0, most: quantity }, undefined).best;
  return smaller && smaller.value < value - NO_GAIN * Math.abs(value) ? quantity : undefined;
}

/** Whether one more pack would be better, if only it would keep. */
function gainsByOutlivingLife({ market, limits, best }: Search): boolean {
  const { item, multiple = 0 } = market;
  const lasting = { ...market, item: { ...item, shelf: new Shelf(item.shelf.demand, item.shelf.law) } };
  const most = Math.min(best.order.quantity + 1.5 * multiple, limits.most);
  return isBeatenBy(best, searchMarket(lasting, { least: limits.least, most }).packed);
}
