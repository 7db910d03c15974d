import { importRows, orderRows } from '../export/order-rows.ts';
import { orderSheets } from '../export/order-sheets.ts';
import { requestIn } from '../ingest/json/shop.ts';
import type { PurchasingQuery } from '../ingest/specs/query.ts';
import type { SupplierReliability } from '../purchasing/answers.ts';
import { Orders } from '../purchasing/answers.ts';
import { heldInDoubt, requireNoDoubts, valueMissingFrom, withShareOfLimits } from '../purchasing/doubts/hold.ts';
import { grouped } from '../purchasing/groups.ts';
import { answeredLine } from '../purchasing/order/answered-line.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import { withJoinedWarnings } from '../purchasing/order/joined-warnings.ts';
import { type PricedLine, priceLine } from '../purchasing/order/pricing.ts';
import { type ChosenOrder, chosenOrder, type LineWithActions, ordersOf } from '../purchasing/order/purchase-order.ts';
import { laterOrdersFor } from '../purchasing/order/schedule.ts';
import { reliabilityOf } from '../purchasing/reliability/report.ts';
import { OrderRequest } from '../purchasing/schema.ts';
import { isFailed, orFailure, soundIn } from '../shop/failures.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import { type Chunk, chunkOf, groupIn, inputsIn, linesIn, type OrderLines, type PackedGroup } from './packed-lines.ts';
import { LINE_TASKS, lineSteps, planPurchasing, purchasingRoute, readUpload } from './purchasing.ts';
import { all, both, type Packed, packed, run, type Steps, unpacked } from './steps.ts';

type Scheduled = { readonly group: PackedGroup; readonly schedule: OrderSchedule | undefined };
type Chosen = Omit<ChosenOrder, 'reliability'>;
type Answered = Packed<LineWithActions[]>;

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

/** `quantities` goes by chunk, and has those of the lines that have not failed. */
function chooseOrder({ priced, schedule, ...rest }: Scheduled & { priced: Chunk<PricedLine>[] }): {
  chosen: Packed<Chosen>;
  quantities: number[][];
  isWide: boolean;
} {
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

function answerLines(task: Scheduled & { chunk: Chunk<PricedLine>; quantities: number[]; isWide: boolean }): Answered {
  const { group, chunk, quantities, isWide, schedule } = task;
  const next = quantities.values();
  return packed(
    linesIn([chunk], groupIn(group)).map((line) =>
      isFailed(line) ? line : answeredLine(line, next.next().value as number, isWide, schedule),
    ),
  );
}

function rateSupplier({ schedule, ...order }: OrderLines & Scheduled): SupplierReliability {
  return reliabilityOf(soundIn(inputsIn(order).inputs), schedule);
}

function* orderSteps(
  order: OrderLines,
): Steps<{ chosen: Packed<Chosen>; reliability: SupplierReliability; lines: Answered[] }> {
  const { schedule, chunks = order.chunks } = yield* run(findSchedule, order);
  const scheduled = { group: order.group, schedule };
  const [reliability, priced] = yield* both(
    run(rateSupplier, { ...order, schedule }),
    all(chunks.map((chunk) => run(priceLines, { ...scheduled, chunk }, chunk.count))),
  );
  const { chosen, quantities, isWide } = yield* run(chooseOrder, { ...scheduled, priced });
  const lines = yield* all(
    priced.map((chunk, at) => run(answerLines, { ...scheduled, chunk, quantities: quantities[at] ?? [], isWide })),
  );
  return { chosen, reliability, lines };
}

export const orderJob = documentJob({
  name: 'order',
  route: purchasingRoute(
    'order',
    {
      operationId: 'planOrders',
      summary: "Make today's purchase orders",
      description:
        'Sees what expires when, what is on its way and what the next days will sell, and says what to order for each store from each supplier, within its limits. As XLSX, each order has a sheet that is fit to send.',
      request: OrderRequest,
    },
    Orders,
    'Orders',
  ),
  tasks: { ...LINE_TASKS, findSchedule, rateSupplier, priceLines, chooseOrder, answerLines },
  read: (upload: Upload<PurchasingQuery>) => readUpload('order', upload),
  plan(request) {
    requireNoDoubts(request.shop.warnings);
    return planPurchasing(grouped(request));
  },
  *steps(work) {
    const orders = yield* lineSteps(work);
    return { rest: work.rest, orders: yield* all(orders.map(orderSteps)) };
  },
  answer: ({ rest, orders }) =>
    ordersOf(
      unpacked(rest),
      orders.map(({ chosen, reliability, lines }) => ({
        chosen: { ...unpacked(chosen), reliability },
        lines: lines.flatMap(unpacked),
      })),
    ),
  inJson: withJoinedWarnings,
  forms: (answer, layout) => ({
    outcomes: answer.orders.flatMap(({ lines }) => lines.map((line) => (isFailed(line) ? line : {}))),
    rows: () => (layout ? importRows : orderRows)(answer),
    sheets: () => (layout ? [{ name: 'Order lines', rows: importRows(answer) }] : orderSheets(answer)),
  }),
});

/** Today's order for each supplier. Takes the body of `POST /purchasing/order`, and throws a `LotwiseError`. */
export function planOrders(request: OrderRequest): Orders {
  return orderJob.inLine(requestIn('order', request));
}
