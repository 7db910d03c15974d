import { dayOf, weekdayOf } from '../contract/dates.ts';
import type { TradingDays } from '../forecast/history/trading-days.ts';
import { type TradingStore, tradingStoresOf } from '../forecast/trading-stores.ts';
import type { Holding } from '../ingest/holdings.ts';
import type { PurchasingJob } from '../ingest/json/shop.ts';
import { RECORD_PART, readRequest } from '../ingest/read.ts';
import type { Upload } from '../jobs/job.ts';
import type { OrderRecord } from '../shop/open-lines.ts';
import type { ShopRequest } from '../shop/shop.ts';
import type { Input } from './inputs.ts';
import { jsonPart } from './runner.ts';
import type { ShopUpload } from './shop-request.ts';

/** What a morning's files hold, read before any order is worked out. */
export interface Morning extends ShopRequest {
  readonly upload: ShopUpload;
  readonly today: string;
  readonly holdings: readonly Holding[];
  readonly stores: readonly TradingStore[];
  /** The last day before today on which any store traded. */
  readonly lastOpenDay: number;
}

export const isOpenOn = (day: number, { shut, closedDays }: TradingDays): boolean =>
  !closedDays.includes(day) && !(shut[weekdayOf(day)] && shut.includes(false));

export async function morningOf(job: PurchasingJob, upload: ShopUpload): Promise<Morning> {
  const { shop, scope, holdings = [] } = await readRequest(job, upload.files, upload.query);
  const [today, stores] = [shop.today as string, tradingStoresOf(shop)];
  let lastOpenDay = dayOf(today) - 1;
  while (stores.length > 0 && !stores.some(({ trading }) => isOpenOn(lastOpenDay, trading))) lastOpenDay--;
  return { shop, scope, upload, today, holdings, stores, lastOpenDay };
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

export function withRecord({ files, query }: ShopUpload, record?: OrderRecord): Pick<Upload, 'files' | 'query'> {
  return { files: record ? [...files, jsonPart(RECORD_PART, record)] : files, query };
}
