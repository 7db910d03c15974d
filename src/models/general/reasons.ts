import type { QuantityRange } from '../../inventory/ordering/packs.ts';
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

/** An order limit binds if the answer would be better without it; a time limit, if the cycle runs up against it. */
export function bindingFields(parameters: Parameters, { market, limits, offers, best }: Search): string[] {
  const isBeatenBy = (rivals: readonly Offer[]): boolean =>
    rivals.some(({ value }) => value < best.value - NO_GAIN * Math.abs(best.order.value));
  const isBeatenWithin = (least: number, most: number): boolean =>
    isBeatenBy(searchMarket(market, { least, most }).packed);
  const { item } = market;
  const ideal = offers.unpacked.find(({ deal }) => deal === best.deal)?.order ?? best.order;

  const fields: string[] = [];
  if (limits.least > 0 && isBeatenWithin(0, limits.least)) fields.push('minOrderQuantity');
  if (limits.most < Infinity && isBeatenWithin(limits.most, Infinity)) fields.push('maxOrderQuantity');
  if (market.multiple && isBeatenBy(offers.unpacked)) fields.push('orderMultiple');
  if (best.deal.tier.least > limits.least && ideal.quantity === best.deal.tier.least) fields.push('priceBreaks');
  if (Math.max(best.order.stock.time, ideal.stock.time) >= item.shelf.life) {
    const isShelfLife = item.shelf.life === (parameters.shelfLifeDays ?? Infinity) / DAYS_PER_YEAR;
    fields.push(isShelfLife ? 'shelfLifeDays' : 'demandDecayPerDay');
  }
  if (parameters.shortage && best.order.shortage.time === item.longestShortage) {
    const unlimited = { ...market, item: { ...item, longestShortage: Infinity } };
    if (item.longestShortage > 0 || isBeatenBy(searchMarket(unlimited, limits).packed)) fields.push('shortage.maxDays');
  }
  return fields;
}
