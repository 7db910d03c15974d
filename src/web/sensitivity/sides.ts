import type { Answer } from '../../analysis/optimize.ts';
import type { Point, Studies, Study } from '../../analysis/sensitivity/schema.ts';
import type { Levels } from '../item/levels.ts';

/** What the page shows of any model's policy. Only a min–max rule has a `service`. */
export interface Shown {
  readonly policy: Levels & Pick<Answer['policy'], 'orderQuantity' | 'cycleTime'> & { readonly shortageTime?: number };
  readonly payment?: { readonly days: number };
  readonly case?: Answer['case'];
  readonly objective: Answer['objective'];
  readonly service?: Answer<'uncertain-demand'>['service'];
}

export type Sensitivity = Studies<Shown & Pick<Answer, 'units'>, Shown>;

/** The answer for the figures as given, or with one of them moved. */
export type Scenario = Omit<Point<Shown>, 'value'>;

export const asGiven = ({ base, kept, regret }: Sensitivity): Scenario => ({
  ...base,
  kept,
  regret: kept ? regret : 0,
});

export const PERCENT = 25;

/** The points nearest to a quarter lower and a quarter higher. Whole days and packs cannot hit those exactly. */
export function sidesOf({ points }: Study<Shown>): (Point<Shown> | undefined)[] {
  return [-PERCENT, PERCENT].map((wanted) => {
    const miss = ({ percent = 0 }: Scenario): number => Math.abs(percent - wanted);
    return points.filter(({ percent = 0 }) => percent * wanted > 0).sort((one, other) => miss(one) - miss(other))[0];
  });
}
