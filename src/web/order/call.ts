import type { Readings } from '../../files/purchasing/read.ts';
import { type Api, type ProblemDetails, Refused } from '../api.ts';
import type { Progress } from '../notices.tsx';
import { formOf, type ShopFile, type Tables } from './parts.ts';

/** All that the purchasing routes are told about the shop. */
export interface Submission {
  readonly api: Api;
  readonly files: readonly ShopFile[];
  readonly tables: Tables;
  readonly query: string;
}

export type WithReadings<T> = T & { readonly readings?: Readings };

/** Sends the files, and follows the lines of progress up to the answer. */
export async function ask<T>(
  { api, files, tables, query }: Submission,
  route: 'order' | 'calendar',
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<WithReadings<T>> {
  const headers = { Accept: 'application/x-ndjson' };
  const response = await api.send(`purchasing/${route}?${query}`, {
    method: 'POST',
    headers,
    body: formOf(files, tables),
    signal,
  });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    const [first = '', ...more] = piece.value.split('\n');
    const lines = [rest + first, ...more];
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const { progress, answer, error } = JSON.parse(line) as {
        progress?: Progress;
        answer?: WithReadings<T>;
        error?: ProblemDetails;
      };
      if (error) throw new Refused(error);
      if (answer) return answer;
      if (progress) onProgress?.(progress);
    }
  }
  throw new Error('The answer was cut short');
}
