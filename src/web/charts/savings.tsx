import type { VNode } from 'preact';
import { shortDate } from '../../kept/dates.ts';
import type { Saving } from '../../purchasing/replay/answers.ts';
import { axis, Canvas, COLOURS, type Configuration } from './chart.tsx';

function configurationOf(weeks: Saving['weeks']): Configuration {
  const series = [
    {
      label: 'lotwise did better',
      backgroundColor: COLOURS.green,
      data: weeks.map(({ saving }) => (saving >= 0 ? saving : null)),
    },
    {
      label: 'lotwise did worse',
      backgroundColor: COLOURS.orange,
      data: weeks.map(({ saving }) => (saving < 0 ? saving : null)),
    },
  ];
  return {
    type: 'bar',
    data: { labels: weeks.map(({ from }) => shortDate(from)), datasets: series },
    options: {
      scales: {
        x: { stacked: true, grid: { display: false }, ticks: { maxRotation: 0 } },
        y: axis('Saved in the week'),
      },
    },
  };
}

export function SavingsChart({ weeks }: { weeks: Saving['weeks'] }): VNode {
  return (
    <Canvas configuration={configurationOf(weeks)} description="The saving, week by week. The table has the same." />
  );
}
