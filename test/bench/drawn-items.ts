import { drawing } from '../support/catalogue.ts';
import { dist } from './timing.ts';

const { checkedItem } = await dist('item/daily/checked-item.js');
const { productOf } = await dist('item/daily/product.js');
const { paymentOptions } = await dist('item/payment.js');
const { Trial } = await dist('inventory/daily/runs.js');
const { Evaluator, plainFamily } = await dist('inventory/daily/search/evaluator.js');
const { descend, levelStride, settle } = await dist('inventory/daily/search/descent.js');

/** What the reference cases lack, and a mix of everything else. */
export const KINDS = {
  'a variance below the mean': ({ between }, item) => ({
    dailyDemandStdDev: Math.sqrt((item.annualDemand / 365) * between(0.05, 0.9)),
  }),
  'a target of 0.99 to 0.999': ({ pick }) => ({
    targetFillRate: pick(0.99, 0.995, 0.999),
    shelfLifeDays: pick(10, 30, undefined),
    orderEveryWeeks: 1,
  }),
  'under 12 a year': ({ between, pick }) => {
    const annualDemand = between(0.5, 12);
    return {
      annualDemand,
      dailyDemandStdDev: Math.sqrt((annualDemand / 365) * between(1, 3)),
      shelfLifeDays: pick(365, 720, undefined),
      leadTimeDays: pick(7, 30, 90),
      orderMultiple: undefined,
      priceBreaks: undefined,
      minOrderQuantity: undefined,
      deterioration: undefined,
    };
  },
  'any other': () => ({}),
};

export function drawnItem(kind, seed) {
  const { between, pick } = drawing(seed);
  const sometimes = (value) => pick(value, undefined, undefined, undefined);
  const [daily, unitCost] = [between(0.3, 300), between(0.5, 40)];
  const item = {
    annualDemand: 365 * daily,
    dailyDemandStdDev: Math.sqrt(daily + (daily * between(0.05, 0.6)) ** 2),
    unitCost,
    sellingPrice: unitCost * between(1.3, 3.5),
    orderCost: pick(0, 1) * unitCost * daily * between(0.02, 1.5),
    holdingRatePerYear: between(0.1, 0.8),
    shelfLifeDays: pick(3, 5, 7, 14, 30, 90, undefined),
    leadTimeDays: pick(0, 1, 2, 3, 7, 14),
    leadTimeStdDevDays: sometimes(between(0.5, 2)),
    freshestFirstShare: pick(0, 0, 0.4, 1),
    orderDays: pick(undefined, undefined, ['mon', 'wed', 'fri'], ['mon', 'thu']),
    weekdayFactors: sometimes([0.8, 0.8, 0.9, 1, 1.4, 1.8, 0]),
    orderMultiple: sometimes(Math.ceil(daily * between(0.2, 3))),
    minOrderQuantity: sometimes(Math.ceil(daily * between(1, 4))),
    priceBreaks: sometimes(
      [4, 10].map((days, at) => ({ minQuantity: Math.ceil(daily * days), unitCost: unitCost * (0.97 - 0.03 * at) })),
    ),
    deterioration: sometimes({ type: 'constant', ratePerYear: between(0.3, 10) }),
    backorderCostPerUnitYear: sometimes(unitCost * between(5, 80)),
  };
  return JSON.parse(JSON.stringify({ ...item, ...KINDS[kind]({ between, pick }, item) }));
}

/** A rule from a slow search: some thirty order sizes, on a long trial of its own. Also the cost that no rule avoids. */
export function slowSearch(given, { policy }, target) {
  const { parameters, terms, demand } = checkedItem(given);
  const product = productOf(parameters, terms.asRead, paymentOptions(terms.asRead), demand);
  const family = plainFamily(product);
  const evaluatorFor = (steps, seed) =>
    new Evaluator(
      product,
      family,
      target,
      new Trial(product, Math.round(Math.min(steps / product.busyShare, 1e8)), seed),
    );
  const [rough, fine] = [evaluatorFor(20_000, 101), evaluatorFor(200_000, 102)];
  const gaps = new Set((given.priceBreaks ?? []).map(({ minQuantity }) => minQuantity));
  for (let gap = 1; gap < 4 * policy.orderQuantity + 20 * product.daily; gap = Math.ceil(gap * 1.2 + product.daily / 8))
    gaps.add(gap);
  const valleys = [...gaps].map((gap) => settle(rough, { point: policy.reorderPoint, gap }, levelStride(rough)));
  const byValue = (one, other) => one.value - other.value;
  const [{ point, gap }] = valleys
    .sort(byValue)
    .slice(0, 3)
    .map((valley) => descend(fine, valley))
    .sort(byValue);
  return {
    policy: { reorderPoint: point, orderUpTo: point + gap },
    payment: { days: 0 },
    bestPossible: -product.baseline * product.annualDemand,
  };
}
