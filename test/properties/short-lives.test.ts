import { expect, it } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { PlainShop } from '../support/daily-simulator.ts';
import { shortLivedItem, topUps } from '../support/short-lives.ts';

/** A day's cost beyond that of serving all demand with no waste, in the tests' own simulator. */
function avoidableCost(parameters, { reorderPoint, orderUpTo }, days) {
  const shop = new PlainShop(parameters, 0, 7);
  for (let day = 0; day < days; day++) {
    const quantity = shop.wantedBy({ reorderPoint, orderUpTo });
    if (quantity > 0) shop.order(quantity);
    shop.pass();
  }
  return (shop.netCost + shop.units.demand * (parameters.sellingPrice - parameters.unitCost)) / days;
}

const CASES = { unitCost: 1.2, sellingPrice: 1.99, holdingRatePerYear: 0.2, leadTimeDays: 1 };

it.each([
  { ...CASES, annualDemand: 210 * 52, orderMultiple: 24, shelfLifeDays: 1 },
  { ...CASES, annualDemand: 90 * 52, orderMultiple: 12, shelfLifeDays: 2, orderDays: ['tue', 'fri'] },
  ...Array.from({ length: 14 }, (_, seed) => shortLivedItem(seed + 1)),
])('no top-up to whole packs beats the advised rule by 4%: %j', (parameters) => {
  const [rival] = topUps(parameters)
    .map((policy) => ({ policy, cost: avoidableCost(parameters, policy, 350) }))
    .sort((one, other) => one.cost - other.cost);
  const [ours, theirs] = [optimize('uncertain-demand', { parameters }).policy, rival.policy].map((policy) =>
    avoidableCost(parameters, policy, 14_000),
  );
  expect(ours / theirs).toBeLessThan(1.04);
});

it('finds a top-up that a full shelf holds in a dear rhythm for years', () => {
  const parameters = {
    annualDemand: 45_625,
    dailyDemandStdDev: 10.6,
    weekdayFactors: [0.8, 0.8, 0.9, 1, 1.4, 1.8, 0],
    unitCost: 30.1,
    sellingPrice: 77.66,
    orderCost: 0,
    holdingRatePerYear: 0.186,
    deterioration: { type: 'constant', ratePerYear: 1.14 },
    shelfLifeDays: 3,
    leadTimeDays: 3,
    freshestFirstShare: 0,
    orderDays: ['mon', 'thu'],
  };
  const byHand = evaluate('uncertain-demand', { parameters, policy: { reorderPoint: 559, orderUpTo: 560 } });
  expect(optimize('uncertain-demand', { parameters }).objective.value).toBeGreaterThan(0.98 * byHand.objective.value);
});
