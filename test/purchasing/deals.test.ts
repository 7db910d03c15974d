import { describe, expect, it } from 'vitest';
import { drawing } from '../support/catalogue.ts';
import { daysFrom } from '../support/chain.ts';
import { PlainShop } from '../support/daily-simulator.ts';
import { lineFor, STEADY } from '../support/lines.ts';
import { morningIn } from '../support/morning.ts';
import { dateAt, TODAY } from '../support/sales.ts';

const DAILY = 10;
const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const spanOf = ([from, to, unitCost]) => ({ from: dateAt(from), ...(to < Infinity && { to: dateAt(to) }), unitCost });

/** The best plan over all order days, for goods that come at once: its cost after each first order, by the days that this lasts. */
function costsByDaysLasted({ orderDays = DAYS, orderCost = 0, shelfLifeDays = 400, holdingCostPerUnitYear }, priceOn) {
  const [end, reach] = [500, shelfLifeDays < 400 ? shelfLifeDays : 7];
  const fromDay = Array(end + 1)
    .fill(Infinity)
    .with(end, 0);
  const costsOf = (ordered, first) =>
    daysFrom(first + 1, Math.max(Math.min(end, ordered + shelfLifeDays) - first, 0)).map((until) => {
      const nights = (first + until - 1) / 2 - ordered;
      return (
        orderCost +
        DAILY * (until - first) * (priceOn(ordered) + (holdingCostPerUnitYear / 365) * nights) +
        fromDay[until]
      );
    });
  for (let first = end - 1; first > 0; first--) {
    const orders = daysFrom(first + 1 - reach, reach).filter((day) => day > 0 && orderDays.includes(DAYS[day % 7]));
    fromDay[first] = Math.min(...orders.flatMap((day) => costsOf(day, first)));
  }
  return [Infinity, ...costsOf(0, 0)];
}

describe('with certain demand', () => {
  it.each(daysFrom(1, 24))('today’s order is within 2% of a deal’s worth of the best plan, seed %d', (seed) => {
    const { between, pick } = drawing(seed + 70);
    const parameters = JSON.parse(
      JSON.stringify({
        ...{ holdingRatePerYear: 0, holdingCostPerUnitYear: between(0.4, 1.5), orderCost: pick(0, 0, 1, 3) },
        ...{ orderDays: pick(undefined, ['mon', 'thu'], ['mon']), shelfLifeDays: pick(undefined, 20, 45) },
      }),
    );
    const [cheap, soon] = [1 - between(0.05, 0.2), pick(3, 7, 10)];
    const deal = pick(
      [-5, 0, cheap],
      [-5, 2, cheap],
      [-5, soon, cheap],
      [soon, soon + 7, cheap],
      [soon, Infinity, cheap],
      [1, Infinity, 1 / cheap],
    );
    const costs = costsByDaysLasted(parameters, (day) => (day >= deal[0] && day <= deal[1] ? deal[2] : 1));
    const { quantity } = lineFor({ parameters, purchasePrices: [spanOf(deal)] });
    const lasts = Math.floor(quantity / DAILY);
    const [part, next = costs[lasts]] = [quantity / DAILY - lasts, costs[lasts + 1]];
    const cost = (1 - part) * costs[lasts] + part * next;
    const days = Math.min(
      ((1 - cheap) * 365) / parameters.holdingCostPerUnitYear,
      parameters.shelfLifeDays ?? Infinity,
    );
    expect(cost - Math.min(...costs)).toBeLessThan((0.02 * (1 - cheap) * DAILY * days) / 2);
  });

  it('does not buy ahead on the first day of a deal that lasts for months', () => {
    const under = (purchasePrices) => lineFor({ parameters: { orderDays: ['mon'] }, purchasePrices });
    expect(under([spanOf([0, 120, 0.8])])).toMatchObject({ quantity: 70, value: 56 });
    expect(under([spanOf([-120, 0, 0.8])]).quantity).toBeGreaterThan(2000);
  });

  it('buys ahead on the last day of a deal, though a later order would come with the same delivery', () => {
    const parameters = { orderDays: ['mon', 'tue'], deliveryDays: ['thu'], shelfLifeDays: 30 };
    const purchasePrices = [
      { to: TODAY, unitCost: 0.8 },
      { from: dateAt(-200), unitCost: 1.05 },
    ];
    expect(lineFor({ parameters, purchasePrices })).toMatchObject({ quantity: 300, value: 240 });
  });

  it("keeps a break's percentage, and buys no more than fits", () => {
    const item = {
      parameters: { priceBreaks: [{ minQuantity: 100, unitCost: 0.9 }] },
      purchasePrices: [spanOf([0, 0, 0.8])],
    };
    expect(lineFor({ ...item, maxStock: 200 })).toMatchObject({ quantity: 200, value: 144, binding: ['maxStock'] });
  });
});

it('earns more from deals whose dates it knows, with random demand and a short life', () => {
  const parameters = { ...STEADY, dailyDemandStdDev: 4, shelfLifeDays: 12, leadTimeDays: 1, orderDays: ['mon', 'thu'] };
  const deals = daysFrom(0, 14).map((at) => [28 * at + 7, 28 * at + 13, 0.75]);
  const costWith = (knows) => {
    const shop = new PlainShop(parameters, 0, 3);
    let saved = 0;
    for (let day = 0; day < 364; day++) {
      const price = deals.some(([from, to]) => day >= from && day <= to) ? 0.75 : 1;
      const item = knows
        ? { parameters, purchasePrices: deals.map(spanOf) }
        : { parameters: { ...parameters, unitCost: price } };
      const quantity = shop.isOrderDay()
        ? lineFor({ ...item, ...morningIn(shop, TODAY) }, {}, { today: dateAt(day) }).quantity
        : 0;
      if (quantity > 0) shop.order(quantity);
      saved += quantity * (1 - price);
      shop.pass();
    }
    return shop.netCost - saved;
  };
  expect(costWith(false) - costWith(true)).toBeGreaterThan(100);
}, 30_000);
