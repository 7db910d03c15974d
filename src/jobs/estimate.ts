import { Type } from 'typebox';
import type { WithNulls } from '../contract/as-meant.ts';
import { component, open } from '../contract/fields.ts';
import { estimateRows } from '../export/estimate-rows.ts';
import type { EstimatedLine } from '../forecast/estimate.ts';
import { aroundResults, estimatedLineOf, estimatesOf, resultOf } from '../forecast/estimate.ts';
import { ESTIMATE_EXAMPLE, PLANNED_EXAMPLE, WEEKLY_EXAMPLE } from '../forecast/example.ts';
import type { TradingDays } from '../forecast/history/trading-days.ts';
import { poolsOf } from '../forecast/pools.ts';
import { EstimateRequest, type EstimateResult, Estimates, FORECAST_DAYS } from '../forecast/schema.ts';
import { tradingStoresOf } from '../forecast/trading-stores.ts';
import { SalesQuery } from '../ingest/dated/query.ts';
import { readSales } from '../ingest/estimate/read.ts';
import { SIDE_TABLES } from '../ingest/estimate/side-tables.ts';
import { requestIn } from '../ingest/json/shop.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { isAsked } from '../shop/shop.ts';
import { mappingsField } from '../tables/mapping.ts';
import { Reading } from '../tables/schema.ts';
import { documentJob } from './document-job.ts';
import type { LineBatch } from './forecast.ts';
import {
  FORECAST_TASKS,
  type Forecasted,
  forecastSteps,
  forecastsAt,
  type PoolWork,
  planForecast,
  SERIES_PER_TASK,
} from './forecast.ts';
import type { Upload } from './job.ts';
import { all, type Packed, packed, part, run, type Steps, slicesOf, unpacked } from './steps.ts';

type Lines = { trading: TradingDays; lines: EstimatedLine[] };
type Results = Packed<EstimateResult[]>;
type Rest = Packed<ReturnType<typeof aroundResults>>;

interface Work {
  readonly pools: readonly PoolWork[];
  readonly batches: readonly LineBatch<Lines>[];
  /** Where each result, in the batches' order, stands in the request, which the answer keeps to. */
  readonly order: Packed<number[]>;
  readonly rest: Rest;
}

function plan({ shop, scope }: ShopRequest): Work {
  const stores = tradingStoresOf(shop);
  const { horizonDays: horizon = FORECAST_DAYS } = scope;
  const { pools, warnings } = poolsOf(shop, stores, () => ({ horizon }));
  const { work, placeOf } = planForecast(pools);
  const asked = stores.filter(({ id }) => isAsked(scope, id));
  const places = new Map(shop.lines.map((line, at) => [line, at]));
  const batches = asked.flatMap(({ trading, lines }) =>
    slicesOf(lines, SERIES_PER_TASK).map((some) => ({
      lines: packed({ trading, lines: some.map((line) => estimatedLineOf(line, scope, trading)) }),
      places: some.map(placeOf),
    })),
  );
  return {
    pools: work,
    batches,
    order: packed(asked.flatMap(({ lines }) => lines.map((line) => places.get(line) as number))),
    rest: packed(aroundResults(shop, asked, warnings)),
  };
}

function describeEstimates(batch: { lines: Packed<Lines>; forecasts: (Forecasted | undefined)[] }): Results {
  const { trading, lines } = unpacked(batch.lines);
  const forecasts = batch.forecasts.map((forecast) => forecast && unpacked(forecast));
  return packed(lines.map((line, at) => resultOf(line, forecasts[at], trading)));
}

function* steps({ pools, batches, order, rest }: Work): Steps<Pick<Work, 'order' | 'rest'> & { results: Results[] }> {
  const forecasts = yield* part(0.95, forecastSteps(pools));
  const results = yield* all(
    batches.map(({ lines, places }) => run(describeEstimates, { lines, forecasts: forecastsAt(forecasts, places) })),
  );
  return { order, rest, results };
}

export const estimateJob = documentJob({
  name: 'estimate',
  route: {
    url: '/demand/estimate',
    tag: 'purchasing',
    operationId: 'estimateDemand',
    summary: 'Estimate demand from sales: JSON, CSV or XLSX',
    description:
      "Gives each item's demand now, its spread and its weekly pattern, as `uncertain-demand` takes them, and a forecast that knows holidays, events, promotions, prices and seasons. Items and stores learn from each other. A table may have a row for each sale or day, a column for each item, or a column for each date. The answer comes in the input's format, unless `Accept` names another.",
    query: SalesQuery,
    request: EstimateRequest,
    examples: [
      { title: 'Five weeks of milk', value: ESTIMATE_EXAMPLE },
      { title: 'Holidays, an event, a promotion and new items', value: PLANNED_EXAMPLE },
      { title: 'A total for each week', value: WEEKLY_EXAMPLE },
    ],
    answer: {
      description: 'An estimate or an error for each item.',
      schema: open(
        { ...Estimates.properties, reading: Type.Optional(Reading), mappings: mappingsField },
        component('Estimates'),
      ),
    },
    parts: ['file', ...SIDE_TABLES.map(({ name }) => name)],
    fileName: 'demand',
  },
  tasks: { ...FORECAST_TASKS, describeEstimates },
  async read({ files, query }: Upload<SalesQuery>) {
    const { request, reading, mappings } = await readSales(files, query);
    return { request, reading, account: { reading, mappings } };
  },
  plan,
  steps,
  answer({ order, rest, results }) {
    const places = unpacked(order);
    const placed = results.flatMap(unpacked).map((result, at) => ({ result, place: places[at] as number }));
    return estimatesOf(
      placed.sort((one, other) => one.place - other.place).map(({ result }) => result),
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
export function estimateDemand(request: WithNulls<EstimateRequest>): Estimates {
  return estimateJob.inLine(requestIn('estimate', request));
}
