/*
 * One cycle, stepped through time with the definitions as they are written. It shares nothing with src/.
 * A world is { demand(t), hazard(t), shortageDemand(t), waits(w), marks } in the model's own unit of time.
 */

const STEPS_PER_PIECE = 1600;
const plus = (x) => Math.max(x, 0);

/** Steps that end on every mark, and are short just after one, where a Weibull rate may be infinite. */
function mesh(end, marks, steps) {
  const edges = [0, ...marks.filter((mark) => mark > 0 && mark < end), end].sort((a, b) => a - b);
  const times = [0];
  for (let piece = 1; piece < edges.length; piece++) {
    const [from, to] = [edges[piece - 1], edges[piece]];
    for (let step = 1; step <= steps; step++) times.push(from + (to - from) * (step / steps) ** 2);
  }
  return times;
}

/** The stock that the demand up to `stockTime` needs at the start. */
function stockNeeded(world, stockTime, steps) {
  const times = mesh(stockTime, world.marks, steps);
  let needed = 0;
  for (let step = 1; step < times.length; step++) {
    const middle = (times[step - 1] + times[step]) / 2;
    needed += world.demand(middle) * (times[step] - times[step - 1]) * Math.exp(world.hazard(middle));
  }
  return needed;
}

function stepThrough(world, { peakStock, stockTime, shortageTime }, { M, N, steps }) {
  const total = { sold: 0, spoiled: 0, area: 0, agedArea: 0, financed: 0, banked: 0, salesByTime: 0 };
  const times = mesh(stockTime, world.marks, steps);
  let level = peakStock;
  for (let step = 1; step < times.length; step++) {
    const [from, to] = [times[step - 1], times[step]];
    const [t, dt] = [(from + to) / 2, to - from];
    const beforeSale = level * Math.exp(world.hazard(from) - world.hazard(t));
    const sale = world.demand(t) * dt;
    const next = (beforeSale - sale) * Math.exp(world.hazard(t) - world.hazard(to));
    const spoiled = level - sale - next;
    total.sold += sale;
    total.spoiled += spoiled;
    total.area += (beforeSale - sale / 2) * dt;
    total.agedArea += (beforeSale - sale / 2) * t * dt;
    total.financed += sale * plus(t + N - M) + spoiled * plus(t - M);
    total.banked += sale * plus(M - N - t);
    total.salesByTime += sale * t;
    level = next;
  }
  total.spoiled += level;
  total.financed += level * plus(stockTime - M);

  const out = { backorders: 0, lost: 0, waiting: 0 };
  const dt = shortageTime / steps;
  for (let step = 0; shortageTime > 0 && step < steps; step++) {
    const wait = (step + 0.5) * dt;
    const asked = world.shortageDemand(stockTime + shortageTime - wait) * dt;
    out.backorders += asked * world.waits(wait);
    out.lost += asked * (1 - world.waits(wait));
    out.waiting += asked * world.waits(wait) * wait;
  }
  return { ...total, ...out, leftOver: level, bought: peakStock + out.backorders };
}

/** Richardson's extrapolation: the error goes with the square of the step, so two step sizes cancel it. */
function simulate(world, { peakStock, stockTime, shortageTime }, { M, N, steps = STEPS_PER_PIECE }) {
  const [coarse, fine] = [steps / 2, steps].map((count) =>
    stepThrough(
      world,
      { peakStock: peakStock ?? stockNeeded(world, stockTime, count), stockTime, shortageTime },
      { M, N, steps: count },
    ),
  );
  return Object.fromEntries(Object.keys(fine).map((total) => [total, (4 * fine[total] - coarse[total]) / 3]));
}

/** Amounts per cycle as amounts per unit of time. */
function perTime(run, cycleTime, costs, income) {
  const divide = (lines) =>
    Object.fromEntries(Object.entries(lines).map(([line, amount]) => [line, amount / cycleTime]));
  return { ...run, costs: divide(costs), income: divide(income) };
}

const weibull = (scale, shape, onset) => (t) => scale * plus(t - onset) ** shape;
const expiry = (m) => (t) => Math.log((1 + m) / (1 + m - t));

function invoiceFor(quantity, { unitCost, priceBreaks = [], priceBreakType }) {
  const reached = priceBreaks
    .filter(({ minQuantity }) => minQuantity <= quantity)
    .sort((a, b) => b.minQuantity - a.minQuantity);
  if (priceBreakType !== 'incremental') return quantity * (reached[0]?.unitCost ?? unitCost);
  let [invoice, left] = [0, quantity];
  for (const { minQuantity, unitCost: price } of reached)
    [invoice, left] = [invoice + (left - minQuantity) * price, minQuantity];
  return invoice + left * unitCost;
}

export function generalWorld(p) {
  const { deterioration: law = {}, shortage = {} } = p;
  const onset = (law.onsetDays ?? 0) / 365;
  const hazards = {
    constant: weibull(law.ratePerYear, 1, onset),
    weibull: weibull(law.scale, law.shape, onset),
    expiry: expiry(p.shelfLifeDays / 365),
  };
  return {
    demand: (t) => p.annualDemand * (1 - (p.demandDecayPerDay ?? 0) * t * 365),
    hazard: hazards[law.type] ?? (() => 0),
    shortageDemand: () => p.annualDemand,
    waits: (w) => (shortage.backlogFraction ?? 1) * Math.exp(-(shortage.impatiencePerDay ?? 0) * w * 365),
    marks: [onset],
  };
}

/** The lines of a `general` answer, from its policy and payment alone. */
export function simulateGeneral(p, { policy, payment }) {
  const [M, N] = [payment.days / 365, (p.customerCreditDays ?? 0) / 365];
  const world = generalWorld(p);
  const times = {
    peakStock: policy.peakStock,
    stockTime: policy.stockTime / 365,
    shortageTime: policy.shortageTime / 365,
  };
  const run = simulate({ ...world, marks: [...world.marks, M, M - N] }, times, { M, N });
  const invoice = invoiceFor(policy.orderQuantity, p) * (1 - payment.discountPercent / 100);
  const c = invoice / policy.orderQuantity;
  const Ic = p.costOfCapital ?? 0;
  const v = p.interestEarnedOn === 'revenue' ? p.sellingPrice : c;
  const { backorderCostPerUnitYear = 0, stockoutCostPerUnit = 0, lostSaleCostPerUnit = 0 } = p.shortage ?? {};
  const costs = {
    ordering: p.orderCost,
    purchase: invoice,
    holding:
      ((p.holdingCostPerUnitYear ?? 0) + (p.holdingRatePerYear ?? 0) * c) * run.area +
      (p.holdingCostGrowthPerYear ?? 0) * run.agedArea,
    spoilage: (p.disposalCostPerUnit ?? 0) * run.spoiled,
    shortage: backorderCostPerUnitYear * run.waiting + stockoutCostPerUnit * (run.backorders + run.lost),
    lostSales: lostSaleCostPerUnit * run.lost,
    interestCharged: c * Ic * (run.financed + run.backorders * plus(N - M)),
  };
  const income = {
    sales: (p.sellingPrice ?? 0) * (run.sold + run.backorders),
    salvage: (p.salvagePerUnit ?? 0) * run.spoiled,
    interestEarned: v * (p.interestEarnedRate ?? Ic) * (run.banked + run.backorders * plus(M - N)),
  };
  return perTime(run, times.stockTime + times.shortageTime, costs, income);
}

const growing = (p) => (t) => p.baseDemand + p.demandGrowth * t;
const charged = (p, run) => p.unitCost * p.interestChargedRate * run.financed;
const earned = (p, run) => p.sellingPrice * p.interestEarnedRate * run.banked;

/** For each paper: its world, and its cost and income lines per cycle. */
const PAPERS = {
  'expiry-two-level-credit': (p) => ({
    world: { demand: (t) => p.baseDemand - p.demandDecline * t, hazard: expiry(p.shelfLife) },
    lines: (run) => [
      { purchase: p.unitCost * run.bought, holding: p.holdingCost * run.area, interestCharged: charged(p, run) },
      { interestEarned: earned(p, run) },
    ],
  }),
  'linear-demand-profit': (p) => ({
    world: { demand: growing(p), hazard: (t) => p.deteriorationRate * t },
    lines: (run) => [
      {
        purchase: p.unitCost * run.bought,
        holding: p.holdingCost * run.area,
        shortage: p.shortageCost * run.waiting,
        spoilage: (p.markdownRate ?? 0.9) * p.sellingPrice * run.spoiled,
        interestCharged: charged(p, run),
      },
      { sales: p.sellingPrice * (run.sold + run.backorders), interestEarned: earned(p, run) },
    ],
  }),
  'weibull-salvage': (p) => ({
    world: { demand: () => p.baseDemand, hazard: weibull(p.weibullScale, p.weibullShape, p.weibullLocation) },
    lines: (run) => [
      { holding: p.holdingCost * run.area, spoilage: p.unitCost * run.spoiled, interestCharged: charged(p, run) },
      { salvage: p.salvageFraction * p.unitCost * run.spoiled, interestEarned: earned(p, run) },
    ],
  }),
  'linear-demand-backlog': (p) => ({
    world: { demand: growing(p), hazard: () => 0 },
    lines: (run, t1) => [
      {
        holding: p.holdingCostGrowth * run.agedArea,
        shortage: p.shortageCost * run.waiting,
        interestCharged: charged(p, run),
      },
      { interestEarned: p.unitCost * p.interestEarnedRate * (run.salesByTime + plus(p.creditPeriod - t1) * run.sold) },
    ],
  }),
  'partial-backlog-cash-discount': (p) => {
    const D = p.demandScale / p.sellingPrice ** p.priceElasticity;
    const [M, Ie] = [p.creditPeriod, p.interestEarnedRate];
    return {
      world: { demand: () => D, hazard: (t) => p.deteriorationRate * t, waits: (w) => 1 - w / p.cycleTime },
      lines: (run, v, paysCash) => {
        const unpaid = p.unitCost * (run.bought - run.backorders) - p.sellingPrice * D * M * (1 + (Ie * M) / 2);
        const costs = {
          purchase: p.unitCost * run.bought * (paysCash ? 1 - p.cashDiscountPercent / 100 : 1),
          holding: p.holdingCost * run.area + p.holdingCostGrowth * run.agedArea,
          spoilage: p.deteriorationCost * run.spoiled,
          shortage: p.stockoutCost * (run.backorders + run.lost),
          lostSales: p.lostSaleCost * run.lost,
          interestCharged: paysCash ? 0 : plus(unpaid) * plus(v - M) * p.interestChargedRate,
        };
        return [
          costs,
          { interestEarned: p.sellingPrice * Ie * (run.salesByTime + (paysCash ? 0 : plus(M - v) * run.sold)) },
        ];
      },
    };
  },
};

/** The lines of a paper's exact model, from the two times alone. */
export function simulatePaper(modelId, p, { stockTime, shortageTime, paysCash = false, steps = STEPS_PER_PIECE }) {
  const paper = PAPERS[modelId](p);
  const [M, N] = [p.creditPeriod ?? 0, p.customerCreditPeriod ?? 0];
  const world = {
    shortageDemand: paper.world.demand,
    waits: () => 1,
    marks: [M, M - N, p.weibullLocation ?? 0],
    ...paper.world,
  };
  const run = simulate(world, { stockTime, shortageTime }, { M, N, steps });
  const [costs, income] = paper.lines(run, stockTime, paysCash);
  return perTime(run, stockTime + shortageTime, { ordering: p.orderCost, ...costs }, income);
}
