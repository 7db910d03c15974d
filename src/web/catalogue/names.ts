import type { TableCell, TableHeader } from '../../catalogue/schema.ts';
import { LABELLED_MARK } from '../../contract/wording.ts';
import type { Reading } from '../../tables/schema.ts';
import type { Cells } from './stored-rows.ts';

const NAMES = /name|desc|title|bezeichnung|libell|désignation|\bnom|naam|omschrijving|item|product|arti[ck]/i;
const OF_OTHERS = /supplier|vendor|brand|manufacturer|store|categor|group|type|unit|status|lieferant|fournisseur/i;

const textOf = (cell: TableCell = ''): string => (typeof cell === 'object' ? cell.text : String(cell));

/** The service has no use for an item's name, so it is in a column that was not read: one of words that tell the rows apart. */
export function namesOf(rows: readonly Cells[], { input }: TableHeader, { ignored }: Reading): string[] {
  const columns = input.flatMap((header, at) => {
    const texts = rows.map((cells) => textOf(cells[at]));
    const inWords = new Set(texts.filter((text) => /\p{L}{3}/u.test(text)));
    const isLikely = ignored.includes(header) && !OF_OTHERS.test(header) && !header.endsWith(LABELLED_MARK);
    return isLikely && inWords.size > 0 ? [{ header, texts, areDistinct: 2 * inWords.size > rows.length }] : [];
  });
  const found = columns.find(({ header }) => NAMES.test(header)) ?? columns.find(({ areDistinct }) => areDistinct);
  return found?.texts ?? [];
}
