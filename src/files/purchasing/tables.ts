import type { TProperties } from 'typebox';
import { Type } from 'typebox';
import type { ColumnNames, TableNotes } from '../../contract/column-names.ts';
import { dateField } from '../../contract/dates.ts';
import { bounded, closed, LARGEST_NUMBER } from '../../contract/fields.ts';
import { SomeParameters } from '../../item/daily/parameters.ts';
import type { Model } from '../../models/model.ts';
import { modelById } from '../../models/registry.ts';
import { echoFields, limitFields, ShopItem, Supplier } from '../../purchasing/schema.ts';

/* The tables of a shop. Each is read like a batch, by a model that has only its columns. */

const { Optional } = Type;
const uncertain = modelById('uncertain-demand');
const split = (names: string): string[] => names.split('|');
const usual = uncertain.tables as TableNotes;

/** A shop's own sheet is often in plainer words than an ERP's. */
const PLAIN_WORDS = {
  shelfLifeDays: 'keeps|keeps for|days it keeps',
  leadTimeDays: 'days to deliver',
  orderDays: 'orders on|order on',
  orderMultiple: 'units in a case',
  sellingPrice: 'retail|sells for',
};
const plainer = Object.entries(PLAIN_WORDS).map(([path, names]): [string, ColumnNames] => [
  path,
  { ...usual.columns[path], phrases: [...(usual.columns[path]?.phrases ?? []), ...split(names)] },
]);
const own: TableNotes = { ...usual, columns: { ...usual.columns, ...Object.fromEntries(plainer) } };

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
      'eta|arrival|arrival date|due|due date|expected|expected date|expected receipt date|expected arrival|scheduled date|schedule_date|date planned|liefertermin',
    ),
    phrases: ['delivery date? expected? planned? next? confirmed?'],
  },
};
const ON_HAND = split(
  'on hand|qty on hand|quantity on hand|on hand qty|on hand quantity|stock on hand|in stock|stock|stock qty|stock quantity|current stock|stock level|inventory|inventory qty|qty_available|actual_qty|labst|clabs|soh|bestand|lagerbestand|existencias|giacenza|voorraad',
);
const ON_ORDER = split(
  'on order|qty on order|quantity on order|on order qty|open orders|open order qty|open qty|open quantity|outstanding quantity|incoming|incoming_qty|ordered_qty|qty. on purch. order|qty on po|remaining quantity|remaining qty|outstanding qty|bestellt',
);

const UNIT = split('uom|unit of measure|base unit of measure|stock_uom|einheit|meins');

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
    isBlocked: Optional(Type.Boolean({ description: 'It may not be ordered, so its line is fixed at 0.' })),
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
      unit: { names: UNIT },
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
      onOrder: { names: ON_ORDER, touchedBy: ['order open|on|outstanding|pending', 'in transit'] },
      isBlocked: { names: split('blocked|purchasing blocked|discontinued|delisted|disabled|gesperrt') },
      backorders: { names: split('backorder|backordered|backorder qty') },
    },
  },
);

const QUANTITY = ['qty', 'units', 'menge'];
const lotTable = (options: TProperties, names: readonly string[]): Model =>
  tableOf(
    {
      ...options,
      unit: label("What the quantity counts. Cases are converted by the item's pack size."),
      conversionFactor: Optional(
        bounded(
          { title: 'Conversion factor', meaning: "The item's units in one of this row's.", unit: 'number' },
          { exclusiveMinimum: 0 },
        ),
      ),
      status: label('Rows that are blocked, cancelled or closed do not count.'),
      location: label('The store, for the setting `location`.'),
    },
    { quantity: units('Quantity', 'Of this row.') },
    {
      columns: {
        ...DATES,
        countedOn: { names: split('count date|snapshot date|stock date|inventory date|as of|as of date|stichtag') },
        unit: { names: [...UNIT, ...split('unit of measure code|product_uom|purchase unit')] },
        conversionFactor: { names: split('qty per unit of measure|qty per uom') },
        status: { names: split('state|line status|order status|po status|stock status|stock type') },
        location: {
          names: split('store|shop|branch|site|outlet|warehouse|plant|location code|filiale|magasin|tienda|werks'),
        },
        received: {
          names: split(
            'qty received|quantity received|received qty|received quantity|qty delivered|delivered qty|wemng',
          ),
          phrases: ['received|delivered|geliefert qty?'],
          touchedBy: ['received|delivered'],
        },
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
          'delivery charge|freight charge|freight cost|delivery fee|freight|shipping|shipping cost|carriage|versandkosten|frais de port',
        ),
        phrases: ['delivery|transit cost'],
        touchedBy: ['delivery|transit cost'],
      },
      freeDeliveryFrom: {
        names: split(
          'free delivery|free delivery over|free shipping|free shipping from|free shipping over|free freight|free freight above|free freight over|franco|frei haus ab',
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
  stock: lotTable(
    {
      expiresOn: dates.expiresOn,
      receivedOn: dates.receivedOn,
      countedOn: Optional(dateField("Of an item's counts, only the latest is used.")),
    },
    [...ON_HAND, 'count', 'counted'],
  ),
  openOrders: lotTable(
    {
      arrivesOn: dates.arrivesOn,
      received: Optional(units('Quantity received', 'What has come already, and is taken off.')),
    },
    ON_ORDER,
  ),
  suppliers,
};
