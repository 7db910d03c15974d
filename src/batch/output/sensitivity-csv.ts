import type { Sensitivity } from '../../analysis/sensitivity/schema.ts';
import type { Cell } from '../../tables/cell.ts';
import { csvText } from '../../tables/output/csv.ts';

/** The points as one table. */
export function sensitivityCsv({ base, parameters }: Sensitivity): string {
  const choice = base.payment ? ['paymentDays', 'discountPercent'] : ['case'];
  const times = ['orderQuantity', 'cycleTime', 'stockTime', 'shortageTime'];
  const columns = ['parameter', 'value', 'percent', ...times, ...choice, 'objective', 'regret', 'error'];
  const rows = parameters.flatMap(({ parameter, points }) =>
    points.map(({ value, percent, policy, payment, objective, regret, error, case: within }) => {
      const cells: Record<string, Cell | undefined> = {
        ...{ parameter, value, percent, ...policy, regret },
        paymentDays: payment?.days,
        discountPercent: payment?.discountPercent,
        case: within?.id,
        objective: objective?.value,
        error: error && `${error.code}: ${error.detail}`,
      };
      return columns.map((column) => cells[column] ?? '');
    }),
  );
  return csvText([columns, ...rows]);
}
