import type { ColumnPick, Verdict } from '../../contract/column-names.ts';
import { keyOf } from '../../tables/words.ts';
import { spelt } from '../specs/columns.ts';

/* A table of stock moves says where each came from and where it went. Only the places tell a sale from a receipt. */

export type Place = 'customer' | 'supplier' | 'loss' | 'own';

/** Each fits a whole step of a path such as "Partners/Customers". */
const PLACES: readonly (readonly [Place, RegExp])[] = [
  [
    'customer',
    /^(?:customers?|clients?|client[ei]s?|kunden?|kunder|klant(?:en)?|klienci|consumers?)(?:locations?|zone)?$/,
  ],
  [
    'supplier',
    /^(?:vendors?|suppliers?|lieferant(?:en)?|fournisseurs?|proveedor(?:es)?|fornitor[ei]|leveranciers?|fornecedor(?:es)?|leverandor(?:er)?|dostawcy)(?:locations?|zone)?$/,
  ],
  [
    'loss',
    /^(?:virtual(?:locations?)?|scrap(?:ped)?|waste|lost(?:and)?found|inventory(?:adjustments?|loss)|ausschuss|rebut|desecho|chatarra|scarti|afval)$/,
  ],
];
const LONGEST_PLACE = 200;

export function placeNamed(text = ''): Place {
  const steps = text
    .slice(0, LONGEST_PLACE)
    .split(/[/>:\\]| - /)
    .map(keyOf);
  return PLACES.find(([, words]) => steps.some((step) => words.test(step)))?.[0] ?? 'own';
}

const PLACE =
  '(?:location|loc|zone|warehouse|place|lagerort|lager|standort|ort|emplacement|ubicacion|ubicazione|locatie|local)';
const headed = (words: string): ColumnPick => ({
  // A bare "Source" or "Origin" is as often the document behind the move.
  ranks: [spelt(`(?:${words})${PLACE}(?:id|name)?|${PLACE}(?:de|d|di)?(?:${words})(?:id)?`), spelt(words)],
  cells: 'words',
});

export const MOVED_FROM = headed(
  'from|source|src|origin|von|quell|quelle|herkunft|de|desde|origen|origine|origem|depuis|da|van|bron|fra',
);
export const MOVED_TO = headed(
  'to|destination|dest|nach|ziel|an|a|hasta|hacia|destino|destinazione|vers|naar|bestemming|para|til',
);

const COUNTED_AWAY =
  /inventory(?:adjustment|loss)|lost(?:and)?found|ajust|inventur|inventaire|bestands?(?:korr|anpass)|rettific/;
const UNDER_WAY = /transit|production|produktion|fertigung|produccion|produzione/;

/** What a move from or to this place is. Nothing for one of the business's own. */
export function moveAt(text = ''): Verdict | undefined {
  const [key, place] = [keyOf(text.slice(0, LONGEST_PLACE)), placeNamed(text)];
  if (place === 'customer' || place === 'supplier') return place === 'customer' ? 'sale' : 'receipt';
  if (COUNTED_AWAY.test(key)) return 'adjustment';
  return UNDER_WAY.test(key) ? 'transfer' : place === 'loss' ? 'waste' : undefined;
}

/** The warehouse in a path such as "North/Stock/Shelf 2". */
export const siteOf = (path: string): string =>
  path
    .replace(/^physical locations\//i, '')
    .replace(/\/.*/s, '')
    .trim();
