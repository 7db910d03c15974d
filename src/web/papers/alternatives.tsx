import type { VNode } from 'preact';
import type { Answer } from '../../analysis/optimize.ts';
import { timeInWords } from '../form/times.ts';
import { amount, capitalised, quantity } from '../format.ts';
import { Table } from '../table.tsx';

export function Alternatives({
  answer: { alternatives, units },
  onlyCase,
}: {
  answer: Answer;
  onlyCase: string;
}): VNode {
  const rows = alternatives.map(({ label, policy, worseBy }) => [
    capitalised(label),
    quantity(policy.orderQuantity),
    timeInWords(policy.cycleTime, units.time),
    amount(worseBy),
  ]);
  return (
    <section class="card">
      <h2>Alternatives</h2>
      {rows.length > 0 ? (
        <Table
          label="Alternatives"
          headers={['Instead', 'Order (units)', 'Every', `Loses a ${units.amountsPer}`]}
          numeric={[1, 2, 3]}
          rows={rows}
        />
      ) : (
        <p class="help">
          {onlyCase
            ? `Only case ${onlyCase} was searched. Another may be better: choose the best of all cases to see.`
            : 'There is no other payment option, price break or case to choose.'}
        </p>
      )}
    </section>
  );
}
