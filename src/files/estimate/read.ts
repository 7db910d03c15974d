import { checkEnvelope, SalesEntries, type SalesRequest } from '../../forecast/entries.ts';
import { openFile, type TableFile } from '../../tables/input/open.ts';
import type { Reading } from '../../tables/schema.ts';
import { type SalesQuery, tradingSettingsIn } from '../dated/query.ts';
import { readDated } from '../dated/table.ts';
import { readItemsOf, requireNoTableSettings } from '../json/document.ts';
import { datedFields, SALES_COLUMNS } from '../specs/sales.ts';

/** The only table of its request, so its settings have no prefix. */
const fields = datedFields(SALES_COLUMNS, '');

export async function readSales(
  file: TableFile,
  query: SalesQuery,
): Promise<{ request: SalesRequest; reading?: Reading }> {
  const settings = tradingSettingsIn(query);
  if (file.input === 'json') {
    requireNoTableSettings(query, ['columns', 'sheet', 'decimal', 'dates', 'location']);
    const entries = new SalesEntries();
    const { items: _read, ...body } = readItemsOf(file, checkEnvelope, (item) => entries.add(item));
    return { request: { entries: entries.finish(), settings: { ...settings, ...body } } };
  }
  const { entries, lastMinutes, period, reading } = readDated({ fields }, await openFile(file), query);
  return { request: { entries, settings: { period, ...settings }, lastMinutes, warnings: reading.warnings }, reading };
}
