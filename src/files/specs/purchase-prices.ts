import { definedIn } from '../../contract/bag.ts';
import { positive } from '../../contract/fields.ts';
import { split } from '../../item/columns.ts';
import { ITEM_ID, LOCATION } from './columns.ts';
import { recordTable } from './record-table.ts';
import { SPAN_COLUMNS } from './spans.ts';

const { from, to } = SPAN_COLUMNS;

export const purchasePrices = recordTable({
  name: 'purchasePrices',
  title: 'Purchase prices',
  sheetNames: /^(?:purchaseprice|(?:supplier|vendor|buying)prices|(?:supplier)?deals|einkaufspreise|prixdachat)$/,
  fileNames: /purchase.?prices?|(?:supplier|vendor).?prices|\bdeals?\b|einkaufspreis/,
  mayBeOtherSheet: true,
  holdsInEachStore: true,
  columns: {
    id: ITEM_ID,
    from: { ...from, names: [...(from.names ?? []), 'starting date', 'effective from', 'effective date'] },
    to: { ...to, names: [...(to.names ?? []), 'ending date', 'effective to'] },
    unitCost: {
      title: 'Unit cost',
      schema: positive({
        title: 'Unit cost',
        meaning: 'For orders on those days, in place of the list price.',
        unit: 'money',
      }),
      names: split(
        'price|cost|deal price|purchase price|buying price|new price|unit price|direct unit cost|einkaufspreis',
      ),
    },
    location: { ...LOCATION, names: split('store|shop|branch|outlet|site|filiale|magasin|tienda') },
  },
  notes: { required: { unitCost: [] } },
  labels: ['location'],
  storeHeaders: /./,
  template: ['id', 'from', 'to', 'unitCost', 'location'],
  example: { id: 'MILK', from: '2027-01-04', to: '2027-01-10', unitCost: 0.72 },
  meanings: {
    from: 'The first order day at this price. Empty if it holds already.',
    to: 'The last order day at this price. Empty if it lasts.',
    location: 'Empty for each store that has the item.',
  },
  joinToItem: (rows) => ({
    purchasePrices:
      rows.length > 0
        ? rows.map(({ fields }) => definedIn({ from: fields.from, to: fields.to, unitCost: fields.unitCost }))
        : undefined,
  }),
});
