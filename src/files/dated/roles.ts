import type { Cell } from '../../tables/cell.ts';
import { isEmpty, textOf, truthOf } from '../../tables/cell.ts';
import { LONGEST_HEADER } from '../../tables/columns/claims.ts';
import { isExactly, senseOf } from '../../tables/columns/phrases.ts';
import { isDate } from '../../tables/dates.ts';
import type { Header, HeaderFinder } from '../../tables/header.ts';
import { byLikelihood } from '../../tables/header.ts';
import { MOST_COLUMNS } from '../../tables/limits.ts';
import { readUnit } from '../../tables/units/units.ts';
import { keyOf } from '../../tables/words.ts';

/* What a header of a sales table can mean. */

export const ROLES = ['id', 'date', 'quantity', 'soldOut', 'location'] as const;
export type Role = (typeof ROLES)[number];

const keys = (names: string): ReadonlySet<string> => new Set(names.split(' '));

const KEYS = {
  id: keys('id sku no matnr defaultcode stockcode plu ean gtin upc barcode lineitemsku'),
  name: keys(
    'name description lineitemname menuitem bezeichnung designation libelle descripcion descrizione omschrijving',
  ),
  soldOut: keys(
    'soldout issoldout outofstock stockout stockedout oos ausverkauft rupture epuise agotado esaurito uitverkocht',
  ),
  year: keys('year yr jahr annee ano anno jaar'),
  month: keys('month mon monat mois mes mese maand'),
  week: keys('week wk weekno weeknumber isoweek kw woche semaine semana settimana'),
  day: keys('day dayofmonth tag jour dia giorno dag'),
  time: keys('time timeofday uhrzeit zeit heure hora ora tijd'),
};

const LOCATION =
  /^(?:store|shop|location|branch|site|outlet|warehouse|plant|place|machine|filiale|standort|magasin|tienda|sucursal|negozio|winkel|filiaal|werks)(?:id|no|nr|nbr|number|name|code)?$/;
const QUANTITY = /qty|quantit|menge|cantidad/;
/** Beside these, a number is no count of what was sold. */
const NOT_SOLD =
  /price|cost|amount|value|revenue|stock|onhand|return|refund|discount|tax|forecast|received|purchase|weight|percent|waste|preis|wert|prix|montant/;
/** In a table with a column for each item, these are no items. */
const NO_ITEM =
  /^(?:.*total.*|sum|summe|revenue|turnover|umsatz|amount|price|sales|index|row|unnamed\d*|dayofweek|dayofyear|weekday|dow|quarter|hour|minute|(?:is)?(?:holiday|weekend|closed|open)|promo(?:tion)?|temp(?:erature)?|weather|rain|customers|visitors|(?:transaction|receipt|invoice|order|ticket)s?(?:id|no|number)?|notes?|comments?)$/;
const OTHER_DATE = /expir|bestbefore|useby|due|birth|export|print/;

export const isNamed = (kind: keyof typeof KEYS, header: string): boolean => KEYS[kind].has(keyOf(header));
export const isLocation = (header: string): boolean => LOCATION.test(keyOf(header));
export const isOtherDate = (header: string): boolean => OTHER_DATE.test(keyOf(header));

export function isNoItem(header: string): boolean {
  const isCalendar = (['year', 'month', 'week', 'day', 'time', 'id'] as const).some((kind) => isNamed(kind, header));
  return isCalendar || isLocation(header) || NO_ITEM.test(keyOf(header));
}

export function namesDate(header: string): boolean {
  const { name, key } = senseOf(header);
  return (
    name.includes('date') ||
    /date|timestamp|^(?:ds|period|createdat|soldat)$/.test(key) ||
    (['day', 'week', 'month', 'time'] as const).some((kind) => isNamed(kind, header))
  );
}

/** 1 for a header that surely names the item, up to 4 for one that may; 0 for any other. A bare "ID" may number the rows. */
export function idRank(header: string): number {
  const sense = senseOf(header);
  const tests = [
    (isNamed('id', header) && !['id', 'no'].includes(sense.key)) ||
      ['sku code?', 'item code'].some((words) => isExactly(words, sense)),
    sense.name.includes('item') &&
      sense.name.every((word) => ['item', 'name', 'description', 'title', 'menu'].includes(word)),
    isNamed('name', header),
    isNamed('id', header) || sense.name.join() === 'code',
  ];
  return tests.indexOf(true) + 1;
}

/** 1 for a header that names units, 2 for "Sales", which may be money; 0 for any other. */
export function quantityRank(header: string): number {
  const { name, inBrackets, key } = senseOf(header);
  const words = [...name, ...inBrackets];
  if (NOT_SOLD.test(key) || isNamed('soldOut', header) || readUnit(words).unit.currency) return 0;
  if (QUANTITY.test(key) || words.some((word) => ['qty', 'units', 'demand', 'count', 'volume', 'kg'].includes(word)))
    return 1;
  return isExactly('sales', { name, inBrackets, key, tax: undefined }) || name.join() === 'daily,sales' ? 2 : 0;
}

/** A header is a row that names its columns, and has no values among them. */
export function salesHeaderFinder(chosen: readonly string[]): HeaderFinder {
  const wanted = new Set(chosen.map(keyOf));
  const isKnown = (text: string): boolean =>
    text.length <= LONGEST_HEADER &&
    /\p{L}/u.test(text) &&
    (wanted.has(keyOf(text)) ||
      idRank(text) > 0 ||
      quantityRank(text) > 0 ||
      (namesDate(text) && !isDate(text)) ||
      isNamed('year', text));
  return (head) => {
    const candidates = head.map((row, at): Header => {
      const filled = row.cells.slice(0, MOST_COLUMNS).filter((cell) => !isEmpty(cell));
      const dates = filled.filter((cell) => typeof cell !== 'number' && /\D/.test(textOf(cell)) && isDate(cell)).length;
      const named = filled.length > 1 ? filled.map(textOf).filter(isKnown).length : 0;
      const score = named + Number(dates >= 2 && 2 * dates > filled.length);
      const isHeader =
        score > 0 &&
        at < head.length - 1 &&
        filled.length * 2 >= (head[at + 1]?.cells.filter((cell) => !isEmpty(cell)).length ?? 0);
      return {
        row,
        score: isHeader || head.length === 1 ? score : 0,
        named,
        width: filled.length,
        headsItems: isHeader && score > 1,
      };
    });
    return candidates.toSorted(byLikelihood)[0];
  };
}

const UNDONE =
  /^(?:is)?(?:refund|return|void|cancel|storn|retour|rembours|annul|credit(?:note|memo)|gutschrift|purchase|transfer|receipt$|(?:positive|negative)adj)/;

export const mayMarkRows = (header: string): boolean =>
  /type$|status$|state$|^(?:kind|art|event)$/.test(keyOf(header)) ||
  /^(?:is)?(?:void|voided|cancell?ed|refunded|returned|refund|return)$/.test(keyOf(header));

/** Whether such a column says that a row is no sale. */
export function marksNoSale(header: string, cell: Cell): boolean {
  return UNDONE.test(keyOf(header)) && !/type$|status$/.test(keyOf(header))
    ? truthOf(cell) === true
    : UNDONE.test(keyOf(textOf(cell).slice(0, 40)));
}
