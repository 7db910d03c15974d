import type { Bag } from '../contract/bag.ts';
import type { Warning } from '../contract/warnings.ts';
import type { Repeats, TableLayout } from '../ingest/rows/layout.ts';
import type { Format } from '../tables/formats.ts';
import type { Blocks } from '../tables/input/bytes.ts';
import type { Mapping } from '../tables/mapping.ts';
import type { Reading } from '../tables/schema.ts';
import type { BatchQuery } from './query.ts';
import type { UnreadColumn } from './unread-columns.ts';

/* What passes between the event loop and the workers. All of it is plain data. */

export interface BatchUpload {
  readonly modelId: string;
  readonly input: Format;
  readonly output: Format;
  readonly charset: string | undefined;
  readonly filename?: string;
  readonly query: BatchQuery;
  readonly blocks: Blocks;
}

/** All that is needed to solve and write any chunk of a batch. */
export interface Batch {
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
  /** The codes of the questions that the request has answered. */
  readonly assumed: readonly string[];
  readonly unread?: readonly UnreadColumn[];
  readonly assumesHolding?: boolean;
  /** A JSON answer holds the table too. */
  readonly givesCells?: boolean;
}

/** Some whole lines of the input, in UTF-8. */
export interface Chunk {
  readonly bytes: Uint8Array;
  readonly firstRow: number;
  /** How many items come before it. */
  readonly offset: number;
  repeats?: Repeats;
}

export interface Prepared {
  readonly batch: Batch;
  readonly chunks: Chunk[];
  readonly items: number;
  readonly reading?: Reading;
  readonly mappings?: readonly Mapping[];
}
