import { invalidRequest } from '../../contract/errors.ts';
import { headingNamed } from '../../tables/columns/column.ts';
import { headingsOf } from '../../tables/header.ts';
import type { Reading } from '../../tables/schema.ts';
import { keyOf } from '../../tables/words.ts';

/** Where the names are, or −1. A table with no other id has its names as ids, so this is settled after the id. */
export function nameIndexIn(
  headers: readonly string[],
  { ignored }: Reading,
  names: RegExp,
  chosen: string | undefined,
  prefix: string,
): number {
  if (chosen === undefined) return headers.findIndex((header) => ignored.includes(header) && names.test(keyOf(header)));
  if (chosen.trim() === '') return -1;
  const heading = headingNamed(chosen, `columns[${prefix}name]`, headingsOf(headers, []));
  if ('message' in heading) throw invalidRequest([{ pointer: `/columns/${prefix}name`, ...heading }]);
  return heading.index;
}
