import { checkEnvelope, SalesEntries, type SalesRequest } from '../../forecast/entries.ts';
import { openFile, type TableFile } from '../../tables/input/open.ts';
import type { Reading } from '../../tables/schema.ts';
import { type SalesQuery, tradingSettingsIn } from '../dated/query.ts';
import { pickedBy, StoreNames } from '../dated/store-names.ts';
import { readDated, requireStore } from '../dated/table.ts';
import { readItemsOf, requireNoTableSettings, requireNotAddedUp } from '../json/document.ts';
import { datedFields, SALES_COLUMNS } from '../specs/sales.ts';

/** The only table of its request, so its settings have no prefix. */
const fields = datedFields(SALES_COLUMNS, '');

export async function readSales(
  file: TableFile,
  query: SalesQuery,
): Promise<{ request: SalesRequest; reading?: Reading }> {
  const settings = tradingSettingsIn(query);
  const location = pickedBy(query.location);
  if (file.input === 'json') {
    requireNotAddedUp(query);
    requireNoTableSettings(query, ['columns', 'sheet', 'decimal', 'dates']);
    const entries = new SalesEntries();
    const { items: _read, ...body } = readItemsOf(file, checkEnvelope, (item) => entries.add(item));
    return { request: { entries: entries.finish(), settings: { ...settings, ...body }, location } };
  }
  const namesStoreInIds = query.location === 'each';
  const byStore = namesStoreInIds || location ? { names: new StoreNames(), picked: location } : undefined;
  const { entries, lastMinutes, period, reading } = readDated({ fields }, await openFile(file), query, byStore);
  if (byStore) requireStore(entries, byStore, fields);
  return {
    request: {
      entries,
      settings: { period, ...settings },
      lastMinutes,
      location,
      namesStoreInIds,
      warnings: reading.warnings,
    },
    reading,
  };
}
