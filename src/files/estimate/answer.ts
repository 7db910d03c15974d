import { valueAtPath } from '../../contract/paths.ts';
import { checkEnvelope, estimatesFor, SalesEntries } from '../../forecast/estimate.ts';
import type { Estimates } from '../../forecast/schema.ts';
import { Estimate } from '../../forecast/schema.ts';
import type { Cell } from '../../tables/cell.ts';
import type { Format } from '../../tables/formats.ts';
import type { TableFile } from '../../tables/input/open.ts';
import { openFile } from '../../tables/input/open.ts';
import type { Reading } from '../../tables/schema.ts';
import { cellFor } from '../catalogue/template.ts';
import { readSales } from '../dated/table.ts';
import type { Written } from '../documents.ts';
import { bytesOf, errorCell, inOneCell, outcomesOf } from '../documents.ts';
import { readItemsOf, requireNoTableSettings } from '../json/document.ts';
import type { SalesQuery } from './schema.ts';
import { tradingSettingsIn } from './schema.ts';

export interface SalesUpload extends TableFile {
  readonly output: Format;
  readonly query: SalesQuery;
}

type Answer = Estimates & { readonly reading?: Reading };

async function answerTo(upload: SalesUpload): Promise<Answer> {
  const { query } = upload;
  const settings = tradingSettingsIn(query);
  if (upload.input === 'json') {
    requireNoTableSettings(query, ['columns', 'sheet', 'decimal', 'dates', 'location']);
    const entries = new SalesEntries();
    const body = readItemsOf(upload, checkEnvelope, (item) => entries.add(item));
    return estimatesFor(entries.finish(), { ...settings, ...body });
  }
  const { entries, lastMinutes, period, reading } = readSales(await openFile(upload), query);
  const answer = estimatesFor(entries, { period, ...settings }, lastMinutes);
  return { ...answer, warnings: [...reading.warnings, ...answer.warnings], reading };
}

/** A row for each item, under headers that `batch` reads. */
function rowsOf({ results, warnings }: Answer): Cell[][] {
  const parameters = Object.keys(Estimate.properties.parameters.properties);
  const history = Object.keys(Estimate.properties.history.properties);
  const rows = results.map(({ id = '', result, error }) => [
    String(id),
    ...parameters.map((name) => cellFor(valueAtPath(result, `parameters.${name}`))),
    ...history.map((name) => cellFor(valueAtPath(result, `history.${name}`))),
    result?.summary ?? '',
    inOneCell([...(result?.warnings ?? []), ...warnings]),
    errorCell(error),
  ]);
  return [['id', ...parameters, ...history, 'summary', 'warnings', 'error'], ...rows];
}

export async function estimateUpload(upload: SalesUpload): Promise<Written> {
  const answer = await answerTo(upload);
  const rows = (): Cell[][] => rowsOf(answer);
  const bytes = await bytesOf(upload.output, {
    json: answer,
    reading: answer.reading,
    rows,
    sheets: () => [{ name: 'Demand', rows: rows() }],
  });
  return { bytes, outcomes: outcomesOf(answer.results) };
}
