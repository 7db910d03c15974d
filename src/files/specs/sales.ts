import type { SchemaNode } from '../../contract/fields.ts';
import type { SalesEntry } from '../../forecast/entries.ts';
import { type Fields, indexFields } from '../../tables/columns/fields.ts';
import { CALENDAR_PARTS } from '../dated/headers.ts';
import { readDated } from '../dated/table.ts';
import { LOCATION, spelt, text } from './columns.ts';
import type { ColumnSpec, TableSpec } from './spec.ts';

/** The cells of a dated table confirm what a header means, so these phrases can be loose. */
export const SALES_COLUMNS = {
  id: text('Item id', "The item's id.", {
    phrases: [
      [spelt('sku|matnr|defaultcode|stockcode|plu|ean|gtin|upc|barcode|lineitemsku'), 'sku code?', 'item code'],
      { only: 'item name? description? title? menu?' },
      spelt(
        'name|description|lineitemname|menuitem|bezeichnung|designation|libelle|descripcion|descrizione|omschrijving',
      ),
      { ...spelt('id|no'), only: 'code' },
    ],
  }),
  date: text('Date', 'The day.', {
    phrases: [{ among: 'date', containing: /date|timestamp|^(?:ds|period|createdat|soldat)$/ }, spelt(CALENDAR_PARTS)],
  }),
  quantity: text('Quantity', 'Units sold. Lines of one day are added up, and a return is negative.', {
    phrases: [
      { containing: /qty|quantit|menge|cantidad/, among: 'qty|units|demand|count|volume|kg' },
      ['sales', { only: 'daily sales' }],
    ],
    // Beside these, a number is no count of what was sold.
    never: {
      containing:
        /price|cost|amount|value|revenue|stock|onhand|return|refund|discount|tax|forecast|received|purchase|weight|percent|waste|preis|wert|prix|montant|^(?:is)?soldout$/,
      among: 'CURRENCY',
    },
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

export function datedFields(columns: Readonly<Record<string, ColumnSpec>>, prefix: string): Fields {
  const own = Object.entries(columns).flatMap(([field, { schema }]) => (field === 'id' ? [] : [[field, schema]]));
  return indexFields({ properties: Object.fromEntries(own) } as SchemaNode, columns, prefix);
}

const fields = datedFields(SALES_COLUMNS, 'sales.');

export const sales: TableSpec<SalesEntry> = {
  name: 'sales',
  title: 'Sales',
  sheetNames: /^sales|^verkauf|^absatz|^ventes|^ventas|^vendite|^verko(?:op|pen)/,
  fileNames: /sales|sold|\btill\b|verk[aä]uf|absatz|vent[ea]s|vendite/,
  columns: SALES_COLUMNS,
  fields,
  template: ['id', 'date', 'quantity', 'soldOut', 'location'],
  read({ file, sheet }, query, byStore) {
    const { entries, period, ...table } = readDated({ fields }, file, { ...query, sheet }, byStore);
    return { ...table, rows: entries, settings: period && { period } };
  },
  joinToItem: ([row]) => ({ sales: row?.sales }),
};
