import type { Bag } from '../../contract/bag.ts';
import { failureOf } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { split } from '../../item/columns.ts';
import { limitFields, Supplier } from '../../shop/terms.ts';
import { aliasesIn, LOCATION, text } from './columns.ts';
import { entriesWithDefaults, SHARED_PARAMETERS } from './defaults.ts';
import { asWorkingDays, scheduleIn, WORKING_DAYS, withoutConversions } from './lead-times.ts';
import type { TableRecord } from './record.ts';
import { rowFailure } from './record.ts';
import { recordTable } from './record-table.ts';
import { RELIABILITY_COLUMNS, withReliability } from './reliability.ts';
import type { ColumnSpec, Table } from './spec.ts';

/** An ERP writes 0 for no maximum. */
function withoutZeroLimits(supplier: Bag): Bag {
  const isUnset = ([field, value]: [string, unknown]): boolean =>
    value === 0 && ['maxOrderValue', 'maxLoad', 'freeDeliveryFrom'].includes(field);
  return Object.fromEntries(Object.entries(supplier).filter((entry) => !isUnset(entry)));
}

/** Turns each row's schedule into its list, in place. A column that holds something else is left aside. */
function withSchedules(table: Table<TableRecord>): Table<TableRecord> {
  const warnings: Warning[] = [];
  for (const record of table.rows) {
    const cell = record.fields.schedule;
    if (typeof cell !== 'string') continue;
    try {
      record.fields.schedule = scheduleIn(cell);
    } catch (error) {
      const failure = rowFailure(record.source, failureOf(error));
      delete record.fields.schedule;
      if (/>|→/.test(cell)) record.error ??= failure;
      else warnings.push(warning('cell-ignored', `Row ${record.source.row}: ${failureOf(error).detail}`));
    }
  }
  return { ...table, warnings };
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
    leadTimeWorkingDays: WORKING_DAYS,
    schedule: text(
      'Schedule',
      'Each order day with its cut-off and its delivery day, such as "Wed 10:00 > Fri; Fri > Mon".',
      {
        names: split('order schedule|ordering schedule'),
      },
    ),
    cancelsRemainder: {
      title: 'Cancels remainder',
      schema: Supplier.properties.cancelsRemainder,
      names: split('cancels rest|no backorders|cancel remainder'),
    },
    ...RELIABILITY_COLUMNS,
  },
  ...SHARED_PARAMETERS,
  notes: { ...SHARED_PARAMETERS.notes, inWorkingDays: asWorkingDays },
  refine: (table) => withSchedules(withoutConversions(table)),
  dateLists: ['closedDates'],
  aliases: aliasesIn(/^(?:supplier|vendor|lieferant(?:en)?|fournisseur)?(?:no|nr|number|nummer|code|id|name)$|^lifnr$/),
  unread: () => [
    {
      header: { spelt: /^max.*(?:weight|volume)|capacity/ },
      field: 'maxLoad',
      effect: "and limits no order. A maxLoad needs each item's loadPerUnit",
    },
    {
      header: { spelt: /cutoff|deadline|^order(?:by|before)(?:time)?$|bestellschluss|heurelimite/ },
      effect: 'so an order may go out at any time of its day. Give it in a column "Schedule", as in "Wed 10:00 > Fri"',
    },
  ],
  template:
    'id orderDays deliveryDays leadTimeDays deliveryCost freeDeliveryFrom minOrderValue maxOrderValue maxLoad paymentTerms holdingRatePerYear closedDates location leadTimeWorkingDays schedule cancelsRemainder'.split(
      ' ',
    ),
  example: {
    id: 'Dairy',
    schedule: 'Mon 10:00 > Tue; Thu 10:00 > Fri',
    deliveryCost: 12,
    freeDeliveryFrom: 150,
    paymentTerms: '2/10 net 30',
  },
  meanings: {
    location: "Empty for the supplier's usual terms. A row with a store overrides them there, in its filled cells.",
  },
  // With one row for each supplier, it is more likely their town, which may share its name with a store.
  mayBeOfStores: (rows) => new Set(rows.map(({ id }) => id)).size < rows.length,
  joinToRequest: (rows, warnings) => ({
    suppliers: entriesWithDefaults('suppliers', rows, warnings).map(withoutZeroLimits).map(withReliability),
  }),
});
