import type { VNode } from 'preact';
import type { Answer } from '../../analysis/optimize.ts';
import { amount, inWords } from '../format.ts';
import { axis, Canvas, COLOURS, type Configuration } from './chart.tsx';

type Line = readonly [name: string, value: number];

/** These dwarf the lines that a policy moves, so they are stated and not drawn. */
const TRADE = ['purchase', 'sales'];

function configurationOf(costs: readonly Line[], income: readonly Line[], period: string): Configuration {
  const lines = [...costs, ...income];
  const bars = (label: string, own: readonly Line[], backgroundColor: string) => ({
    label,
    backgroundColor,
    maxBarThickness: 28,
    data: lines.map((line) => (own.includes(line) ? line[1] : null)),
  });
  return {
    type: 'bar',
    data: {
      labels: lines.map(([name, value]) => `${inWords(name)}: ${amount(value)}`),
      datasets: [
        bars('Cost', costs, COLOURS.orange),
        ...(income.length > 0 ? [bars('Income', income, COLOURS.green)] : []),
      ],
    },
    options: {
      indexAxis: 'y',
      scales: { x: axis(`Money a ${period}`), y: { stacked: true, grid: { display: false } } },
    },
  };
}

export function Breakdown({ answer }: { answer: Answer }): VNode {
  const { income, units, policy } = answer;
  // Units that are bought only to spoil are often why the order is not larger, so they get a bar of their own.
  const wasted = ((answer.costs?.purchase ?? 0) * policy.spoiledQuantity) / policy.orderQuantity;
  const costs = answer.costs && { ...answer.costs, purchase: answer.costs.purchase - wasted, unitsThatSpoil: wasted };
  const linesOf = (side: Readonly<Record<string, number>> = {}): Line[] =>
    Object.entries(side)
      .filter(([, value]) => value !== 0)
      .sort(([, one], [, other]) => other - one);
  const drawn = (lines: Line[]): Line[] => lines.filter(([name]) => !TRADE.includes(name));
  const spoken = (lines: Line[]): string =>
    lines.map(([name, value]) => `${inWords(name).toLowerCase()} ${amount(value)}`).join(', ');
  const all = [...linesOf(costs), ...linesOf(income)];
  const trade = all.filter(([name]) => TRADE.includes(name));
  return (
    <section class="card">
      <h2>Cost breakdown</h2>
      {costs ? (
        <Canvas
          configuration={configurationOf(drawn(linesOf(costs)), drawn(linesOf(income)), units.amountsPer)}
          description={spoken(all)}
        />
      ) : (
        <p class="help">A published formula gives only a total. Switch to the exact one to see its lines.</p>
      )}
      {trade.length > 0 && (
        <p class="help">
          Not drawn: {spoken(trade).replace('purchase', 'purchase of the units sold')} a {units.amountsPer}.
        </p>
      )}
    </section>
  );
}
