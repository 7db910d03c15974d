import { JSONParser } from '@streamparser/json';
import type { Answer } from '../../analysis/optimize.ts';
import type { BatchAnswer } from '../../files/catalogue/schema.ts';
import type { Reading } from '../../tables/schema.ts';
import type { Api } from '../api.ts';
import { FILE_TYPES, type FileType, save, typeOf } from '../files/save.ts';
import type { Progress } from '../notices.tsx';

export type Solved = Answer | Answer<'uncertain-demand'>;
type Result = BatchAnswer<Solved>['results'][number];

/** A file may have a million rows, so only the first of each kind are kept. */
const MOST_ROWS_KEPT = 100;

export interface Outcome {
  readonly reading: Reading;
  readonly summary: BatchAnswer['summary'];
  /** Failed rows, then those with a warning, then the rest. */
  readonly rows: readonly Result[];
}

export interface BatchCall {
  readonly api: Api;
  readonly path: string;
  readonly file: File;
}

function send({ api, path, file }: BatchCall, accept: string, signal?: AbortSignal): Promise<Response> {
  const headers = { 'Content-Type': FILE_TYPES[typeOf(file)], Accept: accept };
  return api.send(path, { method: 'POST', headers, body: file, signal });
}

/** Reads the answer as it streams in. */
export async function solveFile(
  call: BatchCall,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Outcome> {
  const response = await send(call, 'application/json', signal);
  const total = Number(response.headers.get('X-Item-Count'));
  const parts: Partial<BatchAnswer> = {};
  const kept: Record<'failed' | 'warned' | 'solved', Result[]> = { failed: [], warned: [], solved: [] };
  let done = 0;

  const parser = new JSONParser({ paths: ['$.reading', '$.results.*', '$.summary'], keepStack: false });
  parser.onValue = ({ key, value }) => {
    if (typeof key === 'string') return void Object.assign(parts, { [key]: value });
    const row = value as unknown as Result;
    const rows = kept[row.error ? 'failed' : row.warnings || row.result?.warnings.length ? 'warned' : 'solved'];
    if (rows.length < MOST_ROWS_KEPT) rows.push(row);
    done++;
  };
  const reader = response.body?.getReader();
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    parser.write(piece.value);
    onProgress({ done, total });
  }
  if (!parts.reading || !parts.summary) throw new Error('The answer was cut short');
  return { reading: parts.reading, summary: parts.summary, rows: Object.values(kept).flat().slice(0, MOST_ROWS_KEPT) };
}

/** Nothing is stored, so the file is solved once more, in the format that is wanted. */
export async function download(call: BatchCall, type: FileType): Promise<void> {
  const answer = await send(call, FILE_TYPES[type]);
  save(await answer.blob(), `${call.file.name.replace(/\.[^.]*$/, '')}-lotwise.${type}`);
}
