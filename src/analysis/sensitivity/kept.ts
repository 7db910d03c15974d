import { unlessRefused } from '../../contract/errors.ts';
import type { Model } from '../../models/model.ts';
import { lossAgainst } from '../answer.ts';
import type { Point } from './schema.ts';
import type { Solved } from './switches.ts';

type Setting = Omit<Solved, 'value'>;

/** What becomes of one policy under other parameters. */
export type Keeper = (setting: Setting) => Pick<Point, 'kept' | 'regret'>;

/** Keeps `policy`, or else the best of `base`. A policy that cannot be costed under `base` is refused. */
export function keeperOf({ report }: Model, base: Setting, policy: object | undefined): Keeper {
  if (policy) base.problem.cost(policy);
  return ({ problem, best }) => {
    const costing = unlessRefused(() => (policy ? problem.cost(policy) : problem.keep?.(base.best)));
    if (!costing) return {};
    const { objective } = costing.plan;
    const isComparable = costing.violations.length === 0 && objective.kind === best.objective.kind;
    return {
      ...(isComparable && { regret: Math.max(lossAgainst(best.objective, objective), 0) }),
      ...(policy && { kept: report.outcomeOf(costing.plan) }),
    };
  };
}
