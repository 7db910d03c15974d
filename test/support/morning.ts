import { dateAt } from './sales.ts';

/** A plain shop's stock and open orders, as the order route takes them. Its day 0 is `start`, a Monday. */
export function morningIn(shop, start) {
  const {
    size,
    p: { shelfLifeDays },
  } = shop;
  const lots = new Map();
  for (const { born } of shop.shelf) lots.set(born, (lots.get(born) ?? 0) + 1);
  const dated = (born) =>
    shelfLifeDays ? { expiresOn: dateAt(born + shelfLifeDays - 1, start) } : { receivedOn: dateAt(born, start) };
  return {
    stock: [...lots].map(([born, count]) => ({ quantity: count * size, ...dated(born) })),
    openOrders: shop.coming.map(({ day, count }) => ({ quantity: count * size, arrivesOn: dateAt(day, start) })),
    backorders: shop.waiting * size,
  };
}
