import { Type } from 'typebox';
import { groupedBy } from '../../contract/lists.ts';
import { split } from '../../item/columns.ts';
import { dailyTables } from '../../item/daily/columns.ts';
import { Parameters } from '../../item/daily/parameters.ts';
import { echoFields, OrderItem } from '../../purchasing/schema.ts';
import { itemTermFields } from '../../shop/terms.ts';
import {
  ARRIVES_ON,
  EXPIRES_ON,
  GROUP,
  ITEM_ID,
  LOCATION,
  NONE_IN_WORDS,
  ON_HAND,
  ON_ORDER,
  OTHER_IDS,
  RECEIVED_ON,
  SPARE_VARIANT,
  spare,
  spelt,
  text,
  UNIT,
  units,
} from './columns.ts';
import { dropSpentHolds, HELD_BACK_COLUMNS, heldBackHeaders } from './held-back.ts';
import { PRICE_COLUMNS, withNetPrices } from './item-prices.ts';
import { STATUS_COLUMNS } from './item-status.ts';
import { asWorkingDays, WORKING_DAYS, withoutConversions } from './lead-times.ts';
import { PACK_SIZE } from './lot-columns.ts';
import { MARKDOWN_COLUMNS } from './markdown.ts';
import { OFFER_COLUMNS } from './offer-rows.ts';
import { PURCHASE_UNIT } from './purchase-units.ts';
import type { PurchasingQuery } from './query.ts';
import type { ItemRecord } from './record.ts';
import { recordTable } from './record-table.ts';
import { RELIABILITY_COLUMNS } from './reliability.ts';
import { SELLING_DAY_COLUMNS, withoutPastSales } from './selling-days.ts';
import type { Table } from './spec.ts';

/** Rows with one id that are different variants are different items. */
function withVariantIds(table: Table<ItemRecord>): Table<ItemRecord> {
  const byId = groupedBy(table.rows, ({ id }) => id);
  for (const rows of byId.values())
    if (new Set(rows.map(({ fields }) => fields.variant)).size > 1)
      for (const row of rows)
        if (row.id && row.fields.variant) Object.assign(row, { id: `${row.id} ${row.fields.variant}` });
  return table;
}

function refined(table: Table<ItemRecord>, query: PurchasingQuery): Table<ItemRecord> {
  dropSpentHolds(table, 'onHand');
  const headers = heldBackHeaders(table);
  if (Object.values(headers).some(Boolean)) for (const { fields } of table.rows) fields.heldBackIn = headers;
  return withNetPrices(withVariantIds(withoutPastSales(withoutConversions(table), query)), query);
}

const { annualDemand, shelfLifeDays, leadTimeDays } = dailyTables.columns;
const PARAMETER_NAMES = {
  ...dailyTables.columns,
  // An ERP writes 0 for an item that it has no figure for.
  annualDemand: { ...annualDemand, unset: { values: [0] } },
  shelfLifeDays: { ...shelfLifeDays, isVital: true },
  leadTimeDays: { ...leadTimeDays, isVital: true },
};

const LEVEL = '(?:stock|inventory|onhand|qty|quantity|level)*';
const levelNamed = (end: 'min' | 'max', others: string): RegExp =>
  new RegExp(`^(?:(?:present|current|product|reordering)?${LEVEL}${end}(?:imum)?${LEVEL}|${others})$`);

export const items = recordTable<ItemRecord>({
  name: 'items',
  title: 'Items',
  sheetNames:
    /^(?:item|product|artikel|article|produit|articulo|producto|articol|prodott)(?:s|en|i|master|list)?$|^catalog/,
  fileNames: /item|product|arti[ck]|catalog|produit/,
  isMain: true,
  columns: {
    id: ITEM_ID,
    name: text(
      'Name',
      'What the item is called.',
      spare(
        /^(?:(?:item|product|article)?(?:name|description|title)|bezeichnung|designation|libelle|nombre|descripcion|descrizione|omschrijving|item|product)$/,
      ),
    ),
    location: LOCATION,
    supplier: text(
      'Supplier',
      'Its name or number, as on the sheet of suppliers. A further row of the item, with another supplier, is an offer.',
      {
        phrases: ['supplier name? main? primary? preferred?', 'supplier code', 'lifnr'],
      },
    ),
    supplierCode: {
      title: "Supplier's item code",
      schema: echoFields.supplierCode,
      names: split(
        "supplier's item code|supplier sku|vendor sku|vendor item no|supplier item no|supplier item code|supplier part no|vendor product code|idnlf",
      ),
      phrases: ['supplier item code'],
    },
    unit: { title: 'Unit', schema: echoFields.unit, names: UNIT },
    loadPerUnit: { title: 'Load per unit', schema: OrderItem.properties.loadPerUnit, names: ['load'] },
    onHand: units('On hand', "The stock before today's deliveries, where there is no sheet of stock.", {
      names: ON_HAND,
      phrases: [
        'onhand stock? qty?',
        spelt(
          '(?:shelf|stock|physical|inventory)count|counted(?:qty|quantity|stock)?|(?:qty|units)?onshelf|closing(?:stock|balance|qty)|stockbalance',
        ),
        { words: 'qty', doubt: 'it may be a quantity to order' },
        { words: 'available stock? qty?', doubt: 'it may leave out stock that is reserved' },
      ],
      touchedBy: ['onhand'],
      never: PACK_SIZE,
      zeroWords: NONE_IN_WORDS,
    }),
    onOrder: units('On order', 'What is still to come, where there is no sheet of open orders.', {
      names: ON_ORDER,
      touchedBy: ['order open|on|outstanding|pending', 'in transit'],
      isVital: true,
    }),
    expiresOn: EXPIRES_ON,
    receivedOn: RECEIVED_ON,
    arrivesOn: ARRIVES_ON,
    backorders: units('Backorders', 'Units that customers are waiting for.', {
      names: split('backorder|backordered|backorder qty'),
    }),
    fixedQuantity: units('Fixed quantity', "Fixes today's line. The others are chosen around it."),
    isBlocked: {
      title: 'Blocked or discontinued',
      schema: Type.Boolean({ description: 'It may not be ordered, so its line is fixed at 0.' }),
      names: split('blocked|purchasing blocked|discontinued|delisted|disabled|gesperrt'),
    },
    group: GROUP,
    like: text('Like', 'For a new item: the id of one whose sales it borrows.', {
      names: split('like item|similar to|similar item|sells like'),
    }),
    replaces: text('Replaces', 'The id of the item whose sales and stock it takes over.', {
      names: split('replaces item|replacement for|supersedes|predecessor'),
    }),
    ...SELLING_DAY_COLUMNS,
    leadTimeWorkingDays: WORKING_DAYS,
    displayMinimum: {
      title: 'Display minimum',
      schema: itemTermFields.displayMinimum,
      names: split(
        'min display|minimum display|display stock|display qty|presentation stock|presentation minimum|shelf minimum',
      ),
    },
    // An ERP's "Max Stock" is the maximum of its own rule, so this field does not go by that name.
    shelfCapacity: {
      title: 'Shelf capacity',
      schema: itemTermFields.maxStock,
      names: split('shelf space|shelf max|max shelf|max on shelf|storage capacity|regalkapazität'),
    },
    presentMin: units(
      'Present minimum',
      'For a replay: your rule orders when the stock and the open orders are at or under it.',
      {
        ...spare(levelNamed('min', 'reorder(?:point|level)|rop|minbe|meldebestand|mindestbestand')),
        needs: ['presentMax'],
      },
    ),
    presentMax: units('Present maximum', 'For a replay: what your rule then orders up to.', {
      ...spare(levelNamed('max', 'orderupto(?:level)?|par(?:level)?|mabst|hochstbestand|maximalbestand')),
      needs: ['presentMin'],
    }),
    ...RELIABILITY_COLUMNS,
    ...MARKDOWN_COLUMNS,
    ...STATUS_COLUMNS,
    ...OFFER_COLUMNS,
    variant: SPARE_VARIANT,
    purchaseUnit: PURCHASE_UNIT,
    ...HELD_BACK_COLUMNS,
    ...PRICE_COLUMNS,
  },
  parameters: Parameters.properties,
  notes: { columns: PARAMETER_NAMES, tiers: dailyTables.tiers, inWorkingDays: asWorkingDays },
  labels: ['supplier', 'location'],
  countedBy: 'unitCost',
  refine: refined,
  unread: () => [
    {
      header: {
        spelt:
          /^(?:is|on)?(?:promo(?:tion(?:al)?)?|offer|special)(?:price|start|end|from|to|until)?(?:date)?$|^aktionspreis$/,
      },
      effect: 'so no promotion is planned for. List those in a table of promotions, with their days',
    },
    {
      header: { spelt: /^(?:no|number)?(?:of)?facings?$|^(?:display|presentation)|^shelf(?:min|fill)/ },
      field: 'displayMinimum',
      effect: 'so no stock is kept for the display',
      matters: (cells) => cells.some((cell) => Number(cell) > 0),
    },
    {
      header: { spelt: /capacity|^(?:max)?(?:shelf|fridge|bin)(?:max|qty|quantity|units|limit)/ },
      field: 'shelfCapacity',
      effect: 'so an order may be more than fits',
    },
    {
      header: { spelt: /cutoff|orderdeadline|bestellschluss/ },
      effect: "so an order may go out at any time of its day. Give it in the supplier's Schedule",
    },
    {
      header: { spelt: /^(?:removal|pull)(?:by)?date$/ },
      field: 'expiresOn',
      effect: 'so its stock was taken to sell until it expires',
    },
  ],
  aliases: OTHER_IDS,
  template:
    'id name supplier supplierCode unit unitCost sellingPrice shelfLifeDays orderMultiple minOrderQuantity freshestFirstShare soldByWeight annualDemand dailyDemandStdDev targetFillRate loadPerUnit fixedQuantity location group like replaces firstSaleOn lastSaleOn displayMinimum shelfCapacity leadTimeWorkingDays presentMin presentMax isPreferred markdownPercents switchRate extraDemandRate'.split(
      ' ',
    ),
  example: {
    id: 'MILK',
    name: 'Whole milk, 1 l',
    supplier: 'Dairy',
    supplierCode: 'D-100',
    unit: 'bottle',
    unitCost: 0.9,
    sellingPrice: 1.45,
    shelfLifeDays: 7,
    orderMultiple: 12,
    group: 'Dairy',
    shelfCapacity: 96,
  },
  meanings: {
    location: 'Empty for a row that holds in each store. A row with a store overrides it there, in its filled cells.',
    annualDemand: 'Units a year. Needed only for an item with no sales or forecast.',
  },
});
