import { refusal } from '../../contract/errors.ts';
import { advice, advised } from '../../contract/message.ts';
import type { Format } from '../formats.ts';
import type { HeaderFinder } from '../header.ts';
import type { Blocks } from './bytes.ts';
import { csvSource } from './csv-source.ts';
import { encodingOf, hasUtf8Mark } from './decode.ts';
import { isGzip, isParquet, workbookKindOf } from './signatures.ts';
import type { TableSource } from './source.ts';

/** A file as it was received. */
export interface TableFile {
  readonly input: Format;
  readonly charset: string | undefined;
  readonly blocks: Blocks;
}

export interface NamedFile extends TableFile {
  /** Its part's name in a form. */
  readonly name: string;
  readonly filename?: string;
}

/** A file, opened. A workbook has a table on each sheet, and any other file has one. Each can be read any number of times. */
export interface OpenFile {
  /** The visible ones. A CSV file has none. */
  readonly sheets: readonly string[];
  readonly hiddenSheets?: readonly string[];
  /** What a workbook or a Parquet file unpacks to. */
  readonly unpackedBytes?: number;
  /** UTF-8's byte-order mark came before its text. */
  readonly isMarked: boolean;
  tableIn(sheet: string | undefined, findHeader: HeaderFinder): TableSource;
}

export async function openFile({ blocks, charset, input }: TableFile): Promise<OpenFile> {
  const kind = workbookKindOf(blocks);
  if (kind) {
    // SheetJS is slow to load, and a CSV file need not wait for that.
    const { openWorkbook } = await import('./workbook/source.ts');
    return { ...(await openWorkbook(blocks, kind, charset)), isMarked: false };
  }
  if (isParquet(blocks)) {
    const { openParquet } = await import('./parquet/source.ts');
    return { ...openParquet(blocks), sheets: [], isMarked: false };
  }
  if (isGzip(blocks)) {
    const wayOut = advice`Or gzip the whole request, and send "Content-Encoding: gzip".`;
    throw refusal('unreadable-file', advised('The file is packed with gzip. Unpack it.', wayOut));
  }
  if (input === 'xlsx') {
    const cause = 'The file is not a workbook. Save it as one, or as CSV.';
    throw refusal('unreadable-file', advised(cause, advice`If it is CSV already, send "Content-Type: text/csv".`));
  }
  const encoding = encodingOf(blocks, charset);
  return {
    sheets: [],
    isMarked: hasUtf8Mark(blocks),
    tableIn: (_sheet, findHeader) => csvSource(blocks, encoding, findHeader),
  };
}
