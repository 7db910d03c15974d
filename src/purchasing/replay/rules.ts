import { idKey } from '../../contract/items.ts';
import { orderFor } from '../../inventory/daily/goods.ts';
import { byHand, cutToMaxima } from '../../inventory/daily/joint/by-hand.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { resampledDemand, resamplesFor } from './hidden-variance.ts';
import type { ReplayOrder } from './line.ts';
import { DAYS_LOOKED_BACK, type ReplayLine } from './line.ts';
import { demandOn, type Fills, type LineRun, LiveLine, placeOrder } from './run.ts';

/* The rules that lotwise is held against: the usual one of an ERP, and the buyer's own min–max rules. */

export interface RuleVariant {
  readonly policy: 'usual-rule' | 'present-rule';
  /** The usual rule's deviations of safety stock. Among present rules, it stands in for a line that has none. */
  readonly z: number;
  /** An order under the supplier's minimum is skipped, and not raised. */
  readonly skips: boolean;
  /** It meets resampled weeks of demand, and only shows how much luck there is in the rule's loss. */
  readonly resample?: number;
}

export const SAFETY_FACTORS = [0, 0.5, 1, 1.645, 2.3];
const STAND_IN_Z = 1;

/** `rival` is the rule that the saving may be measured against. */
export function variantsOf({ terms, lines }: ReplayOrder, rival: RuleVariant['policy']): RuleVariant[] {
  const hasRules = lines.some(({ presentRule }) => presentRule);
  const resamples = rival === 'usual-rule' || hasRules ? resamplesFor(lines.length) : 0;
  const lived = (terms.minOrderValue > 0 ? [false, true] : [false]).flatMap((skips): RuleVariant[] => [
    ...SAFETY_FACTORS.map((z) => ({ policy: 'usual-rule' as const, z, skips })),
    ...(hasRules ? [{ policy: 'present-rule' as const, z: STAND_IN_Z, skips }] : []),
  ]);
  const resampled = Array.from({ length: resamples }, (_, resample) => ({
    policy: rival,
    z: STAND_IN_Z,
    skips: false,
    resample,
  }));
  return [...lived, ...resampled];
}

/** Of each of the seven days from `today`, by the last eight weeks' sales on its weekday. */
function weekAhead({ sales, firstSale }: ReplayLine, today: number): { mean: number; variance: number }[] {
  const everyFrom = (first: number, step: number): number[] => {
    const known: number[] = [];
    for (let at = first; at < today + DAYS_LOOKED_BACK; at += step)
      if (!Number.isNaN(sales[at])) known.push(sales[at] as number);
    return known;
  };
  return Array.from({ length: 7 }, (_, ahead) => {
    // In an item's first week, all its days stand for each weekday.
    const values = today - firstSale < 7 ? everyFrom(today, 1) : everyFrom(today + ahead, 7);
    const mean = sumOf(values) / values.length || 0;
    const squares = sumOf(values.map((value) => (value - mean) ** 2));
    return { mean, variance: values.length > 1 ? squares / (values.length - 1) : mean };
  });
}

/** Sets what the line wants this morning, before its supplier's limits. */
function want(live: LiveLine, { policy, z }: RuleVariant): void {
  const { line, day, position } = live;
  const week = weekAhead(line, day);
  live.daily = sumOf(week.map(({ mean }) => mean)) / 7;
  const covered = Array.from({ length: (line.coverEnds[day] as number) - day }, (_, ahead) =>
    line.closedDays.has(day + ahead) ? undefined : week[ahead % 7],
  );
  const total = (moment: 'mean' | 'variance'): number => sumOf(covered.map((one) => one?.[moment] ?? 0));
  const level = total('mean') + z * Math.sqrt(total('variance'));
  const { reorderPoint = level, orderUpTo = level } = (policy === 'present-rule' && line.presentRule) || {};
  // Weights gather rounding, which must not decide an order.
  const slack = 1e-9 * Math.abs(orderUpTo);
  const isDue = position <= reorderPoint + slack && position < orderUpTo - slack;
  live.quantity = isDue ? tidy(orderFor(orderUpTo - position, line.goods.limits)) : 0;
}

/** Takes the runs of an order's lines up to the morning of `end`, in place. */
export function followRule(
  { lines, span, terms }: ReplayOrder,
  variant: RuleVariant,
  runs: readonly LineRun[],
  filled: readonly Fills[],
  end: number,
): void {
  const { resample } = variant;
  const fills = filled.map((own, at) =>
    resample === undefined ? own : resampledDemand(lines[at] as ReplayLine, own, span, resample),
  );
  const live = lines.map((line, at) => new LiveLine(line, runs[at] as LineRun, span));
  // So that the order of the rows cannot settle which line is raised or cut.
  const byId = live.toSorted((one, other) => (idKey(one.line.id) < idKey(other.line.id) ? -1 : 1));
  const meetMinimum = byHand(terms, variant.skips ? terms.minOrderValue : 0)(byId);
  for (let day = runs[0]?.stock.day ?? end; day < end; day++) {
    for (const one of live) if (one.isOrderDay) want(one, variant);
    if (live.some(({ quantity }) => quantity > 0)) {
      meetMinimum();
      cutToMaxima(terms, byId);
      placeOrder(live, terms);
    }
    for (const [at, one] of live.entries()) one.pass(demandOn(one.line, fills[at] as Fills, day));
  }
  for (const one of live) one.save();
}
