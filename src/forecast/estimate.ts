import { dateOf, weekdayOf } from '../contract/dates.ts';
import { failureOf, refusal } from '../contract/errors.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import { warning } from '../contract/warnings.ts';
import { capitalised, WEEKDAY_NAMES } from '../contract/weekdays.ts';
import { listed, rounded } from '../contract/wording.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import type { SalesEntry, SalesRequest } from './entries.ts';
import type { DemandEstimate } from './history/item-history.ts';
import type { TradingDays } from './history/trading-days.ts';
import { tradingDaysOf } from './history/trading-days.ts';
import type { Level } from './level/smoothing.ts';
import type { Estimate, EstimateResult, Estimates } from './schema.ts';
import { FORECAST_DAYS } from './schema.ts';
import { type Store, warningsByStore } from './stores.ts';

const short = (value: number): number => Number(value.toPrecision(6));

export function parametersOf({ mean, variance, factors, isWhole }: DemandEstimate): Estimate['parameters'] {
  return {
    annualDemand: Math.min(short(mean * DAYS_PER_YEAR), LARGEST_NUMBER),
    dailyDemandStdDev: Math.min(Number(Math.sqrt(variance).toPrecision(7)), LARGEST_NUMBER),
    ...(factors && { weekdayFactors: factors.map((factor) => Number(factor.toFixed(4))) }),
    ...(!isWhole && { soldByWeight: true }),
  };
}

/** A weekday this far above the average is worth a word. */
const BUSY_DAY = 1.2;

function rateInWords({ mean, variance }: Level): string {
  const [days, period] =
    mean >= 1 ? [1, 'day'] : mean >= 1 / 7 ? [7, 'week'] : mean >= 1 / 30 ? [365 / 12, 'month'] : [365, 'year'];
  const twoFigures = (value: number): string => rounded(value >= 100 ? value : Number(value.toPrecision(2)));
  return `About ${twoFigures(mean * days)} a ${period} now, give or take ${twoFigures(Math.sqrt(variance * days))}.`;
}

function weekInWords(factors: readonly number[]): string {
  const peak = Math.max(...factors);
  const open = factors.filter((factor) => factor > 0).length;
  const shut = WEEKDAY_NAMES.filter((_name, day) => factors[day] === 0).map((name) => `${name}s`);
  const busiest =
    (peak * open) / 7 >= BUSY_DAY
      ? [`${WEEKDAY_NAMES[factors.indexOf(peak)]}s sell ${peak.toFixed(1)} times the average`]
      : [];
  const parts = [...busiest, ...(shut.length > 0 ? [`closed on ${listed(shut, 'and')}`] : [])];
  return parts.length > 0 ? ` ${capitalised(parts.join('; '))}.` : '';
}

function neverSold({ starts }: TradingDays): Estimate {
  const lastDate = dateOf((starts.at(-1) as number) - 1);
  return {
    summary: 'It has not sold.',
    parameters: { annualDemand: 0, dailyDemandStdDev: 0 },
    forecast: Array<number>(FORECAST_DAYS).fill(0),
    history: { firstDate: lastDate, lastDate, openDays: 0, soldOutDays: 0, quantity: 0 },
    warnings: [
      warning(
        'no-demand',
        'It has no sale above 0 in the history. If it is new or was never in stock, give its demand yourself.',
      ),
    ],
  };
}

function outcomeOf(
  { sales, error, warnings = [] }: SalesEntry,
  demand: DemandEstimate | undefined,
  trading: TradingDays,
): Pick<EstimateResult, 'result' | 'error'> {
  if (error || !sales) return { error };
  if (!demand && (trading.states.length === 0 || !sales.days.some((day) => day < trading.today))) {
    return {
      error: failureOf(
        refusal('invalid-request', 'It has no sales before today. Give some, or leave the item out.', '/sales'),
      ),
    };
  }
  if (!demand && sales.quantities.some((quantity) => quantity < 0)) {
    return {
      error: failureOf(
        refusal(
          'invalid-request',
          'Its quantities are all negative, as a stock ledger writes sales. Give sales as positive numbers.',
          '/sales',
        ),
      ),
    };
  }
  if (!demand) return { result: neverSold(trading) };
  const { mean, factors, history } = demand;
  const meanOn = (day: number): number =>
    trading.closedDays.includes(day) ? 0 : short(mean * (factors?.[weekdayOf(day)] ?? 1));
  const result = {
    summary: rateInWords(demand) + weekInWords(factors ?? []),
    parameters: parametersOf(demand),
    forecast: Array.from({ length: FORECAST_DAYS }, (_, ahead) => meanOn(trading.today + ahead)),
    history,
    warnings: [...demand.warnings, ...warnings],
  };
  return { result };
}

export function resultOf(entry: SalesEntry, demand: DemandEstimate | undefined, trading: TradingDays): EstimateResult {
  const { id, location } = entry;
  return { id, ...(location !== undefined && { location }), ...outcomeOf(entry, demand, trading) };
}

/** All of an answer but its results. */
export function aroundResults(
  stores: readonly Store<SalesEntry>[],
  request: SalesRequest,
): Omit<Estimates, 'results' | 'summary'> {
  const asked = stores.filter(({ isAsked }) => isAsked);
  const [first = tradingDaysOf({ items: [] }, request.settings), ...others] = asked.map(({ trading }) => trading);
  const locations = asked.flatMap(({ id, trading }) =>
    id === undefined ? [] : { id, closedDates: trading.closedDays.map(dateOf) },
  );
  return {
    ...(!Number.isNaN(first.today) && { today: dateOf(first.today) }),
    closedDates: first.closedDays
      .filter((day) => others.every(({ closedDays }) => closedDays.includes(day)))
      .map(dateOf),
    ...(locations.length > 0 && { locations }),
    warnings: [
      ...(request.warnings ?? []),
      ...warningsByStore(asked, ({ warnings, trading }) => [...warnings, ...trading.warnings]),
    ],
  };
}

export function estimatesOf(
  results: EstimateResult[],
  { today, ...rest }: ReturnType<typeof aroundResults>,
): Estimates {
  const failed = results.filter(({ error }) => error).length;
  return {
    ...(today && { today }),
    results,
    ...rest,
    summary: { items: results.length, solved: results.length - failed, failed },
  };
}
