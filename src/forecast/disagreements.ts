import { doubt } from '../contract/doubts.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { rounded } from '../contract/wording.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { DemandEstimate } from './ahead/projection.ts';

/** A given demand further than this from the sales is worth a look. */
const FAR_FROM_SALES = 0.25;
const DAYS_COMPARED = 14;

/** A given yearly demand beyond this factor of the sales, either way, is more likely stale than a plan. */
const STALE_FACTOR = 2;
/** With fewer units than this, sold or to expect in the history, chance alone makes such a gap. */
const FEWEST_UNITS = 20;

/** Both are a day's, and `days` those of the history. */
export function seemsStale(given: number, sold: number, days: number): boolean {
  const [low, high] = [Math.min(given, sold), Math.max(given, sold)];
  return high > STALE_FACTOR * low && high * days >= FEWEST_UNITS;
}

function yearlyDiffers(given: number, { mean: sold, history }: DemandEstimate): Warning[] {
  if (!seemsStale(given, sold, history?.openDays ?? 0)) return differs('annualDemand', given, sold);
  const message = `annualDemand comes to ${rounded(given)} a day, but the sales show ${rounded(sold)}. If the sales are right, leave it out.`;
  return [doubt('demand-differs', message)];
}

function differs(what: string, given: number, sold: number): Warning[] {
  if (Math.abs(given - sold) <= FAR_FROM_SALES * sold) return [];
  return [
    warning(
      'demand-differs',
      `${what} comes to ${rounded(given)} a day, and was used, but the sales show ${rounded(sold)}. If the sales are right, leave it out.`,
    ),
  ];
}

/** Where a caller's own demand is far from the sales. On a day that `isPlanned`, the caller knows better. */
export function disagreements(
  estimate: DemandEstimate,
  annualDemand: number | undefined,
  means: readonly (number | undefined)[],
  isPlanned: (ahead: number) => boolean,
): Warning[] {
  if (!estimate.history) return [];
  const days = means
    .slice(0, DAYS_COMPARED)
    .flatMap((given, ahead) =>
      given === undefined || isPlanned(ahead) ? [] : { given, sold: estimate.means[ahead] ?? 0 },
    );
  const meanOf = (name: 'given' | 'sold'): number => sumOf(days.map((day) => day[name])) / days.length;
  return [
    ...(annualDemand === undefined ? [] : yearlyDiffers(annualDemand / DAYS_PER_YEAR, estimate)),
    ...(days.length > 0 ? differs('The forecast', meanOf('given'), meanOf('sold')) : []),
  ];
}
