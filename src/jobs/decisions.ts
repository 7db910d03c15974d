import { heldInDoubt, requireNoDoubts, valueMissingFrom, withShareOfLimits } from '../purchasing/doubts/hold.ts';
import { grouped } from '../purchasing/groups.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import { type PricedLine, priceLine } from '../purchasing/order/pricing.ts';
import { type ChosenOrder, chosenOrder } from '../purchasing/order/purchase-order.ts';
import { laterOrdersFor } from '../purchasing/order/schedule.ts';
import { isFailed, orFailure, soundIn } from '../shop/failures.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { type Chunk, chunkOf, groupIn, inputsIn, linesIn, type OrderLines, type PackedGroup } from './packed-lines.ts';
import type { PurchasingWork } from './purchasing.ts';
import { LINE_TASKS, lineSteps, planPurchasing } from './purchasing.ts';
import { all, type Packed, packed, run, type Steps } from './steps.ts';

/* The steps that settle today's quantities, before any line is put into words. */

export type Scheduled = { readonly group: PackedGroup; readonly schedule: OrderSchedule | undefined };
export type Chosen = Omit<ChosenOrder, 'reliability'>;

/** Today's order from one supplier for one store. `chunks` has its lines as they were before they were priced. */
export interface Decision extends OrderLines, Scheduled {
  readonly priced: readonly Chunk<PricedLine>[];
  readonly chosen: Packed<Chosen>;
  /** By chunk, those of the priced lines that have not failed. */
  readonly quantities: readonly (readonly number[])[];
  /** Its limits or its delivery cost are in play. */
  readonly isWide: boolean;
}

/** The chunks come back only where their lines have changed. */
function findSchedule(order: OrderLines): { schedule: OrderSchedule | undefined; chunks?: Chunk[] } {
  const { group, inputs } = inputsIn(order);
  const sound = soundIn(inputs);
  const { schedule, rooms } = laterOrdersFor(withShareOfLimits(group, sound.length / inputs.length), sound);
  if (rooms.size === 0) return { schedule };
  const lines = inputs.map((input) => (isFailed(input) ? input : { input: { ...input, room: rooms.get(input) } }));
  return { schedule, chunks: order.chunks.map(({ count }) => chunkOf(lines.splice(0, count))) };
}

function priceLines({ group, chunk, schedule }: Scheduled & { chunk: Chunk }): Chunk<PricedLine> {
  const { inputs } = inputsIn({ group, chunks: [chunk] });
  return chunkOf(
    inputs.map((line) =>
      isFailed(line)
        ? line
        : orFailure({ ...line, ...line.echo }, () => heldInDoubt(priceLine(line, schedule), schedule)),
    ),
  );
}

function chooseOrder({
  priced,
  schedule,
  ...rest
}: Scheduled & { priced: Chunk<PricedLine>[] }): Pick<Decision, 'chosen' | 'quantities' | 'isWide'> {
  const group = groupIn(rest.group);
  const byChunk = priced.map((chunk) => linesIn([chunk], group));
  const lines = byChunk.map(soundIn);
  const chosen = chosenOrder(group, lines.flat(), schedule, valueMissingFrom(byChunk.flat(), group));
  const quantities = chosen.basket.quantities.values();
  return {
    chosen: packed(chosen),
    quantities: lines.map((some) => some.map(() => quantities.next().value as number)),
    isWide: chosen.binding.length > 0 || chosen.basket.deliveryCost > 0,
  };
}

function* orderSteps(order: OrderLines): Steps<Decision> {
  const { schedule, chunks = order.chunks } = yield* run(findSchedule, order);
  const scheduled = { group: order.group, schedule };
  const priced = yield* all(chunks.map((chunk) => run(priceLines, { ...scheduled, chunk }, chunk.count)));
  return { ...order, schedule, priced, ...(yield* run(chooseOrder, { ...scheduled, priced })) };
}

export const DECISION_TASKS = { ...LINE_TASKS, findSchedule, priceLines, chooseOrder };

/** Throws if the whole request is in doubt. */
export function planDecisions(request: ShopRequest): PurchasingWork {
  requireNoDoubts(request.shop.warnings);
  return planPurchasing(grouped(request));
}

/** One for each of the work's orders. */
export function* decisionSteps(work: PurchasingWork): Steps<Decision[]> {
  return yield* all((yield* lineSteps(work)).map(orderSteps));
}
