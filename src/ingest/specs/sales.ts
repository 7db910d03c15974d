import type { ColumnPick, Unread } from '../../contract/column-names.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { holdsQuantities } from '../../tables/columns/cells.ts';
import { type Fields, indexFields } from '../../tables/columns/fields.ts';
import { salesInOneUnit } from '../dated/joined.ts';
import { PERIOD_END } from '../dated/period-ends.ts';
import { STATUS_NAMES } from '../dated/statuses.ts';
import { type DatedEntry, readDated } from '../dated/table.ts';
import { inUnits } from '../dated/takings.ts';
import { MOVED_FROM, MOVED_TO } from '../moves/places.ts';
import { DESCRIPTIONS, GROUP, LOCATION, spelt, text, VARIANT } from './columns.ts';
import { unitOf } from './record.ts';
import { joinedEntries } from './several-sales.ts';
import type { ColumnSpec, TableSpec } from './spec.ts';

const CURRENCY = '(?:eur|usd|gbp|chf|[a-z]{0,4}(?:vat|tax))?';

const PARTS = {
  year: 'year|yr|jahr|annee|ano|anno|jaar',
  month: 'month|mon|monat|mois|mes|mese|maand',
  week: 'week|wk|weekno|weeknumber|isoweek|kw|woche|semaine|semana|settimana',
  day: 'day|dayofmonth|tag|jour|dia|giorno|dag',
  time: 'time|timeofday|uhrzeit|zeit|heure|hora|ora|tijd',
};

/** A date may be spread over several columns. */
const CALENDAR_COLUMNS = {
  year: text('Year', 'Of a date in parts.', { phrases: [spelt(PARTS.year)] }),
  month: text('Month', 'Of a date in parts.', { phrases: [spelt(PARTS.month)] }),
  week: text('Week', 'Of a date in parts.', { phrases: [spelt(PARTS.week)] }),
  day: text('Day', 'Of a date in parts.', { phrases: [spelt(PARTS.day)], picks: [{ cells: 'quantities' }] }),
  time: text('Time', 'The time of day.', { phrases: [spelt(PARTS.time)] }),
};

const OTHER_DATE = 'expir|bestbefore|useby|due|birth|export|print|cancel|void|storn|deleted';
const DAY_OF_SALE: ColumnPick = {
  ranks: 'any',
  prefer: { containing: /^(?:business|trading)(?:day|date)$/ },
  avoid: {
    containing: new RegExp(
      `paid|pay|fulfil|ship|deliver|sent|closed|complet|updat|modif|settle|payout|cancel|refund|void|confirm|pickup|liefer|zahl|planned|scheduled|process|prcd|${PERIOD_END.containing.source}`,
    ),
  },
};

/** The cells of a dated table confirm what a header means, so these phrases can be loose. */
export const DATED_COLUMNS = {
  id: text('Item id', "The item's id.", {
    phrases: [
      [
        spelt(
          'sku|matnr|defaultcode|stockcode|plu|ean|gtin|upc|barcode|lineitemsku|(?:product)?(?:variantsku|internalreference)',
        ),
        'sku code?',
        'item code',
      ],
      // Beside an item's name, a bare "Item" is its code.
      { only: 'item' },
      [
        { only: 'item name? description? title? menu?' },
        spelt('items|products|product(?:per)?service(?:full)?(?:name)?'),
      ],
      { ...spelt(`${DESCRIPTIONS}|lineitemname|menuitem|particulars`), only: 'name' },
      { ...spelt('id|no'), only: 'code' },
    ],
  }),
  date: text('Date', 'The day.', {
    phrases: [
      {
        among: 'date',
        containing: /date|timestamp|^(?:ds|ts|period|epoch|unix(?:time)?|(?:created|sold|paid)(?:at|on|time)?)$/,
      },
      spelt([PARTS.day, PARTS.week, PARTS.month, PARTS.time].join('|')),
    ],
    picks: [
      // A week's or a month's label beside the day says nothing more.
      {
        ...DAY_OF_SALE,
        cells: 'days',
        never: { spelt: new RegExp(`${OTHER_DATE}|^(?:${PARTS.week}|${PARTS.month})$`) },
      },
      { ...DAY_OF_SALE, cells: 'dates', never: { spelt: new RegExp(OTHER_DATE) } },
      { cells: 'noRows' },
    ],
  }),
  quantity: text('Quantity', 'Units sold. Lines of one day are added up, and a return is negative.', {
    phrases: [
      { containing: /qty|quantit|menge|cantidad/, among: 'qty|units|demand|count|volume|kg' },
      ['sales', { only: 'daily sales' }],
    ],
    // Beside these, a number is no count of what was sold.
    never: {
      containing:
        /price|cost|amount|value|revenue|stock|onhand|return|refund|discount|tax|forecast|received|purchase|weight|percent|waste|cancel|void|.per(?:unit|uom)|balance|preis|wert|prix|montant|^(?:is)?soldout$/,
      among: 'CURRENCY|returned',
    },
    picks: [
      {
        cells: 'quantities',
        prefer: { containing: /^net/ },
        avoid: {
          containing: /deliver|ship|invoiced|billed|fulfil|open|remaining|balance|^in(?:qty|quantity)|modifier|^count$/,
          // The sum of a document's lines, or a figure from another of its tables.
          spelt: /^total(?:qty|quantity)$|warehouse|packed|bundle|component/,
        },
      },
      // One whose cells cannot be read still names the quantity, and its items should fail for that.
      { ranks: [spelt('qty|quantity')] },
    ],
  }),
  soldOut: text('Sold out', 'yes, if the shelf ran empty that day.', {
    phrases: [
      spelt(
        'soldout|issoldout|outofstock|stockout|stockedout|oos|ausverkauft|rupture|epuise|agotado|esaurito|uitverkocht',
      ),
    ],
  }),
  location: LOCATION,
};

export const SALES_COLUMNS = {
  ...DATED_COLUMNS,
  quantity: { ...DATED_COLUMNS.quantity, takesUnit: true },
  promotion: text('Promotion', 'yes, or its name, if the item was on promotion that day.', {
    phrases: [
      spelt('(?:is|on|in)?(?:promo|promotion|promoted|offer|specialoffer)(?:flag|day|active|name|type|id|yn)?'),
      spelt(
        'onsale|onspecial|ondeal|campaign|aktion|werbung|angebot|promocion|oferta|promozione|offerta|actie|aanbieding',
      ),
    ],
  }),
  markdown: text('Reduced', 'yes, if the line was a clearance. That is no promotion, and no change of price.', {
    phrases: [
      spelt('(?:is|on|was)?(?:reduced(?:toclear)?|rtc|clearance|markdown|markeddown|yellowsticker)(?:flag|sale|yn)?'),
      spelt('reduziert|abverkauf|destockage|dlccourte|rebajado|liquidacion|ribassato|afgeprijsd'),
    ],
  }),
  price: text('Price', 'What a unit sold for. It moves the demand, and in a replay that day’s margin.', {
    picks: [{ cells: 'figures' }],
    phrases: [
      spelt(`(?:net|actual|average|avg|sold)(?:unit|selling|sales?)?price${CURRENCY}`),
      spelt(`(?:unit|item|lineitem|sell|selling|sales?|retail)?price(?:perunit|unit|each|perkg)?${CURRENCY}`),
      spelt(`(?:(?:einzel|verkaufs|vk)?preis|prix(?:unitaire|devente)?|precio(?:unitario)?|prezzo|prijs)${CURRENCY}`),
    ],
  }),
  amount: text('Amount', 'In place of a price: what the whole line sold for.', {
    picks: [{ cells: 'figures' }],
    phrases: [
      spelt(`(?:net(?:sales|amount|revenue|value)|line(?:total|amount|value))${CURRENCY}`),
      spelt(
        `(?:(?:sales?|total)?(?:amount|value|revenue)|turnover|umsatz|betrag|montant|importe|importo|omzet)${CURRENCY}`,
      ),
      spelt(`(?:(?:gross|total)?sales|total(?:price)?|subtotal)${CURRENCY}`),
    ],
  }),
  discount: text(
    'Discount',
    'In place of a promotion or the takings: a day on which most units had one is a promotion.',
    {
      picks: [{ cells: 'figures' }],
      phrases: [{ only: 'discount|markdown percent? rate? amount? value? line? item? total?' }],
    },
  ),
  returned: text('Quantity returned', 'It is taken off, unless the quantity is net.', {
    picks: [{ cells: 'quantities' }],
    phrases: [{ only: 'returned qty|units|items|count? sales? customer?' }],
  }),
  cancelled: text('Quantity cancelled', 'Likewise.', {
    picks: [{ cells: 'quantities' }],
    phrases: [{ only: 'cancelled|canceled|voided|void|storniert qty|units' }],
  }),
  movedFrom: text('Moved from', 'In a table of stock moves. What comes from a customer is a return.', {
    picks: [MOVED_FROM],
  }),
  movedTo: text('Moved to', 'In a table of stock moves. Only what goes to a customer is a sale.', {
    picks: [MOVED_TO],
  }),
  group: GROUP,
  daysOutOfStock: text('Days out of stock', "Of a week's or a month's total, which is scaled up to all its days.", {
    picks: [{ cells: 'figures' }],
    phrases: [
      spelt('(?:no|number)?(?:of)?days(?:outofstock|oos|soldout|stockout|withoutstock|notinstock)'),
      spelt('(?:outofstock|oos|soldout|stockout)days|fehltage|joursderupture'),
    ],
  }),
  variant: VARIANT,
  unit: text('Unit', "What the quantity counts, where that is not the item's unit.", {
    picks: [{ cells: 'words' }],
    phrases: [
      spelt(
        '(?:sales?|product|selling|item)?(?:uom|unit(?:ofmeasure(?:ment)?)?)(?:code|name|id)?|(?:mengen)?einheit|meins|vrkme|unite|unidad',
      ),
      { only: 'uom|unit entry|entrada?' },
    ],
  }),
  conversionFactor: text('Conversion factor', "The item's units in one of this row's.", {
    picks: [{ cells: 'quantities' }],
    phrases: [spelt('(?:uom)?conversion(?:factor)?|(?:qty|quantity|units)per(?:unitofmeasure|uom)|umrechnungsfaktor')],
  }),
  status: text(
    'Status',
    'Quotes, drafts, voids and cancellations are no sales. By default every such column is read.',
    STATUS_NAMES,
  ),
};

export const hasFigures = (cells: readonly string[]): boolean =>
  cells.some((cell) => /[1-9\p{L}]/u.test(cell) && !/^(?:no|false|none)$/i.test(cell));

export const UNNETTED: readonly Unread[] = [
  {
    header: { saying: /^(?:cancell?ed|voided)(?:qty|quantity)$|^(?:qty|quantity)(?:cancell?ed|voided)$/ },
    effect: 'so nothing was taken off. Give each row its net quantity',
    matters: hasFigures,
  },
  {
    header: { spelt: /^(?!.*total).*(?:return|refund|retour)/ },
    effect: 'so nothing was taken off. To net returns, give them as rows with a negative quantity',
    unlessRead: ['returned'],
    matters: (samples) => holdsQuantities({ samples }),
  },
];

export const SALES_UNREAD: readonly Unread[] = [
  {
    header: { saying: /discount|promo|coupon|markdown/ },
    effect: 'so no day counts as a promotion. Add a column "Promotion", or the prices',
    unlessRead: ['promotion', 'price', 'amount', 'discount'],
    matters: hasFigures,
  },
  ...UNNETTED,
];

export function datedFields(ofTable: Readonly<Record<string, ColumnSpec>>, prefix: string): Fields {
  const columns = { ...ofTable, ...CALENDAR_COLUMNS };
  const own = Object.entries(columns).flatMap(([field, { schema }]) => (field === 'id' ? [] : [[field, schema]]));
  return indexFields({ properties: Object.fromEntries(own) } as SchemaNode, columns, prefix);
}

const fields = datedFields(SALES_COLUMNS, 'sales.');

export const sales: TableSpec<DatedEntry> = {
  name: 'sales',
  title: 'Sales',
  sheetNames: /^sales|^verkauf|^absatz|^ventes|^ventas|^vendite|^verko(?:op|pen)/,
  fileNames: /sales|sold|\btill\b|verk[aä]uf|absatz|vent[ea]s|vendite/,
  columns: SALES_COLUMNS,
  fields,
  template: ['id', 'date', 'quantity', 'soldOut', 'location', 'promotion', 'price', 'markdown'],
  example: { id: 'MILK', date: '2027-01-02', quantity: 21, soldOut: 'no', promotion: 'no', price: 1.45 },
  read(source, query, stores) {
    const { entries, period, ...table } = readDated({ fields, unread: SALES_UNREAD }, source, query, stores);
    return { ...table, rows: entries, settings: period && { period } };
  },
  joinRows: joinedEntries,
  joinToItem: (rows, item, notes) => ({
    sales: salesInOneUnit(
      rows.map((row) => inUnits(row, item.fields.parameters.sellingPrice, notes)),
      unitOf(item),
      'sales',
      notes,
    ),
    group: item.fields.group ?? rows[0]?.plan?.group,
  }),
};
