import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Api, type ModelDescription, problemOf } from '../api.ts';
import { save } from '../files/save.ts';
import type { Levels } from '../item/levels.ts';
import { Alert, Trouble, Working } from '../notices.tsx';
import { usePost } from '../remote.ts';
import { Changes } from './changes.tsx';
import type { Sensitivity } from './sides.ts';
import { Tornado } from './tornado.tsx';

interface Props {
  readonly api: Api;
  readonly model: ModelDescription;
  /** The request that was solved. */
  readonly body: string;
  /** A rule to study in place of the best. */
  readonly pick?: Levels;
  /** It takes seconds, so it waits to be asked. */
  readonly isSlow?: boolean;
}

export function SensitivityCard({ api, model, body: solved, pick, isSlow }: Props): VNode {
  const body = pick ? JSON.stringify({ ...JSON.parse(solved), policy: pick }) : solved;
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
      <h2>What matters most{pick && ' to your pick'}</h2>
      {isSlow && (
        <p class="actions">
          <button type="button" onClick={() => setAskedFor(body)}>
            What if my figures are off?
          </button>
          <span class="help">
            {pick
              ? 'Tries your pick with each figure lower and higher, beside the rule that would then be advised.'
              : 'Works the minimum and maximum out again with each figure lower and higher.'}
          </span>
        </p>
      )}
      {isSlow && remote.isStale && <Working label="Trying each figure…" onCancel={remote.cancel} />}
      <Trouble remote={remote} schema={schema} />
      {remote.data && (
        <>
          <Tornado sensitivity={remote.data} schema={schema} />
          <Changes sensitivity={remote.data} schema={schema} />
          {pick && (
            <p class="help">Your pick was simulated anew, so its figures may differ a little from those above.</p>
          )}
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
