import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Sensitivity } from '../../analysis/sensitivity/index.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { type Api, type ModelDescription, problemOf } from '../api.ts';
import { save } from '../files/save.ts';
import { titleAt } from '../form/schema.ts';
import { amount, capitalised } from '../format.ts';
import { Alert, Trouble, Working } from '../notices.tsx';
import { usePost } from '../remote.ts';
import { Table } from '../table.tsx';
import { sidesOf } from './sides.ts';
import { Tornado } from './tornado.tsx';

function Changes({
  sensitivity: { base, parameters },
  schema,
}: {
  sensitivity: Sensitivity;
  schema: SchemaNode;
}): VNode {
  const rows = parameters.flatMap((study) =>
    sidesOf(study)
      .filter((point) => point !== undefined)
      .map(({ percent = 0, value, policy, objective, regret }) => [
        `${titleAt(schema, study.parameter)} ${Math.round(Math.abs(percent))}% ${percent < 0 ? 'lower' : 'higher'}`,
        amount(value),
        policy ? amount(policy.orderQuantity) : 'No answer',
        objective && amount(objective.value),
        regret !== undefined && amount(Math.round(regret * 100) / 100),
      ]),
  );
  const period = base.units.amountsPer;
  return (
    <Table
      label="Sensitivity"
      headers={[
        'If',
        'That is',
        'Order (units)',
        `${capitalised(base.objective.kind)} a ${period}`,
        'Keeping the same rule loses',
      ]}
      numeric={[1, 2, 3, 4]}
      rows={[['As given', '', amount(base.policy.orderQuantity), amount(base.objective.value), ''], ...rows]}
    />
  );
}

interface Props {
  readonly api: Api;
  readonly model: ModelDescription;
  /** The request that was solved. */
  readonly body: string;
  /** It takes seconds, so it waits to be asked. */
  readonly isSlow?: boolean;
}

export function SensitivityCard({ api, model, body, isSlow }: Props): VNode {
  const [askedFor, setAskedFor] = useState<string>();
  const isAsked = !isSlow || askedFor === body;
  const path = `models/${model.id}/sensitivity`;
  const remote = usePost<Sensitivity>(api, path, isAsked ? body : undefined);
  const [state, setState] = useState<{ isSaving?: boolean; failure?: string }>({});
  const download = async (): Promise<void> => {
    if (state.isSaving) return;
    setState({ isSaving: true });
    try {
      const headers = { 'Content-Type': 'application/json', Accept: 'text/csv' };
      save(await (await api.send(path, { method: 'POST', headers, body })).blob(), 'lotwise-sensitivity.csv');
      setState({});
    } catch (error) {
      setState({ failure: problemOf(error).detail });
    }
  };
  const schema = model.parameterSchema;
  return (
    <section class="card sensitivity" aria-busy={!isSlow && remote.isStale}>
      <h2>What matters most</h2>
      {isSlow && (
        <p class="actions">
          <button type="button" onClick={() => setAskedFor(body)}>
            What if my figures are off?
          </button>
          <span class="help">Works the rule out again with each figure lower and higher.</span>
        </p>
      )}
      {isSlow && remote.isStale && <Working label="Trying each figure…" onCancel={remote.cancel} />}
      <Trouble remote={remote} schema={schema} />
      {remote.data && (
        <>
          <Tornado sensitivity={remote.data} schema={schema} />
          <Changes sensitivity={remote.data} schema={schema} />
          <p class="actions">
            <button type="button" onClick={download}>
              {state.isSaving ? 'Preparing…' : 'Download CSV'}
            </button>
            <span class="help">It has changes of 10% and 50% too.</span>
          </p>
          {state.failure && <Alert>{state.failure}</Alert>}
        </>
      )}
    </section>
  );
}
