import type { ComponentChildren, VNode } from 'preact';
import { dateAfter, longDate, shortDate, spanOf } from '../../kept/dates.ts';
import { withFile, withTableRead } from '../../kept/files.ts';
import {
  hasOpenDeliveries,
  isChecklistDone,
  lacksCount,
  lastCountOf,
  unconfirmedIn,
  withConfirmed,
  withCountDone,
  withLastCount,
} from '../../kept/mornings.ts';
import { expectedIn } from '../../kept/on-order.ts';
import { filesWith, type Tables } from '../../kept/parts.ts';
import type { ChangeShop, KeptShop } from '../../kept/shop.ts';
import type { ShopFile } from '../../kept/shop-file.ts';
import { tillsOf } from '../../kept/tills.ts';
import { money, someOf } from '../format.ts';
import { Deliveries } from './deliveries.tsx';

interface Props {
  readonly shop: KeptShop;
  readonly tables: Tables;
  readonly change: ChangeShop;
}

const namesOf = (files: readonly ShopFile[]): string => someOf(files.map(({ name }) => `"${name}"`));

function Step(props: { title: string; isDone: boolean; undone?: string; children: ComponentChildren }): VNode {
  const { title, isDone, undone = 'to do', children } = props;
  return (
    <li>
      <h3>
        {title} <span class={`badge ${isDone ? '' : 'unmet'}`}>{isDone ? 'done' : undone}</span>
      </h3>
      {children}
    </li>
  );
}

/** The first run of days that today's files leave out after the earlier ones, or before today. */
function gapIn(files: readonly ShopFile[], today: string): { last: string; gap?: string } | undefined {
  const spans = files
    .flatMap(({ day, found }) =>
      found.flatMap(({ table, firstDate, lastDate }) =>
        table === 'sales' && firstDate && lastDate ? { day, firstDate, lastDate } : [],
      ),
    )
    .sort((one, other) => one.firstDate.localeCompare(other.firstDate));
  let [last, gap] = [spans[0]?.lastDate, undefined as string | undefined];
  if (!last) return undefined;
  for (const { day, firstDate, lastDate } of [...spans, { day: today, firstDate: today, lastDate: '' }]) {
    if (day === today && firstDate > dateAfter(last, 1)) gap ??= spanOf(dateAfter(last, 1), dateAfter(firstDate, -1));
    if (lastDate > last) last = lastDate;
  }
  return { last, gap };
}

function Sales({ shop, tables }: Props): VNode | null {
  const [files, tills] = [filesWith(shop.files, 'sales', tables), tillsOf(shop, tables)];
  const { last } = gapIn(files, shop.morning) ?? {};
  const gaps = [...new Set(files.map((file) => tills.get(file)))].flatMap((till) => {
    const own = files.filter((file) => tills.get(file) === till);
    const gap = gapIn(own, shop.morning)?.gap;
    return gap ? `There are none for ${gap}${till ? ` from the till of "${own.at(-1)?.name}"` : ''}.` : [];
  });
  return last ? (
    <Step title="The latest sales" isDone={gaps.length === 0} undone="check">
      <p>
        Your sales run to {shortDate(last)}.{' '}
        {gaps.length > 0 && `${gaps.join(' ')} If you were open then, drop them above.`}
      </p>
    </Step>
  ) : null;
}

function Count({ shop, tables, change }: Props): VNode | null {
  const [counts, last] = [filesWith(shop.files, 'stock', tables), lastCountOf(shop)];
  const old = counts.find(({ day }) => day !== shop.morning);
  if (lacksCount(shop, tables) && counts.length > 0)
    return (
      <Step title="Today's count" isDone={false}>
        <p>
          Today's count lists fewer items than that of {shortDate(last[0]?.day ?? shop.morning)}. What is not counted is
          taken to be sold out, so drop the rest above.
        </p>
        <p class="actions">
          {last.length > 1 &&
            last.map(
              (file) =>
                file.setAside.includes('stock') && (
                  <button
                    type="button"
                    key={file.id}
                    onClick={() => change((latest) => withFile(latest, file, withTableRead(file, 'stock', true)))}
                  >
                    "{file.name}" has not changed: use it
                  </button>
                ),
            )}
          <button type="button" onClick={() => change(withCountDone)}>
            That is the whole count
          </button>
        </p>
      </Step>
    );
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
        From {namesOf(counts)}.{' '}
        {old && (
          <strong>
            "{old.name}" has the stock of {shortDate(old.day)}.
          </strong>
        )}
      </p>
    </Step>
  ) : null;
}

function Arrivals({ shop, tables, change }: Props): VNode {
  const expected = expectedIn(shop, tables);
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
      {!expected && <p>It is listed once the files are read.</p>}
      {expected && expected.length > 0 && <Deliveries lines={expected} today={shop.morning} change={change} />}
      {expected?.length === 0 && unconfirmedIn(shop).length === 0 && (
        <p>Nothing from earlier mornings is on order. If you ordered in another way, drop a file of open orders.</p>
      )}
    </Step>
  );
}

/** What a buyer does on each morning after the first. */
export function MorningChecklist({ children, ...props }: Props & { children: ComponentChildren }): VNode {
  const { shop, tables } = props;
  return (
    <section class="card checklist" aria-label="This morning">
      <h2>The morning of {longDate(shop.morning)}</h2>
      <ol>
        <Sales {...props} />
        <Count {...props} />
        <Arrivals {...props} />
      </ol>
      {!isChecklistDone(shop, tables) && (
        <p class="notice warning" role="status">
          The orders come once the count is in and each delivery is confirmed.
        </p>
      )}
      {children}
    </section>
  );
}
