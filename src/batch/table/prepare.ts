import { refusal } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Model } from '../../models/model.ts';
import { isBlank, isTotal } from '../../tables/cell.ts';
import { Mapping } from '../../tables/columns/mapping.ts';
import { defaultsOf, settingsOf } from '../../tables/columns/settings.ts';
import { DecimalSurvey } from '../../tables/decimal-survey.ts';
import { type HeaderFinder, headerFinder, headersIn, headingsOf, secondHeaderCheck } from '../../tables/header.ts';
import { csvSource } from '../../tables/input/csv-source.ts';
import { isWorkbook, markedEncoding, startsWith } from '../../tables/input/decode.ts';
import type { TableSource } from '../../tables/input/source.ts';
import { xlsxSource } from '../../tables/input/xlsx/source.ts';
import { MOST_COLUMNS, tooManyColumns } from '../../tables/limits.ts';
import { PercentSurvey } from '../../tables/percent-survey.ts';
import type { Reading } from '../../tables/schema.ts';
import { factorBetween } from '../../tables/units/units.ts';
import { Chunker } from '../chunker.ts';
import { fieldsOf } from '../fields.ts';
import type { Prepared, TableLayout, Upload } from '../job.ts';
import { nearMisses, requireEnough } from './advice.ts';

const LEGACY_OFFICE = 'd0cf11e0';

async function sourceOf({ blocks, charset, input, query }: Upload, findHeader: HeaderFinder): Promise<TableSource> {
  if (startsWith(blocks, LEGACY_OFFICE)) {
    const message =
      'This is a legacy .xls workbook, or one with a password. Save it as XLSX or CSV, without a password.';
    throw refusal('unreadable-file', message);
  }
  if (isWorkbook(blocks)) return xlsxSource(blocks, query.sheet, findHeader);
  if (input === 'xlsx') {
    const message =
      'The file is not an XLSX workbook. Save it as one; or, if it is CSV, send "Content-Type: text/csv".';
    throw refusal('unreadable-file', message);
  }
  return csvSource(blocks, charset, findHeader);
}

function otherSheets({ sheet = '', rivals = [] }: TableSource): Warning[] {
  if (rivals.length === 0) return [];
  const message = `Only the sheet ${quoted(sheet)} was read, not ${listed(rivals.map(quoted), 'or')}. Choose with sheet=<name>.`;
  return [warning('sheets-not-read', message)];
}

function readingOf(source: TableSource, table: TableLayout, headerRow: number, warnings: Warning[]): Reading {
  const { sheet, encoding, separator } = source;
  const { headers, columns, notation } = table;
  return {
    ...{ sheet, encoding, separator, decimal: notation.decimal, headerRow },
    columns: columns.map(({ index, path, factor }) => ({
      column: headers[index] ?? '',
      field: path,
      ...(factor !== 1 && { factor }),
    })),
    ignored: headers.filter(
      (header, at) => header && !columns.some(({ index, unitIndex }) => index === at || unitIndex === at),
    ),
    warnings,
  };
}

/** Works out how a CSV file or a workbook is to be read, and cuts its rows into chunks. */
export async function prepareTable(model: Model, upload: Upload): Promise<Prepared> {
  const { query } = upload;
  const fields = fieldsOf(model);
  const settings = settingsOf(query, 'columns', fields);
  const defaults = defaultsOf(query, fields);
  const isMarked = markedEncoding(upload.blocks) !== undefined;
  const findHeader = headerFinder(fields, settings);
  const source = await sourceOf(upload, findHeader);
  const { separator } = source;

  const header = findHeader(source.head)?.row;
  if (!header) throw refusal('unreadable-file', 'The file holds no table. Send a header row, and a row for each item.');
  if (header.flaw) throw refusal('unreadable-file', `Row ${header.number}, the header: ${header.flaw}`);
  if (header.cells.length > MOST_COLUMNS) throw tooManyColumns();
  const { headers, lastRow } = headersIn(source.head, header, fields);
  const headings = headingsOf(
    headers,
    source.head.filter(({ number }) => number > lastRow),
  );
  const mapping = new Mapping(headings, fields, settings);
  requireEnough(model, mapping, headings, defaults);

  const decimals = new DecimalSurvey(mapping.columns);
  const percents = new PercentSurvey(mapping.columns, query.percent);
  const chunker = new Chunker(source.mostRows);
  const refuseSecondHeader = secondHeaderCheck(header, findHeader);
  const idIndex = mapping.columns.find(({ field }) => field.kind === 'id')?.index;
  source.readAll(headers.length, (row, line) => {
    if (row.number <= lastRow) return;
    const isItem = !isBlank(row);
    chunker.add(line, row.number, isItem);
    if (!isItem) return;
    refuseSecondHeader(row);
    if (!isTotal(row, idIndex)) for (const survey of [decimals, percents]) survey.see(row);
    // A sheet's cells cannot shift, so those beyond the header are notes, and are kept.
    while (!separator && headers.length < row.cells.length) headers.push('');
  });

  const notation = decimals.notation(query.decimal, separator);
  const warnings = [...otherSheets(source), ...mapping.warnings, ...nearMisses(mapping, fields)];
  const columns = mapping.columns.map((column) => {
    const { index, unitIndex, field, unit } = column;
    const { factor, warning: doubt } = percents.scaleOf(column, notation.decimal);
    if (doubt) warnings.push(doubt);
    return { index, unitIndex, path: field.path, unit, factor: factor * (factorBetween(unit, field.dimension) ?? 1) };
  });
  const table = { headers, columns, notation, separator };
  return {
    job: {
      modelId: model.id,
      output: upload.output,
      defaults,
      table,
      warnings,
      marksEncoding: isMarked || source.encoding !== 'utf-8',
    },
    chunks: chunker.finish(),
    items: chunker.items,
    reading: readingOf(source, table, header.number, warnings),
  };
}
