import type { Model } from '../models/model.ts';
import { tidy } from '../numerics/tidy.ts';
import type { Cell } from '../tables/cell.ts';
import { csvText } from '../tables/output/csv.ts';
import type { Upload } from './job.ts';
import { solveChunk } from './solve-chunk.ts';
import { prepareTable } from './table/prepare.ts';

const ROWS_PER_FILE = 1000;
const FILES = 12;

function cellsOf(value: unknown, path: string): [path: string, cell: Cell][] {
  if (typeof value !== 'object' || value === null) return [[path, value as Cell]];
  return Object.entries(value).flatMap(([key, inner]) => cellsOf(inner, path ? `${path}.${key}` : key));
}

/** Far enough apart to meet the limits and the warnings too. */
const FACTORS = [1, 0.31, 1, 2, 0.5, 1, 1.13];

/** Variations on one item, with the columns turned by `turn` places. */
function catalogueLike(parameters: object, turn: number): string {
  const all = cellsOf(parameters, '');
  const cells = [...all.slice(turn % all.length), ...all.slice(0, turn % all.length)];
  const varied = (cell: Cell, pick: number): Cell =>
    typeof cell === 'number' ? tidy(cell * (FACTORS[pick % FACTORS.length] ?? 1)) : cell;
  const rowAt = (at: number): Cell[] => [
    `item-${at}`,
    ...cells.map(([, cell], column) => varied(cell, (at * at + column * 17) % (11 + column * 2))),
  ];
  return csvText([
    ['id', ...cells.map(([path]) => path)],
    ...Array.from({ length: ROWS_PER_FILE }, (_, at) => rowAt(at)),
  ]);
}

/**
 * Solves made-up catalogues, so that the first real one finds the code compiled. They differ in their columns,
 * because code that has been compiled for one shape of row is thrown away at the next.
 */
export async function rehearse(model: Model): Promise<void> {
  const { examples } = model;
  for (let file = 0; file < FILES; file++) {
    const parameters = (examples[file] ?? examples[0])?.request.parameters ?? {};
    const blocks = [new TextEncoder().encode(catalogueLike(parameters, file))];
    const output = file === 0 ? 'json' : 'csv';
    const upload: Upload = { modelId: model.id, input: 'csv', output, charset: undefined, query: {}, blocks };
    const { job, chunks } = await prepareTable(model, upload);
    for (const chunk of chunks) solveChunk(structuredClone(job), chunk);
  }
}
