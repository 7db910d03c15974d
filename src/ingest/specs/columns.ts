import { Type } from 'typebox';
import type { ColumnNames, ColumnPick, LoosePhrase, Unread } from '../../contract/column-names.ts';
import { dateField } from '../../contract/dates.ts';
import { bounded, LARGEST_NUMBER } from '../../contract/fields.ts';
import { split } from '../../item/columns.ts';
import { truthOf } from '../../tables/cell.ts';
import { ID_NAMES, WEAK_ID_NAMES } from '../../tables/columns/fields.ts';
import { ID_PHRASES, WEAK_ID_PHRASES } from '../../tables/columns/guesses.ts';
import { saysSomething } from '../../tables/columns/unread.ts';
import { keyOf } from '../../tables/words.ts';
import type { ColumnSpec } from './spec.ts';

/* Columns that several tables have. */

export const text = (title: string, description: string, known: ColumnNames = {}): ColumnSpec => ({
  title,
  schema: Type.String({ description }),
  ...known,
});

export const units = (title: string, meaning: string, known: ColumnNames = {}): ColumnSpec => ({
  title,
  schema: bounded({ title, meaning, unit: 'units' }, { minimum: -LARGEST_NUMBER }),
  ...known,
});

export const date = (title: string, description: string, known: ColumnNames = {}): ColumnSpec => ({
  title,
  schema: dateField(description),
  ...known,
});

export const spelt = (names: string): { spelt: RegExp } => ({ spelt: new RegExp(`^(?:${names})$`) });

/** For a field that takes the first such column that is left once all others have theirs. */
export const spare = (headers: RegExp): ColumnNames => ({ isSpare: true, picks: [{ ranks: [{ spelt: headers }] }] });

export const aliasesIn = (headers: RegExp): ColumnPick => ({ ranks: [{ spelt: headers }] });

export const DESCRIPTIONS =
  '(?:item|product|material)?description|(?:artikel)?bezeichnung|beschreibung|designation|libelle|descripcion|descrizione|descricao|omschrijving|shorttext|kurztext|textobreve(?:dematerial)?';

const PLU = spelt('plu(?:code|no|nr|number|nummer)?');
/** It is the id where the item has no other number. */
const TILL_NUMBER: ColumnPick = {
  ranks: [PLU],
  notBeside: [
    PLU,
    { spelt: new RegExp(`^(?:id|${ID_NAMES.replaceAll(/[ _]/g, '')})$`), only: 'item|sku|internal code' },
  ],
  cells: 'names',
};

export const ITEM_ID = text('Item id', "The item's own number or name, the same on every sheet.", {
  names: split(`${ID_NAMES}|internal reference|product internal reference|variant sku`),
  phrases: ID_PHRASES,
  beside: {
    names: split(`${WEAK_ID_NAMES}|particulars`),
    phrases: [...WEAK_ID_PHRASES, 'name item?', spelt(DESCRIPTIONS), spelt('barcode|ean|gtin|upc')],
  },
  picks: [TILL_NUMBER],
  unless: { words: 'code', beside: 'item service full? name?', reason: "a document's number" },
});

/** On an order or a delivery note, a bare number is the document's. */
export const LINE_ITEM_ID: ColumnSpec = {
  ...ITEM_ID,
  picks: [TILL_NUMBER, { ranks: [], notBeside: [spelt('number|num|nummer|numero'), spelt(`${DESCRIPTIONS}|name`)] }],
};

/** An item's other numbers. */
export const OTHER_IDS = aliasesIn(
  /^(?:item|product|custom)?(?:sku|barcode|ean|upc|gtin|plu)$|^(?:item|product|clover|system)(?:id|code)$/,
);

export const VARIANT_HEADERS =
  /^(?:(?:item|product)?(?:variant|variation|option)s?(?:name|title|code)?|pricepoint(?:name)?|option1value|size|variant(?:e|en|es|i|er)|variacion(?:es)?|variazion[ei]|declinaisons?)$/;
export const VARIANT = text('Variant', 'Such as a size, where the variants of an item have no ids of their own.', {
  phrases: [{ spelt: VARIANT_HEADERS }],
});

export const SPARE_VARIANT = { ...VARIANT, ...spare(VARIANT_HEADERS) };

/** Beside one of these, "State" is a part of an address. */
export const STATE_OF_ADDRESS: readonly [LoosePhrase, LoosePhrase] = [
  { saying: /^(?:state|estado|stato|etat)$/ },
  {
    saying:
      /(?:^city|(?<!capa)city|town|zip(?:code)?|post(?:al)?code|pincode|^country|street|address\d?|ciudad|cidade)$/,
  },
];

export const LOCATION = text('Store', "The store's id or name, where the tables are of several.", {
  unless: {
    words: 'location',
    beside: 'store|shop|branch|outlet|filiale name? code?',
    reason: 'a place within the store',
  },
  phrases: [
    spelt(
      '(?:store|shop|location|branch|site|outlet|warehouse|plant|place|machine|filiale|standort|magasin|tienda|sucursal|negozio|winkel|filiaal|werks)(?:id|no|nr|nbr|number|name|code)?',
    ),
  ],
});

/** The finest division first. Each name has a rank of its own, so that a table with several has no rivals. */
export const GROUP = text('Group', 'Items of one group learn from each other.', {
  phrases: [
    'subcategory productgroup itemgroup articlegroup group groupname productcategory itemcategory itemcategorycode category categoryname',
    'family productfamily department dept warengruppe artikelgruppe kategorie famille categorie rayon familia categoria groep',
  ].flatMap((names) => names.split(' ').map(spelt)),
});

export const EXPIRES_ON = date('Expiry date', "The stock's last selling day.", {
  phrases: ['expiry|bestbefore|life date? next? earliest? on?', 'vfdat'],
  touchedBy: ['expiry|bestbefore date'],
});

export const RECEIVED_ON = date('Date received', 'In place of expiresOn: the day of its delivery.', {
  names: split('received|received date|date received|receipt date|wareneingang|eingangsdatum|date de réception'),
});

export const DUE_PHRASES = [
  'delivery date? expected? planned? next? confirmed?',
  ...['confirmed|promised', 'expected|estimated|planned|scheduled', 'requested|required|need(?:ed)?|due'].map((word) =>
    spelt(`(?:line|item)?(?:${word})(?:arrival|receipt|receive|delivery|deliv)?(?:by|on|at)?(?:date)?`),
  ),
  spelt(
    '(?:arrival|receipt|delivery|deliv|deliver|receive|arrive|reqd|schedule)(?:by|due|on)?date|(?:deliver|receive|arrive)by|dateexpected|datedue|etadate|eindt',
  ),
];

export const ARRIVES_ON = date('Due date', 'When what is on order is due.', {
  names: split(
    'eta|arrival|arrival date|due|due date|expected|expected date|expected receipt date|expected arrival|scheduled date|schedule_date|date planned|liefertermin',
  ),
  phrases: DUE_PHRASES,
});

export const ON_HAND = split(
  'on hand|qty on hand|quantity on hand|on hand qty|on hand quantity|stock on hand|in stock|stock|stock qty|stock quantity|current stock|stock level|inventory|inventory qty|qty_available|actual_qty|labst|clabs|soh|bestand|lagerbestand|existencias|giacenza|voorraad',
);
export const ON_ORDER = split(
  'on order|qty on order|quantity on order|on order qty|open orders|open order qty|open qty|open quantity|outstanding quantity|incoming|incoming_qty|ordered_qty|qty. on purch. order|qty on po|remaining quantity|remaining qty|outstanding qty|bestellt',
);

export const NONE_IN_WORDS =
  /^(?:not stocked|out of stock|no stock|sold out|none|nil|zero|nicht (?:auf lager|vorrätig|geführt)|ausverkauft|[-–—])$/i;

export const UNIT = split('uom|unit of measure|base unit of measure|stock_uom|default uom|einheit|meins');

const OUT_OF_USE =
  /^(?:cancel|void|inactive|disabled|closed|blocked|discontinued|archived|deleted|draft|rejected|storn|gesperrt|inaktiv)/;
const COUNTED = 'so its rows were counted all the same. Remove those that no longer hold';

const marking = (header: string, holds: (cell: string) => boolean): Unread => ({
  header: spelt(header),
  effect: COUNTED,
  holds,
  matters: (cells) => cells.some(holds),
});

/** For any table with a row for each thing. */
export const OUT_OF_USE_COLUMNS: readonly Unread[] = [
  marking('(?!billing|invoice|payment).*status|state', (cell) => OUT_OF_USE.test(keyOf(cell.slice(0, 40)))),
  marking('(?:is)?(?:active|enabled|aktiv)', (cell) => truthOf(cell) === false),
  marking(
    '(?:is)?(?:inactive|disabled|blocked|archived|deleted|cancell?ed|void(?:ed)?|return)(?:at|on)?',
    saysSomething,
  ),
];
