import { type FileMetaData, parquetMetadata, parquetSchema, type RowGroup } from 'hyparquet';
import { LotwiseError, refusal } from '../../../contract/errors.ts';
import { worked } from '../../../contract/work.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import { type Cell, isBlank, PlainRow, type Row } from '../../cell.ts';
import { HEAD_ROWS } from '../../header.ts';
import {
  MIB,
  MOST_BATCH_BYTES,
  MOST_COLUMNS,
  MOST_LINES,
  MOST_PROBLEM_BYTES,
  rowTooLong,
  tooManyColumns,
} from '../../limits.ts';
import { type Blocks, isOnDisk, type Ranges, rangesOf, wholeOf } from '../bytes.ts';
import type { TableSource } from '../source.ts';
import { NOT_READ, wholeCell } from './cells.ts';
import { Column, ensure } from './pages.ts';
import { fieldsIn, rangeIn } from './pandas.ts';
import { zonesIn } from './zones.ts';

/** A run of like cells takes a few bytes however long it is, so each counts for the least that it takes in CSV. */
const LEAST_CELL_BYTES = 2;
/** Likewise a long text may stand in every row. A chain's ids and names come to less than half of this. */
const MOST_TEXT = 2048 * MIB;
/** It is parsed whole. A thousand columns in a hundred row groups take a third of this. */
const MOST_FOOTER_BYTES = 32 * MIB;

const tooLarge = (limit: string): LotwiseError =>
  refusal('too-large', `The Parquet file is over the limit of ${limit}. Split it, or give it to the command.`);
const tooLargeUnpacked = (): LotwiseError => tooLarge('256 MiB unpacked, with each cell counted as 2 bytes or more');

/** What hyparquet throws names its own parts, and means one thing. Only `read` is guarded, not what takes its rows. */
function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    const cause = /unsupported|not supported/.test(String(error))
      ? 'is packed or encoded in a way that lotwise cannot read'
      : 'is damaged, or was cut short';
    throw refusal('unreadable-file', `The Parquet file ${cause}. Export it again, or as CSV.`);
  }
}

function metadataIn({ size, read }: Ranges): FileMetaData {
  const end = read(size - 8, size);
  const length = end.readUInt32LE(0);
  ensure(end.toString('latin1', 4) === 'PAR1' && length <= size - 12);
  if (length > MOST_FOOTER_BYTES)
    throw refusal('too-large', "The Parquet file's footer is over the limit of 32 MiB. Write larger row groups.");
  return parquetMetadata(read(size - 8 - length, size), { geoparquet: false });
}

function tableIn(file: Ranges, isLimited: boolean): { unpackedBytes: number; table: TableSource } {
  const metadata = metadataIn(file);
  const [root, zones, groups] = [parquetSchema(metadata), zonesIn(metadata), metadata.row_groups];
  const fields = fieldsIn(root, metadata);
  const range = rangeIn(metadata);
  const headers = [...(range ? [range.name] : []), ...fields.map(({ element }) => element.name)];
  if (headers.length > MOST_COLUMNS) throw tooManyColumns();
  const columns = fields.map((own) => {
    const { name, repetition_type: repetition, converted_type: old } = own.element;
    const isPlain = own.children.length === 0 && repetition !== 'REPEATED' && old !== 'INTERVAL' && old !== 'BSON';
    return isPlain ? new Column(root, own, zones?.get(name) ?? '') : undefined;
  });
  const rows = sumOf(groups.map((group) => Number(group.num_rows)));
  const stated = groups.flatMap((group) => group.columns.map((one) => Number(one.meta_data?.total_uncompressed_size)));
  ensure(columns.some(Boolean) && rows === Number(metadata.num_rows) && groups.every((group) => group.num_rows >= 0));
  const unpackedBytes = Math.max(sumOf(stated), LEAST_CELL_BYTES * rows * fields.length);
  if (isLimited && unpackedBytes > MOST_BATCH_BYTES) throw tooLargeUnpacked();

  /** For each column, what gives its next page. */
  function pagersIn(group: RowGroup, count: (bytes: number) => void): ((() => Cell[]) | undefined)[] {
    const chunks = new Map(group.columns.map(({ meta_data: chunk }) => [chunk?.path_in_schema[0], chunk]));
    return columns.map((column, at) => {
      if (!column) return undefined;
      const chunk = chunks.get(fields[at]?.element.name);
      ensure(chunk);
      const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
      const end = start + Number(chunk.total_compressed_size);
      ensure(start > 0 && start <= end && end <= file.size);
      const pages = column.pagesIn(file.read(start, end), chunk, count);
      return () =>
        unlessDamaged(() => {
          const { value } = pages.next();
          ensure(value);
          return value;
        });
    });
  }

  /** Until `onRow` returns `true`. */
  function readRows(onRow: (row: Row) => unknown): void {
    const blank: Cell[] = headers.map(() => NOT_READ);
    let [number, bytes, text] = [1, 0, 0];
    const count = (more: number): void => {
      bytes += more;
      // The sizes that it states may be lies.
      if (isLimited && bytes > MOST_BATCH_BYTES) throw tooLargeUnpacked();
    };
    onRow({ number, cells: headers });
    for (const group of groups.filter((one) => one.num_rows > 0)) {
      const cursors = unlessDamaged(() => pagersIn(group, count)).map(
        (next) => next && { next, page: [] as Cell[], at: 0 },
      );
      for (let left = Number(group.num_rows); left > 0; left--) {
        const cells = blank.slice();
        if (range) cells[0] = wholeCell(range.at(number - 1));
        let length = 0;
        for (let index = 0; index < cursors.length; index++) {
          const cursor = cursors[index];
          if (!cursor) continue;
          while (cursor.at === cursor.page.length) [cursor.page, cursor.at] = [cursor.next(), 0];
          const cell = cursor.page[cursor.at++] as Cell;
          if (typeof cell === 'string') length += cell.length;
          cells[range ? index + 1 : index] = cell;
        }
        text += length;
        if (length > MOST_PROBLEM_BYTES) throw rowTooLong();
        if (isLimited && text > MOST_TEXT) throw tooLarge('2 GiB of text');
        worked(cells.length);
        if (onRow(new PlainRow(++number, cells)) === true) return;
      }
    }
  }

  const head: Row[] = [];
  readRows((row) => !isBlank(row) && head.push(row) === HEAD_ROWS);
  const inUtc = fields.flatMap(({ element: { name, type, logical_type: meaning } }) => {
    const isInstant = meaning?.type === 'TIMESTAMP' ? meaning.isAdjustedToUTC : type === 'INT96' && !zones;
    return isInstant && /^(?:(?:Etc\/)?UTC)?$/.test(zones?.get(name) ?? '') ? headers.indexOf(name) : [];
  });
  const readAll: TableSource['readAll'] = (_width, onRow) => readRows((row) => void onRow(row));
  return { unpackedBytes, table: { head, mostRows: MOST_LINES, inUtc, readAll } };
}

/** A file on disk is read a row group at a time, and may be of any size. */
export function openParquet(blocks: Blocks): { unpackedBytes: number; tableIn(): TableSource } {
  const tooLargeGzipped = (): LotwiseError =>
    refusal('too-large', 'The gzipped Parquet file is over the limit of 256 MiB. Unpack it.');
  const plain = isOnDisk(blocks) && blocks.isGzipped ? [wholeOf(blocks, MOST_BATCH_BYTES, tooLargeGzipped)] : blocks;
  const { unpackedBytes, table } = unlessDamaged(() => tableIn(rangesOf(plain), !isOnDisk(blocks)));
  return { unpackedBytes, tableIn: () => table };
}
