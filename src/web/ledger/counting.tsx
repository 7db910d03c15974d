import type { VNode } from 'preact';
import { countFilesIn, repeatedCountsIn, withCountUnread } from '../../kept/count-files.ts';
import { filedCountOf, shelvesByKey, standingCounts, withCount, withDismissed, withWaste } from '../../kept/counts.ts';
import { shortDate } from '../../kept/dates.ts';
import { type OfShelf, shelfKey } from '../../kept/entries.ts';
import { withFile } from '../../kept/files.ts';
import type { AskedShelf, KeptShop } from '../../kept/shop.ts';
import { uncountedStoresIn } from '../../kept/stores-behind.ts';
import { capitalised, counted, quantity as shown, someOf } from '../format.ts';
import { Paged } from '../paged.tsx';
import { countDoubter } from './count-doubts.ts';
import { InCountQuestions } from './in-count.tsx';
import { ShelfSearch } from './shelf-search.tsx';
import { Choice, HoldBack, type StepProps, shelfNamer, storeNameIn } from './step.tsx';
import { UnitsRow } from './units-row.tsx';

const todays = (entries: readonly (OfShelf & { date: string; quantity: number })[], { morning }: KeptShop) =>
  new Map(entries.flatMap((entry) => (entry.date === morning ? [[shelfKey(entry), entry.quantity]] : [])));

/** Those that are neither counted nor skipped yet. */
export function shelvesToCount(shop: KeptShop): AskedShelf[] {
  const settled = new Set([...todays(standingCounts(shop), shop).keys(), ...(shop.dismissed ?? []).map(shelfKey)]);
  return (shop.asked ?? []).filter((shelf) => !settled.has(shelfKey(shelf)));
}

function RepeatedCounts({ shop, tables, change }: StepProps): VNode {
  return (
    <>
      {repeatedCountsIn(shop, tables).map(({ file, day }) => (
        <fieldset class="delivery" key={file.id} aria-label={`The stock in ${file.name}`}>
          <span>
            The stock in "{file.name}" is just as it was on {shortDate(day)}. Was it counted again today?
          </span>
          <span class="actions">
            <button type="button" onClick={() => change((latest) => withFile(latest, file, withCountUnread(file)))}>
              No: leave it out
            </button>
            <button
              type="button"
              onClick={() =>
                change(({ round, ...latest }) => ({
                  ...latest,
                  round: round && { ...round, freshCounts: [...(round.freshCounts ?? []), file.id] },
                }))
              }
            >
              Yes, it is today's
            </button>
          </span>
        </fieldset>
      ))}
    </>
  );
}

/** Which shelves today's files count, and which stores they leave out. */
export function FiledCounts(props: StepProps): VNode {
  const { shop, tables, change } = props;
  const { shelves = [] } = shop.readShelves ?? {};
  const { length } = shelves.filter((shelf) => filedCountOf(shelf, shop.morning));
  const names = countFilesIn(shop, tables).map(({ name }) => `"${name}"`);
  const extent = length < shelves.length ? `${length} of ${counted(shelves.length, 'item')}` : 'every item';
  return (
    <>
      <p>
        {length > 0 && `Today's count${names.length > 0 ? `, in ${someOf(names)},` : ''} has ${extent}. `}
        {length < shelves.length &&
          `The ${length > 0 ? 'other ' : ''}stock is worked out from the last counts, and what has come, sold and spoiled since.`}
      </p>
      <RepeatedCounts {...props} />
      {uncountedStoresIn(shop).map((location) => {
        const dates = shelves.flatMap((shelf) => (shelf.location === location && shelf.countedOn) || []);
        const [store, last] = [storeNameIn(shop, location), dates.sort().at(-1)];
        return (
          <fieldset class="delivery" key={location} aria-label={`No count from ${store}`}>
            <span>
              <strong>No count from {store} today.</strong> {last && `Its last is of ${shortDate(last)}.`}
            </span>
            <HoldBack shop={shop} change={change} location={location} until="count" />
          </fieldset>
        );
      })}
    </>
  );
}

/** The fields for counts and waste: first the shelves that are asked for, and then any other. */
export function Counting(props: StepProps): VNode {
  const { shop, change } = props;
  const { asked = [], dismissed = [], morning } = shop;
  const [counts, waste] = [todays(standingCounts(shop), shop), todays(shop.ledger.waste, shop)];
  const [nameOf, shelves] = [shelfNamer(shop), shelvesByKey(shop)];
  const doubtOn = countDoubter(shop, props.latest);
  const noteOn = (of: OfShelf, ...more: (string | undefined)[]): string => {
    const unit = shelves.get(shelfKey(of))?.unit;
    return [unit && `Unit: ${unit}.`, ...more].filter(Boolean).join(' ');
  };
  const countRow = (shelf: OfShelf, why?: string, button?: VNode): VNode => (
    <UnitsRow
      key={shelfKey(shelf)}
      label={`Count of ${nameOf(shelf)}`}
      name={nameOf(shelf)}
      note={noteOn(shelf, why)}
      doubt={doubtOn(shelf, counts.get(shelfKey(shelf)))}
      value={counts.get(shelfKey(shelf))}
      onChange={(units) => change((latest) => withCount(latest, shelf, morning, units))}
    >
      {button}
    </UnitsRow>
  );
  const askedRow = (shelf: AskedShelf): VNode => {
    const isSkipped = dismissed.some((one) => shelfKey(one) === shelfKey(shelf));
    const skip = (): void => change((latest) => withDismissed(latest, shelf, !isSkipped));
    const why = capitalised(shelf.why.replace(/^.*?Count this shelf: /, ''));
    return countRow(shelf, why, <Choice label="Skip" isChosen={isSkipped} onClick={skip} />);
  };
  return (
    <>
      {asked.length > 0 && (
        <fieldset class="asked" aria-label="Shelves worth counting">
          <p>
            <strong>Worth counting today.</strong> Count all that can be sold, in single units, before the day's sales.
            A shelf that you skip is not asked for again for a week.
          </p>
          <Paged entries={asked} noun="item" first={30}>
            {askedRow}
          </Paged>
        </fieldset>
      )}
      <ShelfSearch
        title="Count any item"
        help="All that can be sold, in single units, before the day's sales. Type 0 for an empty shelf."
        shop={shop}
      >
        {(shelf) => {
          const filed = filedCountOf(shelf, morning);
          return countRow(shelf, filed && `Today's file has ${shown(filed.quantity)}.`);
        }}
      </ShelfSearch>
      <ShelfSearch
        title="Write down waste"
        help="What was thrown away, broken or given away since the last morning."
        shop={shop}
      >
        {(shelf) => (
          <UnitsRow
            key={shelfKey(shelf)}
            label={`Waste of ${nameOf(shelf)}`}
            name={nameOf(shelf)}
            note={noteOn(shelf)}
            value={waste.get(shelfKey(shelf))}
            onChange={(units) => change((latest) => withWaste(latest, shelf, morning, units))}
          />
        )}
      </ShelfSearch>
      <InCountQuestions {...props} />
    </>
  );
}
