import { filedCountOf } from './counts.ts';
import { type DayEntry, withLedger } from './entries.ts';
import type { HeldBack, KeptShop } from './shop.ts';

/* Stores whose sales or count have not come, and what the buyer says of that. */

export type StoreDay = Omit<DayEntry, 'wasOpen'>;

export const isSameDay = (one: StoreDay, other: StoreDay): boolean =>
  one.date === other.date && one.location === other.location;

/** Those that the buyer has not explained. */
export const missingDaysIn = ({ readShelves, ledger }: KeptShop): StoreDay[] =>
  (readShelves?.missingDays ?? []).filter((day) => !ledger.days.some((said) => isSameDay(said, day)));

/** With nothing for `wasOpen`, they are asked about again. */
export function withDaysSaid(shop: KeptShop, days: readonly StoreDay[], wasOpen: boolean | undefined): KeptShop {
  const others = shop.ledger.days.filter((said) => !days.some((day) => isSameDay(said, day)));
  const said = wasOpen === undefined ? [] : days.map(({ location, date }) => ({ location, date, wasOpen }));
  return withLedger(shop, { days: [...others, ...said] });
}

/** Those that no file counts this morning, though one counts another store. */
export function uncountedStoresIn({ readShelves, morning }: KeptShop): string[] {
  const { shelves = [], stores = [] } = readShelves ?? {};
  const counted = new Set(shelves.filter((shelf) => filedCountOf(shelf, morning)).map(({ location }) => location));
  return counted.size > 0 ? stores.map(({ id }) => id).filter((id) => !counted.has(id)) : [];
}

/** A store is held back only until what it waits for is there. */
export function heldBackIn(shop: KeptShop): HeldBack[] {
  const { heldBack = [] } = shop.round ?? {};
  if (heldBack.length === 0) return [];
  const lacking = { sales: missingDaysIn(shop).map(({ location }) => location), count: uncountedStoresIn(shop) };
  return heldBack.filter(({ location, until }) => lacking[until].includes(location));
}

export function withHeldBack(shop: KeptShop, location: string, until: HeldBack['until'] | undefined): KeptShop {
  const round = { since: shop.morning, ...shop.round };
  const others = (round.heldBack ?? []).filter((one) => one.location !== location);
  return { ...shop, round: { ...round, heldBack: until ? [...others, { location, until }] : others } };
}
