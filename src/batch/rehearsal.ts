import type { Model } from '../models/model.ts';
import { tidy } from '../numerics/tidy.ts';
import type { Cell } from '../tables/cell.ts';
import { csvLine } from '../tables/output/csv.ts';
import type { Upload } from './job.ts';
import { TextBytes } from './output/text-bytes.ts';
import { solveChunk } from './solve-chunk.ts';
import { prepareTable } from './table/prepare.ts';

const ROWS_PER_FILE = 1000;

function cellsOf(value: unknown, path: string): [path: string, cell: Cell][] {
  if (typeof value !== 'object' || value === null) return [[path, value as Cell]];
  return Object.entries(value).flatMap(([key, inner]) => cellsOf(inner, path ? `${path}.${key}` : key));
}

/** Far enough apart to meet the limits and the warnings too. */
const FACTORS = [1, 0.31, 1, 2, 0.5, 1, 1.13];

/** Variations on one item, with the columns turned by `turn` places. */
function catalogueLike(parameters: object, turn: number): Uint8Array {
  const all = cellsOf(parameters, '');
  const cells = [...all.slice(turn % all.length), ...all.slice(0, turn % all.length)];
  const varied = (cell: Cell, pick: number): Cell =>
    typeof cell === 'number' ? tidy(cell * (FACTORS[pick % FACTORS.length] ?? 1)) : cell;
  const rowAt = (at: number): Cell[] => [
    `item-${at}`,
    ...cells.map(([, cell], column) => varied(cell, (at * at + column * 17) % (11 + column * 2))),
  ];
  const file = new TextBytes();
  file.add(csvLine(['id', ...cells.map(([path]) => path)]));
  for (let at = 0; at < ROWS_PER_FILE; at++) file.add(csvLine(rowAt(at)));
  return file.bytes();
}

/** `value` as another thread would get it. Code is compiled for that form, and moved bytes are freed early. */
function sent<T>(value: T, bytes: Uint8Array): T {
  return structuredClone(value, { transfer: [bytes.buffer as ArrayBuffer] });
}

/** Solves a made-up catalogue. Each `turn` has other columns: code compiled for one shape of row is thrown away at the next. */
export async function rehearse(model: Model, turn: number): Promise<void> {
  const { examples } = model;
  const parameters = (examples[turn] ?? examples[0])?.request.parameters ?? {};
  const file = catalogueLike(parameters, turn);
  const output = turn === 0 ? 'json' : 'csv';
  const upload: Upload = { modelId: model.id, input: 'csv', output, charset: undefined, query: {}, blocks: [file] };
  const { job, chunks } = await prepareTable(model, sent(upload, file));
  for (const chunk of chunks) {
    const written = solveChunk(structuredClone(job), sent(chunk, chunk.bytes));
    sent(written, written.bytes);
  }
}
