import Type, { type TProperties } from 'typebox';
import type { ColumnNames } from '../../contract/column-names.ts';
import { dateField } from '../../contract/dates.ts';
import { bounded, closed, LARGEST_NUMBER } from '../../contract/fields.ts';
import type { Model, TableNotes } from '../../models/model.ts';
import { modelById } from '../../models/registry.ts';
import { echoFields, limitFields, ShopItem, SomeParameters, Supplier } from '../../purchasing/schema.ts';
import { keyOf } from '../../tables/words.ts';

/* The tables of a shop. Each is read like a batch, by a model that has only its columns. */

const { Optional } = Type;
const uncertain = modelById('uncertain-demand');
const own = uncertain.tables as TableNotes;
const split = (names: string): string[] => names.split('|');

const units = (title: string, meaning: string) =>
  bounded({ title, meaning, unit: 'units' }, { minimum: -LARGEST_NUMBER });
const label = (description: string) => Optional(Type.String({ description }));

const DATES: Readonly<Record<string, ColumnNames>> = {
  expiresOn: {
    phrases: ['expiry|bestbefore|life date? next? earliest? on?', 'vfdat'],
    touchedBy: ['expiry|bestbefore date'],
  },
  receivedOn: {
    names: split('received|received date|date received|receipt date|wareneingang|eingangsdatum|date de réception'),
    phrases: ['delivery date'],
  },
  arrivesOn: {
    names: split(
      'eta|arrival|arrival date|due|due date|expected|expected date|expected receipt date|expected arrival|scheduled date|date planned|liefertermin',
    ),
    phrases: ['delivery date? expected? planned? next? confirmed?'],
  },
};
const ON_HAND = split(
  'on hand|qty on hand|quantity on hand|on hand qty|on hand quantity|stock on hand|in stock|stock|stock qty|stock quantity|current stock|stock level|inventory|inventory qty|qty_available|actual_qty|labst|bestand|lagerbestand|existencias|giacenza|voorraad',
);
const ON_ORDER = split(
  'on order|qty on order|quantity on order|on order qty|open orders|open order qty|open qty|open quantity|outstanding quantity|incoming|incoming_qty|ordered_qty|qty. on purch. order|bestellt',
);

const dates = {
  expiresOn: Optional(dateField("The stock's last selling day.")),
  receivedOn: Optional(dateField('In place of expiresOn: the day of its delivery.')),
  arrivesOn: Optional(dateField('When what is on order is due.')),
};

function tableOf(options: TProperties, parameters: TProperties, tables: TableNotes): Model {
  return { ...uncertain, schemas: { ...uncertain.schemas, options, parameters: closed(parameters) }, tables };
}

const { supplierCode, unit } = echoFields;

const items = tableOf(
  {
    supplier: label('Its name or number, as on the sheet of suppliers.'),
    supplierCode,
    unit,
    loadPerUnit: ShopItem.properties.loadPerUnit,
    onHand: Optional(units('On hand', "The stock before today's deliveries, where there is no sheet of stock.")),
    onOrder: Optional(units('On order', 'What is still to come, where there is no sheet of open orders.')),
    ...dates,
    backorders: Optional(units('Backorders', 'Units that customers are waiting for.')),
    fixedQuantity: Optional(units('Fixed quantity', "Fixes today's line. The others are chosen around it.")),
  },
  uncertain.schemas.parameters.properties,
  {
    ...own,
    required: undefined,
    needsOneOf: undefined,
    columns: {
      ...own.columns,
      ...DATES,
      receivedOn: { names: DATES.receivedOn?.names },
      supplier: { phrases: ['supplier name? main? primary? preferred?', 'supplier code', 'lifnr'] },
      supplierCode: {
        names: split(
          'supplier sku|vendor sku|vendor item no|supplier item no|supplier item code|supplier part no|vendor product code|idnlf',
        ),
        phrases: ['supplier item code'],
      },
      unit: { names: split('uom|unit of measure|base unit of measure|stock_uom|einheit|meins') },
      loadPerUnit: { names: ['load'] },
      onHand: {
        names: ON_HAND,
        phrases: [
          'onhand stock? qty?',
          { words: 'qty', doubt: 'it may be a quantity to order' },
          { words: 'available stock? qty?', doubt: 'it may leave out stock that is reserved' },
        ],
        touchedBy: ['onhand'],
      },
      onOrder: { names: ON_ORDER, touchedBy: ['order open|on|outstanding|pending'] },
      backorders: { names: split('backorder|backordered|backorder qty') },
    },
  },
);

const QUANTITY = ['qty', 'units', 'menge'];
const lotTable = (options: TProperties, names: readonly string[]): Model =>
  tableOf(
    options,
    { quantity: units('Quantity', 'Of this row.') },
    {
      columns: {
        ...DATES,
        quantity: { names: [...names], beside: { names: QUANTITY }, phrases: ['qty order? onhand? stock?'] },
      },
    },
  );

const { minOrderQuantity: _least, maxOrderQuantity: _most, unitCost: _cost, ...shared } = SomeParameters.properties;

const suppliers = tableOf(
  {
    ...limitFields,
    closedDates: label('Days without orders or deliveries, with ";" between them.'),
    orderWeekOf: Supplier.properties.orderWeekOf,
  },
  shared,
  {
    inWorkingDays: own.inWorkingDays,
    columns: {
      ...own.columns,
      id: {
        names: split('supplier|supplier id|vendor|vendor id|lieferant|fournisseur|proveedor|fornitore|leverancier'),
        phrases: ['supplier name', 'supplier code'],
        beside: { names: split('name|no|code') },
      },
      deliveryCost: {
        names: split(
          'delivery charge|delivery fee|freight|shipping|shipping cost|carriage|versandkosten|frais de port',
        ),
        phrases: ['delivery|transit cost'],
        touchedBy: ['delivery|transit cost'],
      },
      freeDeliveryFrom: {
        names: split(
          'free delivery|free delivery over|free shipping|free shipping from|free shipping over|free freight|franco|frei haus ab',
        ),
        touchedBy: ['free'],
      },
      minOrderValue: {
        names: split(
          'minimum order|min order|min order value|minimum order amount|minimum|mov|mindestbestellwert|minimum de commande',
        ),
        phrases: ['min order value? amount?'],
        touchedBy: ['min'],
      },
      maxOrderValue: { names: split('maximum order|max order|max order value|budget'), touchedBy: ['max'] },
      closedDates: { names: split('closed|holidays') },
    },
  },
);

export const SHOP_TABLES = {
  items,
  stock: lotTable({ expiresOn: dates.expiresOn, receivedOn: dates.receivedOn }, ON_HAND),
  openOrders: lotTable({ arrivesOn: dates.arrivesOn }, ON_ORDER),
  suppliers,
};

export const PARTS = ['items', 'stock', 'openOrders', 'sales', 'forecast', 'suppliers'] as const;
export type PartName = (typeof PARTS)[number];

const SHEET_NAMES: Readonly<Record<PartName, RegExp>> = {
  openOrders: /^(?:open|purchase|on)?orders?$|^incoming$|bestellungen$|^commandes|^pedidos|^ordini|bestellingen$/,
  forecast: /^forecasts?$|^prognose|^prevision|^voorspelling/,
  sales: /^sales|^verkauf|^absatz|^ventes|^ventas|^vendite|^verko(?:op|pen)/,
  stock: /^stocks?(?:onhand|lots|count)?$|^(?:inventory|onhand|lots)$|bestand$|^existencias|^giacenze|^voorraad/,
  suppliers: /^(?:supplier|vendor|lieferant|fournisseur|proveedor|fornitor|leverancier)(?:s|en|es|i)?$/,
  items: /^(?:item|product|artikel|article|produit|articulo|producto|articol|prodott)(?:s|en|i|master|list)?$|^catalog/,
};

/** The table that a sheet or a form's part is named for. */
export function partNamed(name: string): PartName | undefined {
  return PARTS.find((part) => SHEET_NAMES[part].test(keyOf(name.slice(0, 60))));
}
