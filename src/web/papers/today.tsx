import type { VNode } from 'preact';
import type { Evaluation } from '../../analysis/evaluate.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Draft } from '../../kept/draft.ts';
import type { ModelDescription } from '../api.ts';
import { Form } from '../form/form.tsx';
import { amount, quantity } from '../format.ts';
import { withTitles } from '../messages.ts';
import { Trouble, Warnings } from '../notices.tsx';
import type { Remote } from '../remote.ts';

interface Props {
  readonly model: ModelDescription;
  readonly draft: Draft;
  readonly evaluation: Remote<Evaluation>;
  onChange(draft: Draft): void;
}

function Saving({
  evaluation: { optimum, objective, units, violations, warnings },
  schema,
}: {
  evaluation: Evaluation;
  schema: SchemaNode;
}): VNode {
  const saving = optimum && Math.round(optimum.saving * 100) / 100;
  const lead =
    saving === undefined
      ? `Its ${objective.kind} is`
      : saving < 0
        ? 'Keeping to the limits costs'
        : 'The recommendation saves';
  return (
    <>
      <p class="saving">
        {lead}{' '}
        <strong>
          {saving === undefined ? quantity(objective.value) : amount(Math.abs(saving))} a {units.amountsPer}
        </strong>
        .
      </p>
      {/* With an optimum, the warnings already stand under the recommendation. */}
      <Warnings warnings={optimum ? violations : [...violations, ...warnings]} schema={schema} />
    </>
  );
}

export function Today({ model, draft, evaluation, onChange }: Props): VNode {
  const { data, problem, isStale } = evaluation;
  const schema = { properties: { ...model.policySchema.properties, ...model.parameterSchema.properties } };
  const errors = (problem?.errors ?? []).map(({ pointer, message, cause = message }) => ({
    pointer,
    message: withTitles(schema, cause),
  }));
  const isBesideField = errors.some(({ pointer }) => pointer.startsWith('/policy/'));
  return (
    <section class="card today">
      <h2>What do you do today?</h2>
      <Form schema={model.policySchema} pointer="/policy" value={draft} errors={errors} onChange={onChange} />
      <div role="status" aria-busy={isStale}>
        {data && <Saving evaluation={data} schema={schema} />}
        {problem && !isBesideField && <Trouble remote={evaluation} schema={schema} />}
        {!data && !problem && <p class="help">Fill this in to see what it costs, and what the best would save.</p>}
      </div>
    </section>
  );
}
