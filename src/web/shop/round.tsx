import type { ComponentChildren, VNode } from 'preact';
import { longDate, shortDate } from '../dates.ts';
import { counted, money, someOf } from '../format.ts';
import { Deliveries } from './deliveries.tsx';
import {
  isDue,
  knownOrders,
  lacksCount,
  rivalOrders,
  unconfirmedIn,
  withConfirmed,
  withLastCount,
} from './mornings.ts';
import { filesWith, type Tables } from './parts.ts';
import type { ChangeShop, Shop, ShopFile } from './shop.ts';

interface Props {
  readonly shop: Shop;
  readonly tables: Tables;
  readonly change: ChangeShop;
}

const namesOf = (files: readonly ShopFile[]): string => someOf(files.map(({ name }) => `"${name}"`));

function hasOpenDeliveries(shop: Shop, tables: Tables): boolean {
  return (
    unconfirmedIn(shop).length > 0 ||
    (rivalOrders(shop, tables).length > 0 && shop.fileHasAllOrders === undefined) ||
    knownOrders(shop, tables).some((line) => isDue(line, shop.morning) && line.toCome === undefined)
  );
}

/** Without a count, or with a delivery in doubt, any order would be a guess. */
export const isRoundDone = (shop: Shop, tables: Tables): boolean =>
  !lacksCount(shop, tables) && !hasOpenDeliveries(shop, tables);

function Step({ title, isDone, children }: { title: string; isDone: boolean; children: ComponentChildren }): VNode {
  return (
    <li>
      <h3>
        {title} <span class={`badge ${isDone ? '' : 'unmet'}`}>{isDone ? 'done' : 'to do'}</span>
      </h3>
      {children}
    </li>
  );
}

function Sales({ shop, tables }: Props): VNode | null {
  const files = filesWith(shop.files, 'sales', tables);
  const ends = files.flatMap(({ found }) =>
    found.flatMap(({ table, lastDate }) => (table === 'sales' && lastDate) || []),
  );
  const last = ends.sort().at(-1);
  const isDone = files.some(({ day }) => day === shop.morning);
  return last ? (
    <Step title="The latest sales" isDone={isDone}>
      <p>
        Your sales run to {shortDate(last)}. {!isDone && 'If you have been open since, drop those days above.'}
      </p>
    </Step>
  ) : null;
}

function Count({ shop, tables, change }: Props): VNode | null {
  const counts = filesWith(shop.files, 'stock', tables);
  const last = shop.files.filter(({ id }) => shop.round?.lastCount.includes(id));
  const old = counts.find(({ day }) => day !== shop.morning);
  if (lacksCount(shop, tables))
    return (
      <Step title="Today's count" isDone={false}>
        <p>Drop it above. {last[0] && `The count of ${shortDate(last[0].day)} has been set aside.`}</p>
        <button type="button" onClick={() => change(withLastCount)}>
          {last.length > 0 ? 'Nothing has changed: use that count' : 'Go on with no stock'}
        </button>
      </Step>
    );
  return counts.length > 0 ? (
    <Step title="Today's count" isDone>
      <p>
        From {namesOf(counts)}. {old && <strong>That has the stock of {shortDate(old.day)}.</strong>}
      </p>
    </Step>
  ) : null;
}

function Arrivals({ shop, tables, change }: Props): VNode {
  const [rivals, known] = [rivalOrders(shop, tables), knownOrders(shop, tables)];
  const choice = (label: string, fileHasAllOrders: boolean): VNode => (
    <button
      type="button"
      aria-pressed={shop.fileHasAllOrders === fileHasAllOrders}
      onClick={() => change((latest) => ({ ...latest, fileHasAllOrders }))}
    >
      {label}
    </button>
  );
  return (
    <Step title="What has arrived" isDone={!hasOpenDeliveries(shop, tables)}>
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
      {rivals.length > 0 && (
        <div class="delivery">
          <span>
            Today's open orders are in {someOf(rivals.map((name) => `"${name}"`))}, and this page knows of{' '}
            {counted(shop.onOrder.length, 'line')} from earlier mornings. Does the file cover those too?
          </span>
          <span class="actions">
            {choice('Yes, go by the file', true)}
            {choice('No, count both', false)}
          </span>
        </div>
      )}
      {known.length > 0 && <Deliveries lines={known} today={shop.morning} change={change} />}
      {shop.onOrder.length + shop.placed.length === 0 && <p>Nothing from earlier mornings is on order.</p>}
    </Step>
  );
}

/** What a buyer does on each morning after the first. */
export function Round({ children, ...props }: Props & { children: ComponentChildren }): VNode {
  const { shop, tables } = props;
  return (
    <section class="card round" aria-label="This morning">
      <h2>The morning of {longDate(shop.morning)}</h2>
      <ol>
        <Sales {...props} />
        <Count {...props} />
        <Arrivals {...props} />
      </ol>
      {!isRoundDone(shop, tables) && (
        <p class="notice warning" role="status">
          The orders come once the count is in and each delivery is confirmed.
        </p>
      )}
      {children}
    </section>
  );
}
