import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import type { Model } from '../../models/model.ts';
import type { Row } from '../../tables/cell.ts';
import { isBlank, isEmpty, textOf } from '../../tables/cell.ts';
import type { Notation } from '../../tables/cell-reader.ts';
import type { Heading, Mapped } from '../../tables/columns/column.ts';
import { columnWarnings } from '../../tables/columns/doubts.ts';
import { Mapping } from '../../tables/columns/mapping.ts';
import { currencyColumns, reconcileCurrencies, reconcileMeasures } from '../../tables/columns/measures.ts';
import { defaultsOf, settingsOf } from '../../tables/columns/settings.ts';
import { CurrencySurvey } from '../../tables/currency-survey.ts';
import { DecimalSurvey } from '../../tables/decimal-survey.ts';
import type { Format } from '../../tables/formats.ts';
import { headerFinder, looksLikeItem, secondHeaderCheck } from '../../tables/header.ts';
import type { OpenFile } from '../../tables/input/open.ts';
import { headOf, openFile } from '../../tables/input/open.ts';
import type { TableSource } from '../../tables/input/source.ts';
import { otherSheets } from '../../tables/input/source.ts';
import { PercentSurvey } from '../../tables/percent-survey.ts';
import type { Reading, TableQuery } from '../../tables/schema.ts';
import { isTotal, mayBeSubtotal } from '../../tables/totals.ts';
import { factorBetween } from '../../tables/units/units.ts';
import { requireEnough } from '../rows/advice.ts';
import { expectationsOf, fieldsOf } from '../rows/kind.ts';
import { markRepeats, RepeatedRows, tierColumns } from '../rows/tiers.ts';
import type { Prepared, TableColumn, TableLayout, Upload } from './batch.ts';
import { Chunker } from './chunker.ts';
import { RepeatedIds } from './repeated-ids.ts';
import { resultHeaders } from './result-table.ts';

function readingOf(
  source: TableSource,
  table: TableLayout,
  headerRow: number,
  warnings: Warning[],
  helpers: ReadonlyMap<number, string>,
): Reading {
  const { sheet, encoding, separator } = source;
  const { headers, columns, notation } = table;
  const read = columns.map(({ index, path, factor }) => ({
    column: headers[index] ?? '',
    field: path,
    ...(factor !== 1 && { factor }),
  }));
  const isUsed = (at: number): boolean =>
    helpers.has(at) || columns.some(({ index, unitIndex, packIndex }) => [index, unitIndex, packIndex].includes(at));
  return {
    ...{ sheet, encoding, separator, decimal: notation.decimal, headerRow },
    columns: [...read, ...[...helpers].map(([index, field]) => ({ column: headers[index] ?? '', field }))],
    ignored: headers.filter((header, at) => header && !isUsed(at)),
    warnings,
  };
}

/** In an answer that is sent in again, our own columns are no input. */
function ownColumnTest(model: Model, headers: readonly string[]): (header: string) => boolean {
  const own = headers.includes('objectiveKind') ? resultHeaders(model) : [];
  return (header) => own.includes(header.replace(/ \((?:input|result)\)$/, ''));
}

function noHeader({ number }: Row): Warning {
  return warning(
    'no-header',
    `Row ${number} was taken for the header, but looks like an item. If it is one, it has no answer: add a header row.`,
  );
}

/** Works out how a CSV file or a workbook is to be read, and cuts its rows into chunks. */
export async function prepareTable(model: Model, upload: Upload): Promise<Prepared> {
  return prepareFile(model, await openFile(upload), upload.query, upload.output);
}

export function prepareFile(
  model: Model,
  file: OpenFile,
  query: TableQuery,
  output: Format,
): Prepared & { readonly reading: Reading } {
  const fields = fieldsOf(model);
  const settings = settingsOf(query, 'columns', fields);
  const defaults = defaultsOf(query, fields);
  const findHeader = headerFinder(fields, settings);
  const source = file.tableIn(query.sheet, findHeader);
  const { separator, formats } = source;

  const { header, headers, headings, lastRow } = headOf(source, findHeader, fields);
  const isOwn = ownColumnTest(model, headers);
  const isInput = ({ header: text }: Heading): boolean =>
    !isOwn(text) || settings.some((setting) => setting.text.trim() === text);
  const mapping = new Mapping(headings.filter(isInput), fields, settings, expectationsOf(model, defaults));
  reconcileCurrencies(mapping);
  reconcileMeasures(mapping);
  requireEnough(model, mapping, defaults, looksLikeItem(header));
  const currencies = new CurrencySurvey(currencyColumns(mapping));

  const decimals = new DecimalSurvey(mapping.columns);
  const percents = new PercentSurvey(mapping.columns, query.percent);
  const ids = new RepeatedIds();
  const chunker = new Chunker(source.mostRows, model);
  const refuseSecondHeader = secondHeaderCheck(header, findHeader);
  const idIndex = mapping.columnOf('id')?.index;
  source.readAll(headers.length, (row, line) => {
    if (row.number <= lastRow) return;
    const isItem = !isBlank(row);
    chunker.add(line, row.number, isItem);
    if (!isItem) return;
    refuseSecondHeader(row);
    if (!isTotal(row, idIndex)) {
      decimals.see(row);
      currencies.see(row);
      if (!mayBeSubtotal(row, idIndex)) percents.see(row);
      if (idIndex !== undefined && !isEmpty(row.cells[idIndex])) ids.see(textOf(row.cells[idIndex]).trim());
    }
    // A sheet's cells cannot shift, so those beyond the header are notes, and are kept.
    while (!separator && headers.length < row.cells.length) headers.push('');
  });

  const notation = decimals.notation(query.decimal, separator);
  const { columns, doubts } = scaledColumns(mapping, percents, notation);
  const table = {
    headers,
    columns,
    currencyIndexes: currencies.indexes,
    isAnswer: isOwn('error'),
    notation,
    separator,
    formats,
  };
  const helpers = new Map(currencies.indexes.map((index) => [index, 'currency']));
  const chunks = chunker.finish();
  const mayRepeat = ids.test();
  const tiers = mayRepeat && tierColumns(mapping, model.tables?.tiers);
  if (mayRepeat && markRepeats(chunks, table, mayRepeat, new RepeatedRows(model, table, defaults, tiers)) && tiers) {
    if (!columns.some(({ index }) => index === tiers.quantity.index))
      helpers.set(tiers.quantity.index, model.tables?.tiers?.list ?? '');
    for (const index of tiers.varying) mapping.explain(index);
  }

  const warnings = [...otherSheets(source), ...columnWarnings(mapping), ...doubts, ...currencies.warnings()];
  if (looksLikeItem(header)) warnings.push(noHeader(header));
  const marksEncoding = file.isMarked || source.encoding !== 'utf-8';
  return {
    job: { modelId: model.id, output, defaults, table, warnings, marksEncoding },
    chunks,
    items: chunker.items,
    reading: readingOf(source, table, header.number, warnings, helpers),
  };
}

function scaledColumns(
  { columns }: Mapping,
  percents: PercentSurvey,
  { decimal }: Notation,
): { columns: TableColumn[]; doubts: Warning[] } {
  const doubts: Warning[] = [];
  const scaledOne = (column: Mapped): TableColumn => {
    const { index, unitIndex, packIndex, isLoose, field, unit } = column;
    const share = percents.scaleOf(column, decimal);
    if (share.warning) doubts.push(share.warning);
    const factor = share.factor * (factorBetween(unit, field.dimension) ?? 1);
    return { index, unitIndex, packIndex, isLoose, path: field.path, unit, factor };
  };
  return { columns: columns.map(scaledOne), doubts };
}
