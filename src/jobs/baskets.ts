import { valueMissingFrom } from '../purchasing/doubts/hold.ts';
import { orderTermsOf } from '../purchasing/groups.ts';
import type { Award } from '../purchasing/offers/awards.ts';
import { leewayOf } from '../purchasing/offers/awards.ts';
import type { Leeway } from '../purchasing/offers/bids.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import type { PricedLine } from '../purchasing/order/pricing.ts';
import type { ChosenOrder } from '../purchasing/order/purchase-order.ts';
import { chosenOrder } from '../purchasing/order/purchase-order.ts';
import { soundIn } from '../shop/failures.ts';
import type { Chunk, OrderLines, PackedGroup } from './packed-lines.ts';
import { groupIn, linesIn } from './packed-lines.ts';
import { type Packed, packed, unpacked } from './steps.ts';

/* The choice of one order's basket, and what it settles. */

export type Scheduled = { readonly group: PackedGroup; readonly schedule: OrderSchedule | undefined };
export type Chosen = Omit<ChosenOrder, 'reliability'>;

/** Today's order from one supplier for one store. `chunks` has its lines as they were before they were priced. */
export interface Decision extends OrderLines, Scheduled {
  /** A line that takes an offer has it as `input.bought`, and among its open orders. */
  readonly priced: readonly Chunk<PricedLine>[];
  /** Its basket and its payments have the `offers` too. */
  readonly chosen: Packed<Chosen>;
  /** By chunk, those of the priced lines that have not failed. */
  readonly quantities: readonly (readonly number[])[];
  /** Its limits or its delivery cost are in play. */
  readonly isWide: boolean;
  /** Where its lines have offers. */
  readonly leeway: Leeway | undefined;
  /** The other suppliers' items that it takes, and what each one's usual supplier gets. */
  readonly offers?: { readonly awards: Packed<readonly Award[]>; readonly usualQuantities: readonly number[] };
}

export function chooseOrder(
  task: Scheduled & Pick<Decision, 'priced'> & { awards?: Packed<readonly Award[]> },
): Pick<Decision, 'chosen' | 'quantities' | 'isWide' | 'leeway'> {
  const group = groupIn(task.group);
  const byChunk = task.priced.map((chunk) => linesIn([chunk], group));
  const lines = byChunk.map(soundIn);
  const own = lines.flat();
  const awards = task.awards ? unpacked(task.awards) : [];
  const chosenWith = (offered: readonly PricedLine[]): Chosen =>
    chosenOrder(group, own, task.schedule, valueMissingFrom(byChunk.flat(), group), offered);
  // Offers are settled by now, but only a free choice says which limits made them what they are.
  const free = chosenWith(awards.map(({ bid }) => bid));
  const chosen = awards.every(({ quantity }, at) => quantity === free.basket.quantities[own.length + at])
    ? free
    : chosenWith(awards.map(({ bid, quantity }) => ({ ...bid, fixed: quantity })));
  const quantities = chosen.basket.quantities.values();
  return {
    chosen: packed(chosen),
    quantities: lines.map((some) => some.map(() => quantities.next().value as number)),
    isWide: chosen.binding.length > 0 || chosen.basket.deliveryCost > 0 || !chosen.isWithinLimits,
    leeway: own.some(({ input }) => input.offers) ? leewayOf(chosen, own, orderTermsOf(group.limits)) : undefined,
  };
}
