import { JSONParser } from '@streamparser/json';
import type { Answer } from '../../analysis/optimize.ts';
import type { BatchAnswer } from '../../catalogue/schema.ts';
import type { Question } from '../../contract/question.ts';
import { mediaTypeOf } from '../../kept/file-types.ts';
import type { Reading } from '../../tables/schema.ts';
import type { Api } from '../api.ts';
import type { Progress } from '../remote.ts';
import type { AnswerTable } from './downloads.ts';
import { namesOf } from './names.ts';
import type { RowError } from './notes.ts';
import { StoredRows } from './stored-rows.ts';

export type Solved = Answer | Answer<'uncertain-demand'>;
type Result = BatchAnswer<Solved>['results'][number];
export type ShownRow = Result & { readonly name?: string };

/** A file may have a million rows, so only the first of each kind are kept to be shown. */
const MOST_ROWS_KEPT = 100;

/** A question as the first row had it, and how many rows it holds. */
export interface Asked {
  readonly question: Question;
  readonly row: number;
  rows: number;
}

export interface Outcome extends AnswerTable {
  readonly reading: Reading;
  readonly summary: BatchAnswer['summary'];
  /** Failed rows, then those with a warning, then the rest. */
  readonly rows: readonly ShownRow[];
  /** How many solved rows had no holding cost. That is said once, and not on each. */
  readonly holdingAssumed: number;
  /** How many of the failed rows only wait for an answer. */
  readonly waiting: number;
  readonly asked: readonly Asked[];
}

export interface BatchCall {
  readonly api: Api;
  readonly path: string;
  readonly file: File;
}

/** Reads the answer as it streams in. */
export async function solveFile(
  { api, path, file }: BatchCall,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Outcome> {
  const headers = { 'Content-Type': mediaTypeOf(file), Accept: 'application/json' };
  const response = await api.send(path, { method: 'POST', headers, body: file, signal });
  const total = Number(response.headers.get('X-Item-Count'));
  const parts: Partial<BatchAnswer> = {};
  const kept: Record<'failed' | 'warned' | 'solved', Result[]> = { failed: [], warned: [], solved: [] };
  const stored = new StoredRows();
  const asked = new Map<string, Asked>();
  let [done, holdingAssumed, waiting] = [0, 0, 0];

  const parser = new JSONParser({ paths: ['$.reading', '$.header', '$.results.*', '$.summary'], keepStack: false });
  parser.onValue = ({ key, value }) => {
    if (typeof key === 'string') return void Object.assign(parts, { [key]: value });
    const { cells = [], warnings: all = [], ...row } = value as unknown as Result;
    const warnings = all.filter(({ code }) => code !== 'holding-assumed');
    if (row.result && warnings.length < all.length) holdingAssumed++;
    const rows = kept[row.error ? 'failed' : warnings.length > 0 || row.result?.warnings.length ? 'warned' : 'solved'];
    if (rows.length < MOST_ROWS_KEPT) rows.push({ ...row, cells, warnings });
    // Questions with the same ways out are answered together.
    const questions = new Map(row.error?.questions?.map((one) => [JSON.stringify(one.wayOut), one]));
    for (const [ways, question] of questions) {
      const same = asked.get(ways) ?? { question, row: row.row, rows: 0 };
      same.rows++;
      asked.set(ways, same);
    }
    if (questions.size > 0) waiting++;
    const error = row.error && ({ ...row.error, questions: undefined } as RowError);
    stored.add({ cells, warnings: row.result ? [...row.result.warnings, ...all] : [], error });
    done++;
  };
  const reader = response.body?.getReader();
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    parser.write(piece.value);
    onProgress({ done, total });
    await stored.tidy();
  }
  const { reading, header, summary } = parts;
  if (!reading || !header || !summary) throw new Error('The answer was cut short');
  const shown = Object.values(kept).flat().slice(0, MOST_ROWS_KEPT);
  const names = namesOf(
    shown.map(({ cells = [] }) => cells),
    header,
    reading,
  );
  return {
    reading,
    header,
    summary,
    stored,
    holdingAssumed,
    waiting,
    asked: [...asked.values()],
    rows: shown.map((row, at) => ({ ...row, name: names[at] })),
  };
}
