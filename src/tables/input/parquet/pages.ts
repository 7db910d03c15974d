import { brotliDecompressSync, crc32, gunzipSync } from 'node:zlib';
import type { ColumnMetaData, Compressors, DecodedArray, PageHeader, SchemaTree } from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert } from 'hyparquet/src/convert.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { refusal } from '../../../contract/errors.ts';
import type { Cell } from '../../cell.ts';
import { cellMakerFor, isDecimal, parsersFor } from './cells.ts';

/*
 * hyparquet is handed one page at a time. Its own readers are not synchronous, hold a whole row group, and believe every
 * size that a file states.
 */

/** None may give more than the page states. Snappy is hyparquet's own, which checks that it has given all. */
const COMPRESSORS: Compressors = {
  GZIP: (bytes, maxOutputLength) => gunzipSync(bytes, { maxOutputLength }),
  BROTLI: (bytes, maxOutputLength) => brotliDecompressSync(bytes, { maxOutputLength }),
  ZSTD: (bytes, length) => decompressZstd(bytes, new Uint8Array(length)),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** Most writers put no more than a million in a page. */
const MOST_VALUES_IN_PAGE = 20_000_000;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function ensure(holds: unknown): asserts holds {
  if (!holds) throw new Error('The Parquet file contradicts itself');
}

/** hyparquet would follow a run beyond its page's values until the process ends for want of memory. */
function checkRuns(view: DataView, offset: number, bitWidth: number, values: number): void {
  const reader = { view, offset };
  for (let seen = 0; seen < values && reader.offset < view.byteLength; ) {
    const header = readVarInt(reader);
    const [isPacked, count] = [header & 1, header >>> 1];
    ensure(count <= values + 256);
    seen += isPacked ? 8 * count : count;
    reader.offset += isPacked ? count * bitWidth : Math.ceil(bitWidth / 8);
  }
}

/** A column with one value in each row, or none. */
export class Column {
  private readonly decoder: Parameters<typeof readPage>[2];
  private readonly cellOf: (value: never) => Cell;

  /** `zone` is that of its times, or empty. */
  constructor(root: SchemaTree, own: SchemaTree, zone: string) {
    const { element, path } = own;
    ensure(element.type);
    this.cellOf = cellMakerFor(element);
    this.decoder = {
      pathInSchema: path,
      type: element.type,
      element: isDecimal(element) ? { ...element, converted_type: undefined, logical_type: undefined } : element,
      schemaPath: [root, own],
      codec: 'UNCOMPRESSED',
      parsers: parsersFor(zone),
      utf8: !isDecimal(element),
    };
  }

  /** The cells of one row group, a page at a time. `count` is told what each page unpacks to, and may refuse it. */
  *pagesIn(chunk: Uint8Array, { codec }: ColumnMetaData, count: (bytes: number) => void): Generator<Cell[]> {
    const reader = { view: viewOf(chunk), offset: 0 };
    let dictionary: Cell[] | undefined;
    while (reader.offset < chunk.length) {
      const header = parquetHeader(reader);
      const stored = chunk.subarray(reader.offset, reader.offset + header.compressed_page_size);
      reader.offset += stored.length;
      ensure(stored.length === header.compressed_page_size && header.uncompressed_page_size >= 0);
      ensure(header.crc === undefined || crc32(stored) === header.crc >>> 0);
      count(header.uncompressed_page_size);
      const { num_values: rows = -1, encoding = '' } =
        header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header ?? {};
      ensure(rows >= 0);
      if (rows > MOST_VALUES_IN_PAGE) {
        const limit = `${MOST_VALUES_IN_PAGE.toLocaleString('en')} rows`;
        throw refusal(
          'too-large',
          `A page of the Parquet file is over the limit of ${limit}. Write smaller row groups.`,
        );
      }
      const page = this.unpacked(stored, header, codec);
      const whole = { ...header, compressed_page_size: page.length, uncompressed_page_size: page.length };
      const { data = [] } = readPage({ view: viewOf(page), offset: 0 }, whole, this.decoder, dictionary, 0);
      ensure(data.length === rows);
      if (header.type === 'DICTIONARY_PAGE') dictionary = this.cellsOf(convert(data, this.decoder), false);
      else {
        const isLookedUp = encoding.endsWith('_DICTIONARY');
        ensure(dictionary || !isLookedUp);
        yield this.cellsOf(data, isLookedUp);
      }
    }
  }

  private cellsOf(values: DecodedArray, areCells: boolean): Cell[] {
    const cells: Cell[] = new Array(values.length);
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      ensure(value !== undefined);
      cells[at] = value === null ? '' : areCells ? value : this.cellOf(value as never);
    }
    return cells;
  }

  private unpacked(stored: Uint8Array, header: PageHeader, codec: ColumnMetaData['codec']): Uint8Array {
    const { data_page_header: first, data_page_header_v2: second } = header;
    // The second kind of page has its nulls before what is packed.
    const levels = second ? second.definition_levels_byte_length + second.repetition_levels_byte_length : 0;
    const size = header.uncompressed_page_size - levels;
    const body =
      second?.is_compressed === false || size === 0
        ? stored.subarray(levels)
        : decompressPage(stored.subarray(levels), size, codec, COMPRESSORS);
    const page = Buffer.concat([stored.subarray(0, levels), body]);
    const { num_values: values = 0, encoding = '' } = first ?? second ?? {};
    if (/DICTIONARY|RLE/.test(encoding)) {
      const hasLevels = first && this.decoder.element.repetition_type !== 'REQUIRED';
      const start = hasLevels ? 4 + page.readUInt32LE(0) : levels;
      if (this.decoder.type === 'BOOLEAN') checkRuns(viewOf(page), start + 4, 1, values);
      else checkRuns(viewOf(page), start + 1, page[start] ?? 0, values);
    }
    return page;
  }
}
