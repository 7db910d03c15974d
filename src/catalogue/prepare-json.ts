import type { Bag } from '../contract/bag.ts';
import { fillDefaults } from '../contract/defaults.ts';
import { assumedBy } from '../contract/doubts.ts';
import { refusal } from '../contract/errors.ts';
import { checkFor } from '../contract/validation.ts';
import { requireNoTableSettings } from '../ingest/json/document.ts';
import { streamItems } from '../ingest/json/items.ts';
import { rowKindOf, tagFiller } from '../ingest/rows/kind.ts';
import { type Model, perModel } from '../models/model.ts';
import { defaultsOf } from '../tables/columns/settings.ts';
import { startOf } from '../tables/input/bytes.ts';
import { textOfFile } from '../tables/input/decode.ts';
import { linesIn, withoutEnd } from '../tables/input/lines.ts';
import { MOST_DOCUMENT_ROWS, MOST_LINES, requireRowInReach } from '../tables/limits.ts';
import type { BatchUpload, Prepared } from './batch.ts';
import { Chunker } from './chunker.ts';
import { batchSchema } from './schema.ts';

interface Envelope {
  readonly defaults?: Bag;
  readonly assume?: readonly string[];
}

const envelopeCheck = perModel((model) => checkFor<Envelope>(batchSchema(model)));

/** Chunks the items, and returns the rest of the body. */
function readDocument(model: Model, text: Iterable<string>, chunker: Chunker): Envelope {
  const envelope = streamItems(text, (item) => chunker.add(`${JSON.stringify(item)}\n`, chunker.items + 1, true), {
    wayOut: ' For one item a line, send "Content-Type: application/x-ndjson".',
  });
  return envelopeCheck(model)(envelope);
}

function readLines(text: Iterable<string>, chunker: Chunker): void {
  let number = 0;
  for (const line of linesIn(text)) {
    requireRowInReach(++number);
    chunker.add(`${withoutEnd(line)}\n`, number, line.trim() !== '');
  }
}

/** Gets a body of JSON or NDJSON ready to be solved. */
export function prepareItems(model: Model, { input, output, charset, query, blocks }: BatchUpload): Prepared {
  requireNoTableSettings(query, ['mappings', 'columns', 'sheet', 'decimal', 'percent']);
  if (startOf(blocks).length === 0) throw refusal('invalid-request', 'The body is empty. Send the items in it.', '');
  const fromQuery = defaultsOf(query, rowKindOf(model).fields);
  const text = textOfFile({ blocks, charset });
  const chunker = new Chunker(input === 'json' ? MOST_DOCUMENT_ROWS : MOST_LINES, model);
  if (input === 'ndjson') readLines(text, chunker);
  const { defaults: parameters = {}, assume = [] }: Envelope =
    input === 'json' ? readDocument(model, text, chunker) : {};

  const defaults = fillDefaults(rowKindOf(model).shape, { parameters }, fromQuery);
  tagFiller(rowKindOf(model))(parameters);
  const assumed = [...assume, ...assumedBy(query.assume)];
  const batch = { modelId: model.id, output, defaults, assumed, warnings: [], marksEncoding: false };
  return { batch, chunks: chunker.finish(), items: chunker.items };
}
