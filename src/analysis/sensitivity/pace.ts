import { type LotwiseError, refusal } from '../../contract/errors.ts';
import { foresee, stepsAllowed } from '../../contract/work.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { OVER_WORK_LIMIT } from '../work-limit.ts';
import type { Sweep } from './sweeps.ts';

/** A point is solved and the kept policy costed, and a parameter's elasticity takes two more solves. */
const SOLVES_OF_LONE_POINT = 4;
/** So many solves must have been seen before the cheapest of them speaks for the rest. */
const FEWEST_SOLVES_SEEN = 3;

/** Keeps count of a study's work, so that one that cannot end within the limit is refused early, with what would fit. */
export class Pace {
  private readonly allowed = stepsAllowed();
  private readonly points: number;
  /** A value that a parameter has twice is solved once. */
  private readonly distinct: number;
  private pointsBegun = 0;
  private solves = 0;
  /** In steps of one solve. */
  private cheapest = Infinity;
  private dearest = 0;
  private least = 0;

  constructor(sweeps: readonly Sweep[]) {
    this.points = sumOf(sweeps.map(({ steps }) => steps.length));
    this.distinct = sumOf(sweeps.map(({ steps }) => new Set(steps.map(({ value }) => value)).size));
  }

  /** Before any work. A point takes at least so many steps to be solved, and as many to cost the kept policy. */
  expect(least: number): void {
    this.least = this.dearest = least;
    foresee(least * (1 + this.distinct + this.points));
  }

  beginPoint(): void {
    this.pointsBegun++;
  }

  /** Every solve counts, also those that look for an elasticity or a switch. */
  solve<Result>(work: () => Result): Result {
    if (this.allowed === Infinity) return work();
    const before = stepsAllowed();
    const result = work();
    const steps = before - stepsAllowed();
    this.cheapest = Math.min(this.cheapest, steps);
    this.dearest = Math.max(this.dearest, steps);
    if (++this.solves >= FEWEST_SOLVES_SEEN) foresee(this.cheapest * (this.distinct - this.pointsBegun));
    return result;
  }

  /** Nothing if not even one point would fit, so that `vary` is not to blame. */
  refusal(): LotwiseError | undefined {
    const { allowed, points, pointsBegun, solves, dearest, least } = this;
    if (solves === 0 && stepsAllowed() < allowed) return undefined;
    const solvesOfPoint = Math.max(SOLVES_OF_LONE_POINT, solves / Math.max(pointsBegun, 1));
    const fitting = Math.floor(Math.min((allowed / dearest - 1) / solvesOfPoint, points / 2));
    if (fitting < 1) return undefined;
    const isOfYears = least > dearest / 2;
    const wayOut = `Split vary over requests of at most ${fitting === 1 ? '1 point' : `${fitting} points`}${isOfYears ? ', or ask for fewer simulatedYears' : ''}.`;
    const message = `With ${points} points, the study ${OVER_WORK_LIMIT}. ${wayOut}`;
    return refusal('too-large', message, ...(isOfYears ? ['/simulatedYears', '/vary'] : ['/vary']));
  }
}
