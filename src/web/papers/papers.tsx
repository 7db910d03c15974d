import type { VNode } from 'preact';
import type { Curves } from '../../analysis/curves.ts';
import type { Evaluation } from '../../analysis/evaluate.ts';
import type { Answer } from '../../analysis/optimize.ts';
import { asDraft, asText, toJson } from '../../kept/draft.ts';
import type { Address, Go } from '../address.ts';
import type { Api, ModelDescription } from '../api.ts';
import { Breakdown } from '../charts/breakdown.tsx';
import { ObjectiveChart } from '../charts/objective.tsx';
import { StockChart } from '../charts/stock.tsx';
import { Curl } from '../curl.tsx';
import { inFormWords } from '../form/phrases.ts';
import { Warnings } from '../notices.tsx';
import { TYPING_PAUSE, usePost } from '../remote.ts';
import { SensitivityCard } from '../sensitivity/card.tsx';
import { Verdict } from '../verdict.tsx';
import { Alternatives } from './alternatives.tsx';
import { Figures } from './figures.tsx';
import { Inputs } from './inputs.tsx';
import { Today } from './today.tsx';
import { WaysOut } from './ways-out.tsx';

interface Props {
  readonly api: Api;
  readonly model: ModelDescription;
  readonly address: Address;
  readonly onChange: Go;
}

/** One item whose demand is certain: its inputs, the answer, and the reasons. */
export function Papers({ api, model, address, onChange }: Props): VNode {
  const { request: draft = model.examples[0]?.request ?? {}, today = {} } = address;
  const request = asDraft(toJson({ properties: { parameters: model.parameterSchema } }, draft));
  const body = JSON.stringify(request);
  const path = `models/${model.id}`;
  const solved = inFormWords(usePost<Answer>(api, `${path}/optimize`, body, TYPING_PAUSE));
  const answer = solved.data;
  const curves = usePost<Curves>(api, `${path}/curves`, answer?.askedWith);
  const hasToday = model.policySchema.required?.every((key) => asText(today[key]).trim() !== '');
  // A policy can be costed also where none is best.
  const takesToday = answer ? answer.policy.orderQuantity > 0 : solved.problem?.code === 'no-finite-optimum';
  const todayBody =
    takesToday && hasToday ? JSON.stringify({ ...request, policy: toJson(model.policySchema, today) }) : undefined;
  const evaluation = inFormWords(usePost<Evaluation>(api, `${path}/evaluate`, todayBody, TYPING_PAUSE));

  return (
    <div class="workbench papers">
      <section class="card inputs" aria-label="Inputs">
        <Inputs
          model={model}
          draft={draft}
          errors={solved.problem?.errors ?? []}
          onChange={(next) => onChange({ request: next })}
          onExample={(next) => onChange({ request: next, today: undefined }, true)}
        />
        <Curl path={`${path}/optimize`} body={body} needsKey={api.key !== ''} />
      </section>
      <div class="answer">
        <Verdict remote={solved} schema={model.parameterSchema} summary={answer?.summary}>
          {solved.problem && (
            <WaysOut
              model={model}
              draft={draft}
              problem={solved.problem}
              onChange={(next) => onChange({ request: next })}
            />
          )}
        </Verdict>
        {answer && (
          <div class="headline" aria-busy={solved.isStale}>
            <Warnings warnings={answer.warnings} schema={model.parameterSchema} />
            <Figures answer={answer} schema={model.parameterSchema} />
          </div>
        )}
        {takesToday && (
          <div class="reasons" aria-busy={solved.isStale}>
            <Today
              model={model}
              draft={today}
              evaluation={evaluation}
              onChange={(next) => onChange({ request: draft, today: next })}
            />
            {answer && (
              <>
                <Alternatives answer={answer} onlyCase={asText(draft.case)} />
                <StockChart curves={curves} />
                <ObjectiveChart curves={curves} today={evaluation.data} />
                <Breakdown answer={answer} />
                <SensitivityCard api={api} model={model} body={answer.askedWith} />
              </>
            )}
          </div>
        )}
      </div>
    </div>
  );
}
