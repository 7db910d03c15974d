import { type TObject, Type } from 'typebox';
import { component, open } from '../contract/fields.ts';
import { listed } from '../contract/wording.ts';
import { Holding } from '../ingest/holdings.ts';
import type { PurchasingJob } from '../ingest/json/shop.ts';
import type { FilesRead } from '../ingest/read.ts';
import { RECORD_PART, readRequest } from '../ingest/read.ts';
import { TABLES } from '../ingest/specs/index.ts';
import { PurchasingQuery } from '../ingest/specs/query.ts';
import { sumOf } from '../numerics/statistics.ts';
import {
  CHAIN_EXAMPLE,
  ERP_EXAMPLE,
  LEDGER_EXAMPLE,
  MARKDOWN_EXAMPLE,
  OFFER_EXAMPLE,
  ORDER_EXAMPLE,
  PLANNED_ORDER_EXAMPLE,
  RECIPE_EXAMPLE,
} from '../purchasing/example.ts';
import type { Group, GroupedShop } from '../purchasing/groups.ts';
import type { LeanLine } from '../purchasing/line.ts';
import { forecastLineOf, withRecentSales } from '../purchasing/line.ts';
import { withOffering } from '../purchasing/offers/links.ts';
import { TERMS_EXAMPLE } from '../purchasing/terms-example.ts';
import { ENTRIES_PART, shelfFields } from '../shop/entries.ts';
import { isFailed } from '../shop/failures.ts';
import { OpenLine } from '../shop/open-lines.ts';
import type { RejectedLine, ShopRequest } from '../shop/shop.ts';
import { mappingsField } from '../tables/mapping.ts';
import { Reading } from '../tables/schema.ts';
import type { HowRead } from './document-job.ts';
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
import type { JobRoute, Upload } from './job.ts';
import { type Chunk, chunkOf, groupIn, groupPacker, type OrderLines, type PackedGroup } from './packed-lines.ts';
import { all, type Packed, packed, part, run, type Steps, slicesOf, unpacked } from './steps.ts';

/* What the purchasing jobs share: their requests, and the steps from those to each order's lines. */

const Readings = open(
  Object.fromEntries(TABLES.map(({ name }) => [name, Type.Optional(Reading)])),
  component('Readings', 'How each table was read, where the request had files.'),
);

const accountFields = {
  readings: Type.Optional(Readings),
  mappings: mappingsField,
  holdings: Type.Optional(Type.Array(Holding, { description: 'Where the request had files: what each holds.' })),
  openLines: Type.Optional(Type.Array(OpenLine, { description: 'With files and detail: all that is on order.' })),
  ...shelfFields,
};

const SHEETS = listed(
  TABLES.map(({ title }) => title.toLowerCase()),
  'and',
);
const AS_FILES = `It takes JSON; one workbook with sheets for ${SHEETS}; a form with a file for each; or one table of items. The answer comes in the input's format, unless \`Accept\` names another. As NDJSON it is lines of \`progress\`, with \`done\` and \`total\`, and then one with the \`answer\` or an \`error\`.`;

const JSON_PARTS = {
  [RECORD_PART]: {
    holds: `the request's \`${RECORD_PART}\``,
    example: { openLines: [{ id: 'MILK', quantity: 48, arrivesOn: '2027-01-06' }] },
  },
  [ENTRIES_PART]: {
    holds: 'your own `counts`, `deliveries` and `waste`, and the `days` that have no sales',
    example: {
      since: '2027-01-02',
      countedOn: { 'stock.csv': '2027-01-02' },
      counts: [{ id: 'MILK', date: '2027-01-04', quantity: 30 }],
      deliveries: [{ id: 'MILK', date: '2027-01-04', quantity: 24, ordered: 36, isInCount: true }],
      waste: [{ id: 'MILK', date: '2027-01-02', quantity: 2 }],
      days: [{ date: '2027-01-03', wasOpen: false }],
    },
  },
};

export function purchasingRoute(
  job: PurchasingJob,
  own: Pick<JobRoute, 'operationId' | 'summary' | 'description' | 'request'>,
  answer: TObject,
  answerName: string,
): JobRoute {
  return {
    ...own,
    url: `/purchasing/${job}`,
    tag: 'purchasing',
    description: `${own.description}\n\n${AS_FILES}`,
    query: PurchasingQuery,
    examples: [
      { title: 'Milk and butter from one dairy', value: ORDER_EXAMPLE },
      { title: 'Two stores, with cut-offs, a deal and shelves', value: CHAIN_EXAMPLE },
      { title: 'No count today, and a supplier who fails', value: LEDGER_EXAMPLE },
      { title: 'Whether to mark down what expires today', value: MARKDOWN_EXAMPLE },
      { title: 'A dish with a recipe, and a customer order', value: RECIPE_EXAMPLE },
      { title: 'A wholesaler who fills a gap', value: OFFER_EXAMPLE },
      { title: 'As an ERP sends it, with its own ids, boxes and instalments', value: ERP_EXAMPLE },
      { title: 'Holidays, an event, a promotion and new items', value: PLANNED_ORDER_EXAMPLE },
      { title: 'An importer with limits, price breaks and fortnightly orders', value: TERMS_EXAMPLE },
    ],
    answer: {
      description: 'The answer.',
      schema: open({ ...answer.properties, ...accountFields }, component(answerName)),
    },
    parts: [...TABLES.map(({ name }) => name), RECORD_PART, ENTRIES_PART],
    jsonParts: JSON_PARTS,
    givesLines: true,
    fileName: `${job}s`,
  };
}

/** `read` is what the command has made of the files already. */
export async function readUpload(
  job: PurchasingJob,
  { files, query, read }: Upload<PurchasingQuery> & { readonly read?: FilesRead },
): Promise<{ request: ShopRequest } & HowRead> {
  const { readings, mappings, holdings, shelves, missingDays, ...request } = await readRequest(job, files, query, read);
  const openLines = holdings && query.detail ? request.shop.openLines : undefined;
  return {
    request,
    account: { readings, mappings, holdings, openLines, ...(job === 'order' && { shelves, missingDays }) },
    reading: readings?.items,
    layout: query.layout,
  };
}

type Batch = LineBatch<(LeanLine | RejectedLine)[]>;
export type Rest = Packed<Omit<GroupedShop, 'groups' | 'pools'>>;

export interface PurchasingWork {
  readonly items: number;
  readonly pools: readonly PoolWork[];
  readonly orders: readonly {
    readonly group: PackedGroup;
    readonly batches: readonly Batch[];
    readonly link: Group['link'];
  }[];
  readonly rest: Rest;
}

export function planPurchasing({ groups, pools, ...rest }: GroupedShop): PurchasingWork {
  const { work, placeOf } = planForecast(pools);
  const packedGroup = groupPacker();
  return {
    items: sumOf(groups.map(({ lines }) => lines.length)),
    pools: work,
    orders: groups.map(({ group, lines, link, others }) => ({
      group: packedGroup(group),
      link,
      batches: slicesOf(lines, SERIES_PER_TASK).map((some) => ({
        lines: packed(some.map((line) => (isFailed(line) ? line : withOffering(withRecentSales(line, group), others)))),
        places: some.map(placeOf),
      })),
    })),
    rest: packed(rest),
  };
}

/** A small request has a task for each line, to use every worker. A large one has a few lines in each, to have fewer. */
const [MOST_LINES_PER_TASK, TASKS_WANTED] = [5, 200];

function prepareLines(batch: {
  group: PackedGroup;
  lines: Batch['lines'];
  forecasts: (Forecasted | undefined)[];
  size: number;
}): Chunk[] {
  const [group, lines] = [groupIn(batch.group), unpacked(batch.lines)];
  const forecasts = batch.forecasts.map((forecast) => forecast && unpacked(forecast));
  const inputs = lines.map((line, at) => forecastLineOf(line, forecasts[at], group));
  return slicesOf(inputs, batch.size).map((some) =>
    chunkOf(some.map((input) => (isFailed(input) ? input : { input }))),
  );
}

export const LINE_TASKS = { ...FORECAST_TASKS, prepareLines };

/** Its shares are those of an order, whose further steps get the rest. */
export function* lineSteps(work: PurchasingWork): Steps<OrderLines[]> {
  const forecasts = yield* part(0.47, forecastSteps(work.pools));
  return yield* part(0.04, linesFrom(work, forecasts));
}

export function* linesFrom({ items, orders }: PurchasingWork, forecasts: readonly Forecasted[]): Steps<OrderLines[]> {
  const size = Math.min(Math.ceil(items / TASKS_WANTED), MOST_LINES_PER_TASK);
  const prepare = (group: PackedGroup, { lines, places }: Batch): Steps<Chunk[]> =>
    run(prepareLines, { group, lines, forecasts: forecastsAt(forecasts, places), size });
  const chunks = yield* all(orders.map(({ group, batches }) => all(batches.map((batch) => prepare(group, batch)))));
  return orders.map(({ group }, at) => ({ group, chunks: chunks[at]?.flat() ?? [] }));
}
