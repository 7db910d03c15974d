import { weekdayOf } from '../contract/dates.ts';
import { fillDefaults } from '../contract/defaults.ts';
import type { SchemaNode } from '../contract/fields.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { rounded } from '../contract/wording.ts';
import { parametersOf } from '../forecast/estimate.ts';
import type { ItemDemand } from '../forecast/item-demand.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { SomeParameters } from '../item/daily/parameters.ts';
import { sumOf } from '../numerics/statistics.ts';

/* An item's own forecast wins, then its own parameters, then its sales, then the defaults. */

const DEMAND_FIELDS = ['annualDemand', 'dailyDemandStdDev', 'weekdayFactors', 'soldByWeight'] as const;
/** A given demand further than this from the sales is worth a look. */
const FAR_FROM_SALES = 0.25;
const DAYS_COMPARED = 14;

export type Forecast = readonly (number | undefined)[];

function differs(what: string, given: number, sold: number): Warning[] {
  if (Math.abs(given - sold) <= FAR_FROM_SALES * sold) return [];
  return [
    warning(
      'demand-differs',
      `${what} comes to ${rounded(given)} a day, and was used, but the sales show ${rounded(sold)}. If the sales are right, leave it out.`,
    ),
  ];
}

/** The item's own parameters, with what its sales say where they are silent. */
export function withSales(
  own: SomeParameters,
  sold: ItemDemand | undefined,
  forecast: Forecast,
  today: number,
): { parameters: SomeParameters; warnings: Warning[] } {
  if (!sold || own.demandProbabilities) return { parameters: own, warnings: [] };
  const estimated = parametersOf(sold);
  const { annualDemand = estimated.annualDemand } = own;
  const scale = estimated.annualDemand > 0 ? annualDemand / estimated.annualDemand : 1;
  const days = forecast
    .slice(0, DAYS_COMPARED)
    .flatMap((mean, ahead) =>
      mean === undefined ? [] : [{ mean, usual: sold.mean * (sold.factors?.[weekdayOf(today + ahead)] ?? 1) }],
    );
  const meanOf = (name: 'mean' | 'usual'): number => sumOf(days.map((day) => day[name])) / days.length;
  return {
    parameters: {
      ...estimated,
      dailyDemandStdDev: Math.min(scale * estimated.dailyDemandStdDev, LARGEST_NUMBER),
      ...own,
    },
    warnings: [
      ...sold.warnings,
      ...differs('annualDemand', annualDemand / DAYS_PER_YEAR, estimated.annualDemand / DAYS_PER_YEAR),
      ...(days.length > 0 ? differs('The forecast', meanOf('mean'), meanOf('usual')) : []),
    ],
  };
}

/** Fills `own` from each of the defaults in turn. Demand is described in one way only, and one way's fields stay together. */
export function withDefaults(own: SomeParameters, ...defaults: (SomeParameters | undefined)[]): SomeParameters {
  const filled: SomeParameters = structuredClone(own);
  for (const fallback of defaults) {
    const usable: SomeParameters = structuredClone(fallback ?? {});
    if (filled.demandProbabilities) for (const field of DEMAND_FIELDS) delete usable[field];
    else if (filled.annualDemand !== undefined) delete usable.demandProbabilities;
    fillDefaults(SomeParameters as SchemaNode, filled, usable);
  }
  return filled;
}

/** Where nothing else says what is usual, the forecast's own mean is. */
export function withUsualDemand(parameters: SomeParameters, forecast: Forecast): SomeParameters {
  const known = forecast.filter((mean) => mean !== undefined);
  if (parameters.annualDemand || parameters.demandProbabilities || known.length === 0) return parameters;
  // With none as a rule, the forecast is a single event, and next to nothing follows it.
  const share = parameters.annualDemand === 0 ? 1e-3 : 1;
  const annualDemand = Math.min((share * DAYS_PER_YEAR * sumOf(known)) / known.length, LARGEST_NUMBER);
  const { dailyDemandStdDev } = parameters;
  return {
    ...parameters,
    annualDemand,
    ...(dailyDemandStdDev && { dailyDemandStdDev: dailyDemandStdDev * Math.sqrt(share) }),
  };
}

/** An even forecast, with the item's busy and quiet weekdays. */
export function byWeekday(forecast: Forecast, { weekdayFactors = [] }: SomeParameters, today: number): Forecast {
  const mean = sumOf(weekdayFactors) / 7;
  if (!(mean > 0)) return forecast;
  return forecast.map((even, ahead) => even && (even * (weekdayFactors[weekdayOf(today + ahead)] as number)) / mean);
}
