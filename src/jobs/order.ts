import { orderRows, orderSheets } from '../files/purchasing/write.ts';
import type { PurchasingQuery } from '../files/specs/query.ts';
import { type AnsweredLine, Orders } from '../purchasing/answers.ts';
import { requestIn } from '../purchasing/entries.ts';
import { isFailed, orFailure, soundIn } from '../purchasing/failures.ts';
import type { OrderGroup } from '../purchasing/groups.ts';
import type { LineInput } from '../purchasing/line.ts';
import { answeredLine } from '../purchasing/order/answered-line.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import { type PricedLine, priceLine } from '../purchasing/order/pricing.ts';
import { type ChosenOrder, chosenOrder, ordersOf, purchaseOrderOf } from '../purchasing/order/purchase-order.ts';
import { scheduleOf } from '../purchasing/order/schedule.ts';
import { OrderRequest } from '../purchasing/schema.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import {
  type Chunk,
  chunkOf,
  LINE_TASKS,
  lineSteps,
  linesIn,
  type OrderLines,
  planPurchasing,
  purchasingRoute,
  readUpload,
} from './purchasing.ts';
import { all, type Packed, packed, run, type Steps, unpacked } from './steps.ts';

type Scheduled = { readonly schedule: OrderSchedule | undefined };

function findSchedule({ group, chunks }: OrderLines): OrderSchedule | undefined {
  return scheduleOf(unpacked(group), soundIn(linesIn(chunks)));
}

function priceLines({ chunk, schedule }: Scheduled & { chunk: Chunk<LineInput> }): Chunk<PricedLine> {
  return chunkOf(
    linesIn([chunk]).map((line) => (isFailed(line) ? line : orFailure(line.id, () => priceLine(line, schedule)))),
  );
}

/** `quantities` goes by chunk, and has those of the lines that have not failed. */
function chooseOrder({
  group,
  priced,
  schedule,
}: Scheduled & { group: Packed<OrderGroup>; priced: Chunk<PricedLine>[] }): {
  chosen: Packed<ChosenOrder>;
  quantities: number[][];
  isWide: boolean;
} {
  const lines = priced.map((chunk) => soundIn(linesIn([chunk])));
  const chosen = chosenOrder(unpacked(group), lines.flat(), schedule);
  const quantities = chosen.basket.quantities.values();
  return {
    chosen: packed(chosen),
    quantities: lines.map((some) => some.map(() => quantities.next().value as number)),
    isWide: chosen.binding.length > 0 || chosen.basket.deliveryCost > 0,
  };
}

function answerLines({
  chunk,
  quantities,
  isWide,
  schedule,
}: Scheduled & { chunk: Chunk<PricedLine>; quantities: number[]; isWide: boolean }): Chunk<AnsweredLine> {
  const next = quantities.values();
  return chunkOf(
    linesIn([chunk]).map((line) =>
      isFailed(line) ? line : answeredLine(line, next.next().value as number, isWide, schedule),
    ),
  );
}

function* orderSteps(order: OrderLines): Steps<{ chosen: Packed<ChosenOrder>; lines: Chunk<AnsweredLine>[] }> {
  const schedule = yield* run(findSchedule, order);
  const priced = yield* all(order.chunks.map((chunk) => run(priceLines, { chunk, schedule }, chunk.count)));
  const { chosen, quantities, isWide } = yield* run(chooseOrder, { group: order.group, priced, schedule });
  const lines = yield* all(
    priced.map((chunk, at) => run(answerLines, { chunk, quantities: quantities[at] ?? [], isWide, schedule })),
  );
  return { chosen, lines };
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
  tasks: { ...LINE_TASKS, findSchedule, priceLines, chooseOrder, answerLines },
  read: (upload: Upload<PurchasingQuery>) => readUpload('order', upload),
  plan: planPurchasing,
  *steps(work) {
    const orders = yield* lineSteps(work);
    return { rest: work.rest, orders: yield* all(orders.map(orderSteps)) };
  },
  answer: ({ rest, orders }) =>
    ordersOf(
      unpacked(rest),
      orders.map(({ chosen, lines }) => purchaseOrderOf(unpacked(chosen), linesIn(lines))),
    ),
  forms: (answer) => ({
    outcomes: answer.orders.flatMap(({ lines }) => lines.map((line) => (isFailed(line) ? line : {}))),
    rows: () => orderRows(answer),
    sheets: () => orderSheets(answer),
  }),
});

/** Today's order for each supplier. Takes the body of `POST /purchasing/order`, and throws a `LotwiseError`. */
export function planOrders(request: OrderRequest): Orders {
  return orderJob.inLine(requestIn('order', request));
}
