import { assumedBy, withoutAssumed } from '../contract/doubts.ts';
import { refusal } from '../contract/errors.ts';
import { sentMappings } from '../ingest/mappings.ts';
import { onlyOf, requireSheets, tablesOfFile } from '../ingest/placement.ts';
import { rowKindOf } from '../ingest/rows/kind.ts';
import type { Repeats, TableLayout } from '../ingest/rows/layout.ts';
import { RowTable } from '../ingest/rows/table.ts';
import { placingShorthand, withShorthand } from '../ingest/shorthand.ts';
import type { TableInput } from '../ingest/specs/spec.ts';
import { echoOf } from '../ingest/specs/spec.ts';
import type { Model } from '../models/model.ts';
import { isBlank, type Row, textOf } from '../tables/cell.ts';
import { defaultsOf } from '../tables/columns/settings.ts';
import { asBuffer } from '../tables/input/bytes.ts';
import type { OpenFile } from '../tables/input/open.ts';
import { openFile } from '../tables/input/open.ts';
import { MOST_BATCH_BYTES } from '../tables/limits.ts';
import type { BatchUpload, Chunk, Prepared } from './batch.ts';
import { Chunker } from './chunker.ts';
import { RepeatedIds } from './repeated-ids.ts';
import { resultHeaders } from './result-table.ts';
import { rowsIn } from './table-entries.ts';
import { unreadColumns } from './unread-columns.ts';

const ITEMS = 'items';

/** By id. A million rows are too many to keep, so the chunks are read again for the few that may repeat. */
function familiesIn(chunks: readonly Chunk[], layout: TableLayout, idOf: (row: Row) => string): Map<string, Row[]> {
  const families = new Map<string, Row[]>();
  for (const { bytes, firstRow } of chunks) {
    for (const row of rowsIn(asBuffer(bytes).toString(), firstRow, layout)) {
      const id = row.flaw ? '' : idOf(row);
      if (id && !families.get(id)?.push(row)) families.set(id, [row]);
    }
  }
  return families;
}

function handOut(repeats: Repeats, chunks: readonly Chunk[]): void {
  let at = 0;
  for (const [row, repetition] of [...repeats].sort(([one], [other]) => one - other)) {
    while ((chunks[at + 1]?.firstRow ?? Infinity) <= row) at++;
    const chunk = chunks[at] as Chunk;
    chunk.repeats = (chunk.repeats ?? new Map()).set(row, repetition);
  }
}

/** A catalogue is one table, from one sheet. */
function onlyTableOf(file: OpenFile, { query, filename }: BatchUpload): TableInput {
  const label = { file: filename };
  const sent = sentMappings(query.mappings, [{ label, table: ITEMS }], [ITEMS]);
  const mappings = [...placingShorthand(query, [label], [ITEMS]), ...sent];
  const placed = tablesOfFile({ file, label, table: ITEMS }, mappings, () => [{ table: ITEMS, sheet: undefined }]);
  requireSheets(sent, placed);
  return withShorthand(query, ITEMS, [onlyOf(placed, ITEMS)], [ITEMS])[0] as TableInput;
}

/** Works out how a CSV file or a workbook is to be read, and cuts its rows into chunks. */
export async function prepareTable(model: Model, upload: BatchUpload): Promise<Prepared> {
  const assumed = assumedBy(upload.query.assume);
  const file = await openFile(upload);
  const kind = rowKindOf(model);
  // An assumed holding rate limits the size of every order.
  const notes = upload.query.assumeHolding ? { ...kind.notes, needsOneOf: undefined } : kind.notes;
  const defaults = defaultsOf(upload.query, kind.fields);
  const placed = onlyTableOf(file, upload);
  const table = new RowTable({ ...kind, notes }, placed, defaults, resultHeaders(model));
  const { source } = table;
  const idIndex = table.matcher.columnOf('id')?.index ?? -1;
  const idOf = ({ cells }: Row): string => textOf(cells[idIndex]).trim();
  const chunker = new Chunker(source.mostRows, model);
  const ids = new RepeatedIds();
  let size = 0;
  const layout = table.survey((row, line = `${JSON.stringify(row)}\n`) => {
    size += line.length;
    if (size > MOST_BATCH_BYTES)
      throw refusal('too-large', 'The batch is over the limit of 256 MiB as text. Split it.');
    chunker.add(line, row.number, !isBlank(row));
    const id = idOf(row);
    if (id) ids.see(id);
  });

  const chunks = chunker.finish();
  const mayRepeat = ids.test();
  if (mayRepeat) {
    const families = familiesIn(chunks, layout, (row) => (mayRepeat(idOf(row)) ? idOf(row) : ''));
    handOut(table.repeatsAmong(families, layout), chunks);
  }
  const read = table.reading(layout);
  const reading = { ...read, warnings: withoutAssumed(read.warnings, assumed) };
  const marksEncoding = file.isMarked || source.encoding !== 'utf-8';
  return {
    batch: {
      modelId: model.id,
      output: upload.output,
      defaults,
      table: layout,
      warnings: reading.warnings,
      marksEncoding,
      assumed,
      unread: unreadColumns(table.matcher),
    },
    chunks,
    items: chunker.items,
    reading,
    mappings: [echoOf(ITEMS, placed, { mapping: table.mapping(), reading })],
  };
}
