/** In steps, of which a plain simulated day is one. Each is some hundred times what a usual item needs. */
export const BUDGETS = { rule: 16_000_000, basePolicy: 5_000_000, rollout: 5_000_000 };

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
  }

  /** Ask only for a run that is wanted, since a refusal is remembered. */
  allowsMore(): boolean {
    this.wasShort ||= this.left <= 0;
    return this.left > 0;
  }
}
