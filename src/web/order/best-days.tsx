import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Calendars, PurchaseOrder, SupplierCalendar } from '../../purchasing/answers.ts';
import { amount, capitalised, counted, percent } from '../format.ts';
import { Trouble, Warnings, Working } from '../notices.tsx';
import { type Progress, useUpload } from '../remote.ts';
import { ask } from '../shop/call.ts';
import { narrowed } from '../shop/submission.ts';
import { Table } from '../table.tsx';
import type { Context } from './context.ts';

type Calendar = SupplierCalendar['alternatives'][number];

function daysOf({ orderDays, orderEveryWeeks }: Calendar): string {
  const days = orderDays.length === 7 ? 'Every day' : orderDays.map(capitalised).join(', ');
  return orderEveryWeeks > 1 ? `${days}, every ${orderEveryWeeks} weeks` : days;
}

function Found({ calendar, schema }: { calendar: SupplierCalendar; schema: SchemaNode }): VNode {
  const { summary, alternatives, items, warnings, orderDays } = calendar;
  const failed = items.filter(({ error }) => error).length;
  const rows = [{ ...calendar, worseBy: 0 }, ...alternatives].map((one, at) => [
    daysOf(one),
    at === 0 ? 'best' : one.worseBy === 0 ? 'a tie' : amount(Math.round(one.worseBy)),
    percent(one.service.fillRate),
    percent(one.service.wasteShare),
  ]);
  return (
    <div class="best-days" role="status">
      <h4>{summary}</h4>
      {orderDays.length > 0 && (
        <Table
          label="Order days"
          headers={['Order on', 'Loses a year', 'Demand served', 'Wasted']}
          numeric={[1, 2, 3]}
          rows={rows}
        />
      )}
      <p class="help">
        Only the days that your files allow were tried. To follow this, make them the supplier's order days there.
        {failed > 0 && ` ${counted(failed, 'item')} could not be counted.`}
      </p>
      <Warnings warnings={warnings} schema={schema} />
    </div>
  );
}

interface Search {
  /** Of the request. */
  readonly key: string;
  readonly found?: Calendars;
}

/** A search or a picked store takes an order's card off the page, so what was asked is kept with the order. */
const searches = new WeakMap<PurchaseOrder, Search>();

interface Props {
  readonly context: Context;
  readonly order: PurchaseOrder;
  /** The buttons that stand before its own. */
  readonly children: ComponentChildren;
}

export function BestDays({ context: { submission, schema }, order, children }: Props): VNode {
  const { supplier = '', location, lines } = order;
  const [askedFor, setAskedFor] = useState(searches.get(order)?.key);
  const asked = narrowed(submission, { supplier, location });
  const { key } = asked;
  const found = searches.get(order)?.key === key ? searches.get(order)?.found : undefined;
  const load = async (signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<void> => {
    searches.set(order, { key });
    searches.set(order, { key, found: await ask<Calendars>(asked, 'calendar', signal, onProgress) });
  };
  const remote = useUpload(askedFor === key && !found ? load : undefined, [key, order]);
  const cancel = (): void => {
    searches.delete(order);
    remote.cancel();
  };
  const calendar = found?.suppliers[0];
  return (
    <>
      <p class="actions">
        {children}
        {lines.some((line) => !('isOffer' in line)) && (
          <button type="button" onClick={() => (remote.problem ? remote.retry() : setAskedFor(key))}>
            Find the best order days
          </button>
        )}
      </p>
      {remote.isStale && (
        <Working label="Trying each set of days…" progress={remote.progress} isShare onCancel={cancel} />
      )}
      <Trouble remote={remote} schema={schema} />
      {calendar && <Found calendar={calendar} schema={schema} />}
    </>
  );
}
