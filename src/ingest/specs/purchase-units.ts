import { doubt } from '../../contract/doubts.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { precise, quoted } from '../../contract/wording.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { PurchaseUnit } from '../../shop/erp-fields.ts';
import { impliedPack } from '../../shop/erp-fields.ts';
import { hasWords, senseOf } from '../../tables/columns/phrases.ts';
import { conversion } from '../../tables/units/conversion.ts';
import { text } from './columns.ts';
import type { ItemRecord, LotRecord, Note } from './record.ts';
import { noteOn } from './record.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

/* An item may be bought by the box, and stocked and sold by the piece. Its supplier's figures then count boxes. */

export const PURCHASE_UNIT = text('Purchase unit', 'What the supplier counts in, such as "Box of 12".', {
  isSpare: true,
  picks: [
    {
      ranks: [
        { only: 'purchase|order|supplier|purch uom|unit code? name?', spelt: /^(?:uompoid|bstme|bestelleinheit)$/ },
      ],
      cells: 'words',
    },
  ],
});

/** The item's units in one that it is bought in. Nothing where that cannot be told. */
function unitsBought({ fields }: Pick<ItemRecord, 'fields'>): number | undefined {
  const factor = fields.purchaseUnit ? conversion(fields.purchaseUnit, fields.unit ?? 'unit') : 1;
  return typeof factor === 'object' ? fields.parameters.orderMultiple : factor;
}

/** As in JSON. */
export function purchaseUnitIn(fields: ItemRecord['fields']): PurchaseUnit | undefined {
  const size = unitsBought({ fields });
  return fields.purchaseUnit && size ? { name: fields.purchaseUnit, size: tidy(size) } : undefined;
}

/** A cost below this share of the selling price has been divided once too often. */
const LEAST_COST_SHARE = 0.15;

/** Brings each supplier's price to the item's unit, in place. A plain cost is the stock's, and is in that unit already. */
export function convertPurchaseUnits(table: Table<ItemRecord>): void {
  const header = headerOf(table, 'unitCost');
  const sense = senseOf(header);
  const isSuppliers = hasWords('supplier|purchase', sense) && !hasWords('unit|each|MEASURE', sense);
  // Tryton's list of prices is surely in the purchase unit, and so are its quantities.
  const isQuoted = hasWords('supplier quoted price', sense);
  for (const row of table.rows) {
    const { parameters, purchaseUnit } = row.fields;
    const { unitCost, sellingPrice = 0 } = parameters;
    const factor = unitsBought(row);
    if (!purchaseUnit || factor === 1) continue;
    if (!factor) {
      const message = `The column ${quoted(headerOf(table, 'purchaseUnit'))} says ${quoted(purchaseUnit)}, but not how many units that is, so ${quoted(header)} was read in single units. Give the item its pack size.`;
      noteOn(
        row,
        isSuppliers && !sellingPrice ? doubt('column-doubtful', message) : warning('column-doubtful', message),
      );
      continue;
    }
    if (parameters.orderMultiple === undefined) Object.assign(parameters, impliedPack(factor));
    if (!unitCost || !isSuppliers) continue;
    if (!isQuoted && unitCost < sellingPrice && unitCost / factor < LEAST_COST_SHARE * sellingPrice) continue;
    parameters.unitCost = tidy(unitCost / factor);
    const perTier = isQuoted ? factor : 1;
    if (parameters.priceBreaks && parameters.minOrderQuantity)
      parameters.minOrderQuantity = tidy(parameters.minOrderQuantity * perTier);
    if (parameters.priceBreaks)
      parameters.priceBreaks = parameters.priceBreaks.map((step) => ({
        minQuantity: tidy(step.minQuantity * perTier),
        unitCost: tidy(step.unitCost / factor),
      }));
    const cause = `The column ${quoted(header)} was taken as the price of one ${quoted(purchaseUnit)}, and divided by ${precise(factor)}.`;
    noteOn(
      row,
      warning('units-converted', advised(cause, advice`If it is not, add ${setting('columns[purchaseUnit]', '')}.`)),
    );
  }
}

const isWholePacks = (quantity: number, size: number): boolean => quantity % size === 0;

/**
 * Marks the rows of orders that name no unit, in place. Beside a pack size, quantities that are mostly no whole packs
 * count the packs.
 */
export function markUnitless(table: Table<LotRecord>): void {
  const sense = senseOf(headerOf(table, 'quantity'));
  if (hasWords('units|base|stock', sense)) return;
  const rows = table.rows.filter(({ fields }) => (fields.unit ?? fields.conversionFactor) === undefined);
  const packed = rows.filter(({ fields: { quantity, packSize = 0 } }) => quantity && packSize > 1);
  const broken = packed.filter(({ fields: { quantity = 0, packSize = 1 } }) => !isWholePacks(quantity, packSize));
  for (const { fields } of rows) fields.lacksUnit = !fields.packSize;
  if (2 * broken.length <= packed.length) return;
  const header = headerOf(table, 'packSize');
  const wayOut = advice`If it counts single units, add ${setting(`columns[${packed[0]?.source.table}.packSize]`, '')}.`;
  // A "Pack size" of 500 is as likely grams.
  const isSure = !hasWords('pack size', senseOf(header));
  for (const row of packed) {
    const cause = `The quantity was taken to count packs, by the column ${quoted(header)}.`;
    if (isSure) row.fields.conversionFactor = row.fields.packSize;
    const open = `The quantity may count packs, by the column ${quoted(header)}. If it does, add a column "Unit".`;
    noteOn(
      row,
      isSure ? warning('packs-converted', advised(cause, wayOut)) : doubt('order-unit-unknown', advised(open, wayOut)),
    );
  }
}

/** The factor of an order's row that names no unit. Goods come in whole packs, so any other number counts the packs. */
export function boughtIn(fields: LotRecord['fields'], item: ItemRecord, note: Note): number {
  const { list } = fields;
  const quantity = fields.ordered || fields.quantity || 0;
  const { purchaseUnit } = item.fields;
  const factor = unitsBought(item);
  if (!purchaseUnit || factor === 1 || list?.kind === 'written') return 1;
  const subject = `A quantity of ${precise(quantity)} names no unit, and the item is bought by the ${quoted(purchaseUnit)}`;
  const wayOut = advice`Give the rows a column "Unit"; or, if they count the item's own, add ${setting('columns[purchaseUnit]', '')}.`;
  if (factor === undefined || isWholePacks(quantity, factor)) {
    note(doubt('order-unit-unknown', advised(`${subject}.`, wayOut)));
    return 1;
  }
  note(warning('units-converted', advised(`${subject}, so each was taken as ${precise(factor)}.`, wayOut)));
  return factor;
}
