import type { VNode } from 'preact';
import type { Answer } from '../../analysis/optimize.ts';
import { asDraft, asText, type Draft } from '../../kept/draft.ts';
import type { Address, Go } from '../address.ts';
import type { Api, ModelDescription } from '../api.ts';
import { Curl } from '../curl.tsx';
import { someOf } from '../format.ts';
import { TYPING_PAUSE, usePost } from '../remote.ts';
import { Advice } from './advice.tsx';
import { asksCaseCost, CaseCost } from './case-cost.tsx';
import { BLANK, exampleEntry, leftExample, missingFrom, requestOf, usesHistory } from './entry.ts';
import { useHistory } from './history.tsx';
import { LABELS } from './labels.ts';
import { Questions } from './questions.tsx';

interface Props {
  readonly api: Api;
  readonly model: ModelDescription;
  readonly address: Address;
  readonly onChange: Go;
}

/** One item whose demand is uncertain. It starts empty, so that no example's figure passes for the buyer's own. */
export function Item({ api, model, address, onChange }: Props): VNode {
  const { request: entry = BLANK, today = {}, pick } = address;
  const history = useHistory(api, entry);
  const missing = missingFrom(entry);
  const isReady = missing.length === 0 && (!usesHistory(entry) || history.estimate !== undefined);
  const body = isReady ? JSON.stringify(requestOf(entry, model.parameterSchema, history.estimate)) : undefined;
  const path = `models/${model.id}/optimize`;
  const solved = usePost<Answer<'uncertain-demand'>>(api, path, body, TYPING_PAUSE);

  const start = (request: Address['request']): void => {
    onChange({ request, today: undefined, pick: undefined }, true);
    document.getElementById('/parameters/annualDemand')?.focus();
  };
  // A pick is among the rules for one set of figures.
  const edit = (request: Draft): void => {
    const isOldestFirst = asDraft(request.parameters).freshestFirstShare === 0;
    const own = leftExample(entry, request, [...Object.keys(LABELS), ...(isOldestFirst ? ['freshestFirstShare'] : [])]);
    if (own) onChange({ request: own, today: undefined, pick: undefined }, true);
    else onChange({ request, pick: undefined });
  };
  const isCostOpen = isReady && asksCaseCost(entry, solved.data?.warnings);
  const example = asText(entry.example);

  return (
    <div class="workbench item">
      <section class="card inputs" aria-label="Your item">
        {example ? (
          <p class="notice">
            <strong>An example:</strong> {example}.{' '}
            <button type="button" onClick={() => start(undefined)}>
              Start on your own item
            </button>
          </p>
        ) : (
          <div class="item-head">
            <h2>Your item</h2>
            {address.request && (
              <button type="button" onClick={() => start(undefined)}>
                Clear
              </button>
            )}
          </div>
        )}
        {entry.wasExample === true && (
          <p class="help">The example's folded values were cleared. Check that all the fields below are yours.</p>
        )}
        <Questions
          schema={model.parameterSchema}
          entry={entry}
          history={history}
          errors={solved.problem?.errors ?? []}
          onChange={edit}
        />
        {body && <Curl path={path} body={body} needsKey={api.key !== ''} />}
      </section>
      <div class="answer">
        {isCostOpen && <CaseCost entry={entry} onChange={edit} />}
        {isReady && !isCostOpen && (
          <Advice
            api={api}
            model={model}
            solved={{ ...solved, isStale: solved.isStale || history.remote.isStale }}
            present={today}
            pick={pick}
            onPick={(next) => onChange({ pick: next })}
            onPresent={(next) => onChange({ today: next })}
          />
        )}
        {!isReady && (
          <section class="card waiting">
            <h2>When should you order it, and how much?</h2>
            <p role="status">
              {missing.length > 0
                ? `To get a rule, say ${someOf(missing)}.`
                : 'The rule comes once the sales history can be read.'}
            </p>
            <p class="help">Or look at an example first:</p>
            {model.examples.map(({ title, request }) => (
              <button type="button" key={title} onClick={() => start(exampleEntry(title, request))}>
                {title}
              </button>
            ))}
          </section>
        )}
      </div>
    </div>
  );
}
