import type { WithNulls } from '../contract/as-meant.ts';
import { importRows, orderRows } from '../export/order-rows.ts';
import { orderSheets } from '../export/order-sheets.ts';
import { requestIn } from '../ingest/json/shop.ts';
import type { PurchasingQuery } from '../ingest/specs/query.ts';
import type { SupplierReliability } from '../purchasing/answers.ts';
import { Orders } from '../purchasing/answers.ts';
import { answeredOffer, withOffersTold } from '../purchasing/offers/answers.ts';
import { answeredLine } from '../purchasing/order/answered-line.ts';
import { withJoinedWarnings } from '../purchasing/order/joined-warnings.ts';
import type { PricedLine } from '../purchasing/order/pricing.ts';
import { type LineWithActions, ordersOf } from '../purchasing/order/purchase-order.ts';
import { reliabilityOf } from '../purchasing/reliability/report.ts';
import { OrderRequest } from '../purchasing/schema.ts';
import { isFailed, soundIn } from '../shop/failures.ts';
import type { Chosen, Decision, Scheduled } from './baskets.ts';
import { DECISION_TASKS, decisionSteps, planDecisions } from './decisions.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import { type Chunk, groupIn, inputsIn, linesIn, type OrderLines } from './packed-lines.ts';
import { purchasingRoute, readUpload } from './purchasing.ts';
import { all, both, type Packed, packed, run, type Steps, unpacked } from './steps.ts';

type Answered = Packed<LineWithActions[]>;

function answerLines(
  task: Scheduled & { chunk: Chunk<PricedLine>; quantities: readonly number[]; isWide: boolean },
): Answered {
  const { group, chunk, quantities, isWide, schedule } = task;
  const next = quantities.values();
  return packed(
    linesIn([chunk], groupIn(group)).map((line) =>
      isFailed(line) ? line : withOffersTold(line, answeredLine(line, next.next().value as number, isWide, schedule)),
    ),
  );
}

function answerOffers({ awards, usualQuantities }: NonNullable<Decision['offers']>): Answered {
  return packed(unpacked(awards).map((award, at) => answeredOffer(award, usualQuantities[at] as number)));
}

/** An order with no lines of its own goes by its offers. */
function rateSupplier({
  schedule,
  offers,
  ...order
}: OrderLines & Scheduled & Pick<Decision, 'offers'>): SupplierReliability {
  const own = soundIn(inputsIn(order).inputs);
  return reliabilityOf(
    own.length === 0 && offers ? unpacked(offers.awards).map(({ bid }) => bid.input) : own,
    schedule,
  );
}

function* answerSteps(
  decision: Decision,
): Steps<{ chosen: Packed<Chosen>; reliability: SupplierReliability; lines: Answered[] }> {
  const { group, chunks, schedule, priced, chosen, quantities, isWide, offers } = decision;
  const [reliability, lines] = yield* both(
    run(rateSupplier, { group, chunks, schedule, offers }),
    all([
      ...priced.map((chunk, at) =>
        run(answerLines, { group, schedule, chunk, quantities: quantities[at] ?? [], isWide }),
      ),
      ...(offers ? [run(answerOffers, offers)] : []),
    ]),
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
  tasks: { ...DECISION_TASKS, rateSupplier, answerLines, answerOffers },
  read: (upload: Upload<PurchasingQuery>) => readUpload('order', upload),
  plan: planDecisions,
  *steps(work) {
    const decisions = yield* decisionSteps(work);
    return { rest: work.rest, orders: yield* all(decisions.map(answerSteps)) };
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
export function planOrders(request: WithNulls<OrderRequest>): Orders {
  return orderJob.inLine(requestIn('order', request));
}
