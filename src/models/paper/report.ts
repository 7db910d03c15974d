import type { Ledger } from '../../inventory/ledger.ts';
import type { Case, Formulation } from '../answer.ts';
import type { CycleFigures, CycleOutcome } from '../cycle/report.ts';
import { type CyclePolicy, cycleSchemas, ORDER_COLUMNS, TIME_COLUMNS } from '../cycle/report.ts';
import type { Plan } from '../model.ts';
import type { Columns, Report } from '../report.ts';

export interface PaperPlan extends Plan {
  readonly policy: CyclePolicy;
  readonly formulation: Formulation;
  readonly case: Case;
  /** A published formula has none. */
  readonly ledger: Ledger | undefined;
}

const CASE_COLUMN: Columns<CycleOutcome> = { case: (outcome) => outcome.case?.id };

export const report: Report<PaperPlan, CycleOutcome, CycleFigures> = {
  ...cycleSchemas,
  outcomeOf: ({ case: within, policy, objective }) => ({ case: within, policy, objective }),
  figuresOf: ({ formulation, policy, objective, ledger, case: within }) => ({
    formulation,
    policy,
    objective,
    ...ledger,
    case: { ...within },
  }),
  batchColumns: { ...ORDER_COLUMNS, stockTime: ({ policy }) => policy.stockTime, ...CASE_COLUMN },
  sweepColumns: { ...ORDER_COLUMNS, ...TIME_COLUMNS, ...CASE_COLUMN },
};
