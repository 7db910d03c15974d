import { worked } from '../../contract/work.ts';

/** In steps, of which a plain simulated day is one. A usual item needs a twentieth of each, or less. */
export const BUDGETS = {
  rule: 12_000_000,
  basePolicy: 6_000_000,
  rollout: 4_000_000,
  markdown: 1_000_000,
  /** For one item under one calendar: in the screening, and among the finalists. */
  rough: 100_000,
  close: 600_000,
};

/** The work that a search may still do. It is counted and never timed, so that a request always gets the same answer. */
export class Budget {
  /** Some search went without a run that it wanted. */
  wasShort = false;
  private left = Infinity;

  /** Starts a stage of the work. */
  allow(steps: number): void {
    this.left = steps;
  }

  spend(steps: number): void {
    this.left -= steps;
    worked(steps);
  }

  /** Ask only for a run that is wanted, since a refusal is remembered. */
  allowsMore(): boolean {
    this.wasShort ||= this.left <= 0;
    return this.left > 0;
  }
}
