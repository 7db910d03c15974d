import { idsWith, type Tables } from '../../kept/parts.ts';
import type { Placed } from '../../kept/placed.ts';
import { type KeptShop, placedBeside } from '../../kept/shop.ts';
import { type EditedOrder, keyOf, nameOf, orderedIn } from './edited.ts';
import { paymentsInWords } from './wording.ts';

/** The order as it left the buyer's hands. Later advice does not change it. */
function placedOf(edited: EditedOrder, day: string, isSent: boolean, olderFiles: string[]): Placed {
  const { order, value, deliveryCost } = edited;
  const { supplier, location, reference } = order;
  return {
    order: keyOf(order),
    title: nameOf(edited),
    day,
    isSent,
    olderFiles,
    total: value + deliveryCost,
    payment: paymentsInWords(edited),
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
  };
}

export const withPlaced = (shop: KeptShop, order: Placed): KeptShop => ({
  ...shop,
  placed: [...placedBeside(shop, order), order],
});

/** With an order that was downloaded or printed, or else sent. */
export function withWritten(shop: KeptShop, edited: EditedOrder, isSent: boolean, tables: Tables): KeptShop {
  // It may have been keyed into an ERP, and exported from there, since it was first written.
  const before = shop.placed.find(({ order, day }) => order === keyOf(edited.order) && day === shop.morning);
  return withPlaced(
    shop,
    placedOf(edited, shop.morning, isSent, before?.olderFiles ?? idsWith(shop.files, 'openOrders', tables)),
  );
}
