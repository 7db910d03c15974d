import { sellingDaysOf } from '../../forecast/ahead/on-sale.ts';
import { guessIn } from '../../forecast/forecast.ts';
import { FORECAST_DAYS, LONGEST_FORECAST } from '../../forecast/schema.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { momentsOf } from '../../item/daily/demand.ts';
import { clamp } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { StatedDay, StatedUse, StatedWeek } from '../../shop/recipes.ts';
import { salesFrom } from '../../shop/sales.ts';
import type { Line } from '../../shop/shop.ts';

/* A dish's usual day, and what it states of its demand: a yearly figure, a forecast, and its first and last day. */

/** Days of sales that say how much of a component each dish uses. */
const USUAL_DAYS = 56;
const NO_WEEK = momentsOf({}).week;

/** Those of a store: its first day of sales, the day after its last, and this morning. */
export interface SalesSpan {
  readonly start: number;
  readonly end: number;
  readonly today: number;
}

function weekOf({ parameters, forecast, plan }: Line, sold: number): StatedWeek | undefined {
  const { annualDemand, demandProbabilities, dailyDemandStdDev, weekdayFactors } = parameters;
  const means = forecast?.means.filter((mean) => mean !== undefined) ?? [];
  if (sold > 0 && guessIn(plan, parameters) !== undefined) return undefined;
  if (annualDemand === undefined && !demandProbabilities) {
    if (sold > 0 || means.length === 0) return undefined;
    const { week } = momentsOf({ ...parameters, annualDemand: (DAYS_PER_YEAR * sumOf(means)) / means.length });
    return { week, likeSales: 0, replaced: 0 };
  }
  const { daily, week } = momentsOf(parameters);
  if (daily === 0 && sold === 0 && means.length === 0) return undefined;
  return sold > 0 && (demandProbabilities ?? dailyDemandStdDev ?? weekdayFactors) === undefined
    ? { week: NO_WEEK, likeSales: daily, replaced: sold }
    : { week, likeSales: 0, replaced: sold };
}

/** Of a line's own sales, without those of any dish. */
export function statedBy(line: Line, { start, end, today }: SalesSpan): StatedUse {
  const { sales, forecast, plan } = line;
  const from = Math.max(end - USUAL_DAYS, start);
  const sold = sales ? Math.max(sumOf(salesFrom(sales, from).quantities) / (end - from) || 0, 0) : 0;
  const [first, last] = sellingDaysOf(plan).map((day) => day - today) as [number, number];
  const usual = last < 0 ? undefined : weekOf(line, sold);
  const daily = usual ? sumOf(usual.week.map(({ mean }) => mean)) / 7 + usual.likeSales : sold;
  // The sales soon show by themselves that a dish has gone.
  const ending = last >= -1 && last < USUAL_DAYS ? last + 1 + FORECAST_DAYS : 0;
  const length = clamp(
    Math.max(forecast?.means.length ?? 0, daily > 0 ? Math.max(first, ending) : 0),
    0,
    LONGEST_FORECAST,
  );
  const days = Array.from({ length }, (_, ahead): StatedDay | undefined => {
    const mean = ahead < first || ahead > last ? 0 : forecast?.means[ahead];
    const deviation = mean ? forecast?.deviations?.[ahead] : undefined;
    if (mean === undefined) return undefined;
    return { mean, variance: (deviation ?? 0) ** 2, measured: deviation === undefined ? 0 : mean, replaced: daily };
  });
  return { sold, daily, usual, days };
}

export const statesAny = ({ usual, days }: StatedUse): boolean => usual !== undefined || days.length > 0;

/** The dishes are taken to vary independently. */
export function joinedStated(parts: readonly { stated: StatedUse; quantity: number }[]): StatedUse {
  const total = (figureOf: (stated: StatedUse) => number | undefined, power = 1): number =>
    sumOf(parts.map(({ stated, quantity }) => quantity ** power * (figureOf(stated) ?? 0)));
  const usual = (): StatedWeek => ({
    week: NO_WEEK.map((_none, day) => ({
      mean: total(({ usual }) => usual?.week[day]?.mean),
      variance: total(({ usual }) => usual?.week[day]?.variance, 2),
    })),
    likeSales: total(({ usual }) => usual?.likeSales),
    replaced: total(({ usual }) => usual?.replaced),
  });
  const dayOn = (ahead: number): StatedDay => ({
    mean: total(({ days }) => days[ahead]?.mean),
    variance: total(({ days }) => days[ahead]?.variance, 2),
    measured: total(({ days }) => days[ahead]?.measured),
    replaced: total(({ days }) => days[ahead]?.replaced),
  });
  const length = parts.reduce((most, { stated }) => Math.max(most, stated.days.length), 0);
  return {
    sold: total(({ sold }) => sold),
    daily: total(({ daily }) => daily),
    usual: parts.some(({ stated }) => stated.usual) ? usual() : undefined,
    days: Array.from({ length }, (_, ahead) =>
      parts.some(({ stated }) => stated.days[ahead]) ? dayOn(ahead) : undefined,
    ),
  };
}
