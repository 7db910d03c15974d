import { bounded } from '../../contract/fields.ts';
import { split } from '../../item/columns.ts';
import {
  ARRIVES_ON,
  date,
  EXPIRES_ON,
  ITEM_ID,
  LOCATION,
  ON_HAND,
  ON_ORDER,
  RECEIVED_ON,
  text,
  UNIT,
  units,
} from './columns.ts';
import { type LotRules, lotsOf, withoutSpentFields } from './lots.ts';
import { type RecordTable, recordTable } from './record-table.ts';
import type { ColumnSpec } from './spec.ts';

/* The two tables of lots: what is on the shelf, and what is on its way. */

export function lotColumns(
  quantityNames: readonly string[],
  storeNames: readonly string[] = [],
): Record<string, ColumnSpec> {
  const title = 'Conversion factor';
  return {
    unit: text('Unit', "What the quantity counts. Cases are converted by the item's pack size.", {
      names: [...UNIT, ...split('unit of measure code|product_uom|purchase unit')],
    }),
    conversionFactor: {
      title,
      schema: bounded(
        { title, meaning: "The item's units in one of this row's.", unit: 'number' },
        { exclusiveMinimum: 0 },
      ),
      names: split('qty per unit of measure|qty per uom'),
    },
    status: text('Status', 'Rows that are blocked, cancelled or closed do not count.', {
      names: split('state|line status|order status|po status|stock status|stock type'),
    }),
    location: {
      ...LOCATION,
      names: [
        ...split('store|shop|branch|site|outlet|warehouse|plant|location code|filiale|magasin|tienda|werks'),
        ...storeNames,
      ],
    },
    quantity: units('Quantity', 'Of this row.', {
      names: quantityNames,
      beside: { names: ['qty', 'units', 'menge'] },
      phrases: ['qty order? onhand? stock?'],
    }),
  };
}

function lotTable(
  rules: LotRules,
): Pick<RecordTable, 'name' | 'notes' | 'labels' | 'countedBy' | 'refine' | 'joinToItem'> {
  return {
    name: rules.name,
    notes: { required: { quantity: [] } },
    labels: ['location'],
    countedBy: 'quantity',
    refine: withoutSpentFields,
    joinToItem: (rows, item, notes) => ({ [rules.name]: lotsOf(rules, rows, item, notes) }),
  };
}

export const stock = recordTable({
  ...lotTable({
    name: 'stock',
    total: 'onHand',
    dates: ['expiresOn', 'receivedOn'],
    notCounted:
      /^(?:blocked|quarantine|damaged|(?:on)?hold|expired|scrap|rejected|gesperrt|bloque|(?:in)?(?:quality)?inspection)/,
    mayBeBlank: true,
  }),
  title: 'Stock',
  sheetNames: /^stocks?(?:onhand|lots|count)?$|^(?:inventory|onhand|lots)$|bestand$|^existencias|^giacenze|^voorraad/,
  fileNames: /stock|inventory|on.?hand|bestand|existencias/,
  columns: {
    id: ITEM_ID,
    expiresOn: EXPIRES_ON,
    receivedOn: { ...RECEIVED_ON, phrases: ['delivery date'] },
    countedOn: date('Date of the count', "Of an item's counts, only the latest is used.", {
      names: split('count date|snapshot date|stock date|inventory date|as of|as of date|stichtag'),
    }),
    ...lotColumns([...ON_HAND, 'count', 'counted']),
  },
  overlooked: {
    header: /^(?:date|datum|day|fecha)$/,
    field: 'countedOn',
    effect: 'so the rows of an item were added up as lots. If they are counts of several days, that is too much',
    matters: (records) => new Set(records.map(({ id }) => id)).size < records.length,
  },
  template: ['id', 'quantity', 'expiresOn', 'receivedOn', 'location'],
  example: { id: 'MILK', quantity: 30, expiresOn: '2027-01-08' },
});

export const openOrders = recordTable({
  ...lotTable({
    name: 'openOrders',
    total: 'onOrder',
    dates: ['arrivesOn'],
    ofRow: { expiresOn: 'expiresOn', reference: 'orderReference' },
    notCounted: /^(?:cancel|void|reject|deleted|closed|complete|storn|annul)|^(?:fully)?(?:received|delivered)$/,
    doubtful: /^(?:draft|rfq|done|onhold|entwurf)/,
  }),
  title: 'Open orders',
  sheetNames: /^(?:open|purchase|on)?orders?$|^incoming$|bestellungen$|^commandes|^pedidos|^ordini|bestellingen$/,
  fileNames: /orders?\b|incoming|bestellung|commandes|pedidos/,
  columns: {
    id: ITEM_ID,
    arrivesOn: ARRIVES_ON,
    expiresOn: date('Expiry date', "The delivery's last selling day, where that is known.", {
      phrases: EXPIRES_ON.phrases,
      names: split('expiry date|expiry|expiration date|best before'),
    }),
    orderReference: text('Order reference', 'Of several files with one line of an order, the last counts.', {
      names: split('po number|po no|po reference|purchase order number|order number|bestellnummer'),
      beside: { field: 'id', names: ['reference'] },
    }),
    received: units('Quantity received', 'What has come already, and is taken off.', {
      names: split('qty received|quantity received|received qty|received quantity|qty delivered|delivered qty|wemng'),
      phrases: ['received|delivered|geliefert qty?'],
      touchedBy: ['received|delivered'],
    }),
    ...lotColumns(ON_ORDER, split('ship to|deliver to|destination|delivery location|ship to location')),
  },
  template: ['id', 'quantity', 'arrivesOn', 'location', 'expiresOn', 'orderReference'],
  example: { id: 'MILK', quantity: 48, arrivesOn: '2027-01-05', orderReference: '20270104-DAIRY' },
  // No order goes to a shelf.
  storeHeaders: /^location$/,
});
