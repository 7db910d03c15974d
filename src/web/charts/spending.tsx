import type { TooltipItem } from 'chart.js';
import type { VNode } from 'preact';
import { shortDate } from '../../kept/dates.ts';
import type { PlanWeek } from '../../purchasing/plan/answers.ts';
import { axis, Canvas, COLOURS, type Configuration } from './chart.tsx';

const MEASURES = [
  ['purchases', 'Purchases', '#7fb5a6'],
  ['payments', 'Payments', COLOURS.orange],
] as const;

function configurationOf(weeks: readonly PlanWeek[]): Configuration {
  const means = MEASURES.map(([stack, label, backgroundColor]) => ({
    label,
    stack,
    backgroundColor,
    data: weeks.map((week) => Math.round(week[stack])),
  }));
  const ranges = MEASURES.map(([stack]) => ({
    label: '',
    stack,
    order: -1,
    maxBarThickness: 2,
    backgroundColor: COLOURS.ink,
    data: weeks.map(({ low, high }): [number, number] => [low[stack], high[stack]]),
  }));
  return {
    type: 'bar',
    data: { labels: weeks.map(({ from }) => shortDate(from)), datasets: [...means, ...ranges] },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { ...axis('Week from'), stacked: true, grid: { display: false }, ticks: { maxRotation: 0 } },
        y: { ...axis('Money in the week'), stacked: false },
      },
      plugins: {
        legend: { labels: { filter: ({ text }) => text !== '' } },
        tooltip: { filter: ({ dataset }: TooltipItem<'bar'>) => dataset.label !== '' },
      },
    },
  };
}

export function SpendingChart({ weeks }: { weeks: readonly PlanWeek[] }): VNode {
  return (
    <Canvas
      configuration={configurationOf(weeks)}
      description="Purchases and payments, week by week. The table has the same."
    />
  );
}
