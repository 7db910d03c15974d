import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Evaluation } from '../../analysis/evaluate.ts';
import type { Answer } from '../../analysis/optimize.ts';
import type { Api, ModelDescription } from '../api.ts';
import { ChartCard } from '../charts/chart.tsx';
import { TypicalWeeks } from '../charts/weeks.tsx';
import { FigureCards } from '../figures.tsx';
import type { Draft } from '../form/draft.ts';
import { Warnings } from '../notices.tsx';
import { type Remote, TYPING_PAUSE, usePost } from '../remote.ts';
import { SensitivityCard } from '../sensitivity/card.tsx';
import { Verdict } from '../verdict.tsx';
import { PresentRule, policyOf } from './present-rule.tsx';
import { vocabularyOf } from './questions.tsx';
import { type DailyCurves, figuresOf, levelsInWords } from './rule.ts';
import { choicesIn, TradeOff } from './trade-off.tsx';

interface Props {
  readonly api: Api;
  readonly model: ModelDescription;
  readonly solved: Remote<Answer<'uncertain-demand'> & { askedWith: string }>;
  readonly present: Draft;
  onPresent(draft: Draft): void;
}

/** The rule for one item, the others that the buyer may prefer, and the one in use. */
export function Advice({ api, model, solved, present, onPresent }: Props): VNode {
  const answer = solved.data;
  const body = answer?.askedWith;
  const isStocked = answer !== undefined && answer.policy.orderQuantity > 0;
  const schema = vocabularyOf(model.parameterSchema);
  const curves = usePost<DailyCurves>(api, `models/${model.id}/curves`, isStocked ? body : undefined);
  const policy = policyOf(present);
  const presentBody = body && policy && JSON.stringify({ ...JSON.parse(body), policy });
  const evaluation = usePost<Evaluation<'uncertain-demand'>>(
    api,
    `models/${model.id}/evaluate`,
    presentBody,
    TYPING_PAUSE,
  );

  // A pick is among the rules for one set of figures.
  const [pick, setPick] = useState<{ body: string; at: number }>();
  const isCurrent = !solved.isStale && !curves.isStale;
  const choices = curves.data ? choicesIn(curves.data) : [];
  const picked =
    (pick && pick.body === body && !curves.isStale && choices[pick.at]) || choices.find(({ isAdvised }) => isAdvised);
  const other = picked?.isAdvised === false ? picked : undefined;

  return (
    <>
      <Verdict
        remote={solved}
        schema={schema}
        title={other ? 'Your pick' : 'The advised rule'}
        summary={
          other ? `Count what is in stock and on order, on each order day. ${levelsInWords(other)}.` : answer?.summary
        }
      />
      {answer && (
        <>
          <div class="headline" aria-busy={solved.isStale}>
            {isStocked && <FigureCards figures={figuresOf(other ?? answer)} />}
            {isStocked && body?.includes('"orderMultiple"') && (
              <p class="help">Round each order up to whole cases, even if that passes the level.</p>
            )}
            <Warnings warnings={answer.warnings} schema={schema} />
          </div>
          <div class="reasons" aria-busy={solved.isStale}>
            {isStocked && (
              <>
                <ChartCard title="What fuller shelves cost" remote={curves}>
                  {({ askedWith }) =>
                    picked && (
                      <TradeOff
                        choices={choices}
                        picked={picked}
                        present={evaluation.data}
                        onPick={isCurrent ? (at) => setPick({ body: askedWith, at }) : undefined}
                      />
                    )
                  }
                </ChartCard>
                <ChartCard title="Four typical weeks" remote={curves}>
                  {() => picked && <TypicalWeeks days={picked.stock} />}
                </ChartCard>
              </>
            )}
            <PresentRule
              draft={present}
              evaluation={evaluation}
              ours={other ?? answer}
              isAdvised={!other}
              onChange={onPresent}
            />
            {isStocked && <SensitivityCard api={api} model={model} body={answer.askedWith} isSlow />}
          </div>
        </>
      )}
    </>
  );
}
