import { checkAsMeant } from '../../contract/as-meant.ts';
import { dayOf } from '../../contract/dates.ts';
import { refusal } from '../../contract/errors.ts';
import { closed } from '../../contract/fields.ts';
import { idKey } from '../../contract/items.ts';
import { isOpenOn } from '../../forecast/history/trading-days.ts';
import { tradingStoresOf } from '../../forecast/trading-stores.ts';
import { ENTRIES_PART, Entries, type Shelf, type ShelfAccount } from '../../shop/entries.ts';
import { soundIn } from '../../shop/failures.ts';
import { isAsked, type Line, lineKey, type ShopRequest } from '../../shop/shop.ts';
import type { NamedFile } from '../../tables/input/open.ts';
import type { ShopFacts } from '../assembly/facts.ts';
import { storesOf } from '../assembly/stores.ts';
import { withOneUnicodeForm } from '../assembly/unicode-forms.ts';
import { jsonIn } from '../json/document.ts';
import { missingDaysOf, withDaysExplained } from './days.ts';
import { type FileDays, withStockCounted } from './filed-counts.ts';
import { withEntries } from './records.ts';

/* A request whose form has the caller's own entries. */

const checkEntries = checkAsMeant<{ entries: Entries }>(closed({ entries: Entries }));

function entriesIn(files: readonly NamedFile[]): Entries {
  const parts = files.map((file) => checkEntries({ entries: jsonIn(file) }).entries);
  return {
    ...Object.assign({}, ...parts),
    counts: parts.flatMap(({ counts = [] }) => counts),
    deliveries: parts.flatMap(({ deliveries = [] }) => deliveries),
    waste: parts.flatMap(({ waste = [] }) => waste),
    days: parts.flatMap(({ days = [] }) => days),
  };
}

/** `filed` is the line as the files alone have it. */
function shelfOf(line: Line, filed: Line, days: FileDays): Shelf {
  const { id, location, name, unit, supplier } = line;
  const { counts = [] } = withStockCounted(filed, days);
  const listed = counts.filter(
    ({ date, source: { table, file = '' } }) =>
      date === days.today || (table !== 'counts' && table !== 'moves') || days.countedOn?.[file] === date,
  );
  const dates = [...counts, ...(line.counts ?? [])].map(({ date }) => date);
  return {
    id,
    location,
    name,
    unit,
    supplier,
    counts: listed.map(({ source, ...count }) => ({ ...count, file: source.file })),
    isEmpty: filed.stock?.every(({ quantity }) => quantity < 0) || undefined,
    countedOn: dates.sort().at(-1),
  };
}

export function enteredRequest(
  given: ShopFacts,
  files: readonly NamedFile[],
  assemble: (facts: ShopFacts) => ShopRequest,
): ShopRequest & ShelfAccount {
  const facts = withOneUnicodeForm(given);
  const { today, period } = facts.settings;
  if (!today) throw refusal('invalid-request', `A part named ${ENTRIES_PART} needs today. Add it.`, '/today');
  const entries = entriesIn(files);
  const stores = tradingStoresOf({ stores: storesOf(facts), lines: facts.lines, period, today });
  const tradingOf = new Map(stores.map(({ id, trading }) => [idKey(id), trading]));
  const lastOpenDay = (morning: string, { location }: Line): number => {
    const trading = tradingOf.get(idKey(location));
    let day = dayOf(morning) - 1;
    while (trading && !isOpenOn(day, trading)) day--;
    return day;
  };
  const days = { today, countedOn: entries.countedOn, lastOpenDay };
  const { shop, scope } = assemble({ ...facts, lines: withEntries(facts.lines, entries, days) });
  const filed = new Map(soundIn(facts.lines).map((line) => [lineKey(line), line]));
  const { since = today } = entries;
  return {
    shop: withDaysExplained(shop, entries.days),
    scope,
    shelves: soundIn(shop.lines)
      .filter(({ location, onlyLends }) => isAsked(scope, location) && !onlyLends)
      .map((line) => shelfOf(line, filed.get(lineKey(line)) ?? line, days)),
    missingDays: stores.filter(({ id }) => isAsked(scope, id)).flatMap((store) => missingDaysOf(store, since)),
  };
}
