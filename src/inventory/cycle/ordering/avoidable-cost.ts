import type { RealFunction } from '../../../numerics/interval.ts';
import type { Stock } from '../stock.ts';
import { holdingCharge, shortageCharge } from '../tariff.ts';
import type { Deal } from './deal.ts';

/*
 * A cycle is costed in two ways, and a test holds them together:
 *
 *     netCost(deal.ledger(…)) = deal.baseline + avoidableCost(…)
 *
 * The ledger is what people read. The search minimises only the last term, which is summed here on its own: purchases
 * and sales can be a billion times the costs that a policy moves, and would drown them in rounding.
 */

/** What holding the stock costs for each unit of money on its price: spoilage, the holding rate and interest. */
function costOnPrice({ item, credit }: Deal, stock: Stock, missedInterest: number): number {
  return (
    stock.spoiled +
    item.holdingRate * stock.area +
    item.chargedRate * credit.financedForHolding(stock) +
    (item.earnsOnRevenue ? 0 : missedInterest)
  );
}

/** What a cycle with this stock costs beyond the deal's baseline, per unit of time and by shortage time. */
export function avoidableCost(deal: Deal, stock: Stock): RealFunction {
  const { item, credit, margin, surcharge } = deal;
  const { tariff, shelf } = item;
  const missedInterest = item.earnedRate * credit.unbankedForHolding(stock);
  const onPrice = costOnPrice(deal, stock, missedInterest);
  const lostToAgeing = -(shelf.demand.growth * stock.time * stock.time) / 2;
  const ofStock =
    tariff.orderCost +
    holdingCharge(tariff, stock) +
    (tariff.spoilageCost - tariff.salvageValue) * stock.spoiled +
    (item.earnsOnRevenue ? tariff.sellingPrice * missedInterest : 0) +
    deal.price * onPrice +
    margin * lostToAgeing;

  return (shortageTime) => {
    let cost = ofStock;
    let backorders = 0;
    if (shortageTime > 0) {
      const shortage = item.backlog.lasting(shortageTime);
      cost += shortageCharge(tariff, shortage) + (tariff.lostSaleCost + margin) * shortage.lost;
      backorders = shortage.backorders;
    }
    // A surcharge raises the price of every unit in the order, sold or not.
    if (surcharge > 0)
      cost += (surcharge * (onPrice + deal.priceWeight * (stock.sold + backorders))) / (stock.peak + backorders);
    return cost / (stock.time + shortageTime);
  };
}
