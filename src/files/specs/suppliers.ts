import type { Bag } from '../../contract/bag.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { split } from '../../item/columns.ts';
import { limitFields, Supplier } from '../../purchasing/schema.ts';
import { LOCATION, text } from './columns.ts';
import { entriesWithDefaults, SHARED_PARAMETERS } from './defaults.ts';
import { recordTable } from './record-table.ts';
import type { ColumnSpec } from './spec.ts';

/** An ERP writes 0 for no maximum. */
function withoutZeroLimits(supplier: Bag): Bag {
  const isUnset = ([field, value]: [string, unknown]): boolean =>
    value === 0 && ['maxOrderValue', 'maxLoad', 'freeDeliveryFrom'].includes(field);
  return Object.fromEntries(Object.entries(supplier).filter((entry) => !isUnset(entry)));
}

const limit = (field: keyof typeof limitFields): ColumnSpec => ({
  title: (limitFields[field] as SchemaNode).title ?? field,
  schema: limitFields[field],
});

export const suppliers = recordTable({
  name: 'suppliers',
  title: 'Suppliers',
  sheetNames: /^(?:supplier|vendor|lieferant|fournisseur|proveedor|fornitor|leverancier)(?:s|en|es|i)?$/,
  fileNames: /supplier|vendor|lieferant|fournisseur|proveedor/,
  columns: {
    id: text('Supplier', "The supplier's name, as the items give it.", {
      names: split('supplier|supplier id|vendor|vendor id|lieferant|fournisseur|proveedor|fornitore|leverancier'),
      phrases: ['supplier name', 'supplier code'],
      beside: { names: split('name|no|code') },
    }),
    deliveryCost: {
      ...limit('deliveryCost'),
      names: split(
        'delivery charge|freight charge|freight cost|delivery fee|freight|shipping|shipping cost|carriage|versandkosten|frais de port',
      ),
      phrases: ['delivery|transit cost'],
      touchedBy: ['delivery|transit cost'],
    },
    freeDeliveryFrom: {
      ...limit('freeDeliveryFrom'),
      names: split(
        'free delivery|free delivery over|free shipping|free shipping from|free shipping over|free freight|free freight above|free freight over|franco|frei haus ab',
      ),
      touchedBy: ['free'],
    },
    minOrderValue: {
      ...limit('minOrderValue'),
      names: split(
        'minimum order|min order|min order value|minimum order amount|minimum|mov|mindestbestellwert|minimum de commande',
      ),
      phrases: ['min order value? amount?'],
      touchedBy: ['min'],
    },
    maxOrderValue: {
      ...limit('maxOrderValue'),
      names: split('maximum order|max order|max order value|budget'),
      touchedBy: ['max'],
    },
    location: LOCATION,
    maxLoad: limit('maxLoad'),
    closedDates: text('Closed dates', 'Days without orders or deliveries, with ";" between them.', {
      names: split('closed|holidays'),
    }),
    orderWeekOf: { title: 'An ordering week', schema: Supplier.properties.orderWeekOf },
  },
  ...SHARED_PARAMETERS,
  dateLists: ['closedDates'],
  aliasColumns: /^(?:supplier|vendor|lieferant(?:en)?|fournisseur)?(?:no|nr|number|nummer|code|id|name)$|^lifnr$/,
  overlooked: {
    header: /^max.*(?:weight|volume)|capacity/,
    field: 'maxLoad',
    effect: "and limits no order. A maxLoad needs each item's loadPerUnit",
  },
  template:
    'id orderDays deliveryDays leadTimeDays deliveryCost freeDeliveryFrom minOrderValue maxOrderValue maxLoad paymentTerms holdingRatePerYear closedDates location'.split(
      ' ',
    ),
  meanings: {
    location: "Empty for the supplier's usual terms. A row with a store overrides them there, in its filled cells.",
  },
  // With one row for each supplier, it is more likely their town, which may share its name with a store.
  mayBeOfStores: (rows) => new Set(rows.map(({ id }) => id)).size < rows.length,
  joinToRequest: (rows, warnings) => ({
    suppliers: entriesWithDefaults('suppliers', rows, warnings).map(withoutZeroLimits),
  }),
});
