import type { Entries } from '../shop/entries.ts';
import { settledDeliveries } from './arrivals.ts';
import { countsByDay, isDelivery, type Movement, standingCounts } from './counts.ts';
import { dateAfter, dateWithYear } from './dates.ts';
import { dayKey, type Ledger, shelfKey, withLedger } from './entries.ts';
import { sentNameOf } from './files.ts';
import { checksumOf } from './format.ts';
import type { KeptShop } from './shop.ts';
import type { ShopFile } from './shop-file.ts';

/* The ledger as the service is told it. Its older entries lie in files, which no change has to write again. */

/** As the service names the part. */
export const ENTRIES = 'entries';
/** Days for which an entry can at least be corrected. Older ones are filed once there are as many days of them. */
export const DAYS_AT_HAND = 7;

export const isFiledLedger = ({ said }: Pick<ShopFile, 'said'>): boolean => said === ENTRIES;

type Records = Omit<Ledger, 'days'>;

function forService({ counts, deliveries, waste }: Records, shop: KeptShop): Entries {
  const known = countsByDay(shop);
  function plain<Entry extends Movement>({ counted, isInCount, ...entry }: Entry) {
    const isOfOtherCount = (known.get(dayKey(entry))?.quantity ?? counted) !== counted;
    return { ...entry, isInCount: (isInCount && !isOfOtherCount) || undefined };
  }
  return {
    counts: counts.map(({ isFiled: _isFiled, over: _over, ...count }) => count),
    deliveries: deliveries.map(plain).map(({ line: _line, ...delivery }) => delivery),
    waste: waste.map(plain),
  };
}

export function entriesOf(shop: KeptShop): Entries {
  const { files, morning, ledger, round } = shop;
  const mayCount = ({ day, found, said }: ShopFile): boolean =>
    day < morning && said !== ENTRIES && (found.length === 0 || found.some(({ table }) => table !== 'sales'));
  return {
    ...forService({ ...ledger, counts: standingCounts(shop), deliveries: settledDeliveries(shop) }, shop),
    days: ledger.days,
    since: round?.since,
    countedOn: Object.fromEntries(files.filter(mayCount).map((file) => [sentNameOf(file), file.day])),
  };
}

/** For the call that lists what the buyer is asked about, which is not made again with each answer. */
export function withoutTodaysEntries(shop: KeptShop): KeptShop {
  const counts = shop.ledger.counts.filter(({ date }) => date < shop.morning);
  const deliveries = shop.ledger.deliveries.flatMap(({ line, ...one }) =>
    line ? [] : { ...one, isInCount: undefined },
  );
  return { ...withLedger(shop, { counts, deliveries, waste: [], days: [] }), arrivals: [] };
}

export function withOldEntriesFiled(shop: KeptShop): KeptShop {
  const { ledger, morning, onOrder } = shop;
  const firstKept = dateAfter(morning, -DAYS_AT_HAND);
  const open = new Set(onOrder.map((line) => shelfKey(line) + line.reference));
  // The rest of an order is entered beside its first part.
  const isOld = (entry: Movement): boolean =>
    entry.date < firstKept && !(isDelivery(entry) && open.has(shelfKey(entry) + entry.reference));
  const those = (areOld: boolean): Records => ({
    counts: ledger.counts.filter((entry) => isOld(entry) === areOld),
    deliveries: ledger.deliveries.filter((entry) => isOld(entry) === areOld),
    waste: ledger.waste.filter((entry) => isOld(entry) === areOld),
  });
  const old = those(true);
  const isDue = Object.values(old).some((list) => list.some(({ date }) => date < dateAfter(firstKept, -DAYS_AT_HAND)));
  if (!isDue) return shop;
  const content = new TextEncoder().encode(JSON.stringify(forService(old, shop)));
  const checksum = checksumOf(content);
  const file: ShopFile = {
    id: `entries${morning.replaceAll('-', '')}${(checksum >>> 0).toString(36)}`,
    name: `Entries before ${dateWithYear(firstKept)}`,
    said: ENTRIES,
    day: morning,
    content,
    checksum,
    found: [],
    setAside: [],
  };
  return { ...withLedger(shop, those(false)), files: [...shop.files, file] };
}
