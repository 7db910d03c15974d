import { Type } from 'typebox';
import { component, open } from '../contract/fields.ts';
import type { Warning } from '../contract/warnings.ts';
import { SalesQuery } from '../files/dated/query.ts';
import { readSales } from '../files/estimate/read.ts';
import { estimateRows } from '../files/estimate/write.ts';
import { type SalesEntry, type SalesRequest, salesRequestIn } from '../forecast/entries.ts';
import { estimatesOf, resultOf } from '../forecast/estimate.ts';
import { ESTIMATE_EXAMPLE } from '../forecast/example.ts';
import { EstimateRequest, type EstimateResult, Estimates } from '../forecast/schema.ts';
import { type TradingDays, tradingDaysOf } from '../forecast/trading-days.ts';
import { Reading } from '../tables/schema.ts';
import { documentJob } from './document-job.ts';
import { type Estimated, FORECAST_TASKS, forecastSteps, SERIES_PER_TASK } from './forecast.ts';
import type { Upload } from './job.ts';
import { all, type Packed, packed, run, type Steps, slicesOf, unpacked } from './steps.ts';

type Batch = Packed<{ trading: TradingDays; entries: SalesEntry[] }>;
type Rest = Packed<{ trading: TradingDays; warnings: readonly Warning[] }>;

function plan({ entries, settings, lastMinutes, warnings = [] }: SalesRequest): {
  items: number;
  batches: Batch[];
  rest: Rest;
} {
  const trading = tradingDaysOf({ items: entries.flatMap(({ sales }) => sales ?? []), lastMinutes }, settings);
  return {
    items: entries.length,
    batches: slicesOf(entries, SERIES_PER_TASK).map((some) => packed({ trading, entries: some })),
    rest: packed({ trading, warnings }),
  };
}

function describeEstimates({ batch, estimated }: { batch: Batch; estimated: Estimated }): Packed<EstimateResult[]> {
  const { trading, entries } = unpacked(batch);
  const estimates = unpacked(estimated);
  return packed(entries.map((entry, at) => resultOf(entry, estimates[at], trading)));
}

function* steps({
  batches,
  rest,
}: ReturnType<typeof plan>): Steps<{ rest: Rest; results: Packed<EstimateResult[]>[] }> {
  const estimates = yield* forecastSteps(batches);
  const results = yield* all(
    batches.map((batch, at) => run(describeEstimates, { batch, estimated: estimates[at] as Estimated })),
  );
  return { rest, results };
}

export const estimateJob = documentJob({
  name: 'estimate',
  route: {
    url: '/demand/estimate',
    tag: 'purchasing',
    operationId: 'estimateDemand',
    summary: 'Estimate demand from sales: JSON, CSV or XLSX',
    description:
      "Gives each item's demand now, its spread and its weekly pattern, as `uncertain-demand` takes them, and a forecast. A table may have a row for each sale or day, a column for each item, or a column for each date. The answer comes in the input's format, unless `Accept` names another.",
    query: SalesQuery,
    request: EstimateRequest,
    example: { title: 'Five weeks of milk', value: ESTIMATE_EXAMPLE },
    answer: {
      description: 'An estimate or an error for each item.',
      schema: open({ ...Estimates.properties, reading: Type.Optional(Reading) }, component('Estimates')),
    },
    fileName: 'demand',
  },
  tasks: { ...FORECAST_TASKS, describeEstimates },
  async read({ files: [file], query }: Upload<SalesQuery>) {
    const { request, reading } = await readSales(file, query);
    return { request, reading, account: { reading } };
  },
  plan,
  steps,
  answer({ rest, results }) {
    const { trading, warnings } = unpacked(rest);
    return estimatesOf(results.flatMap(unpacked), trading, warnings);
  },
  forms: (answer) => ({
    outcomes: answer.results,
    rows: () => estimateRows(answer),
    sheets: () => [{ name: 'Demand', rows: estimateRows(answer) }],
  }),
});

/** Each item's demand now, from its sales. Takes the body of `POST /demand/estimate`, and throws a `LotwiseError`. */
export function estimateDemand(request: EstimateRequest): Estimates {
  return estimateJob.inLine(salesRequestIn(request));
}
