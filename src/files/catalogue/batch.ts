import type { Bag } from '../../contract/bag.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { Notation, Scale } from '../../tables/cell-reader.ts';
import type { Format } from '../../tables/formats.ts';
import type { Blocks } from '../../tables/input/decode.ts';
import type { Reading, TableQuery } from '../../tables/schema.ts';

/* What passes between the event loop and the workers. All of it is plain data. */

export interface Upload {
  readonly modelId: string;
  readonly input: Format;
  readonly output: Format;
  readonly charset: string | undefined;
  readonly query: TableQuery;
  readonly blocks: Blocks;
}

export interface TableColumn extends Scale {
  readonly index: number;
  /** The column that holds each row's unit. */
  readonly unitIndex: number | undefined;
  /** The column that holds the units in a case, where this one counts cases. */
  readonly packIndex: number | undefined;
  /** A cell that cannot be used is left out with a warning, and does not fail its row. */
  readonly isLoose: boolean;
  readonly path: string;
}

export interface TableLayout {
  readonly headers: readonly string[];
  readonly columns: readonly TableColumn[];
  /** The columns that name each row's currency. */
  readonly currencyIndexes: readonly number[];
  /** It is an answer of ours, sent in again. */
  readonly isAnswer: boolean;
  readonly notation: Notation;
  /** A workbook's number formats, for the answer to keep. */
  readonly formats: readonly string[] | undefined;
  /** A workbook has none. */
  readonly separator: string | undefined;
}

/** All that is needed to solve and write any chunk of a batch. */
export interface Job {
  readonly modelId: string;
  readonly output: Format;
  /** Part of an item. */
  readonly defaults: Bag;
  /** Left out where each line is an item in JSON. */
  readonly table?: TableLayout;
  /** About the file as a whole. */
  readonly warnings: readonly Warning[];
  /** A spreadsheet needs a byte-order mark to take a CSV file for UTF-8. */
  readonly marksEncoding: boolean;
}

/** What other rows of its id mean for a row. */
export interface Repetition {
  readonly warning: Warning;
  /** The one item that the rows make together, where they are its price tiers. */
  readonly item?: Bag;
}

/** Some whole lines of the input, in UTF-8. */
export interface Chunk {
  readonly bytes: Uint8Array;
  readonly firstRow: number;
  /** How many items come before it. */
  readonly offset: number;
  /** By row, for those that share their id. */
  repeats?: Map<number, Repetition>;
}

export interface Prepared {
  readonly job: Job;
  readonly chunks: Chunk[];
  readonly items: number;
  readonly reading?: Reading;
}
