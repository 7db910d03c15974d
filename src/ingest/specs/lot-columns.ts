import type { ColumnPick, Rank, StatusWords } from '../../contract/column-names.ts';
import { bounded } from '../../contract/fields.ts';
import { split } from '../../item/columns.ts';
import {
  DESCRIPTIONS,
  LOCATION,
  NONE_IN_WORDS,
  SPARE_VARIANT,
  STATE_OF_ADDRESS,
  spare,
  spelt,
  text,
  UNIT,
  units,
} from './columns.ts';
import type { ColumnSpec } from './spec.ts';

/* The columns that all tables of quantities share. */

const IDLE =
  '(?:qty|quantity|units?|total|current|standard|stock|inventory|item|product|line|level|base|net|in|of|no|number|code|cases?|packs?|box(?:es)?|cartons?)*';

/** Headers that say just one of these words, and that it is a quantity. */
export const counting = (words: string): RegExp => new RegExp(`^${IDLE}(?:${words})${IDLE}$`);

export const PACK_SIZE = {
  saying:
    /^(?:supplier|purchase|order)?(?:pack|case|box|carton)(?:size|qty)$|^(?:units|qty|count)per(?:pack|case|box|carton)$/,
};

export const PLAIN_QUANTITY = {
  saying:
    /^(?:product|item|line)?(?:qty|quantity|units|menge)(?:in)?(?:cases|packs|boxes|cartons)?$|^(?:number|no)of(?:units|cases|packs|boxes|cartons)$|^(?:cases|packs|boxes|cartons)$/,
};
/** Money, sizes and levels, whatever else their header says. */
const NO_QUANTITY =
  'value|amount|cost|price|rate$|wert|preis|date|status|per(?:unit|uom|case|pack|box)|size|^min|^max|reorder|safety|(?:code|no|id|number)$|^(?:case|pack|box|carton)(?:qty|quantity)$';

const STATE = { saying: /^(?:order|po|purchase)?(?:state|estado|stato|etat)(?:order)?$/ };
const STATUS: ColumnPick = {
  ranks: [
    {
      saying:
        /^(?:purchase|order|po|doc|document|stock|inventory|lot|batch|quality|receipt|delivery|transfer)*(?:status|statut)(?:order)?$/,
      hasNames: true,
    },
  ],
  never: { saying: /^(?:line|item|receipt)status$/ },
  yieldsIfEmpty: true,
};
/** "State" may be part of an address. Its values tell, or else the columns beside it. */
const STATUS_PICKS: readonly ColumnPick[] = [
  STATUS,
  { ranks: [STATE], cells: 'statuses' },
  { ranks: [STATE], cells: 'noRegions', notBeside: [STATE, { ...STATE_OF_ADDRESS[1], among: 'status' }] },
];

/** How a table of lots picks its quantity. `never` adds to what no quantity is called. */
export const quantityAmong = (ranks: readonly Rank[], never?: string): ColumnPick => ({
  ranks,
  never: { saying: new RegExp(never ? `${NO_QUANTITY}|${never}` : NO_QUANTITY), among: 'value|amount|CURRENCY' },
  cells: 'numbers',
  yieldsIfEmpty: true,
});

/** What a table's statuses mean, and the types of document that do not count. */
export interface LotWords {
  readonly statuses: StatusWords;
  readonly excludedTypes?: RegExp;
}

/** Of a document that has changed no stock. */
export const NOT_POSTED =
  /^(?:draft|cancel|void|reject|deleted|waiting|pending|ready|entwurf|storn|abgebrochen|annul|brouillon|borrador|bozza|geannuleerd)/;

const factor = (title: string, meaning: string): ColumnSpec => ({
  title,
  schema: bounded({ title, meaning, unit: 'number' }, { exclusiveMinimum: 0 }),
});

export function lotColumns(
  quantity: Partial<ColumnSpec>,
  { statuses, excludedTypes = /^$/ }: LotWords,
  storeNames: readonly string[] = [],
): Record<string, ColumnSpec> {
  return {
    unit: text('Unit', "What the quantity counts. Cases are converted by the item's pack size.", {
      names: [...UNIT, ...split('unit of measure code|product_uom|product_uom_id|purchase unit|u/m')],
      phrases: [
        spelt('(?:product|purchase|order|usage)?(?:uom|unitofmeasure(?:ment)?|unit)(?:name|code|id)?'),
        { only: 'uom order? purchase? base?' },
      ],
    }),
    conversionFactor: {
      ...factor('Conversion factor', "The item's units in one of this row's."),
      names: split('qty per unit of measure|qty per uom'),
      phrases: [spelt('(?:uom)?conversion(?:factor)?|umrechnungsfaktor')],
      unset: { values: [0] },
    },
    status: text('Status', 'Rows that are blocked, cancelled or closed do not count.', {
      names: ['stock type'],
      picks: STATUS_PICKS,
      statuses,
    }),
    location: {
      ...LOCATION,
      names: [
        ...split('store|shop|branch|site|outlet|warehouse|plant|location code|filiale|magasin|tienda|werks'),
        ...storeNames,
      ],
    },
    quantity: units('Quantity', 'Of this row.', {
      beside: { names: ['qty', 'units', 'menge'] },
      phrases: ['qty order? onhand? stock?'],
      zeroWords: NONE_IN_WORDS,
      ...quantity,
    }),
    lineStatus: text('Line status', 'A second status, of the line itself.', {
      names: split('item status|receipt status'),
      phrases: ['line|position|row|received status order? purchase?'],
      statuses,
    }),
    documentType: text('Document type', 'Quotes and return orders do not count.', {
      phrases: [
        spelt('(?:document|doc|order|po|transaction|entry|voucher|movement|location)type|belegart|postenart|usage'),
      ],
      statuses: [
        ['excluded', excludedTypes],
        ['counted', /^/],
      ],
    }),
    name: text(
      'Name',
      'In place of an id that is missing.',
      spare(
        new RegExp(
          `^(?:(?:item|product|article|material|part)(?:name|title)?|title|${DESCRIPTIONS}|product(?:per)?service(?:full)?(?:name)?)$`,
        ),
      ),
    ),
    variant: SPARE_VARIANT,
    packSize: units('Pack size', "Where the quantity counts packs: the units in this row's.", {
      isSpare: true,
      picks: [{ ranks: [PACK_SIZE] }],
    }),
  };
}
