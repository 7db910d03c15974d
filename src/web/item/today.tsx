import type { VNode } from 'preact';
import type { Evaluation } from '../../analysis/evaluate.ts';
import type { SchemaNode } from '../../models/fields.ts';
import type { Draft } from '../form/draft.ts';
import { Form } from '../form/fields.tsx';
import { amount } from '../format.ts';
import { Warnings } from '../notices.tsx';
import type { Remote } from '../remote.ts';

interface Props {
  readonly schema: SchemaNode;
  readonly draft: Draft;
  readonly evaluation: Remote<Evaluation>;
  onChange(draft: Draft): void;
}

function Saving({ evaluation: { optimum, units, violations } }: { evaluation: Evaluation }): VNode {
  const saving = optimum?.saving ?? 0;
  return (
    <>
      <p class="saving">
        {saving < 0 ? 'Keeping to the limits costs' : 'The recommendation saves'}{' '}
        <strong>
          {amount(Math.abs(saving) < 1e-6 ? 0 : Math.abs(saving))} a {units.amountsPer}
        </strong>
        .
      </p>
      <Warnings warnings={violations} />
    </>
  );
}

export function Today({ schema, draft, evaluation: { data, problem, isStale }, onChange }: Props): VNode {
  const errors = (problem?.errors ?? []).map(({ pointer, message }) => ({
    pointer,
    message: message.replaceAll('policy.', ''),
  }));
  const isBesideField = errors.some(({ pointer }) => pointer.startsWith('/policy/'));
  return (
    <section class="card today">
      <h2>What do you do today?</h2>
      <Form schema={schema} pointer="/policy" value={draft} errors={errors} onChange={onChange} />
      <div role="status" aria-busy={isStale}>
        {data && <Saving evaluation={data} />}
        {problem && !isBesideField && <p class="field-error">{problem.detail}</p>}
        {!data && !problem && <p class="help">Fill this in to see what the recommendation saves.</p>}
      </div>
    </section>
  );
}
