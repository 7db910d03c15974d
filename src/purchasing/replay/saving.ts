import { dateOf } from '../../contract/dates.ts';
import { counted, rounded } from '../../contract/wording.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { ratioInterval } from '../../numerics/bootstrap.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Rival, Saving } from './answers.ts';
import { type LineRun, lossOf } from './run.ts';
import { type Span, scoredDays, weeksIn } from './span.ts';

/* What lotwise would have saved, and how sure that is. */

/** Of the interval from `low` to `high`. */
const CONFIDENCE = 0.9;
/** The bootstrap needs two weeks. One has no spread to go by, so either side's whole loss may have been chance. */
const FEWEST_DAYS_RESAMPLED = 14;

/** The same lines under lotwise and under its rival. */
export interface Comparison {
  readonly against: Rival;
  readonly ours: readonly LineRun[];
  readonly theirs: readonly LineRun[];
}

export function weeklyLossesOf(runs: readonly LineRun[], span: Span): { from: string; loss: number }[] {
  return Array.from({ length: weeksIn(span) }, (_, week) => ({
    from: dateOf(span.start + span.runIn + 7 * week),
    loss: tidy(sumOf(runs.map(({ weeklyLosses }) => weeklyLosses[week] as number))),
  }));
}

const totalOf = (runs: readonly LineRun[]): number => sumOf(runs.map(lossOf));

/** `hidden` is a variance that the weeks do not show. */
export function savingOf({ against, ours, theirs }: Comparison, span: Span, hidden: number): Omit<Saving, 'policies'> {
  const own = weeklyLossesOf(ours, span);
  const weeks = weeklyLossesOf(theirs, span).map(({ from, loss }, at) => ({
    from,
    saving: tidy(loss - (own[at]?.loss ?? 0)),
  }));
  const savings = weeks.map(({ saving }) => saving);
  const years = weeks.map((_week, at) => Math.min(scoredDays(span) - 7 * at, 7) / DAYS_PER_YEAR);
  const perYear = sumOf(savings) / sumOf(years);
  const reach = (Math.abs(totalOf(ours)) + Math.abs(totalOf(theirs))) / sumOf(years);
  const [low, high] =
    scoredDays(span) >= FEWEST_DAYS_RESAMPLED
      ? ratioInterval(savings, years, CONFIDENCE, hidden)
      : [perYear - reach, perYear + reach];
  return { against, perYear: tidy(perYear), low: tidy(low), high: tidy(high), lines: ours.length, weeks };
}

const RIVAL_NAMES: Record<Rival, string> = {
  'usual-rule': 'the usual rule of an ERP',
  'present-rule': 'your min–max rules',
  deliveries: 'your own deliveries',
};

function verdictOn({ perYear, low, high }: Saving): string {
  if (low > 0)
    return `That is a saving of about ${rounded(perYear)} a year, probably between ${rounded(low)} and ${rounded(high)}.`;
  if (high < 0)
    return `So lotwise would have done worse, by about ${rounded(-perYear)} a year, probably between ${rounded(-high)} and ${rounded(-low)}.`;
  const side = perYear < 0 ? 'worse' : perYear > 0 ? 'better' : 'the same';
  return `So lotwise did ${side} here, but that may be luck: a year could bring anything from ${rounded(-low)} more loss to ${rounded(high)} less.`;
}

/** `lines` is how many were replayed. */
export function replaySummary(
  { against, ours, theirs }: Comparison,
  saving: Saving,
  span: Span,
  lines: number,
): string {
  const days = scoredDays(span);
  const length = days % 7 === 0 ? counted(String(days / 7), 'week') : counted(String(days), 'day');
  const scope = ours.length < lines ? `, on the ${ours.length} of ${lines} lines that can be compared,` : '';
  return [
    `Over ${length}${scope} lotwise would have lost ${rounded(totalOf(ours))} to empty shelves, waste and costs, and ${RIVAL_NAMES[against]} ${rounded(totalOf(theirs))}.`,
    verdictOn(saving),
  ].join(' ');
}
