import { Type } from 'typebox';
import { component, open } from '../contract/fields.ts';
import { SalesQuery } from '../files/dated/query.ts';
import { readSales } from '../files/estimate/read.ts';
import { estimateRows } from '../files/estimate/write.ts';
import { type SalesEntry, type SalesRequest, salesRequestIn } from '../forecast/entries.ts';
import { aroundResults, estimatesOf, resultOf } from '../forecast/estimate.ts';
import { ESTIMATE_EXAMPLE } from '../forecast/example.ts';
import type { TradingDays } from '../forecast/history/trading-days.ts';
import { EstimateRequest, type EstimateResult, Estimates } from '../forecast/schema.ts';
import { storesOf } from '../forecast/stores.ts';
import { Reading } from '../tables/schema.ts';
import { documentJob } from './document-job.ts';
import { type Estimated, FORECAST_TASKS, forecastSteps, SERIES_PER_TASK } from './forecast.ts';
import type { Upload } from './job.ts';
import { all, type Packed, packed, run, type Steps, slicesOf, unpacked } from './steps.ts';

/** `places` says where each entry stands in the request, which the answer keeps to. */
type Batch = Packed<{ trading: TradingDays; entries: SalesEntry[]; places: number[] }>;
type Results = Packed<[place: number, result: EstimateResult][]>;
type Rest = Packed<ReturnType<typeof aroundResults>>;

function plan(request: SalesRequest): { items: number; batches: Batch[]; rest: Rest } {
  const stores = storesOf(request);
  const places = new Map(request.entries.map((entry, at) => [entry, at]));
  const named = (entry: SalesEntry): SalesEntry =>
    request.namesStoreInIds && entry.location ? { ...entry, id: `${entry.id}@${entry.location}` } : entry;
  const batches = stores
    .filter(({ isAsked }) => isAsked)
    .flatMap(({ trading, entries }) =>
      slicesOf(entries, SERIES_PER_TASK).map((some) =>
        packed({ trading, entries: some.map(named), places: some.map((entry) => places.get(entry) as number) }),
      ),
    );
  return { items: places.size, batches, rest: packed(aroundResults(stores, request)) };
}

function describeEstimates({ batch, estimated }: { batch: Batch; estimated: Estimated }): Results {
  const { trading, entries, places } = unpacked(batch);
  const estimates = unpacked(estimated);
  return packed(entries.map((entry, at) => [places[at] as number, resultOf(entry, estimates[at], trading)]));
}

function* steps({ batches, rest }: ReturnType<typeof plan>): Steps<{ rest: Rest; results: Results[] }> {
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
    const placed = results.flatMap(unpacked).sort(([one], [other]) => one - other);
    return estimatesOf(
      placed.map(([, result]) => result),
      unpacked(rest),
    );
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
