import { estimate } from '../support/daily-simulator.ts';
import { gainOfOffer, madeUpShop } from '../support/offers.ts';
import { dist } from './timing.ts';

/* Made-up items with a dearer, quicker offer, through the order route each morning. Arguments: the items, and the weeks. */

const { planOrders } = await dist('index.js');
const [items = 20, weeks = 10] = process.argv.slice(2).map(Number);
const inPercent = (share) => Number((100 * share).toFixed(1));

const rows = Array.from({ length: items }, (_, at) => {
  const shop = madeUpShop(101 + at);
  const { mean, error, uses, margin } = gainOfOffer(planOrders, shop, weeks);
  const { shelfLifeDays: life, sellingPrice: price } = shop.parameters;
  return {
    life,
    price,
    cost: shop.offer.unitCost,
    uses,
    gain: inPercent(mean / margin),
    error: inPercent(error / margin),
  };
});
console.table(rows);
const { mean, error } = estimate(rows.map(({ gain }) => gain));
console.log(`The offer gains ${mean.toFixed(1)}% ± ${error.toFixed(1)}% of the margin of all demand.`);
console.log(
  `It loses by over two standard errors for ${rows.filter((row) => row.gain < -2 * row.error).length} items.`,
);
