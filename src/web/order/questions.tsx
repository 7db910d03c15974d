import type { VNode } from 'preact';
import type { Question } from '../../contract/question.ts';
import { QUESTION_KINDS } from '../../contract/question-codes.ts';
import { assumedIn } from '../../kept/assumptions.ts';
import type { Settings } from '../../kept/settings.ts';
import { type ChangeShop, withSettings } from '../../kept/shop.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { counted, someOf } from '../format.ts';
import type { Vocabulary } from '../messages.ts';
import { Said } from '../notices.tsx';
import { Paged } from '../paged.tsx';
import { failuresIn } from './wording.ts';

interface Props {
  readonly questions: readonly Question[];
  /** Each has the first of its questions as its error. */
  readonly held: readonly FailedLine[];
  readonly schema: Vocabulary;
}

function Asked({ question, held, schema }: Omit<Props, 'questions'> & { question: Question }): VNode {
  const { code, lines, about } = question;
  const plain = { ...schema, wayOut: undefined };
  const names = new Map(held.map(({ id, name }) => [id, name]));
  const particulars = failuresIn(
    held.filter(({ error }) => error.code === code && error.cause !== question.cause),
    schema,
  );
  return (
    <li class="notice warning">
      {lines.length > 0 && (
        <strong>{someOf([...new Set(lines.map(({ id }) => names.get(id) ?? String(id)))])}: </strong>
      )}
      <Said message={{ ...question, code: undefined }} schema={plain} />
      {particulars.length > 0 && (
        <Paged entries={particulars} noun="case" first={3}>
          {({ cause, names: of }) => (
            <li key={cause.message}>
              {someOf(of)}: {cause.message}
            </li>
          )}
        </Paged>
      )}
      <p class="help">{about === 'shop' ? 'Your answer is kept.' : 'An assumption holds for this morning only.'}</p>
    </li>
  );
}

/** What the service will not guess, with the buttons that answer it. */
export function Questions({ questions, ...rest }: Props): VNode | null {
  if (questions.length === 0) return null;
  const waiting = rest.held.length > 0 ? `${counted(rest.held.length, 'item')} cannot be ordered` : 'There is no order';
  return (
    <section class="card questions" aria-label="Questions">
      <h2>{waiting} until you answer</h2>
      <ul>
        {questions.map((question) => (
          <Asked key={question.code} question={question} {...rest} />
        ))}
      </ul>
    </section>
  );
}

/** They stay in sight, since the service no longer warns of them. */
export function Assumptions({ settings, change }: { settings: Settings; change: ChangeShop }): VNode {
  const askAgain = (code: string): void =>
    change((shop) => withSettings(shop, { assumed: assumedIn(shop.settings).filter((one) => one !== code) }));
  return (
    <>
      {assumedIn(settings).map((code) => (
        <p class="help assumed" key={code}>
          {QUESTION_KINDS[code].asks.split('. ')[0]}: you said that {QUESTION_KINDS[code].assumes}.{' '}
          <button type="button" class="more" onClick={() => askAgain(code)}>
            Ask again
          </button>
        </p>
      ))}
    </>
  );
}
