import { sumOf } from '../../numerics/statistics.ts';
import { patternOf } from './pattern.ts';
import { AT_LEAST, countWhere, KNOWN, type Series } from './series.ts';

/*
 * An empty shelf leaves a trace: sales that are lower than on other days, or high and even. Marked days that sold just
 * like the others more likely come from a wrong stock figure, or from a shelf that emptied at closing time.
 */

/** The odds, before any sales are seen, that a series' marks have nothing to do with its demand. */
const PRIOR_ODDS = 1 / 6;
/** A shelf whose stock varies as much as demand leaves no trace either, so the marks always keep some weight. */
const MOST_DOUBT = 0.8;
/** So many steps with the variance of all steady the variance of each part. */
const PRIOR_STEPS = 2;
/** With no unmarked step, each imputation would raise the next without end. This doubt stops that, and so many unmarked steps halve it. */
const UNCHECKED = { doubt: 0.1, halvedBy: 3 };

/** The chance that a step marked as sold out lost no sale, by whether it sold anything. */
export interface FalseMarks {
  readonly withSales: number;
  readonly withNone: number;
}

function squaresOf(values: readonly number[]): number {
  const mean = sumOf(values) / values.length;
  return sumOf(values.map((value) => (value - mean) ** 2));
}

function chanceOfUnrelatedMarks(series: Series, shut: readonly boolean[]): number {
  const { values, states } = series;
  const { expected } = patternOf(series, shut);
  // The root makes skewed sales about normal.
  const parts = [KNOWN, AT_LEAST].map((state) =>
    [...values.keys()]
      .filter((at) => states[at] === state && (expected[at] as number) > 0)
      .map((at) => Math.sqrt((values[at] as number) / (expected[at] as number))),
  );
  const [unmarked, marked] = parts.map(({ length }) => length) as [number, number];
  const variance = squaresOf(parts.flat()) / (unmarked + marked);
  if (unmarked === 0 || marked === 0 || variance === 0) return 0;
  // One normal distribution for both parts against one for each, by Schwarz's approximation of the Bayes factor.
  const logLikelihoodRatio = sumOf(
    parts.map((part) => {
      const own = (squaresOf(part) + PRIOR_STEPS * variance) / (part.length + PRIOR_STEPS);
      return (part.length / 2) * Math.log(own / variance);
    }),
  );
  const odds = PRIOR_ODDS * ((unmarked * marked) / (unmarked + marked)) * Math.exp(logLikelihoodRatio);
  return odds / (1 + odds);
}

export function falseMarksIn(series: Series, shut: readonly boolean[]): FalseMarks {
  const stepsIn = (state: number): number => countWhere(series.states.length, (at) => series.states[at] === state);
  const [unmarked, marked] = [stepsIn(KNOWN), stepsIn(AT_LEAST)];
  // Where most steps are marked, the pattern follows the shelf and hides its trace.
  const doubt = MOST_DOUBT * Math.min(unmarked / marked, 1) * chanceOfUnrelatedMarks(series, shut);
  return { withSales: Math.max(doubt, UNCHECKED.doubt / (1 + unmarked / UNCHECKED.halvedBy)), withNone: doubt };
}
