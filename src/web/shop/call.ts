import type { Holding } from '../../ingest/holdings.ts';
import type { Readings } from '../../ingest/read.ts';
import type { OpenLine } from '../../shop/open-lines.ts';
import { type ProblemDetails, Refused } from '../api.ts';
import type { Progress } from '../remote.ts';
import { formOf, type Submission } from './submission.ts';

export type WithReadings<T> = T & {
  readonly readings?: Readings;
  readonly holdings?: readonly Holding[];
  readonly openLines?: readonly OpenLine[];
};

export interface Asked extends Submission {
  /** Settings that may be too long for a query. The key must have them. */
  readonly fields?: Readonly<Record<string, string>>;
}

/** Sends the files, and follows the lines of progress up to the answer. */
export async function ask<T>(
  submission: Asked,
  route: 'order' | 'open-orders' | 'calendar' | 'plan' | 'replay',
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<WithReadings<T>> {
  const headers = { Accept: 'application/x-ndjson' };
  const body = formOf(submission);
  for (const [name, value] of Object.entries(submission.fields ?? {})) body.append(name, value);
  const response = await submission.api.send(`purchasing/${route}?${submission.query}`, {
    method: 'POST',
    headers,
    body,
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
