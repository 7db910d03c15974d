import fc from 'fast-check';

/** `SEED=7 RUNS=20 npm test` looks at other problems, and twenty times as many. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 20261221),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
  // Shrinking a problem of thirty fields takes minutes, and makes it no easier to read.
  endOnFailure: true,
});

/** Evenly spread, unlike fc.double, which favours the tiny. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + ((high - low) * n) / 1e6);
export const logBetween = (low, high) =>
  between(Math.log(low), Math.log(high)).map((x) => Number(Math.exp(x).toPrecision(4)));
const sometimes = (arbitrary, share = 0.5) =>
  fc.tuple(between(0, 1), arbitrary).map(([u, value]) => (u < share ? value : undefined));
const orZero = (arbitrary) => sometimes(arbitrary, 0.85).map((value) => value ?? 0);
const times = (value, factor) => (value === undefined ? undefined : value * factor);
const withoutUndefined = (value) => JSON.parse(JSON.stringify(value));

/** A paper's parameters. The fields in `prices` are drawn as multiples of the unit cost. */
function paper(fields, prices) {
  const shared = {
    unitCost: logBetween(0.2, 500),
    orderCost: logBetween(1, 2000),
    creditPeriod: orZero(logBetween(0.005, 1.5)),
    interestChargedRate: orZero(between(0.01, 0.4)),
    interestEarnedRate: orZero(between(0.01, 0.2)),
  };
  return fc.record({ ...shared, ...fields, ...prices }).map((drawn) => {
    const parameters = { ...drawn };
    for (const field of Object.keys(prices)) parameters[field] *= drawn.unitCost;
    for (const trend of ['demandGrowth', 'demandDecline']) parameters[trend] = times(drawn[trend], drawn.baseDemand);
    return withoutUndefined(parameters);
  });
}

const baseDemand = logBetween(5, 1e5);
const markup = between(1.05, 3);
const holding = logBetween(0.01, 1);

export const paperParameters = {
  'expiry-two-level-credit': paper(
    {
      baseDemand,
      demandDecline: orZero(logBetween(0.01, 5)),
      shelfLife: logBetween(0.02, 5),
      customerCreditPeriod: orZero(logBetween(0.005, 0.6)),
    },
    { sellingPrice: markup, holdingCost: holding },
  ),
  'linear-demand-profit': paper(
    {
      baseDemand,
      demandGrowth: orZero(logBetween(0.001, 1)),
      deteriorationRate: orZero(logBetween(0.001, 5)),
      markdownRate: sometimes(between(0, 1)),
    },
    { sellingPrice: markup, holdingCost: holding, shortageCost: logBetween(0.05, 10) },
  ),
  'weibull-salvage': paper(
    {
      baseDemand,
      weibullScale: logBetween(0.001, 5),
      weibullShape: logBetween(0.4, 20),
      weibullLocation: orZero(logBetween(0.005, 1)),
      salvageFraction: between(0, 0.9),
    },
    { sellingPrice: markup, holdingCost: holding },
  ),
  'linear-demand-backlog': paper(
    { baseDemand, demandGrowth: orZero(logBetween(0.01, 2)) },
    { holdingCostGrowth: logBetween(0.05, 5), shortageCost: logBetween(0.05, 10) },
  ),
  'partial-backlog-cash-discount': paper(
    {
      demandScale: logBetween(100, 1e5),
      priceElasticity: between(0, 2),
      deteriorationRate: orZero(logBetween(1e-4, 0.04)),
      cycleTime: between(5, 60),
      creditPeriod: between(0, 50),
      cashDiscountPercent: sometimes(between(0, 5)),
      interestChargedRate: logBetween(1e-4, 0.1),
      interestEarnedRate: orZero(logBetween(1e-4, 0.05)),
    },
    {
      sellingPrice: markup,
      deteriorationCost: between(0, 1),
      holdingCost: logBetween(0.001, 0.05),
      holdingCostGrowth: orZero(logBetween(1e-4, 0.005)),
      stockoutCost: between(0, 1),
      lostSaleCost: between(0, 2),
    },
  ),
};

const onsetDays = sometimes(between(0, 30));
const deterioration = fc.oneof(
  fc.record({ type: fc.constant('constant'), ratePerYear: logBetween(0.01, 25), onsetDays }),
  fc
    .record({ type: fc.constant('weibull'), life: logBetween(0.05, 3), shape: logBetween(0.4, 8), onsetDays })
    .map(({ life, ...law }) => ({ ...law, scale: life ** -law.shape })),
  fc.record({ type: fc.constant('expiry') }),
);

const terms = fc
  .tuple(fc.constantFrom(-20, 0, 14, 30, 60, 120), fc.array(fc.tuple(between(0.2, 4), between(0, 1)), { maxLength: 2 }))
  .map(([netDays, discounts]) => ({
    netDays,
    discounts: netDays > 0 ? discounts.map(([percent, share]) => ({ percent, days: Math.floor(share * netDays) })) : [],
  }));

/** Every field of `general`, in any combination. Prices are drawn relative to the unit cost, quantities to a rough lot size. */
export const generalParameters = fc
  .record({
    annualDemand: logBetween(20, 1e6),
    unitCost: logBetween(0.2, 500),
    orderCost: logBetween(1, 2000),
    markup: sometimes(between(0.8, 3), 0.7),
    holding: logBetween(0.01, 1),
    holdingRatePerYear: sometimes(between(0, 0.4)),
    holdingGrowth: sometimes(logBetween(0.01, 5), 0.3),
    costOfCapital: sometimes(between(0, 0.5), 0.8),
    interestEarnedRate: sometimes(between(0, 0.3)),
    interestEarnedOn: sometimes(fc.constant('revenue'), 0.3),
    paymentTerms: sometimes(terms, 0.8),
    customerCreditDays: sometimes(between(0, 60), 0.3),
    shelfLifeDays: sometimes(logBetween(2, 700)),
    deterioration: sometimes(deterioration, 0.75),
    demandDecayPerDay: sometimes(logBetween(5e-4, 0.1), 0.3),
    salvage: sometimes(between(0, 0.6), 0.4),
    disposal: sometimes(between(0, 0.3), 0.3),
    breaks: sometimes(fc.uniqueArray(logBetween(0.2, 8), { minLength: 1, maxLength: 4 })),
    breakDepth: between(0.005, 0.07),
    priceBreakType: sometimes(fc.constant('incremental'), 0.4),
    least: sometimes(logBetween(0.2, 4), 0.35),
    span: sometimes(logBetween(0.1, 5), 0.3),
    pack: sometimes(logBetween(0.02, 2)),
    shortage: sometimes(
      fc.record({
        backorder: logBetween(0.05, 10),
        stockout: sometimes(logBetween(0.001, 0.2), 0.4),
        lostSale: sometimes(between(0, 0.5)),
        backlogFraction: sometimes(fc.oneof(between(0.85, 1), between(0, 1)), 0.4),
        impatiencePerDay: sometimes(logBetween(5e-4, 0.3)),
        maxDays: sometimes(logBetween(0.5, 200)),
      }),
    ),
    leadTimeDays: sometimes(between(0, 90)),
  })
  .map(
    ({
      markup,
      holding,
      holdingGrowth,
      salvage,
      disposal,
      breaks,
      breakDepth,
      least,
      span,
      pack,
      shortage,
      ...item
    }) => {
      const cost = item.unitCost;
      const lot = Math.min(
        Math.sqrt((2 * item.annualDemand * item.orderCost) / (cost * (holding + 0.5))),
        item.annualDemand / 2,
      );
      const ifSold = (value) => (markup === undefined ? undefined : value);
      return withoutUndefined({
        ...item,
        sellingPrice: times(markup, cost),
        holdingCostPerUnitYear: holding * cost,
        holdingCostGrowthPerYear: times(holdingGrowth, cost),
        interestEarnedOn: ifSold(item.interestEarnedOn),
        demandDecayPerDay: ifSold(item.demandDecayPerDay),
        shelfLifeDays: item.shelfLifeDays ?? (item.deterioration?.type === 'expiry' ? 90 : undefined),
        salvagePerUnit: times(salvage, cost),
        disposalCostPerUnit: times(disposal, cost),
        priceBreaks: breaks
          ?.toSorted((a, b) => a - b)
          .map((size, index) => ({ minQuantity: size * lot, unitCost: cost * (1 - breakDepth * (index + 1)) })),
        minOrderQuantity: times(least, lot),
        maxOrderQuantity: span && ((least ?? 0) + (pack ?? 0) * 1.1 + span) * lot,
        orderMultiple: pack && Number((pack * lot).toPrecision(2)),
        shortage: shortage && {
          backorderCostPerUnitYear: shortage.backorder * cost,
          stockoutCostPerUnit: times(shortage.stockout, cost),
          lostSaleCostPerUnit: times(shortage.lostSale, cost),
          backlogFraction: ifSold(shortage.backlogFraction),
          impatiencePerDay: ifSold(shortage.impatiencePerDay),
          maxDays: shortage.maxDays,
        },
      });
    },
  );
