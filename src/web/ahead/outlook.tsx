import type { VNode } from 'preact';
import { spanOf, withSpokenDates } from '../../kept/dates.ts';
import type { Plan } from '../../purchasing/plan/answers.ts';
import { SpendingChart } from '../charts/spending.tsx';
import { money, sumOf } from '../format.ts';
import type { Context } from '../order/context.ts';
import { Paged } from '../paged.tsx';
import { nameAmong } from '../shop/stores.tsx';
import { namePartOf, saveWorkbook, sheetOf } from '../views/download.ts';
import { FigureTable } from '../views/figure-table.tsx';
import { LeftOutItems } from '../views/notices.tsx';
import { Forecasts } from './forecasts.tsx';
import { mismatchesIn, type OwnOrder } from './own-orders.ts';
import { duePayments, weeklyFigures } from './tables.ts';

interface Props {
  readonly plan: Plan;
  readonly own: readonly OwnOrder[];
  /** Empty for all. */
  readonly store: string;
  readonly context: Context;
}

const MEANINGS =
  'Purchases count on the day of the order, and payments on the day to pay. What was on order already, such as a first order before a second, is not in the purchases. Eight times in ten, a week will lie between its low and its high.';

const INVOICES =
  'An invoice for goods that have already come is in the payments only if you drop it in a table of payables, with Pay on and Amount.';

function Notices({ sentences }: { sentences: readonly string[] }): VNode {
  return (
    <Paged entries={sentences} noun="notice" first={5}>
      {(sentence) => (
        <li class="notice warning" key={sentence}>
          {sentence}
        </li>
      )}
    </Paged>
  );
}

/** The service names a store by its id. */
function alertsIn({ alerts }: Plan, { stores, today }: Context): string[] {
  return alerts.map(({ summary, location }) => {
    const store = nameAmong(stores, location);
    return withSpokenDates(store ? summary.replace(` for ${location} `, () => ` for ${store} `) : summary, today);
  });
}

export function Outlook({ plan, own, store, context }: Props): VNode {
  const { from, to, weeks, due, leftOut } = plan;
  const { stores, schema } = context;
  const heading = [nameAmong(stores, store), spanOf(from, to)].filter(Boolean).join(', ');
  const [summary, alerts, mismatches] = [
    withSpokenDates(plan.summary, from),
    alertsIn(plan, context),
    mismatchesIn(plan, own),
  ];
  const basis =
    mismatches.length > 0
      ? []
      : [
          `Today's orders are counted ${own.every(({ isAdvised }) => isAdvised) ? 'as advised' : 'as you changed or sent them'}.`,
        ];
  const [weekly, payments] = [weeklyFigures(plan), duePayments(plan, stores)];
  const nameParts = [namePartOf(store, stores), from, 'to', to];
  const download = (): Promise<void> =>
    saveWorkbook(
      [
        sheetOf('Weeks', weekly, [heading, summary, ...basis, ...mismatches, ...alerts, MEANINGS, INVOICES]),
        sheetOf(payments.title, payments, [...mismatches, INVOICES]),
      ],
      ['weeks-ahead', ...nameParts],
    );
  return (
    <>
      <div class="verdict" role="status">
        <h2>{heading}</h2>
        <p>{summary}</p>
      </div>
      <p class="actions">
        <button type="button" onClick={download}>
          Download the weeks and payments
        </button>
        <span class="help">{basis}</span>
      </p>
      {mismatches.length > 0 && (
        <div>
          <Notices sentences={mismatches} />
        </div>
      )}
      <LeftOutItems leftOut={leftOut} schema={schema} />
      {alerts.length > 0 && (
        <section class="card" aria-label="To arrange ahead">
          <h2>To arrange ahead</h2>
          <Notices sentences={alerts} />
        </section>
      )}
      <section class="card">
        <h2>Purchases and payments</h2>
        <SpendingChart weeks={weeks} />
        <p class="help">{MEANINGS} The thin lines show that range.</p>
        <p class="help">{INVOICES}</p>
        <details>
          <summary>As a table</summary>
          <FigureTable figures={weekly} />
        </details>
      </section>
      <section class="card due" aria-label={payments.title}>
        <h2>{payments.title}</h2>
        <p>
          {due.length > 0
            ? `${money(sumOf(due.map(({ amount }) => amount)))} in all, for today's orders, what is on order and any invoices in your payables.`
            : 'Nothing is known to be due.'}
        </p>
        {due.length > 0 && <FigureTable figures={payments} first={15} />}
      </section>
      <Forecasts plan={plan} stores={stores} nameParts={nameParts} />
    </>
  );
}
