import type { Bag } from '../../contract/bag.ts';
import { invalidRequest } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { placed } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { split } from '../../item/columns.ts';
import { dailyTables } from '../../item/daily/columns.ts';
import { SomeParameters } from '../../item/daily/parameters.ts';
import { limitFields, Supplier } from '../../purchasing/schema.ts';
import { PARAMETER_NAMES, text } from './columns.ts';
import { recordTable } from './record-table.ts';
import type { ColumnSpec, TableRecord } from './spec.ts';

const { minOrderQuantity: _least, maxOrderQuantity: _most, unitCost: _cost, ...shared } = SomeParameters.properties;

/** The parameters that a row can give to many items at once. */
export const SHARED_PARAMETERS = {
  parameters: shared,
  notes: { columns: PARAMETER_NAMES, inWorkingDays: dailyTables.inWorkingDays },
};

/** Rows as the entries of a JSON request. One that cannot be read stops the request, since it bears on many lines. */
export function entriesWithDefaults(table: string, rows: readonly TableRecord[], warnings: Warning[]): Bag[] {
  const errors = rows.flatMap(({ error }) =>
    error ? [{ pointer: `/${table}`, message: error.detail, cause: error.cause, values: error.values }] : [],
  );
  if (errors.length > 0) throw invalidRequest(errors);
  return rows.map(({ id, row, fields: { parameters, ...own }, warnings: notes }) => {
    warnings.push(...notes.map((note) => placed(note, `In ${table}: Row ${row}: `, { table, row })));
    return { id, ...own, defaults: parameters };
  });
}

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
    'id orderDays deliveryDays leadTimeDays deliveryCost freeDeliveryFrom minOrderValue maxOrderValue maxLoad paymentTerms holdingRatePerYear closedDates'.split(
      ' ',
    ),
  joinToRequest: (rows, warnings) => ({
    suppliers: entriesWithDefaults('suppliers', rows, warnings).map(withoutZeroLimits),
  }),
});
