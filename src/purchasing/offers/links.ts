import { idKey } from '../../contract/items.ts';
import { soundIn } from '../../shop/failures.ts';
import type { LineOffer } from '../../shop/offers.ts';
import { SUPPLY_TERMS, termsAmong } from '../../shop/offers.ts';
import type { Scope } from '../../shop/shop.ts';
import { keyInStore } from '../../shop/shop.ts';
import type { Group, OrderGroup } from '../groups.ts';
import { askedGroups, ofSupplier } from '../groups.ts';
import type { LeanLine } from '../line.ts';

/* Orders that may share an item, and so are decided together. */

/** An offer needs none of its supplier's other defaults, which may be large. */
const withTermsOnly = (group: OrderGroup): OrderGroup => ({
  ...group,
  defaults: termsAmong(group.defaults, SUPPLY_TERMS),
});

/**
 * The groups that are asked about, a supplier's who has only offers among them. Where one is linked by an offer, all
 * that are so in its store come too, since an order must not depend on what else is asked.
 */
export function linkedGroups(all: readonly Group[], scope: Scope): Group[] {
  const offersIn = ({ lines }: Group): LineOffer[] => soundIn(lines).flatMap(({ offers = [] }) => offers);
  const offering = new Set(
    all.flatMap((one) => offersIn(one).map(({ supplier }) => keyInStore(supplier, one.group.location))),
  );
  if (offering.size === 0) return askedGroups(all, scope);
  const keyOf = ({ group }: Group): string => keyInStore(group.supplier, group.location);
  const others = new Map(all.map((one) => [keyOf(one), withTermsOnly(one.group)]));
  const linked = new Set(all.filter((one) => offering.has(keyOf(one)) || offersIn(one).length > 0));
  const orders = all.filter((one) => one.lines.length > 0 || linked.has(one));
  const asked = new Set(scope.supplier === undefined ? orders : ofSupplier(orders, scope.supplier));
  const stores = new Set([...asked].flatMap((one) => (linked.has(one) ? idKey(one.group.location) : [])));
  return orders.flatMap((one) => {
    const store = idKey(one.group.location);
    if (linked.has(one) && stores.has(store)) return { ...one, others, link: { store, isAsked: asked.has(one) } };
    return asked.has(one) ? one : [];
  });
}

/** The line, with each offer's supplier. Without `others`, as in a calendar or a replay, it has no offers. */
export function withOffering(line: LeanLine, others: Group['others']): LeanLine {
  if (!line.offers || !others) return line;
  const groupOf = ({ supplier }: LineOffer): OrderGroup =>
    others.get(keyInStore(supplier, line.location)) as OrderGroup;
  return { ...line, offered: line.offers.map((offer) => ({ ...offer, group: groupOf(offer) })) };
}
