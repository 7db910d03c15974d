import { definedIn } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { LeftOut, PolicyTotals, Replay, ReplayedLine, ReplayedPolicy, Rival } from './answers.ts';
import type { DeliveredRun } from './deliveries.ts';
import { hiddenVariance } from './hidden-variance.ts';
import type { ReplayLine, ReplayOrder } from './line.ts';
import type { LotwiseRun } from './lotwise.ts';
import { nothingToReplay } from './plan.ts';
import { type RuleVariant, SAFETY_FACTORS } from './rules.ts';
import { type LineRun, lossOf, type Totals } from './run.ts';
import { replaySummary, savingOf, weeklyLossesOf } from './saving.ts';
import { type Span, scoredDays } from './span.ts';
import { type FinishedLine, resultWarnings } from './warnings.ts';

/* From every run of every order to the answer. */

export interface ReplayedOrder {
  readonly order: ReplayOrder;
  readonly lotwise: LotwiseRun;
  readonly rules: readonly (RuleVariant & { readonly runs: readonly LineRun[] })[];
  /** By line. */
  readonly delivered: readonly (DeliveredRun | undefined)[];
}

export interface ReplayNotes {
  readonly span: Span;
  readonly leftOut: readonly LeftOut[];
  readonly warnings: readonly Warning[];
  readonly hasDetail: boolean;
  /** Some item came with a present rule, if only one that cannot be used. */
  readonly hasRules: boolean;
  readonly currency: string | undefined;
}

type PolicyName = ReplayedPolicy['policy'];
type LineResults = FinishedLine & {
  readonly runs: Partial<Record<PolicyName, LineRun>>;
  readonly resampled: readonly LineRun[];
};

const lossOfAll = (runs: readonly (LineRun | undefined)[]): number => sumOf(runs.map((run) => (run ? lossOf(run) : 0)));

function leastOf<Value>(values: readonly Value[], loss: (value: Value) => number): Value | undefined {
  return values.toSorted((one, other) => loss(one) - loss(other))[0];
}

/** By line: its run in the better of raising and skipping, if it counts for that rule. */
function ruleRuns(
  { order, rules, lotwise }: ReplayedOrder,
  policy: RuleVariant['policy'],
  z?: number,
): (LineRun | undefined)[] {
  const counts = (at: number): boolean =>
    !lotwise.lines[at]?.error && (policy === 'usual-rule' || order.lines[at]?.presentRule !== undefined);
  const variants = rules
    .filter(
      (variant) => variant.policy === policy && variant.resample === undefined && (z === undefined || variant.z === z),
    )
    .map(({ runs }) => runs.map((run, at) => (counts(at) ? run : undefined)));
  return leastOf(variants, lossOfAll) ?? [];
}

function resultsOf(replayed: ReplayedOrder, z: number): LineResults[] {
  const { order, lotwise } = replayed;
  const [usual, present] = [ruleRuns(replayed, 'usual-rule', z), ruleRuns(replayed, 'present-rule')];
  return lotwise.lines.flatMap(({ run, error }, at) => {
    const [line, delivered] = [order.lines[at] as ReplayLine, replayed.delivered[at]];
    const deliveries = delivered?.isVoid ? undefined : delivered?.run;
    const runs = { lotwise: run, 'usual-rule': usual[at], 'present-rule': present[at], deliveries };
    const resampled = replayed.rules.flatMap((rule) => (rule.resample === undefined ? [] : (rule.runs[at] as LineRun)));
    return error ? [] : { id: line.id, location: order.location, line, delivered, runs, resampled };
  });
}

function lossesOf(
  total: (name: keyof Totals) => number,
): Pick<ReplayedLine, 'loss' | 'lostMargin' | 'waste' | 'holding' | 'orderCosts'> {
  const parts = {
    lostMargin: total('lostMargin'),
    waste: total('waste'),
    holding: total('holding'),
    orderCosts: total('orderCosts'),
  };
  return { loss: tidy(sumOf(Object.values(parts))), ...parts };
}

function lineOf(
  policy: PolicyName,
  { line, location, delivered, runs }: LineResults,
  { span, hasDetail }: ReplayNotes,
  isCompared: boolean,
): ReplayedLine {
  const { totals, orders } = runs[policy] as LineRun;
  const total = (name: keyof Totals): number => tidy(totals[name]);
  const dateAt = (day: number): string => dateOf(span.start + day);
  const opening = policy === 'deliveries' ? delivered?.opening : undefined;
  return {
    id: line.id,
    ...definedIn({ location, name: line.name }),
    isCompared,
    ...lossesOf(total),
    demand: total('demand'),
    lost: total('lost'),
    wasted: total('wasted'),
    ...(opening && { openingStock: { date: dateAt(opening.day), quantity: opening.quantity } }),
    ...(hasDetail && {
      orders: orders.map(({ day, quantity, arrival }) => ({ date: dateAt(day), quantity, arrivesOn: dateAt(arrival) })),
    }),
  };
}

function totalsOf(policy: PolicyName, lines: readonly LineResults[], span: Span, z: number): PolicyTotals {
  const runs = lines.map((line) => line.runs[policy] as LineRun);
  const total = (name: keyof Totals): number => tidy(sumOf(runs.map(({ totals }) => totals[name])));
  return {
    policy,
    ...lossesOf(total),
    fillRate: 1 - (total('short') / total('demand') || 0),
    wasteShare: total('wasted') / (total('sold') + total('wasted')) || 0,
    averageStockValue: tidy(total('valueNights') / scoredDays(span)),
    ...(policy === 'usual-rule' && { z }),
    weeks: weeklyLossesOf(runs, span),
  };
}

export function replayOf(notes: ReplayNotes, orders: readonly ReplayedOrder[]): Replay {
  const { span, currency, hasRules } = notes;
  const failed = orders.flatMap(({ order: { lines, location }, lotwise }) =>
    lotwise.lines.flatMap(({ error }, at) => (error ? { id: lines[at]?.id, location, error } : [])),
  );
  const leftOut = [...notes.leftOut, ...failed].map(({ error, ...names }) => ({ ...definedIn(names), error }));
  const z = leastOf(SAFETY_FACTORS, (one) =>
    lossOfAll(orders.flatMap((order) => ruleRuns(order, 'usual-rule', one))),
  ) as number;
  const lines = orders.flatMap((order) => resultsOf(order, z));
  if (lines.length === 0) throw nothingToReplay(leftOut);

  const linesOf = (policy: PolicyName): LineResults[] => lines.filter(({ runs }) => runs[policy]);
  const rivals = (['usual-rule', 'present-rule', 'deliveries'] as const).filter((policy) => linesOf(policy).length > 0);
  // Against deliveries that seem never to have lost a sale, a saving could be far out either way.
  const comparable = (rival: Rival): LineResults[] =>
    linesOf(rival).filter(({ line }) => rival !== 'deliveries' || line.showsLostSales);
  const against = rivals.findLast((rival) => comparable(rival).length > 0) as Rival;
  const compared = comparable(against);
  const runsOf = (policy: PolicyName): LineRun[] => compared.map(({ runs }) => runs[policy] as LineRun);
  const comparison = { against, ours: runsOf('lotwise'), theirs: runsOf(against) };
  const hidden = hiddenVariance(
    compared.map(({ line, runs, resampled }) => ({
      line,
      run: runs[against] as LineRun,
      resampled: against === 'deliveries' ? [] : resampled,
    })),
  );
  const policies = ['lotwise', ...rivals] as const;
  const saving = {
    ...savingOf(comparison, span, hidden),
    policies: policies
      .filter((policy) => compared.every(({ runs }) => runs[policy]))
      .map((policy) => totalsOf(policy, compared, span, z)),
  };
  const inSaving = new Set(compared);
  const warnings = [...notes.warnings, ...resultWarnings(lines, leftOut, span, hasRules)];
  return {
    from: dateOf(span.start + span.runIn),
    to: dateOf(span.start + span.days - 1),
    runInFrom: dateOf(span.start),
    summary: replaySummary(comparison, saving, span, lines.length),
    warnings: [...new Map(warnings.map((one) => [one.message, one])).values()],
    saving,
    policies: policies.map((policy) => ({
      ...totalsOf(policy, linesOf(policy), span, z),
      lines: linesOf(policy).map((line) => lineOf(policy, line, notes, inSaving.has(line))),
    })),
    leftOut,
    ...definedIn({ currency }),
  };
}
