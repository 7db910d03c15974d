import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withDeliveryCorrected } from '../../kept/arrivals.ts';
import { standingCounts, withCount, withWaste } from '../../kept/counts.ts';
import { shortDate } from '../../kept/dates.ts';
import { type OfShelf, shelfKey } from '../../kept/entries.ts';
import { isPhoned, withPhoned } from '../../kept/phone-orders.ts';
import type { KeptShop } from '../../kept/shop.ts';
import { withDaysSaid } from '../../kept/stores-behind.ts';
import { Input } from '../form/controls.tsx';
import { quantity as shown } from '../format.ts';
import { Paged } from '../paged.tsx';
import { type StepProps, shelfNamer, storeNameIn } from './step.tsx';
import { UnitsRow } from './units-row.tsx';

interface Row {
  readonly key: string;
  readonly date: string;
  readonly name: string;
  readonly what: string;
  /** A day with no sales has none. */
  readonly quantity?: number;
  /** Without a quantity, it is removed. */
  corrected(shop: KeptShop, quantity?: number): KeptShop;
}

function rowsOf(shop: KeptShop): Row[] {
  const { ledger, onOrder, morning } = shop;
  const nameOf = shelfNamer(shop);
  const rowOf = (entry: OfShelf & { quantity: number; reference?: string }, date: string, what: string) => ({
    key: JSON.stringify([shelfKey(entry), what, entry.reference]),
    date,
    name: nameOf(entry),
    what,
    quantity: entry.quantity,
  });
  const counts = standingCounts(shop).filter(({ isFiled }) => !isFiled);
  return [
    ...onOrder.filter(isPhoned).map((line): Row => {
      const what = `Ordered by phone for ${shortDate(line.arrivesOn ?? morning)}`;
      return { ...rowOf(line, morning, what), corrected: (latest, units) => withPhoned(latest, line, units) };
    }),
    ...counts.map((count): Row => {
      const row = rowOf(count, count.date, `Counted on ${shortDate(count.date)}`);
      return { ...row, corrected: (latest, units) => withCount(latest, count, count.date, units) };
    }),
    ...ledger.waste.map((waste): Row => {
      const row = rowOf(waste, waste.date, `Waste on ${shortDate(waste.date)}`);
      return { ...row, corrected: (latest, units) => withWaste(latest, waste, waste.date, units) };
    }),
    ...ledger.deliveries.map((one): Row => {
      const row = rowOf(one, one.date, `Came on ${shortDate(one.date)}, of ${shown(one.ordered)} ordered`);
      return { ...row, corrected: (latest, units) => withDeliveryCorrected(latest, one, units) };
    }),
    ...ledger.days.map(
      (day): Row => ({
        key: `${day.date} ${day.location}`,
        date: day.date,
        name: storeNameIn(shop, day.location) ?? 'The shop',
        what: `${day.wasOpen ? 'Sales estimated' : 'Closed'} on ${shortDate(day.date)}`,
        corrected: (latest) => withDaysSaid(latest, [day], undefined),
      }),
    ),
  ].sort((one, other) => other.date.localeCompare(one.date));
}

function Entries({ shop, change }: StepProps): VNode {
  const [text, setText] = useState('');
  const rows = rowsOf(shop).filter(({ name, what }) =>
    `${name} ${what}`.toLowerCase().includes(text.trim().toLowerCase()),
  );
  const entry = ({ key, name, what, quantity, corrected }: Row): VNode => {
    const label = `${name}: ${what}`;
    const remove = (
      <button type="button" aria-label={`Remove ${label}`} onClick={() => change((latest) => corrected(latest))}>
        Remove
      </button>
    );
    const onChange = (units?: number): void => change((latest) => corrected(latest, units));
    return quantity === undefined ? (
      <li class="units" key={key}>
        <span>
          <strong>{name}</strong> <span class="help">{what}</span>
        </span>
        {remove}
      </li>
    ) : (
      <UnitsRow key={key} label={label} name={name} note={what} value={quantity} isRequired onChange={onChange}>
        {remove}
      </UnitsRow>
    );
  };
  return (
    <>
      <p class="help">The last week or two, the latest first. A count puts right any earlier slip.</p>
      <div class="fields">
        <Input id="entry-search" label="Find an entry" value={text} onChange={setText} />
      </div>
      {rows.length === 0 && <p role="status">There is none.</p>}
      <Paged entries={rows} noun="line" first={10}>
        {entry}
      </Paged>
    </>
  );
}

/** What the buyer has typed or ticked, to correct or to remove. */
export function TypedEntries(props: StepProps): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="shelf-search" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Correct an entry</summary>
      {isOpen && <Entries {...props} />}
    </details>
  );
}
