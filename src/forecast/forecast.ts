import { definedIn } from '../contract/bag.ts';
import { weekdayOf } from '../contract/dates.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { rounded } from '../contract/wording.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { withDefaults } from '../item/daily/defaults.ts';
import { type Moments, momentsOf, type UsualDemand } from '../item/daily/demand.ts';
import { sumOf } from '../numerics/statistics.ts';
import { parametersOf } from './estimate.ts';
import type { DemandEstimate } from './history/item-history.ts';

/** The demand that an order is made for. */
export interface Forecast {
  /** From today on. */
  readonly days: readonly Moments[];
  /** What holds after those days. */
  readonly usual: UsualDemand;
}

/** A caller's own forecast, from today on. A table's may have gaps. */
export interface GivenForecast {
  readonly means: readonly (number | undefined)[];
  /** It was spread from totals, and has no weekdays of its own. */
  readonly isEven?: boolean;
}

/** All that may be known of an item's demand, the strongest first. */
export interface DemandSources {
  readonly given: GivenForecast | undefined;
  readonly own: UsualDemand;
  readonly estimate: DemandEstimate | undefined;
  readonly defaults: UsualDemand;
}

/** A given demand further than this from the sales is worth a look. */
const FAR_FROM_SALES = 0.25;
const DAYS_COMPARED = 14;
/** Beside an `annualDemand` of 0, a forecast is a single event, and this share of it follows. */
const AFTER_AN_EVENT = 1e-3;

function differs(what: string, given: number, sold: number): Warning[] {
  if (Math.abs(given - sold) <= FAR_FROM_SALES * sold) return [];
  return [
    warning(
      'demand-differs',
      `${what} comes to ${rounded(given)} a day, and was used, but the sales show ${rounded(sold)}. If the sales are right, leave it out.`,
    ),
  ];
}

function disagreements({ given, own }: DemandSources, estimate: DemandEstimate, today: number): Warning[] {
  const { annualDemand: sold } = parametersOf(estimate);
  const days = (given?.means ?? [])
    .slice(0, DAYS_COMPARED)
    .flatMap((mean, ahead) =>
      mean === undefined ? [] : [{ mean, usual: estimate.mean * (estimate.factors?.[weekdayOf(today + ahead)] ?? 1) }],
    );
  const meanOf = (name: 'mean' | 'usual'): number => sumOf(days.map((day) => day[name])) / days.length;
  return [
    ...differs('annualDemand', (own.annualDemand ?? sold) / DAYS_PER_YEAR, sold / DAYS_PER_YEAR),
    ...(days.length > 0 ? differs('The forecast', meanOf('mean'), meanOf('usual')) : []),
  ];
}

function demandIn({
  annualDemand,
  dailyDemandStdDev,
  weekdayFactors,
  soldByWeight,
  demandProbabilities,
}: UsualDemand): UsualDemand {
  return definedIn({ annualDemand, dailyDemandStdDev, weekdayFactors, soldByWeight, demandProbabilities });
}

/** The spread of the sales is scaled to a demand that the item gives itself. */
function usualFromSales(estimate: DemandEstimate, own: UsualDemand): UsualDemand {
  const estimated = parametersOf(estimate);
  const scale = estimated.annualDemand > 0 ? (own.annualDemand ?? estimated.annualDemand) / estimated.annualDemand : 1;
  return { ...estimated, dailyDemandStdDev: Math.min(scale * estimated.dailyDemandStdDev, LARGEST_NUMBER), ...own };
}

/** Where nothing else says what is usual, the given forecast's own mean is. */
function usualFromForecast(stated: UsualDemand, known: readonly number[]): UsualDemand {
  const share = stated.annualDemand === 0 ? AFTER_AN_EVENT : 1;
  const { dailyDemandStdDev } = stated;
  return {
    ...stated,
    annualDemand: Math.min((share * DAYS_PER_YEAR * sumOf(known)) / known.length, LARGEST_NUMBER),
    ...(dailyDemandStdDev && { dailyDemandStdDev: dailyDemandStdDev * Math.sqrt(share) }),
  };
}

/** A given forecast has the spread of the usual week, and that week in its gaps. */
function daysOf({ means, isEven }: GivenForecast, usual: UsualDemand, today: number): Moments[] {
  const { daily, week, withMean } = momentsOf(usual);
  return means.map((mean, ahead) => {
    const usualDay = week[weekdayOf(today + ahead)] as Moments;
    if (mean === undefined) return usualDay;
    return withMean(isEven && daily > 0 ? (mean * usualDay.mean) / daily : mean);
  });
}

/** Its usual week has no demand at all, not even 0, if no source gives any. */
export function forecastOf(sources: DemandSources, today: number): { forecast: Forecast; warnings: Warning[] } {
  const { given = { means: [] }, defaults } = sources;
  const own = demandIn(sources.own);
  const estimate = own.demandProbabilities ? undefined : sources.estimate;
  const stated = withDefaults(estimate ? usualFromSales(estimate, own) : own, demandIn(defaults));
  const known = given.means.filter((mean) => mean !== undefined);
  const usual =
    stated.annualDemand || stated.demandProbabilities || known.length === 0 ? stated : usualFromForecast(stated, known);
  return {
    forecast: { usual, days: daysOf(given, usual, today) },
    warnings: estimate ? [...estimate.warnings, ...disagreements(sources, estimate, today)] : [],
  };
}

/** A week like the forecast's busy days, if it has more than one. */
export function seasonOf({ days, usual }: Forecast, today: number): UsualDemand | undefined {
  const { daily, week } = momentsOf(usual);
  const busy = days.filter(({ mean }, ahead) => mean > Math.max(daily, week[weekdayOf(today + ahead)]?.mean ?? 0));
  if (busy.length < 2 || usual.demandProbabilities) return undefined;
  const mean = sumOf(busy.map((day) => day.mean)) / busy.length;
  const { dailyDemandStdDev: deviation } = usual;
  return {
    ...usual,
    annualDemand: DAYS_PER_YEAR * mean,
    dailyDemandStdDev: deviation && deviation * Math.sqrt(mean / daily),
  };
}
