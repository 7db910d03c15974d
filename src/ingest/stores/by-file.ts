import { finderOfIds, idKey, lookOf } from '../../contract/items.ts';
import type { DatedEntry } from '../dated/table.ts';
import type { ReadPart } from '../parts.ts';
import { locations } from '../specs/locations.ts';
import { isRecord } from '../specs/record.ts';
import { sales } from '../specs/sales.ts';
import type { TableSpec, Tables } from '../specs/spec.ts';
import { recordsIn } from '../specs/spec.ts';
import type { StoreNames } from './names.ts';
import { placesIn } from './places.ts';

/* A file with no column of stores may be that of one store: by its mapping, or by a name such as "sales High Street.csv". */

const NO_STORE =
  /^(?:\d{4,}|(?:jan|feb|mar|apr|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t?ember|t|ober)?|may|(?:mon|tues|wednes|thurs|fri|satur|sun|to|yester)day|(?:wk|week|kw|q|v)\d*|exports?|reports?|data|list|copy|final|old|latest|history|daily|weekly|open|purchase|on|hand|for|of|at|from)$/i;

/** What is left of a file's name without its table, its date and such words as "export". */
export function storeInName(filename: string, spec: TableSpec): string {
  const words = filename
    .replace(/\.\w+(?:\.gz)?$|\(\d+\)|\d{1,4}([-_.])\d{1,2}\1\d{1,4}|\d{4}-\d\d/g, ' ')
    .split(/[^\p{L}\p{M}\p{N}'&]+/u);
  return words.filter((word) => word && !NO_STORE.test(word) && !spec.fileNames.test(word.toLowerCase())).join(' ');
}

const hasPlaces = ({ contents }: ReadPart): boolean => contents.hasPlaces;

const givenStoreOf = ({ input }: ReadPart): string | undefined =>
  input.mappings.findLast(({ location }) => location !== undefined)?.location;

/** The same for files of sales that will have one store and one till, whichever those turn out to be. */
export const seriesOfFile = (part: ReadPart): string =>
  JSON.stringify([
    part.table.mapping.origin,
    hasPlaces(part) || [givenStoreOf(part), storeInName(part.filename ?? '', sales)],
  ]);

function shareAnItem(parts: readonly ReadPart[]): boolean {
  const ids = parts.flatMap(({ table }) => [...new Set(table.rows.map(({ id }) => idKey(id)))]);
  return new Set(ids).size < ids.length;
}

export interface StoreClues {
  /** Those that were read before. */
  readonly tables: Tables;
  /** The names of the files of sales. */
  readonly salesFiles: readonly string[];
}

/** The store that each file's name proposes. A name may as well be a shelf's or a month's, so something must bear it out. */
function proposedFor(
  spec: TableSpec,
  parts: readonly ReadPart[],
  names: StoreNames,
  clues: StoreClues,
): (string | undefined)[] {
  const proposed = parts.map((part) => (hasPlaces(part) ? '' : storeInName(part.filename ?? '', spec)));
  const distinct = new Set(proposed.filter(Boolean).map(lookOf));
  if (distinct.size === 0 || !spec.joinToItem || spec.holdsInEachStore) return [];
  const ofSales = new Set(clues.salesFiles.map((filename) => lookOf(storeInName(filename, sales))));
  const isSeries = distinct.size > 1 && proposed.every(Boolean);
  const isAsked = names.setting === 'each' || distinct.has(lookOf(names.picked ?? ''));
  const isPaired = spec !== sales && [...distinct].every((one) => ofSales.has(one)) && shareAnItem(parts);
  const known = finderOfIds([
    ...recordsIn(clues.tables, locations).flatMap(({ id = '', aliases }) => [id, ...aliases]),
    ...[...clues.tables.values()].flatMap(placesIn),
  ]);
  return proposed.map((name) =>
    name ? (known(name) ?? (isSeries && (isAsked || isPaired) ? name : undefined)) : undefined,
  );
}

function inStore({ table, ...part }: ReadPart, place: string, names: StoreNames): ReadPart {
  const location = names.of(place) || undefined;
  const days = new Set<number>();
  // In place, since the cells of dates refer to the rows.
  for (const row of table.rows)
    if (isRecord(row)) row.fields.location = place;
    else if (location) Object.assign(row, { location });
    else {
      const { log, sales: own = log?.columns } = row as DatedEntry;
      const count = log?.rows ?? own?.days.length ?? 0;
      for (let at = 0; at < count; at++) days.add(own?.days[at] as number);
      Object.assign(row, { dayCounts: new Map([[place, count]]) });
    }
  const daysByPlace = new Map([[place, days]]);
  const lastMinutes = new Map([...(table.lastMinutes ?? [])].map(([, minutes]) => [location ?? '', minutes]));
  // Where the stores are added up, a later file of another store replaces nothing.
  const origin = table.mapping.origin ?? (location ? undefined : place);
  return {
    ...part,
    table: { ...table, lastMinutes, daysByPlace, mapping: { ...table.mapping, location: place, origin } },
  };
}

/** Gives the rows of such files their store. Files of several stores keep those apart, unless the request adds them up. */
export function withStoresOfFiles(
  spec: TableSpec,
  parts: readonly ReadPart[],
  names: StoreNames,
  clues: StoreClues,
): ReadPart[] {
  const proposed = proposedFor(spec, parts, names, clues);
  const places = parts.map((part, at) => (hasPlaces(part) ? '' : (givenStoreOf(part) ?? proposed[at] ?? '').trim()));
  // Once the sales have been read as a sum, it is too late to keep their stores apart.
  const mayKeepApart = !names.setting && !clues.tables.has(sales);
  if (mayKeepApart && new Set(places.filter(Boolean).map(lookOf)).size > 1) names.isChain = true;
  return parts.map((part, at) => (places[at] ? inStore(part, places[at], names) : part));
}
