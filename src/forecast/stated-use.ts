import { weekdayOf } from '../contract/dates.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { type Moments, momentsOf, type UsualDemand } from '../item/daily/demand.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { StatedUse } from '../shop/recipes.ts';
import type { GivenForecast } from '../shop/shop.ts';
import { parametersOf } from './estimate.ts';
import { type DemandSources, forecastOf } from './forecast.ts';

/* A component's demand, where some of its dishes state theirs and the others go by their sales. */

const shareLeft = (replaced: number, whole: number): number =>
  replaced < whole * (1 - 1e-9) ? 1 - replaced / whole : 0;

function usualWith({ usual, sold }: StatedUse, { own, learned }: DemandSources): UsualDemand {
  if (!usual) return own;
  const ofSales = momentsOf(learned?.demand ? parametersOf(learned.demand) : {});
  const scale = ofSales.daily > 0 ? shareLeft(usual.replaced, sold) + usual.likeSales / ofSales.daily : 0;
  const rest = (day: number): Moments => {
    const { mean, variance } = ofSales.week[day] as Moments;
    return ofSales.daily > 0
      ? { mean: scale * mean, variance: Math.max(scale, scale ** 2) * variance }
      : { mean: usual.likeSales, variance: usual.likeSales };
  };
  const means = usual.week.map(({ mean }, day) => mean + rest(day).mean);
  if (sumOf(means) === 0) return { ...own, annualDemand: 0 };
  return {
    dailyDemandStdDev: Math.sqrt(sumOf(usual.week.map(({ variance }, day) => variance + rest(day).variance)) / 7),
    weekdayFactors: means,
    ...own,
    annualDemand: (DAYS_PER_YEAR * sumOf(means)) / 7,
  };
}

function daysWith(use: StatedUse, sources: DemandSources, today: number): GivenForecast {
  const { days: unstated, usual } = forecastOf(sources, today).forecast;
  const { week, withMean } = momentsOf(usual);
  const days = use.days.map((day, ahead) => {
    if (!day) return undefined;
    const others =
      shareLeft(day.replaced, use.daily) * (unstated[ahead] ?? (week[weekdayOf(today + ahead)] as Moments)).mean;
    const variance = day.variance + withMean(Math.max(day.mean - day.measured, 0) + others).variance;
    return { mean: day.mean + others, deviation: day.measured > 0 ? Math.sqrt(variance) : undefined };
  });
  return { means: days.map((day) => day?.mean), deviations: days.map((day) => day?.deviation) };
}

export function withStatedUse(sources: DemandSources, use: StatedUse | undefined, today: number): DemandSources {
  if (!use) return sources;
  const usual = { ...sources, own: usualWith(use, sources) };
  return use.days.length > 0 ? { ...usual, given: daysWith(use, usual, today) } : usual;
}
