import type { VNode } from 'preact';
import { withSpokenDates } from '../../kept/dates.ts';
import type { Replay } from '../../purchasing/replay/answers.ts';
import { SavingsChart } from '../charts/savings.tsx';
import { FigureCards } from '../figures.tsx';
import { amount, counted } from '../format.ts';
import { forPage } from '../messages.ts';
import { Warnings } from '../notices.tsx';
import type { Context } from '../order/context.ts';
import { Paged } from '../paged.tsx';
import { nameAmong } from '../shop/stores.tsx';
import { Table } from '../table.tsx';
import { moneyCell, textOf, wholeCell } from '../views/cells.ts';
import { namePartOf, saveWorkbook, sheetOf } from '../views/download.ts';
import { FigureTable } from '../views/figure-table.tsx';
import { LeftOutItems } from '../views/notices.tsx';
import {
  allLosses,
  type ComparedLine,
  comparedLines,
  comparedLosses,
  itemSavings,
  POLICIES,
  weeklySavings,
} from './tables.ts';

interface Props {
  readonly replay: Replay;
  /** Empty for all. */
  readonly store: string;
  readonly context: Context;
}

const MOST_ITEMS_SHOWN = 5;
const UNEVEN = 'Columns with different lines cannot be compared.';

const whole = (value: number): string => textOf(wholeCell(value));

function headingOf({ replay: { from, to }, store, context }: Props): string {
  const name = nameAmong(context.stores, store);
  return `${name ? `${name}, ` : ''}${withSpokenDates(`${from} to ${to}`, context.today)}`;
}

function download(props: Props): Promise<void> {
  const { replay, store, context } = props;
  const { from, to, summary, warnings } = replay;
  const checks = warnings.map((one) => `Check: ${forPage({ ...context.schema, wayOut: undefined }, one)}`);
  const all = allLosses(replay);
  const sheets = [
    sheetOf('Totals', comparedLosses(replay), [headingOf(props), summary, ...checks]),
    sheetOf('Weeks', weeklySavings(replay)),
    sheetOf('Items', itemSavings(replay, context.stores)),
    ...(all ? [sheetOf('All lines', all, [UNEVEN])] : []),
  ];
  return saveWorkbook(sheets, ['replay', namePartOf(store, context.stores), from, 'to', to]);
}

function Items({ replay, context }: Omit<Props, 'store'>): VNode {
  const ranked = comparedLines(replay, context.stores);
  const list = (title: string, entries: readonly ComparedLine[]): VNode | false =>
    entries.length > 0 && (
      <section class="card">
        <h2>{title}</h2>
        <Table
          label={title}
          headers={['Item', 'Saved', 'Units missed', 'Units wasted']}
          numeric={[1, 2, 3]}
          rows={entries.map(({ name, own, theirs, saved }) => [
            name,
            textOf(moneyCell(saved)),
            `${whole(theirs.lost)} → ${whole(own.lost)}`,
            `${whole(theirs.wasted)} → ${whole(own.wasted)}`,
          ])}
        />
        <p class="help">Over these weeks: {POLICIES[replay.saving.against].toLowerCase()} → lotwise.</p>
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

function Policies({ replay }: Pick<Props, 'replay'>): VNode {
  const [compared, all] = [comparedLosses(replay), allLosses(replay)];
  return (
    <section class="card">
      <h2>{compared.title}</h2>
      <FigureTable figures={compared} />
      <p class="help">
        The usual rule of an ERP orders up to the recent mean demand and a safety stock. Every way of ordering met the
        same demand, and lotwise knew only the sales before each morning.
      </p>
      {all && (
        <details>
          <summary>{all.title}</summary>
          <FigureTable figures={all} />
          <p class="help">{UNEVEN}</p>
        </details>
      )}
    </section>
  );
}

export function Outcome(props: Props): VNode {
  const { replay, context } = props;
  const { summary, saving, warnings, leftOut } = replay;
  const { perYear, low, high, weeks, against } = saving;
  const checks = warnings.filter(({ code }) => code !== 'not-replayed');
  const better = weeks.filter((week) => week.saving > 0).length;
  return (
    <>
      <div class="verdict" role="status">
        <h2>{headingOf(props)}</h2>
        <p>{summary}</p>
      </div>
      <FigureCards
        figures={[
          [
            perYear < 0 ? 'Lost a year' : 'Saved a year',
            amount(Math.abs(perYear)),
            `against ${POLICIES[against].toLowerCase()}`,
          ],
          [
            'Range of the saving',
            `${amount(low)} to ${amount(high)}`,
            low < 0 && high > 0 ? 'so the difference may be chance' : 'a 90% interval',
          ],
          ['Weeks in which it did better', amount(better), `of ${counted(weeks.length, 'week')}`],
        ]}
      />
      <p class="actions">
        <button type="button" onClick={() => download(props)}>
          Download the replay
        </button>
      </p>
      {checks.length > 0 && (
        <div>
          <Paged entries={checks} noun="check" first={5}>
            {(warning) => (
              <li key={warning.message}>
                <Warnings warnings={[warning]} schema={context.schema} />
              </li>
            )}
          </Paged>
        </div>
      )}
      <LeftOutItems leftOut={leftOut} schema={context.schema} />
      <Policies replay={replay} />
      <section class="card">
        <h2>Week by week</h2>
        <SavingsChart weeks={weeks} />
        <details>
          <summary>As a table</summary>
          <FigureTable figures={weeklySavings(replay)} />
        </details>
      </section>
      <Items replay={replay} context={context} />
    </>
  );
}
