import type { VNode } from 'preact';
import { dateWithYear, shortDate } from '../../kept/dates.ts';
import type { Replay, ReplayedLine, ReplayedPolicy } from '../../purchasing/replay/answers.ts';
import { SavingsChart } from '../charts/savings.tsx';
import { FigureCards } from '../figures.tsx';
import type { Option } from '../form/controls.tsx';
import { amount, counted, money, percent, someOf } from '../format.ts';
import type { Vocabulary } from '../messages.ts';
import { Said, Warnings } from '../notices.tsx';
import { failuresIn } from '../order/wording.ts';
import { Paged } from '../paged.tsx';
import { nameAmong } from '../shop/stores.tsx';
import { Table } from '../table.tsx';

interface Props {
  readonly replay: Replay;
  readonly schema: Vocabulary;
  readonly stores: readonly Option[];
}

const POLICIES: Readonly<Record<ReplayedPolicy['policy'], string>> = {
  lotwise: 'lotwise',
  'usual-rule': 'The usual rule',
  'present-rule': 'Your min–max rules',
  deliveries: 'What you ordered',
};
const MOST_ITEMS_SHOWN = 5;

const whole = (value: number): string => amount(Math.round(value));

function Items({ replay: { saving, policies }, stores }: Omit<Props, 'schema'>): VNode {
  const linesOf = (name: string): readonly ReplayedLine[] =>
    policies.find(({ policy }) => policy === name)?.lines ?? [];
  const keyOf = ({ id, location }: ReplayedLine): string => JSON.stringify([id, location]);
  const ours = new Map(linesOf('lotwise').map((line) => [keyOf(line), line]));
  const ranked = linesOf(saving.against)
    .flatMap((theirs) => {
      const own = ours.get(keyOf(theirs));
      return own ? { own, theirs, saved: theirs.loss - own.loss } : [];
    })
    .sort((one, other) => other.saved - one.saved);
  const nameOf = ({ id, name, location }: ReplayedLine): string => {
    const store = nameAmong(stores, location);
    return `${name ?? id}${store ? `, ${store}` : ''}`;
  };
  const list = (title: string, entries: typeof ranked): VNode | false =>
    entries.length > 0 && (
      <section class="card">
        <h2>{title}</h2>
        <Table
          label={title}
          headers={['Item', 'Saved', 'Units missed', 'Units wasted']}
          numeric={[1, 2, 3]}
          rows={entries.map(({ own, theirs, saved }) => [
            nameOf(own),
            money(saved),
            `${whole(theirs.lost)} → ${whole(own.lost)}`,
            `${whole(theirs.wasted)} → ${whole(own.wasted)}`,
          ])}
        />
        <p class="help">Over these weeks: {POLICIES[saving.against].toLowerCase()} → lotwise.</p>
      </section>
    );
  const best = ranked.slice(0, Math.min(Math.ceil(ranked.length / 2), MOST_ITEMS_SHOWN));
  return (
    <div class="reasons">
      {list('Where lotwise did best', best)}
      {list('Where lotwise did worst', ranked.slice(best.length).slice(-MOST_ITEMS_SHOWN).reverse())}
    </div>
  );
}

function Policies({ policies }: Pick<Replay, 'policies'>): VNode {
  const row = (label: string, figure: (policy: ReplayedPolicy) => string): string[] => [label, ...policies.map(figure)];
  return (
    <section class="card">
      <h2>What each way of ordering lost</h2>
      <Table
        label="What each way of ordering lost"
        headers={['Over these weeks', ...policies.map(({ policy }) => POLICIES[policy])]}
        numeric={policies.map((_policy, at) => at + 1)}
        rows={[
          row('Margin of missed sales', ({ lostMargin }) => whole(lostMargin)),
          row('Waste', ({ waste }) => whole(waste)),
          row('Keeping stock', ({ holding }) => whole(holding)),
          row('Orders and deliveries', ({ orderCosts }) => whole(orderCosts)),
          row('In all', ({ loss }) => whole(loss)),
          row('Demand served', ({ fillRate }) => percent(fillRate)),
          row('Lines', ({ lines }) => amount(lines.length)),
        ]}
      />
      <p class="help">
        The usual rule of an ERP orders up to the recent mean demand and a safety stock. Every way of ordering met the
        same demand, and lotwise knew only the sales before each morning.
      </p>
    </section>
  );
}

export function Outcome({ replay, schema, stores }: Props): VNode {
  const { from, to, summary, saving, warnings, leftOut } = replay;
  const { perYear, low, high, weeks, against } = saving;
  const better = weeks.filter((week) => week.saving > 0).length;
  return (
    <>
      <div class="verdict" role="status">
        <h2>
          {dateWithYear(from)} to {dateWithYear(to)}
        </h2>
        <p>{summary}</p>
      </div>
      <FigureCards
        figures={[
          [
            perYear < 0 ? 'Lost a year' : 'Saved a year',
            whole(Math.abs(perYear)),
            `against ${POLICIES[against].toLowerCase()}`,
          ],
          [
            'Range of the saving',
            `${whole(low)} to ${whole(high)}`,
            low < 0 && high > 0 ? 'so the difference may be chance' : 'a 90% interval',
          ],
          ['Weeks in which it did better', amount(better), `of ${counted(weeks.length, 'week')}`],
        ]}
      />
      <Warnings warnings={warnings} schema={schema} />
      {leftOut.length > 0 && (
        <div class="card">
          <Paged entries={failuresIn(leftOut, schema)} noun="fault" first={5}>
            {({ cause, names }) => (
              <li key={cause.message}>
                <strong>Left out: {someOf(names)}.</strong> <Said message={cause} schema={{}} />
              </li>
            )}
          </Paged>
        </div>
      )}
      <section class="card">
        <h2>Week by week</h2>
        <SavingsChart weeks={weeks} />
        <details>
          <summary>As a table</summary>
          <Table
            label="The saving, week by week"
            headers={['Week from', 'Saved']}
            numeric={[1]}
            rows={weeks.map((week) => [shortDate(week.from), money(week.saving)])}
          />
        </details>
      </section>
      <Items replay={replay} stores={stores} />
      <Policies policies={replay.policies} />
    </>
  );
}
