import type { FieldError } from '../../contract/errors.ts';
import { invalidRequest, refusal } from '../../contract/errors.ts';
import { didYouMean } from '../../contract/field-errors.ts';
import { finderOfIds, idKey, lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { requireCalendar } from '../../holidays/calendars.ts';
import type { Location } from '../../shop/locations.ts';
import type { Store } from '../../shop/shop.ts';
import type { Source, Sourced } from '../../shop/source.ts';
import { about } from '../../shop/source.ts';
import type { ShopFacts } from './facts.ts';

/* The stores that a request lists, and those that its lines name. */

function listedStores(locations: readonly Sourced<Location>[]): Map<string, Sourced<Location>> {
  const listed = new Map<string, Sourced<Location>>();
  for (const location of locations) {
    const key = idKey(location.id);
    if (listed.has(key))
      throw invalidRequest([
        about<FieldError>(location.source, {
          pointer: `${location.source.pointer}/id`,
          message: `Several locations have the id ${quoted(key)}. Keep one.`,
        }),
      ]);
    listed.set(key, location);
  }
  return listed;
}

function nameWarnings(key: string, listed: ReadonlyMap<string, Location>, keys: readonly string[]): Warning[] {
  if (key === '') {
    const message =
      'These items name no store, though the request has stores. They were taken as a store of their own: give each its location.';
    return keys.length > 1 || listed.size > 0 ? [warning('location-missing', message)] : [];
  }
  if (listed.has(key)) return [];
  const unused = [...listed.keys()].filter((one) => !keys.includes(one));
  // A list need only have the stores with settings of their own.
  if (unused.length === 0) {
    const alike = keys.filter((other) => lookOf(other) === lookOf(key));
    const message = `${someOf(alike.map(quoted))} were taken as different stores. If they are one, spell them alike.`;
    return alike.length > 1 ? [warning('unknown-location', message)] : [];
  }
  const message = `${quoted(key)} is not among the locations, so it has no closed dates or defaults of its own.${didYouMean(key, unused)}`;
  return [warning('unknown-location', message)];
}

/** The key of the store that a caller means. */
export function storeNamed(stores: readonly Store[], name: string): string {
  const keys = stores.map(({ id }) => idKey(id));
  const key = finderOfIds(keys)(name);
  if (key !== undefined) return key;
  const wayOut = keys.some(Boolean)
    ? `Choose from ${someOf(keys.map(quoted), 10)}.`
    : 'None has a location, so leave it out.';
  throw refusal('invalid-request', `No item has the location ${quoted(name)}. ${wayOut}`, '/location');
}

/** A code that names no calendar is refused, whether or not a line needs it. */
function calendarIn(code: string | undefined, { pointer = '' }: Source = {}): Store['holidays'] {
  if (!code) return undefined;
  requireCalendar(code, `${pointer}/holidays`);
  return code;
}

export function storesOf({ settings, locations, lines, lastMinutes }: ShopFacts): Store[] {
  const listed = listedStores(locations);
  const byStore = groupedBy(lines, ({ location }) => idKey(location));
  const keys = [...new Set([...listed.keys(), ...byStore.keys()])].filter((key) => byStore.has(key));
  const general = calendarIn(settings.holidays);
  const calendars = new Map([...listed].map(([key, { holidays, source }]) => [key, calendarIn(holidays, source)]));
  return keys.map((key) => {
    const own = listed.get(key);
    return {
      id: key === '' ? undefined : (own?.id ?? byStore.get(key)?.[0]?.location),
      name: own?.name,
      address: own?.address,
      externalIds: own?.externalIds,
      source: own?.source,
      holidays: calendars.get(key) ?? general,
      closedDates: [...(settings.closedDates ?? []), ...(own?.closedDates ?? [])],
      lastMinutes: lastMinutes?.get(key),
      warnings: nameWarnings(key, listed, keys),
    };
  });
}
