import type { VNode } from 'preact';
import type { ProblemDetails } from '../api.ts';
import { type Coded, forPage, type Vocabulary } from '../messages.ts';
import { Alert, Said } from '../notices.tsx';

export function Refusal({ problem, schema }: { problem: ProblemDetails; schema: Vocabulary }): VNode {
  const { detail, errors = [], ...parts } = problem;
  const messages: readonly Coded[] = errors.length > 0 ? errors : [{ ...parts, message: detail }];
  const distinct = new Map(messages.map((one) => [forPage(schema, one), one]));
  const isOfSettings =
    errors.some(({ pointer }) => pointer.split('/').length > 2) || messages.some(({ wayOut }) => wayOut);
  return (
    <Alert>
      <strong>Before there can be an order:</strong>
      <ul>
        {[...distinct].map(([text, message]) => (
          <li key={text}>
            <Said message={message} schema={schema} />
          </li>
        ))}
      </ul>
      {isOfSettings
        ? 'You can also say it in the settings below, or mend the file and drop it again.'
        : 'Mend the file and drop it again, or remove it.'}
    </Alert>
  );
}
