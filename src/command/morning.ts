import { dayOf } from '../contract/dates.ts';
import { isOpenOn } from '../forecast/history/trading-days.ts';
import { type TradingStore, tradingStoresOf } from '../forecast/trading-stores.ts';
import type { Holding } from '../ingest/holdings.ts';
import type { PurchasingJob } from '../ingest/json/shop.ts';
import type { FilesRead } from '../ingest/read.ts';
import { RECORD_PART, readFiles, readRequest } from '../ingest/read.ts';
import type { Job } from '../jobs/job.ts';
import type { OrderRecord } from '../shop/open-lines.ts';
import type { ShopRequest } from '../shop/shop.ts';
import type { Input } from './inputs.ts';
import type { Begun } from './runner.ts';
import { jsonPart } from './runner.ts';
import type { ShopUpload } from './shop-request.ts';

/** What a morning's files hold, read before any order is worked out. */
export interface Morning extends ShopRequest {
  readonly upload: ShopUpload;
  readonly read: FilesRead;
  readonly today: string;
  readonly holdings: readonly Holding[];
  readonly stores: readonly TradingStore[];
  /** The last day before today on which any store traded. */
  readonly lastOpenDay: number;
}

export async function morningOf(job: PurchasingJob, given: ShopUpload): Promise<Morning> {
  const read = await readFiles(job, given.files, given.query);
  const upload = { ...given, record: given.record ?? read.facts.settings.orderRecord };
  const { shop, scope, holdings = [] } = await readRequest(job, upload.files, upload.query, read);
  const [today, stores] = [shop.today as string, tradingStoresOf(shop)];
  let lastOpenDay = dayOf(today) - 1;
  while (stores.length > 0 && !stores.some(({ trading }) => isOpenOn(lastOpenDay, trading))) lastOpenDay--;
  return { shop, scope, upload, read, today, holdings, stores, lastOpenDay };
}

export const hasColumn = ({ columns }: Pick<Holding, 'columns'>, field: string): boolean =>
  columns.some((column) => column.field === field);

/** The inputs that have a table, or the items' column that stands in for it. A JSON body has all. */
export function filesHolding(
  { holdings, upload: { inputs } }: Morning,
  table: string,
  total = '',
): { input: Input; columns: Holding['columns'] }[] {
  if (holdings.length === 0) return inputs.map((input) => ({ input, columns: [] }));
  return holdings
    .filter((one) => one.table === table || (one.table === 'items' && total && hasColumn(one, total)))
    .flatMap(({ file, columns }) =>
      inputs.filter(({ filename }) => filename === file).map((input) => ({ input, columns })),
    );
}

/** Does the job's first task on this thread, which has read the files. What it returns holds on to none of the morning. */
export async function begin(job: Job, { upload, read }: Morning, record: OrderRecord | undefined): Promise<Begun> {
  const { files, query } = upload;
  const all = record ? [...files, jsonPart(RECORD_PART, record)] : files;
  return { files, query, started: await job.tasks.start?.({ files: all, query, read } as never) };
}
