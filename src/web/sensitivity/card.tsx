import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { asDraft, type Draft } from '../../kept/draft.ts';
import type { Api, ModelDescription } from '../api.ts';
import { csvOf, save } from '../files/save.ts';
import type { Levels } from '../item/levels.ts';
import { Alert, Trouble, Working } from '../notices.tsx';
import { usePost } from '../remote.ts';
import { Changes } from './changes.tsx';
import { rowsToSave } from './columns.ts';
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

const MAIN_FIGURES = ['annualDemand', 'dailyDemandStdDev', 'shelfLifeDays', 'leadTimeDays'];

/** The few that a buyer is least sure of, for an item that is too slow to try with all. */
function mainFiguresIn({ parameters }: Draft): { parameter: string }[] {
  return MAIN_FIGURES.filter((key) => asDraft(parameters)[key]).map((parameter) => ({ parameter }));
}

export function SensitivityCard({ api, model, body: solved, pick, isSlow }: Props): VNode {
  const [narrowedFor, setNarrowedFor] = useState<string>();
  const request = asDraft(JSON.parse(solved));
  const mainFigures = mainFiguresIn(request);
  const isNarrowed = narrowedFor === solved;
  const subject = JSON.stringify({ ...request, policy: pick });
  const body = isNarrowed ? JSON.stringify({ ...request, policy: pick, vary: mainFigures }) : subject;
  const [askedFor, setAskedFor] = useState<string>();
  const isAsked = !isSlow || askedFor === subject;
  const path = `models/${model.id}/sensitivity`;
  const remote = usePost<Sensitivity>(api, path, isAsked ? body : undefined);
  const isTooSlow = isSlow && remote.problem?.code === 'too-large' && !remote.isStale;
  const schema = model.parameterSchema;
  const download = (): void => remote.data && save(csvOf(rowsToSave(remote.data, schema)), 'lotwise-sensitivity.csv');
  return (
    <section class="card sensitivity" aria-busy={!isSlow && remote.isStale}>
      <h2>What matters most{pick && ' to your pick'}</h2>
      {isSlow && (
        <p class="actions">
          <button type="button" onClick={() => setAskedFor(subject)}>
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
      {isTooSlow ? (
        <Alert>
          Trying {isNarrowed ? 'even the main figures' : 'every figure'} takes too long for this item. You can change
          one in the form, and see the rule move.{' '}
          {!isNarrowed && mainFigures.length > 0 && (
            <button type="button" onClick={() => setNarrowedFor(solved)}>
              Try only the main figures
            </button>
          )}
        </Alert>
      ) : (
        <Trouble remote={remote} schema={schema} />
      )}
      {remote.data && (
        <>
          <Tornado sensitivity={remote.data} schema={schema} />
          <Changes sensitivity={remote.data} schema={schema} />
          {pick && (
            <p class="help">Your pick was simulated anew, so its figures may differ a little from those above.</p>
          )}
          <p class="actions">
            <button type="button" disabled={remote.isStale} onClick={download}>
              Download CSV
            </button>
            <span class="help">It has changes of 10% and 50% too.</span>
          </p>
        </>
      )}
    </section>
  );
}
