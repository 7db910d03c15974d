import type { VNode } from 'preact';
import type { Evaluation } from '../../analysis/evaluate.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { asText, type Draft } from '../../kept/draft.ts';
import { readingOf, readNumber } from '../../kept/numbers.ts';
import { isPassing } from '../api.ts';
import { Input, Select } from '../form/controls.tsx';
import { amount, capitalised, percent } from '../format.ts';
import { withTitles } from '../messages.ts';
import { Trouble, Warnings } from '../notices.tsx';
import type { Remote } from '../remote.ts';
import { Table } from '../table.tsx';
import { LEVEL_NAMES } from './levels.ts';
import type { Outcome } from './rule.ts';

const LABELS = { ...LEVEL_NAMES, orderQuantity: 'Order this many' };
const HELP = {
  reorderPoint: 'You order when down to this.',
  orderUpTo: 'You order up to this.',
  orderQuantity: 'The same each time, however low it is.',
};
type Level = keyof typeof LABELS;

const HABITS = {
  'top-up': { label: 'Top up on every order day', levels: ['orderUpTo'] },
  'min-max': { label: 'Top up when it runs low', levels: ['reorderPoint', 'orderUpTo'] },
  'fixed-lot': { label: 'Order a set amount when it runs low', levels: ['reorderPoint', 'orderQuantity'] },
} satisfies Record<string, { label: string; levels: Level[] }>;
type Habit = keyof typeof HABITS;

/** A link may give only the levels. */
function habitIn({ habit, reorderPoint, orderQuantity }: Draft): Habit {
  if (typeof habit === 'string' && Object.hasOwn(HABITS, habit)) return habit as Habit;
  if (orderQuantity !== undefined) return 'fixed-lot';
  return reorderPoint === undefined ? 'top-up' : 'min-max';
}

/** The rule as `evaluate` takes it, once it is all there. */
export function policyOf(draft: Draft): Draft | undefined {
  const typed = HABITS[habitIn(draft)].levels.map((level) => [level, asText(draft[level]).trim()] as const);
  if (typed.some(([, text]) => text === '')) return undefined;
  const policy = Object.fromEntries(typed.map(([level, text]) => [level, readNumber(text) ?? text]));
  if (habitIn(draft) === 'fixed-lot') return { ...policy, oneLot: true };
  return { reorderPoint: typeof policy.orderUpTo === 'number' ? policy.orderUpTo : 0, ...policy };
}

function gapInWords(present: Outcome, ours: Outcome, name: string): string {
  const gain = (ours.objective.value - present.objective.value) * (ours.objective.kind === 'profit' ? 1 : -1);
  const doubt = 2 * Math.hypot(ours.objective.standardError, present.objective.standardError);
  if (Math.abs(gain) <= doubt) return `The two are too close to tell apart in money.`;
  const sum = amount(Number(Math.abs(gain).toPrecision(2)));
  return gain > 0
    ? `${name} gains about ${sum} a year.`
    : `Your rule now does better in money, by about ${sum} a year.`;
}

function SideBySide({
  present,
  ours,
  name,
}: {
  present: Evaluation<'uncertain-demand'>;
  ours: Outcome;
  name: string;
}): VNode {
  const row = (label: string, figure: (outcome: Outcome) => string): string[] => [label, figure(present), figure(ours)];
  return (
    <>
      <p class="saving">
        <strong>{gapInWords(present, ours, name)}</strong>
      </p>
      <Table
        label="Your rule beside ours"
        headers={['Measure', 'Your rule now', name]}
        numeric={[1, 2]}
        rows={[
          row('Fill rate', ({ service }) => percent(service.fillRate)),
          row('Waste', ({ service }) => percent(service.wasteShare)),
          row('Average stock', ({ service }) => amount(service.averageStock)),
          row('Orders a year', ({ service }) => amount(service.ordersPerYear)),
          row(`${capitalised(ours.objective.kind)} a year`, ({ objective }) => amount(objective.value)),
        ]}
      />
    </>
  );
}

interface Props {
  readonly schema: SchemaNode;
  readonly draft: Draft;
  readonly evaluation: Remote<Evaluation<'uncertain-demand'>>;
  readonly ours: Outcome;
  readonly isAdvised: boolean;
  onChange(draft: Draft): void;
}

export function PresentRule({ schema, draft, evaluation, ours, isAdvised, onChange }: Props): VNode {
  const { data, problem, isStale } = evaluation;
  const habit = habitIn(draft);
  const errorAt = (level: Level): string | undefined => {
    const error = problem?.errors?.find(({ pointer }) => pointer === `/policy/${level}`);
    return error && withTitles(schema, error.message.replace(/^(policy\.)?\w+/, 'This'));
  };
  const isBesideField = problem && !isPassing(problem) && HABITS[habit].levels.some(errorAt);
  return (
    <section class="card today">
      <h2>How do you order it now?</h2>
      <Select
        id="habit"
        label="Your rule"
        value={habit}
        options={Object.entries(HABITS).map(([key, { label }]) => [key, label])}
        onChange={(next) => onChange({ ...draft, habit: next })}
      />
      <div class="fields">
        {HABITS[habit].levels.map((level) => (
          <Input
            key={level}
            id={`/policy/${level}`}
            label={LABELS[level]}
            unit={level === 'orderQuantity' ? 'units' : 'units in stock and on order'}
            help={HELP[level]}
            value={asText(draft[level])}
            reading={readingOf(asText(draft[level]))}
            error={errorAt(level)}
            onChange={(text) => onChange({ ...draft, habit, [level]: text })}
          />
        ))}
      </div>
      <div class="comparison" role="status" aria-busy={isStale}>
        {data && <SideBySide present={data} ours={ours} name={isAdvised ? 'The advised rule' : 'Your pick'} />}
        <Warnings warnings={data?.violations ?? []} schema={schema} />
        {!data && !problem && <p class="help">Fill this in to see it beside ours.</p>}
      </div>
      {!isBesideField && <Trouble remote={evaluation} schema={schema} />}
    </section>
  );
}
