import type { VNode } from 'preact';
import { listedShelves } from '../../kept/count-files.ts';
import { longDate, shortDate } from '../../kept/dates.ts';
import { openStepsIn, unconfirmedIn, withConfirmed } from '../../kept/mornings.ts';
import { lastExpectedIn } from '../../kept/on-order.ts';
import { heldBackIn, uncountedStoresIn } from '../../kept/stores-behind.ts';
import { money, someOf } from '../format.ts';
import { Counting, FiledCounts, shelvesToCount } from './counting.tsx';
import { Deliveries } from './deliveries.tsx';
import { PhoneOrder } from './phone-order.tsx';
import { SalesStep } from './sales-step.tsx';
import { Step, type StepProps, type StepState, shelfNamer, storeNameIn } from './step.tsx';
import { TypedEntries } from './typed-entries.tsx';

function Unconfirmed({ shop, change }: StepProps): VNode {
  return (
    <>
      {unconfirmedIn(shop).map((order) => (
        <fieldset class="delivery" aria-label={`Was it sent to ${order.title}`} key={order.order + order.day}>
          <span>
            On {shortDate(order.day)} you downloaded or printed an order of {money(order.total)} for{' '}
            <strong>{order.title}</strong>. Did you send it?
          </span>
          <span class="actions">
            {[true, false].map((wasSent) => (
              <button
                type="button"
                key={wasSent}
                onClick={() => change((latest) => withConfirmed(latest, order, wasSent))}
              >
                {wasSent ? 'It was sent' : 'It was not'}
              </button>
            ))}
          </span>
        </fieldset>
      ))}
    </>
  );
}

const WANTED = {
  sales: 'the missing sales are settled',
  arrivals: 'you have said what came',
  counts: 'the questions about the count are answered',
};

function countState({ shop }: StepProps, isOpen: boolean): StepState {
  if (isOpen) return 'to do';
  if (!shop.asked) return 'waiting';
  return shelvesToCount(shop).length + uncountedStoresIn(shop).length > 0 ? 'check' : 'done';
}

/** What a buyer does on each morning after the first. */
export function MorningChecklist(props: StepProps): VNode {
  const { shop, tables } = props;
  const open = openStepsIn(shop, tables);
  const isRead = listedShelves(shop) !== undefined;
  const wanted = (Object.keys(WANTED) as (keyof typeof WANTED)[]).filter((step) => open[step]);
  return (
    <section class="card checklist" aria-label="This morning">
      <h2>The morning of {longDate(shop.morning)}</h2>
      <ol>
        <SalesStep {...props} />
        <Step title="What came" state={!isRead ? 'waiting' : open.arrivals ? 'to do' : 'done'}>
          <Unconfirmed {...props} />
          {shop.readOrders ? (
            <Deliveries expected={lastExpectedIn(shop)} {...props} />
          ) : (
            <p>It is listed once the files are read.</p>
          )}
          <PhoneOrder {...props} />
        </Step>
        <Step title="Counts and waste" state={isRead ? countState(props, open.counts) : 'waiting'}>
          <FiledCounts {...props} />
          {shop.asked?.length === 0 && <p>No shelf is worth counting today.</p>}
          <Counting {...props} />
        </Step>
      </ol>
      <TypedEntries {...props} />
      {heldBackIn(shop).map(({ location, until }) => (
        <p class="notice warning" role="status" key={location}>
          {storeNameIn(shop, location)} is held back. Its orders come once you drop its {until}.
        </p>
      ))}
      {isRead && wanted.length > 0 && (
        <p class="notice warning" role="status">
          The orders come once {wanted.map((step) => WANTED[step]).join(', and ')}.
        </p>
      )}
    </section>
  );
}

/** On the first morning the files have said all, unless the buyer knows better. */
export function FirstEntries(props: StepProps): VNode | null {
  const { asked = [], readShelves } = props.shop;
  const empty = readShelves?.shelves.filter(({ isEmpty, countedOn }) => isEmpty && !countedOn) ?? [];
  return readShelves?.shelves.length ? (
    <section class="card checklist" aria-label="Counts, waste and phone orders">
      {empty.length > 0 && (
        <p>
          Taken to be sold out, since your files list no stock: {someOf(empty.map(shelfNamer(props.shop)))}. If there is
          some, type its count here.
        </p>
      )}
      <details open={asked.length > 0 || undefined}>
        <summary>Type a count, waste or an order made by phone</summary>
        <Counting {...props} />
        <PhoneOrder {...props} />
        <TypedEntries {...props} />
      </details>
    </section>
  ) : null;
}
