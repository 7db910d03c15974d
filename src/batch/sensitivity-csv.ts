import { stringify } from 'csv-stringify/sync';
import type { Sensitivity } from '../analysis/sensitivity/schema.ts';

/** The points as one table. */
export function sensitivityCsv({ base, parameters }: Sensitivity): string {
  const choice = base.payment ? ['paymentDays', 'discountPercent'] : ['case'];
  const times = ['orderQuantity', 'cycleTime', 'stockTime', 'shortageTime'];
  const rows = parameters.flatMap(({ parameter, points }) =>
    points.map(({ value, percent, policy, payment, objective, regret, error, case: within }) => ({
      ...{ parameter, value, percent, ...policy, regret },
      paymentDays: payment?.days,
      discountPercent: payment?.discountPercent,
      case: within?.id,
      objective: objective?.value,
      error: error && `${error.code}: ${error.detail}`,
    })),
  );
  const columns = ['parameter', 'value', 'percent', ...times, ...choice, 'objective', 'regret', 'error'];
  return stringify(rows, { header: true, columns, record_delimiter: 'windows' });
}
