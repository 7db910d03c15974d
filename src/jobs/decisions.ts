import { groupedBy } from '../contract/lists.ts';
import { requireNoDoubts, withShareOfLimits } from '../purchasing/doubts/hold.ts';
import { grouped } from '../purchasing/groups.ts';
import { linkedGroups } from '../purchasing/offers/links.ts';
import { heldWithOffers } from '../purchasing/offers/needs.ts';
import { asAmple } from '../purchasing/order/ample.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import { type PricedLine, priceLine } from '../purchasing/order/pricing.ts';
import { laterOrdersFor } from '../purchasing/order/schedule.ts';
import { isFailed, orFailure, soundIn } from '../shop/failures.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { chooseOrder, type Decision, type Scheduled } from './baskets.ts';
import { OFFER_TASKS, offerSteps } from './offers.ts';
import type { PackedGroup } from './packed-lines.ts';
import { type Chunk, chunkOf, groupPacker, inputsIn, lineCountOf, type OrderLines } from './packed-lines.ts';
import type { PurchasingWork } from './purchasing.ts';
import { LINE_TASKS, lineSteps, planPurchasing } from './purchasing.ts';
import { all, part, run, type Steps } from './steps.ts';

/* The steps that settle today's quantities, before any line is put into words. */

/** The chunks come back only where their lines have changed. `ample` is the group as `asAmple` has it. */
function findSchedule(order: OrderLines): {
  schedule: OrderSchedule | undefined;
  chunks?: Chunk[];
  ample?: PackedGroup;
} {
  const { group, inputs } = inputsIn(order);
  if (inputs.length === 0) return { schedule: undefined };
  // A line whose cost is missing will be held, and would seem to add nothing to any order's value.
  const sound = soundIn(inputs).filter(
    ({ parameters }) => parameters.unitCost > 0 || group.assumed.includes('zero-price'),
  );
  const { schedule, rooms } = laterOrdersFor(withShareOfLimits(group, sound.length / inputs.length), sound);
  const ample = asAmple(group, sound);
  if (rooms.size === 0) return { schedule, ample: ample && groupPacker()(ample) };
  const lines = inputs.map((input) => (isFailed(input) ? input : { input: { ...input, room: rooms.get(input) } }));
  return { schedule, chunks: order.chunks.map(({ count }) => chunkOf(lines.splice(0, count))) };
}

function priceLines({ group, chunk, schedule }: Scheduled & { chunk: Chunk }): Chunk<PricedLine> {
  const { inputs } = inputsIn({ group, chunks: [chunk] });
  return chunkOf(
    inputs.map((line) =>
      isFailed(line)
        ? line
        : orFailure({ ...line, ...line.echo }, () => heldWithOffers(priceLine(line, schedule), schedule)),
    ),
  );
}

/** An ample order is first priced as if it had no minimum. Offers could take from it, so with those it is not. */
function* orderSteps(order: OrderLines, hasOffers: boolean): Steps<Decision> {
  const { schedule, chunks = order.chunks, ample } = yield* part(0.1, run(findSchedule, order));
  function* pricedAs(group: PackedGroup): Steps<Decision> {
    const priced = yield* part(0.95, all(chunks.map((chunk) => run(priceLines, { group, schedule, chunk }))));
    return { ...order, schedule, priced, ...(yield* run(chooseOrder, { group: order.group, schedule, priced })) };
  }
  const first = ample && !hasOffers ? yield* part(0.95, pricedAs(ample)) : undefined;
  return first && !first.isWide ? first : yield* pricedAs(order.group);
}

export const DECISION_TASKS = { ...LINE_TASKS, ...OFFER_TASKS, findSchedule, priceLines, chooseOrder };

/** Throws if the whole request is in doubt. */
export function planDecisions(request: ShopRequest): PurchasingWork {
  requireNoDoubts(request.shop.warnings);
  return planPurchasing(grouped(request, undefined, linkedGroups));
}

/** One for each order that is asked about. A supplier who has only offers has one only if it takes any. */
export function* decisionSteps(work: PurchasingWork): Steps<Decision[]> {
  const orders = yield* lineSteps(work);
  const decisions = yield* part(
    0.93,
    all(
      orders.map((order, at) => orderSteps(order, work.orders[at]?.link !== undefined)),
      orders.map(lineCountOf),
    ),
  );
  const linked = work.orders.flatMap(({ link }, at) => (link ? { at, store: link.store } : []));
  const stores = [...groupedBy(linked, ({ store }) => store).values()];
  const revised = yield* part(
    0.5,
    all(stores.map((own) => offerSteps(own.map(({ at }) => decisions[at] as Decision)))),
  );
  const settled = revised.flat().values();
  for (const { at } of stores.flat()) decisions[at] = settled.next().value as Decision;
  return decisions.filter(
    ({ chunks, offers }, at) => work.orders[at]?.link?.isAsked !== false && (chunks.length > 0 || offers),
  );
}
