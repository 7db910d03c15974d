import { Type } from 'typebox';
import { dateOf, weekdayOf } from '../contract/dates.ts';
import type { Failure } from '../contract/errors.ts';
import { failureOf, refusal } from '../contract/errors.ts';
import { closed, LARGEST_NUMBER } from '../contract/fields.ts';
import type { ItemId } from '../contract/items.ts';
import { idIn, idTwice } from '../contract/items.ts';
import { checkFor } from '../contract/validation.ts';
import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { capitalised, WEEKDAY_NAMES } from '../contract/weekdays.ts';
import { listed, rounded } from '../contract/wording.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import type { ItemDemand } from './item-demand.ts';
import { demandShownBy } from './item-demand.ts';
import type { ItemSales, SalesBook } from './sales-book.ts';
import { salesOf } from './sales-book.ts';
import type { Estimate, EstimateRequest, EstimateResult, Estimates } from './schema.ts';
import { estimateFields, FORECAST_DAYS, MOST_ITEMS_ESTIMATED, MOST_SALES, SalesItem } from './schema.ts';
import type { Level } from './smoothing.ts';
import type { TradingDays, TradingSettings } from './trading-days.ts';
import { tradingDaysOf } from './trading-days.ts';

/** One item of a request: its sales, or why they could not be read. */
export interface SalesEntry {
  readonly id: ItemId | undefined;
  readonly sales?: ItemSales;
  readonly error?: Failure;
  /** About how its lines were read. */
  readonly warnings?: readonly Warning[];
}

const short = (value: number): number => Number(value.toPrecision(6));

export function parametersOf({ mean, variance, factors, isWhole }: ItemDemand): Estimate['parameters'] {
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

function resultOf(
  { id, sales, error, warnings = [] }: SalesEntry,
  trading: TradingDays,
  closed: ReadonlySet<number>,
): EstimateResult {
  if (error || !sales) return { id, error };
  const demand = demandShownBy(sales, trading);
  if (!demand && (trading.states.length === 0 || !sales.days.some((day) => day < trading.today))) {
    return {
      id,
      error: failureOf(
        refusal('invalid-request', 'It has no sales before today. Give some, or leave the item out.', '/sales'),
      ),
    };
  }
  if (!demand && sales.quantities.some((quantity) => quantity < 0)) {
    return {
      id,
      error: failureOf(
        refusal(
          'invalid-request',
          'Its quantities are all negative, as a stock ledger writes sales. Give sales as positive numbers.',
          '/sales',
        ),
      ),
    };
  }
  if (!demand) return { id, result: neverSold(trading) };
  const { mean, factors, history } = demand;
  const meanOn = (day: number): number => (closed.has(day) ? 0 : short(mean * (factors?.[weekdayOf(day)] ?? 1)));
  const result = {
    summary: rateInWords(demand) + weekInWords(factors ?? []),
    parameters: parametersOf(demand),
    forecast: Array.from({ length: FORECAST_DAYS }, (_, ahead) => meanOn(trading.today + ahead)),
    history,
    warnings: [...demand.warnings, ...warnings],
  };
  return { id, result };
}

export function estimatesFor(
  entries: readonly SalesEntry[],
  settings: TradingSettings,
  lastMinutes?: SalesBook['lastMinutes'],
): Estimates {
  const trading = tradingDaysOf({ items: entries.flatMap(({ sales }) => sales ?? []), lastMinutes }, settings);
  const closed = new Set(trading.closedDays);
  const results = entries.map((entry) => resultOf(entry, trading, closed));
  const failed = results.filter(({ error }) => error).length;
  return {
    ...(!Number.isNaN(trading.today) && { today: dateOf(trading.today) }),
    results,
    closedDates: trading.closedDays.map(dateOf),
    warnings: [...trading.warnings],
    summary: { items: results.length, solved: results.length - failed, failed },
  };
}

export function requireWithinLimits(items: number, lines: number): void {
  if (items > MOST_ITEMS_ESTIMATED)
    throw refusal('too-large', 'The request is over the limit of 100,000 items. Split it.');
  if (lines > MOST_SALES)
    throw refusal(
      'too-large',
      'The request is over the limit of 5,000,000 sales lines. Add them up by day, or split it.',
    );
}

const checkItem = checkFor<SalesItem>(SalesItem);
export const checkEnvelope = checkFor<TradingSettings & { items: unknown[] }>(
  closed({ ...estimateFields, items: Type.Array(Type.Unknown()) }),
);

/** Gathers the items of a JSON request one at a time. A bad one fails alone. */
export class SalesEntries {
  private readonly entries: SalesEntry[] = [];
  private readonly counts = new Map<string, number>();
  private lines = 0;

  add(item: unknown): void {
    const id = idIn(item);
    this.counts.set(String(id), (this.counts.get(String(id)) ?? 0) + 1);
    try {
      const { sales } = checkItem(item);
      this.lines += sales.length;
      this.entries.push({ id, sales: salesOf(sales) });
    } catch (error) {
      this.entries.push({ id, error: failureOf(error) });
    }
    requireWithinLimits(this.entries.length, this.lines);
  }

  finish(): SalesEntry[] {
    return this.entries.map((entry) =>
      entry.sales && this.counts.get(String(entry.id)) !== 1 ? { id: entry.id, error: idTwice(entry.id) } : entry,
    );
  }
}

/** Each item's demand now, from its sales. Takes the body of `POST /demand/estimate`, and throws a `LotwiseError`. */
export function estimateDemand(request: EstimateRequest): Estimates {
  const { items, ...settings } = checkEnvelope(request);
  const entries = new SalesEntries();
  for (const item of items) entries.add(item);
  return estimatesFor(entries.finish(), settings);
}
