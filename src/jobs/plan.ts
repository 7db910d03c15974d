import type { WithNulls } from '../contract/as-meant.ts';
import { definedIn } from '../contract/bag.ts';
import { dayOf } from '../contract/dates.ts';
import { refusal } from '../contract/errors.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import { advice, advised, setting } from '../contract/message.ts';
import { precise } from '../contract/wording.ts';
import { planRows, planSheets } from '../export/plan-sheets.ts';
import { requestIn } from '../ingest/json/shop.ts';
import { PlanQuery } from '../ingest/specs/query.ts';
import type { Orders } from '../purchasing/answers.ts';
import { withShareOfLimits } from '../purchasing/doubts/hold.ts';
import { CHAIN_PLAN_EXAMPLE } from '../purchasing/example.ts';
import { grouped } from '../purchasing/groups.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import { roomsOf } from '../purchasing/order/room.ts';
import { scheduleOf } from '../purchasing/order/schedule.ts';
import { alertsOf } from '../purchasing/plan/alerts.ts';
import type { PlannedOrder } from '../purchasing/plan/answers.ts';
import { Plan } from '../purchasing/plan/answers.ts';
import { PLAN_EXAMPLE } from '../purchasing/plan/example.ts';
import type { PlanSettings } from '../purchasing/plan/futures.ts';
import { futuresOf } from '../purchasing/plan/futures.ts';
import type { OrderedToday, PlanLine } from '../purchasing/plan/lines.ts';
import { planLineOf } from '../purchasing/plan/lines.ts';
import { dueForOpenOrders } from '../purchasing/plan/payments.ts';
import type { PlanPart } from '../purchasing/plan/report.ts';
import { plannedToday, planOf } from '../purchasing/plan/report.ts';
import { commonSwingOf } from '../purchasing/plan/swing.ts';
import { PlanRequest } from '../purchasing/schema.ts';
import { isFailed, orFailure, soundIn } from '../shop/failures.ts';
import type { Payable } from '../shop/payables.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { isAsked, keyInStore } from '../shop/shop.ts';
import type { Scheduled } from './baskets.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import { orderJob } from './order.ts';
import type { Chunk, OrderLines, PackedGroup } from './packed-lines.ts';
import { chunkOf, groupIn, inputsIn, lineCountOf, linesIn } from './packed-lines.ts';
import type { PurchasingWork } from './purchasing.ts';
import { LINE_TASKS, lineSteps, planPurchasing, purchasingRoute, readUpload } from './purchasing.ts';
import type { Packed, Steps } from './steps.ts';
import { all, both, packed, part, run, slicesOf, unpacked } from './steps.ts';

const USUAL_WEEKS = 6;
const MOST_LINE_WEEKS = 300_000;
/** Days of forecast beyond the plan, which its last orders must cover. */
const DAYS_BEYOND = 21;

/** Today's orders go by their own forecast, since a longer one would move them within their noise. */
interface PlanWork extends PlanSettings {
  readonly today: PurchasingWork;
  readonly ahead: PurchasingWork;
  readonly payables: Packed<Payable[]>;
}

function plan(request: ShopRequest): PlanWork {
  const { shop, scope } = request;
  const { weeks = USUAL_WEEKS, horizonDays = 0 } = scope;
  const today = orderJob.plan({ shop, scope: { ...scope, hasDetail: false } });
  if (today.items * weeks > MOST_LINE_WEEKS) {
    const cause = `The plan has ${precise(today.items * weeks)} line-weeks, which is over the limit of ${precise(MOST_LINE_WEEKS)}.`;
    const wayOut = advice`Ask for fewer ${setting('weeks', undefined, 'number')}, or pick a ${setting('location', undefined, 'id')} or a ${setting('supplier', undefined, 'id')}.`;
    throw refusal('too-large', advised(cause, wayOut), '/items');
  }
  const ahead = grouped({
    shop,
    scope: { ...scope, hasDetail: false, horizonDays: Math.max(horizonDays, 7 * weeks + DAYS_BEYOND) },
  });
  const suppliers = new Set(ahead.groups.map(({ group }) => idKey(group.supplier)));
  const isAskedFor = ({ location, supplier }: Payable): boolean =>
    isAsked(scope, location) && (scope.supplier === undefined || suppliers.has(idKey(supplier)));
  return {
    weeks,
    swing: commonSwingOf(shop, ahead.today),
    today,
    ahead: planPurchasing(ahead),
    payables: packed(shop.payables.filter(isAskedFor)),
  };
}

type OrdersDone = Parameters<typeof orderJob.putTogether>[0];

/** By `idKey`, for a store's lines that were answered. */
type OrderedByLine = Packed<Map<string, OrderedToday[]>>;

/** Today's answer, and for each order that is planned what was bought of its store's lines. */
function answerToday({ done, groups }: { done: OrdersDone; groups: readonly PackedGroup[] }): {
  answer: Packed<Orders>;
  bought: { lines: OrderedByLine; placed: PlannedOrder[] }[];
} {
  const answer = orderJob.putTogether(done);
  const byStore = new Map<string, OrderedByLine>();
  for (const [store, orders] of groupedBy(answer.orders, ({ location }) => idKey(location))) {
    const parts = orders.flatMap(({ supplier, lines }) =>
      soundIn(lines).map(({ id, quantity, value, arrivesOn = answer.today }) => ({
        id,
        supplier,
        quantity,
        value,
        arrival: dayOf(arrivesOn) - dayOf(answer.today),
      })),
    );
    byStore.set(store, packed(groupedBy(parts, ({ id }) => idKey(id))));
  }
  const orders = new Map(answer.orders.map((order) => [keyInStore(order.supplier, order.location), order]));
  const bought = groups.map(groupIn).map(({ supplier, location }) => {
    const order = orders.get(keyInStore(supplier, location));
    return {
      lines: byStore.get(idKey(location)) ?? packed(new Map()),
      placed: order ? plannedToday(order, answer.today) : [],
    };
  });
  return { answer: packed(answer), bought };
}

/** The lines that were answered today, with their part of any supplier's maximum in all the weeks. */
function scheduleAhead({ bought, ...order }: OrderLines & { bought: OrderedByLine }): {
  schedule: OrderSchedule | undefined;
  chunks: Chunk<Omit<PlanLine, 'policy'>>[];
} {
  const { group, inputs } = inputsIn(order);
  const byId = unpacked(bought);
  const answered = soundIn(inputs).filter(({ id }) => byId.has(idKey(id)));
  const rooms = roomsOf(group, answered, Infinity);
  const schedule =
    rooms.size > 0 ? undefined : scheduleOf(withShareOfLimits(group, answered.length / inputs.length), answered);
  const lines = answered.map((input) => ({
    input: { ...input, room: rooms.get(input) },
    bought: byId.get(idKey(input.id))?.filter(({ quantity }) => quantity > 0) ?? [],
  }));
  return { schedule, chunks: slicesOf(lines, order.chunks[0]?.count ?? 1).map(chunkOf) };
}

function findPolicies({
  group,
  schedule,
  chunk,
}: Scheduled & { chunk: Chunk<Omit<PlanLine, 'policy'>> }): Chunk<PlanLine> {
  const lines = soundIn(linesIn([chunk], groupIn(group)));
  return chunkOf(
    lines.map(({ input, bought }) => orFailure({ ...input, ...input.echo }, () => planLineOf(input, bought, schedule))),
  );
}

function liveThrough(
  task: Scheduled & PlanSettings & Pick<PlanWork, 'payables'> & { chunks: Chunk<PlanLine>[]; placed: PlannedOrder[] },
): Packed<PlanPart> {
  const group = groupIn(task.group);
  const all = linesIn(task.chunks, group);
  const lines = soundIn(all);
  const inputs = lines.map(({ input }) => input);
  const futures = futuresOf(group, lines, task.schedule, task);
  const invoiced = new Set(unpacked(task.payables).flatMap(({ reference }) => reference ?? []));
  return packed({
    ...futures,
    alerts: alertsOf(group, inputs, [...task.placed, ...futures.orders], 7 * task.weeks),
    due: inputs.flatMap((input) => dueForOpenOrders(input, invoiced)),
    leftOut: all.filter(isFailed).map((line) => ({ ...line, ...definedIn({ location: group.location }) })),
  });
}

function* partSteps(
  order: OrderLines,
  { lines, placed }: { lines: OrderedByLine; placed: PlannedOrder[] },
  { weeks, swing, payables }: PlanWork,
): Steps<Packed<PlanPart>> {
  const { group } = order;
  const { schedule, chunks: answered } = yield* part(0.1, run(scheduleAhead, { ...order, bought: lines }));
  const chunks = yield* part(0.5, all(answered.map((chunk) => run(findPolicies, { group, schedule, chunk }))));
  return yield* run(liveThrough, { group, schedule, chunks, placed, weeks, swing, payables });
}

export const planJob = documentJob({
  name: 'plan',
  route: {
    ...purchasingRoute(
      'plan',
      {
        operationId: 'planWeeks',
        summary: 'Plan the weeks ahead',
        description:
          "Takes an order's request, and says what you will order, pay, sell and waste in each week, and what must be arranged ahead. Today's orders are those of `/purchasing/order`. As XLSX, each supplier has a sheet that is fit to send as a forecast.",
        request: PlanRequest,
      },
      Plan,
      'Plan',
    ),
    query: PlanQuery,
    examples: [
      { title: 'Four weeks, with an invoice that is owed and a closure', value: PLAN_EXAMPLE },
      { title: 'Two stores, of which one owes an invoice', value: CHAIN_PLAN_EXAMPLE },
    ],
    fileName: 'plan',
  },
  tasks: { ...LINE_TASKS, answerToday, scheduleAhead, findPolicies, liveThrough },
  read: (upload: Upload<PlanQuery>) => readUpload('plan', upload),
  plan,
  *steps(work) {
    const [done, orders] = yield* part(0.7, both(orderJob.steps(work.today), lineSteps(work.ahead)));
    const { answer, bought } = yield* part(0.02, run(answerToday, { done, groups: orders.map(({ group }) => group) }));
    const parts = yield* all(
      orders.map((order, at) => partSteps(order, bought[at] as (typeof bought)[number], work)),
      orders.map(lineCountOf),
    );
    return { answer, parts, payables: work.payables, weeks: work.weeks };
  },
  answer: ({ answer, parts, payables, weeks }) =>
    planOf(unpacked(answer), parts.map(unpacked), unpacked(payables), weeks),
  forms: (answer) => ({
    outcomes: [...answer.orders.map(() => ({})), ...answer.leftOut],
    rows: () => planRows(answer),
    sheets: () => planSheets(answer),
  }),
});

/** The orders, payments, waste and stock of the weeks ahead. Takes the body of `POST /purchasing/plan`, and throws a `LotwiseError`. */
export function planWeeks(request: WithNulls<PlanRequest>): Plan {
  return planJob.inLine(requestIn('plan', request));
}
