import { shelfKey } from './entries.ts';
import type { Coming } from './placed.ts';
import type { Shelf } from './shelves.ts';
import type { KeptShop } from './shop.ts';

/* Orders that were not written here. They are on order like any other. */

const digitsOf = (date: string): string => date.replaceAll('-', '');

export const isPhoned = ({ reference }: Coming): boolean => /^\d{8}-PHONE-\d{8}$/.test(reference);

/** As yet with no quantity. One that is due on an earlier day was made at least that long ago. */
export function phonedLine({ id, location, name, supplier }: Shelf, morning: string, arrivesOn: string): Coming {
  const reference = `${digitsOf(arrivesOn < morning ? arrivesOn : morning)}-PHONE-${digitsOf(arrivesOn)}`;
  return { id, location, name, supplier, reference, arrivesOn, quantity: 0 };
}

export const isSameOrder = (one: Coming, other: Coming): boolean =>
  one.reference === other.reference && shelfKey(one) === shelfKey(other);

export function withPhoned(shop: KeptShop, line: Coming, quantity: number | undefined): KeptShop {
  const others = shop.onOrder.filter((one) => !isSameOrder(one, line));
  return { ...shop, onOrder: quantity ? [...others, { ...line, quantity }] : others };
}
