import type { VNode } from 'preact';
import { groupedBy } from '../../contract/lists.ts';
import { listedShelves } from '../../kept/count-files.ts';
import { dateAfter, shortDate, spanOf } from '../../kept/dates.ts';
import { filesWith } from '../../kept/parts.ts';
import type { ShopFile } from '../../kept/shop-file.ts';
import { isSameDay, missingDaysIn, type StoreDay, withDaysSaid } from '../../kept/stores-behind.ts';
import { tillsOf } from '../../kept/tills.ts';
import { Paged } from '../paged.tsx';
import { Choice, HoldBack, Step, type StepProps, storeNameIn } from './step.tsx';

const spansIn = (files: readonly ShopFile[]): { day: string; firstDate: string; lastDate: string }[] =>
  files.flatMap(({ day, found }) =>
    found.flatMap(({ table, firstDate, lastDate }) =>
      table === 'sales' && firstDate && lastDate ? { day, firstDate, lastDate } : [],
    ),
  );

const lastDayIn = (files: readonly ShopFile[]): string | undefined =>
  spansIn(files)
    .map(({ lastDate }) => lastDate)
    .sort()
    .at(-1);

/** A till that has sent nothing for longer, in days, is taken to be out of use. */
const TILL_AT_REST = 7;

/** A store has sales for a day once any of its tills has, so only the files show that one is behind. */
function tillsBehind({ shop, tables }: StepProps): string[] {
  const tills = [...groupedBy(tillsOf(shop, tables), ([, till]) => till).values()].map((own) =>
    own.map(([file]) => file),
  );
  const last = lastDayIn(tills.flat()) ?? '';
  return tills.flatMap((files) => {
    const own = lastDayIn(files) ?? last;
    return own < last && dateAfter(own, TILL_AT_REST) >= last
      ? `There are none for ${spanOf(dateAfter(own, 1), last)} from the till of "${files.at(-1)?.name}". If it was in use, drop them above.`
      : [];
  });
}

function MissingDay({ day, shop, change }: StepProps & { day: StoreDay }): VNode {
  const { wasOpen } = shop.ledger.days.find((said) => isSameDay(said, day)) ?? {};
  const store = storeNameIn(shop, day.location);
  const title = `No sales for ${shortDate(day.date)}${store ? ` from ${store}` : ''}`;
  const choice = (label: string, answer: boolean): VNode => (
    <Choice
      label={label}
      isChosen={wasOpen === answer}
      onClick={() => change((latest) => withDaysSaid(latest, [day], wasOpen === answer ? undefined : answer))}
    />
  );
  return (
    <li>
      <fieldset class="delivery" aria-label={title}>
        <strong>{title}</strong>
        <span class="actions">
          {choice('We were closed', false)}
          {choice('Estimate them', true)}
          {wasOpen === undefined && <HoldBack shop={shop} change={change} location={day.location} until="sales" />}
        </span>
      </fieldset>
    </li>
  );
}

export function SalesStep(props: StepProps): VNode {
  const { shop, tables, change } = props;
  const isRead = listedShelves(shop) !== undefined;
  const last = lastDayIn(filesWith(shop.files, 'sales', tables));
  const [missing, behind] = [missingDaysIn(shop), tillsBehind(props)];
  const { previous = shop.morning } = shop.round ?? {};
  const shown = (shop.readShelves?.missingDays ?? []).filter((day) => day.date >= previous || missing.includes(day));
  const state = missing.length > 0 ? 'to do' : behind.length > 0 ? 'check' : 'done';
  return (
    <Step title="The latest sales" state={isRead ? state : 'waiting'}>
      <p>
        {missing.length > 0 && 'Drop the missing sales above. If there are none to drop, say why. '}
        {missing.length === 0 && (last ? `Your sales run to ${shortDate(last)}. ` : 'The shop has no file of sales. ')}
        {behind.join(' ')}
      </p>
      {missing.length > 2 && (
        <button type="button" onClick={() => change((latest) => withDaysSaid(latest, missing, false))}>
          Closed on all of these days
        </button>
      )}
      <Paged entries={shown} noun="day" first={7}>
        {(day) => <MissingDay key={`${day.date} ${day.location}`} day={day} {...props} />}
      </Paged>
    </Step>
  );
}
