import type { VNode } from 'preact';
import type { Evaluation } from '../../analysis/evaluate.ts';
import type { Answer } from '../../analysis/optimize.ts';
import type { Draft } from '../../kept/draft.ts';
import type { Api, ModelDescription } from '../api.ts';
import { ChartCard } from '../charts/chart.tsx';
import { TypicalWeeks } from '../charts/weeks.tsx';
import { FigureCards } from '../figures.tsx';
import { Warnings } from '../notices.tsx';
import { type Remote, TYPING_PAUSE, usePost } from '../remote.ts';
import { SensitivityCard } from '../sensitivity/card.tsx';
import { Verdict } from '../verdict.tsx';
import { vocabularyOf, withLabels } from './labels.ts';
import { HOW_LEVELS_WORK, levelsOf } from './levels.ts';
import { PresentRule, policyOf } from './present-rule.tsx';
import { type DailyCurves, figuresOf, pickInWords } from './rule.ts';
import { choicesIn, TradeOff } from './trade-off.tsx';

interface Props {
  readonly api: Api;
  readonly model: ModelDescription;
  readonly solved: Remote<Answer<'uncertain-demand'> & { askedWith: string }>;
  readonly present: Draft;
  /** The levels of the rule that the buyer prefers to the advised one. */
  readonly pick: Draft | undefined;
  onPresent(draft: Draft): void;
  onPick(levels: Draft | undefined): void;
}

/** The rule for one item, the others that the buyer may prefer, and the one in use. */
export function Advice({ api, model, solved, present, pick, onPresent, onPick }: Props): VNode {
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

  const isCurrent = !solved.isStale && !curves.isStale;
  const choices = curves.data ? choicesIn(curves.data) : [];
  const linked = choices.find((choice) => JSON.stringify(levelsOf(choice.policy)) === JSON.stringify(pick));
  const picked = linked ?? choices.find(({ isAdvised }) => isAdvised);
  const other = picked?.isAdvised === false ? picked : undefined;
  // The advised rule comes first, and must not pass for the one that a link has picked.
  const isPickAwaited = pick !== undefined && !isCurrent;
  const isPickLost = pick !== undefined && isCurrent && answer !== undefined && !linked && !curves.problem;
  const pickAt = (at: number): void => {
    const choice = choices[at];
    onPick(choice?.isAdvised === false ? levelsOf(choice.policy) : undefined);
  };
  const summary = other ? pickInWords(other) : answer?.summary;

  return (
    <>
      <Verdict
        remote={{ ...solved, isStale: solved.isStale || isPickAwaited }}
        schema={schema}
        title={other || isPickAwaited ? 'Your pick' : 'The advised rule'}
        summary={isPickAwaited ? undefined : summary}
      />
      {isPickLost && (
        <p class="notice warning">
          <strong>Check:</strong> The rule that was picked in this link is not among those for these figures, so this is
          the advised one.
        </p>
      )}
      {answer && !isPickAwaited && (
        <>
          <div class="headline" aria-busy={solved.isStale}>
            {isStocked && <FigureCards figures={figuresOf(other ?? answer)} />}
            {isStocked && (
              <p class="help">
                {HOW_LEVELS_WORK}
                {body?.includes('"orderMultiple"') &&
                  ' Round each order up to whole cases, even if that passes the maximum.'}
              </p>
            )}
            <Warnings warnings={answer.warnings} schema={schema} />
          </div>
          <div class="reasons" aria-busy={solved.isStale}>
            {isStocked && (
              <>
                <ChartCard title="What fuller shelves cost" remote={curves}>
                  {() =>
                    picked && (
                      <TradeOff
                        choices={choices}
                        picked={picked}
                        present={evaluation.data}
                        onPick={isCurrent ? pickAt : undefined}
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
              schema={schema}
              draft={present}
              evaluation={evaluation}
              ours={other ?? answer}
              isAdvised={!other}
              onChange={onPresent}
            />
            {isStocked && (
              <SensitivityCard
                api={api}
                model={{ ...model, parameterSchema: withLabels(model.parameterSchema) }}
                body={answer.askedWith}
                pick={other && levelsOf(other.policy)}
                isSlow
              />
            )}
          </div>
        </>
      )}
    </>
  );
}
