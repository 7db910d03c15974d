import { definedIn } from '../contract/bag.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import type { Moments, UsualDemand } from '../item/daily/demand.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { DemandEstimate } from './ahead/projection.ts';
import { parametersOf } from './estimate.ts';
import { usualDispersion } from './history/pattern.ts';

/* The usual week that an order's later days fall back on, from sales or from a forecast. */

/** Beside an `annualDemand` of 0, a forecast is a single event, and this share of it follows. */
const AFTER_AN_EVENT = 1e-3;

export function demandIn({
  annualDemand,
  dailyDemandStdDev,
  weekdayFactors,
  soldByWeight,
  demandProbabilities,
}: UsualDemand): UsualDemand {
  return definedIn({ annualDemand, dailyDemandStdDev, weekdayFactors, soldByWeight, demandProbabilities });
}

/** The spread of the sales is scaled to a demand that the item gives itself. */
export function usualFromSales(estimate: DemandEstimate, own: UsualDemand): UsualDemand {
  const { annualDemand: sold, dailyDemandStdDev: spread, ...week } = parametersOf(estimate);
  const { annualDemand = sold } = own;
  const daily = annualDemand / DAYS_PER_YEAR;
  const deviation =
    sold > 0 ? (annualDemand / sold) * spread : Math.sqrt(daily * usualDispersion(daily, estimate.isWhole));
  return { ...week, annualDemand, dailyDemandStdDev: Math.min(deviation, LARGEST_NUMBER), ...own };
}

/** Where nothing else says what is usual, the forecast's own days do. They need not have a variance. */
export function usualFromDays(
  stated: UsualDemand,
  days: readonly Partial<Moments>[],
  isSpreadOwn: boolean,
): UsualDemand {
  if (stated.demandProbabilities || days.length === 0) return stated;
  const share = stated.annualDemand === 0 ? AFTER_AN_EVENT : 1;
  const meanOf = (some: readonly Partial<Moments>[], name: keyof Moments): number =>
    sumOf(some.map((day) => day[name] ?? 0)) / some.length;
  const annualDemand = stated.annualDemand || Math.min(share * DAYS_PER_YEAR * meanOf(days, 'mean'), LARGEST_NUMBER);
  const spread = days.filter(({ variance }) => variance !== undefined);
  const dispersion = meanOf(spread, 'variance') / meanOf(spread, 'mean');
  const withDispersion = (ratio: number): UsualDemand => ({
    ...stated,
    annualDemand,
    dailyDemandStdDev: Math.min(Math.sqrt((ratio * annualDemand) / DAYS_PER_YEAR), LARGEST_NUMBER),
  });
  const { dailyDemandStdDev: deviation } = stated;
  const saysNothing = deviation === undefined || (deviation === 0 && stated.annualDemand === 0);
  if (saysNothing && dispersion < Infinity) return withDispersion(dispersion);
  if (saysNothing && deviation === 0 && !isSpreadOwn)
    return withDispersion(usualDispersion(meanOf(days, 'mean'), !stated.soldByWeight));
  return { ...stated, annualDemand, ...(deviation && { dailyDemandStdDev: deviation * Math.sqrt(share) }) };
}
