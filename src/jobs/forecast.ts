import { type DemandEstimate, estimateFrom } from '../forecast/history/item-history.ts';
import type { SalesHistory } from '../forecast/history/sales-book.ts';
import type { TradingDays } from '../forecast/history/trading-days.ts';
import { all, type Packed, packed, run, type Steps, unpacked } from './steps.ts';

/* The stage from sales to demand, which every job that takes sales goes through. */

/** Enough to be worth a trip to a worker. */
export const SERIES_PER_TASK = 50;

/** Some items of one store. A job may keep more in it. */
export interface SeriesBatch {
  readonly trading: TradingDays;
  readonly entries: readonly { readonly sales?: SalesHistory }[];
}

/** One for each entry of a batch. */
export type Estimated = Packed<(DemandEstimate | undefined)[]>;

function estimateSeries(batch: Packed<SeriesBatch>): Estimated {
  const { trading, entries } = unpacked(batch);
  return packed(entries.map(({ sales }) => sales && estimateFrom(sales, trading)));
}

export const FORECAST_TASKS = { estimateSeries };

export function forecastSteps(batches: readonly Packed<SeriesBatch>[]): Steps<Estimated[]> {
  return all(batches.map((batch) => run(estimateSeries, batch)));
}
