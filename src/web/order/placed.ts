import type { Placed, Shop } from '../shop/shop.ts';
import { type EditedOrder, keyOf, nameOf, orderedIn } from './edited.ts';
import { paymentsInWords } from './wording.ts';

/** The order as it left the buyer's hands. Later advice does not change it. */
export function placedOf(edited: EditedOrder, day: string, isSent: boolean): Placed {
  const { order, value, deliveryCost } = edited;
  const { supplier, location, reference } = order;
  return {
    ...{ order: keyOf(order), title: nameOf(edited), day, isSent },
    ...{ total: value + deliveryCost, payment: paymentsInWords(edited) },
    lines: orderedIn(edited).map(({ line: { id, arrivesOn }, name, quantity }) => ({
      ...{ id: String(id), name, supplier: supplier?.toString(), location: location?.toString() },
      ...{ reference, quantity, arrivesOn },
    })),
  };
}

export const withPlaced = (shop: Shop, order: Placed): Shop => ({
  ...shop,
  placed: [...shop.placed.filter((one) => one.order !== order.order || one.day !== order.day), order],
});
