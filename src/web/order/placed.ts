import { idsWith, type Tables } from '../../kept/parts.ts';
import type { Placed } from '../../kept/placed.ts';
import { type KeptShop, placedBeside } from '../../kept/shop.ts';
import { type EditedOrder, keyOf, nameOf, orderedIn, totalOf } from './edited.ts';
import { paymentsInWords } from './wording.ts';

/** What has left the buyer's hands of this morning's order. */
export const placedAs = ({ placed, morning }: KeptShop, edited: EditedOrder): Placed | undefined =>
  placed.find(({ order, day }) => order === keyOf(edited.order) && day === morning);

const LONGEST_NAME = 30;

const wordsOf = (name: string): string[] =>
  [...name.normalize('NFC')]
    .slice(0, LONGEST_NAME)
    .join('')
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** Without its type. No other order of the day has it, even on a disk that knows no capitals. */
export function fileNameOf(shop: KeptShop, edited: EditedOrder): string {
  const own = placedAs(shop, edited)?.file;
  if (own) return own;
  const { order, store } = edited;
  const names = [order.supplier ?? 'No supplier', ...(store === undefined ? [] : ['for', store])];
  const plain = ['order', ...names.map(String).flatMap(wordsOf), shop.morning].join('-');
  const taken = new Set(shop.placed.map(({ file }) => file?.toLowerCase()));
  let name = plain;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${plain}-${copy}`;
  return name;
}

export const withPlaced = (shop: KeptShop, order: Placed): KeptShop => ({
  ...shop,
  placed: [...placedBeside(shop, order), order],
});

/** With an order that was downloaded or printed, or else sent. Later advice does not change that record. */
export function withWritten(shop: KeptShop, edited: EditedOrder, isSent: boolean, tables: Tables): KeptShop {
  const { supplier, location } = edited.order;
  const before = placedAs(shop, edited);
  // The supplier knows it by the reference on its sheet.
  const { reference } = (isSent && before?.file && before.lines[0]) || edited.order;
  return withPlaced(shop, {
    order: keyOf(edited.order),
    title: nameOf(edited),
    day: shop.morning,
    isSent,
    file: isSent ? before?.file : fileNameOf(shop, edited),
    // It may have been keyed into an ERP, and exported from there, since it was first written.
    olderFiles: before?.olderFiles ?? idsWith(shop.files, 'openOrders', tables),
    total: totalOf(edited),
    payment: paymentsInWords(edited),
    advised: edited.lines.flatMap(({ line: { id, quantity } }) => (quantity > 0 ? { id: String(id), quantity } : [])),
    lines: orderedIn(edited).map(({ line: { id, arrivesOn }, name, quantity }) => ({
      id: String(id),
      name,
      supplier: supplier?.toString(),
      location: location?.toString(),
      reference,
      quantity,
      arrivesOn,
      store: edited.store,
    })),
  });
}
