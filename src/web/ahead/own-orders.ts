import { groupedBy } from '../../contract/lists.ts';
import type { FixedLine } from '../../ingest/fixed-lines.ts';
import { hasLaterFile } from '../../kept/on-order.ts';
import type { Tables } from '../../kept/parts.ts';
import type { KeptShop } from '../../kept/shop.ts';
import type { Orders } from '../../purchasing/answers.ts';
import type { Plan } from '../../purchasing/plan/answers.ts';
import { money } from '../format.ts';
import { type EditedOrder, editedOrder, keyOf, nameOf } from '../order/edited.ts';

/* Today's orders as the buyer has changed or sent them: what a plan is told of them, and whether it then has them. */

export interface OwnOrder {
  readonly edited: EditedOrder;
  /** By a line's id, for those above 0. */
  readonly units: ReadonlyMap<string, number>;
  readonly isSent: boolean;
  readonly isAdvised: boolean;
  /** It was sent, and open orders that were dropped since may have it. */
  readonly mayBeOnOrder: boolean;
}

type Quantities = readonly { readonly id: string | number; readonly quantity: number }[];

const unitsOf = (lines: Quantities): OwnOrder['units'] =>
  new Map(lines.filter(({ quantity }) => quantity !== 0).map(({ id, quantity }) => [String(id), quantity]));

const areSame = (one: OwnOrder['units'], other: OwnOrder['units']): boolean =>
  one.size === other.size && [...one].every(([id, quantity]) => other.get(id) === quantity);

/** `store` is empty for all. */
export function ownOrdersOf({ orders, locations }: Orders, shop: KeptShop, tables: Tables, store: string): OwnOrder[] {
  const edits = groupedBy(shop.edits, ({ order }) => order);
  const sent = new Map(
    shop.placed.flatMap((one) => (one.isSent && one.day === shop.morning ? [[one.order, one]] : [])),
  );
  return orders
    .filter(({ location }) => store === '' || String(location) === store)
    .map((order) => {
      const edited = editedOrder(order, edits.get(keyOf(order)) ?? [], locations);
      const placed = sent.get(keyOf(order));
      const units = unitsOf(placed?.lines ?? edited.lines.map(({ line: { id }, quantity }) => ({ id, quantity })));
      return {
        edited,
        units,
        isSent: placed !== undefined,
        isAdvised: areSame(units, unitsOf(edited.lines.map(({ line }) => line))),
        mayBeOnOrder: placed !== undefined && hasLaterFile(placed, shop, tables),
      };
    });
}

/** Every line of a changed order, or the plan would choose the others again. */
export function fixedLinesOf(orders: readonly OwnOrder[]): FixedLine[] {
  const lines = orders.flatMap(({ edited: { order, lines }, units, isAdvised, mayBeOnOrder }) =>
    lines.map(({ line }) => ({
      line,
      isOwn: !isAdvised && !mayBeOnOrder,
      fixed: { id: line.id, location: order.location, quantity: units.get(String(line.id)) ?? 0 },
    })),
  );
  const byItem = groupedBy(lines, ({ fixed: { id, location } }) => JSON.stringify([id, location]));
  return [...byItem.values()].flatMap((own) => {
    // Only an item's usual line can be fixed, and that takes its offers away.
    const hasOffer = own.some(({ line, fixed }) => line.isOffer && fixed.quantity > 0);
    const usual = own.find(({ line }) => !line.isOffer);
    return usual && !hasOffer && own.some(({ isOwn }) => isOwn) ? usual.fixed : [];
  });
}

/** A sentence for each order that the plan does not have as the buyer has it. */
export function mismatchesIn({ from, orders }: Plan, own: readonly OwnOrder[]): string[] {
  const planned = groupedBy(
    orders.filter(({ date }) => date === from),
    ({ location, supplier }) => JSON.stringify([location, supplier]),
  );
  return own.flatMap(({ edited, units, isSent, mayBeOnOrder }) => {
    const { location, supplier } = edited.order;
    const { lines = [], value = 0 } = planned.get(JSON.stringify([location, supplier]))?.[0] ?? {};
    if (areSame(units, unitsOf(lines))) return [];
    const instead =
      value > 0 ? `They have an order for ${money(value)} in its place.` : 'They have no order in its place.';
    return [
      `These figures do not have today's order to ${nameOf(edited)} as you ${isSent ? 'sent' : 'have'} it.`,
      instead,
      ...(mayBeOnOrder ? ['If your latest open orders list it, it is in the payments and the stock.'] : []),
    ].join(' ');
  });
}
