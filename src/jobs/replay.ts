import type { WithNulls } from '../contract/as-meant.ts';
import { replayRows, replaySheets } from '../export/replay-sheets.ts';
import { requestIn } from '../ingest/json/shop.ts';
import { ReplayQuery } from '../ingest/specs/query.ts';
import { Replay } from '../purchasing/replay/answers.ts';
import { type DeliveredRun, deliveredRunOf, deliveryCharges } from '../purchasing/replay/deliveries.ts';
import { DELIVERIES_EXAMPLE, REPLAY_EXAMPLE } from '../purchasing/replay/example.ts';
import type { ReplayOrder } from '../purchasing/replay/line.ts';
import { type LotwiseRun, morningsOf, startOf } from '../purchasing/replay/lotwise.ts';
import { planReplay } from '../purchasing/replay/plan.ts';
import { type ReplayNotes, replayOf } from '../purchasing/replay/report.ts';
import { followRule, type RuleVariant, variantsOf } from '../purchasing/replay/rules.ts';
import { emptyRun, type Fills, type LineRun } from '../purchasing/replay/run.ts';
import { ReplayRequest } from '../purchasing/schema.ts';
import { soundIn } from '../shop/failures.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import { purchasingRoute, readUpload } from './purchasing.ts';
import { lotwiseSteps, MORNING_TASKS, type MorningsWork, type OrderWork } from './replay-mornings.ts';
import { all, both, type Packed, packed, part, run, type Steps, unpacked } from './steps.ts';

/** A rival's day is cheap, and so many of them are still a short task. */
const LINE_DAYS_PER_TASK = 20_000;

interface ReplayWork extends MorningsWork {
  readonly orders: readonly (OrderWork & {
    readonly variants: readonly RuleVariant[];
    readonly hasDeliveries: boolean;
  })[];
  readonly notes: Packed<ReplayNotes>;
}

function plan(given: ShopRequest): ReplayWork {
  const { span, request, orders, leftOut, warnings } = planReplay(given);
  const { hasDetail } = given.scope;
  const { currency } = given.shop.labels;
  const hasRules = soundIn(given.shop.lines).some(({ presentRule }) => presentRule);
  const rival = orders.some(({ lines }) => lines.some(({ presentRule }) => presentRule))
    ? 'present-rule'
    : 'usual-rule';
  return {
    span,
    request: packed(request),
    series: request.shop.lines.length,
    orders: orders.map((order) => ({
      order: packed(order),
      lines: order.lines.length,
      mornings: new Set(morningsOf(order)),
      start: packed(startOf(order)),
      variants: variantsOf(order, rival),
      hasDeliveries: order.lines.some(({ deliveries }) => deliveries),
    })),
    notes: packed({ span, leftOut, warnings, hasDetail, hasRules, currency }),
  };
}

/** The rivals come second, since they need the demand with which lotwise's forecasts fill the sold-out days. */
type Lived = { readonly order: Packed<ReplayOrder>; readonly lotwise: Packed<LotwiseRun> };

const fillsIn = ({ lotwise }: Lived): Fills[] => unpacked(lotwise).lines.map(({ fills }) => fills);

function followUntil(
  task: Lived & { variant: RuleVariant; runs: Packed<LineRun[]> | undefined; end: number },
): Packed<LineRun[]> {
  const order = unpacked(task.order);
  const runs = task.runs ? unpacked(task.runs) : order.lines.map(() => emptyRun(order.span));
  followRule(order, task.variant, runs, fillsIn(task), Math.min(task.end, order.span.days));
  return packed(runs);
}

function followDeliveries(task: Lived & { first: number; end: number }): Packed<(DeliveredRun | undefined)[]> {
  const [order, fills] = [unpacked(task.order), fillsIn(task).slice(task.first)];
  const charges = deliveryCharges(order);
  const lines = order.lines.slice(task.first, task.end);
  return packed(
    lines.map((line, at) => line.deliveries && deliveredRunOf(line, order.span, fills[at] as Fills, charges)),
  );
}

/** The starts of parts of `count` things, each of which is `size` line-days. */
function partsOf(count: number, size: number): { first: number; end: number }[] {
  const step = Math.ceil(LINE_DAYS_PER_TASK / size);
  return Array.from({ length: Math.ceil(count / step) }, (_, at) => ({ first: at * step, end: (at + 1) * step }));
}

function* ruleSteps(
  lived: Lived,
  variant: RuleVariant,
  lines: number,
  days: number,
): Steps<RuleVariant & { runs: Packed<LineRun[]> }> {
  let runs: Packed<LineRun[]> | undefined;
  for (const { end } of partsOf(days, lines)) runs = yield* run(followUntil, { ...lived, variant, runs, end });
  return { ...variant, runs: runs as Packed<LineRun[]> };
}

interface OrderDone extends Lived {
  readonly rules: readonly (RuleVariant & { readonly runs: Packed<LineRun[]> })[];
  readonly delivered: readonly Packed<(DeliveredRun | undefined)[]>[];
}

function* rivalSteps(work: ReplayWork['orders'][number], lotwise: Packed<LotwiseRun>, days: number): Steps<OrderDone> {
  const { order, lines, variants, hasDeliveries } = work;
  const lived = { order, lotwise };
  const [rules, delivered] = yield* both(
    all(variants.map((variant) => ruleSteps(lived, variant, lines, days))),
    all((hasDeliveries ? partsOf(lines, days) : []).map((some) => run(followDeliveries, { ...lived, ...some }))),
  );
  return { ...lived, rules, delivered };
}

export const replayJob = documentJob({
  name: 'replay',
  route: {
    ...purchasingRoute(
      'replay',
      {
        operationId: 'replayOrders',
        summary: 'Replay your own history',
        description:
          "Orders on each past morning as `/purchasing/order` would have, knowing only the sales before it, and sets the result beside the usual rule of an ERP, your own min–max rules and what was really delivered. It takes an order's request, and needs no stock. As XLSX it has a sheet each of totals, weeks and lines.",
        request: ReplayRequest,
      },
      Replay,
      'Replay',
    ),
    query: ReplayQuery,
    examples: [
      { title: 'Four weeks of milk, beside its min–max rule', value: REPLAY_EXAMPLE },
      { title: 'The same, beside what was really delivered', value: DELIVERIES_EXAMPLE },
    ],
    fileName: 'replay',
  },
  tasks: { ...MORNING_TASKS, followUntil, followDeliveries },
  read: (upload: Upload<ReplayQuery>) => readUpload('replay', upload),
  plan,
  *steps(work) {
    const runs = yield* part(0.9, lotwiseSteps(work));
    const orders = yield* all(
      work.orders.map((order, at) => rivalSteps(order, runs[at] as Packed<LotwiseRun>, work.span.days)),
    );
    return { notes: work.notes, orders };
  },
  answer: ({ notes, orders }) =>
    replayOf(
      unpacked(notes),
      orders.map(({ order, lotwise, rules, delivered }) => ({
        order: unpacked(order),
        lotwise: unpacked(lotwise),
        rules: rules.map(({ runs, ...variant }) => ({ ...variant, runs: unpacked(runs) })),
        delivered: delivered.flatMap(unpacked),
      })),
    ),
  forms: (answer) => ({
    outcomes: [...(answer.policies[0]?.lines ?? []).map(() => ({})), ...answer.leftOut],
    rows: () => replayRows(answer),
    sheets: () => replaySheets(answer),
  }),
});

/** What lotwise would have done on past days. Takes the body of `POST /purchasing/replay`, and throws a `LotwiseError`. */
export function replayOrders(request: WithNulls<ReplayRequest>): Replay {
  return replayJob.inLine(requestIn('replay', request));
}
