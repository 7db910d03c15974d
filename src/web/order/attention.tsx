import type { VNode } from 'preact';
import { withSpokenDates } from '../../kept/dates.ts';
import type { Action } from '../../purchasing/answers.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { money, someOf } from '../format.ts';
import { Said } from '../notices.tsx';
import { Paged } from '../paged.tsx';
import { nameAmong } from '../shop/stores.tsx';
import type { Context } from './context.ts';
import { failuresIn } from './wording.ts';

const KINDS: Readonly<Record<Action['kind'], string>> = {
  count: 'Count',
  expiring: 'Expiring',
  short: 'Running out',
  chase: 'Overdue',
  stopped: 'Not selling',
};

interface Props {
  readonly actions: readonly Action[];
  readonly failed: readonly FailedLine[];
  readonly context: Context;
}

/** What no order can settle, the most money first. */
export function Attention({ actions, failed, context: { schema, stores, today } }: Props): VNode | null {
  if (actions.length + failed.length === 0) return null;
  return (
    <section class="card attention" aria-label="What needs you">
      <h2>What needs you</h2>
      {failed.length > 0 && (
        <Paged entries={failuresIn(failed, schema)} noun="fault" first={5}>
          {({ cause, names }) => (
            <li class="notice error" key={cause.message}>
              <strong>
                {someOf(names)} {names.length > 1 ? 'are' : 'is'} not in the order.
              </strong>{' '}
              <Said message={cause} schema={{ wayOut: schema.wayOut }} />
            </li>
          )}
        </Paged>
      )}
      {actions.length > 0 && (
        <Paged entries={actions} noun="thing" first={5}>
          {({ kind, location, summary, value, percent }, at) => (
            <li class="action" key={at}>
              <span class="badge unmet">{percent ? `${percent}% off` : KINDS[kind]}</span>
              <span>
                {nameAmong(stores, location) && <strong>{nameAmong(stores, location)}. </strong>}
                {withSpokenDates(summary, today)}
              </span>
              <span class="help number">{money(value)} at stake</span>
            </li>
          )}
        </Paged>
      )}
    </section>
  );
}
