import type { ChartDataset } from 'chart.js';
import type { VNode } from 'preact';
import type { Curves } from '../../analysis/curves.ts';
import type { Evaluation } from '../../analysis/evaluate.ts';
import { amount, capitalised, quantity } from '../format.ts';
import type { Remote } from '../remote.ts';
import { axis, Canvas, ChartCard, COLOURS, type Configuration } from './chart.tsx';

const SERIES_COLOURS = [COLOURS.blue, COLOURS.orange, COLOURS.purple, COLOURS.grey, COLOURS.red];

function mark(
  label: string,
  { policy, objective }: Pick<Evaluation, 'policy' | 'objective'>,
  colour: string,
  pointStyle: 'circle' | 'rectRot',
): ChartDataset<'scatter'> {
  const data = [{ x: policy.orderQuantity, y: objective.value }];
  return {
    label,
    data,
    pointStyle,
    pointRadius: 7,
    pointHoverRadius: 8,
    backgroundColor: colour,
    borderColor: '#fff',
    borderWidth: 2,
    clip: false,
    order: -1,
  };
}

/** Where to end the axis, so that a cliff at the end of the shelf life does not flatten everything near the best. */
function worstShown({ objective, optimum }: Curves, today: Evaluation | undefined): { min?: number; max?: number } {
  const lossOf = ({ value }: { value: number }): number => Math.abs(value - optimum.value);
  const losses = objective.flatMap(({ points }) => points.map(lossOf)).sort((one, other) => one - other);
  const bestOfEach = objective.map(({ points }) => Math.min(...points.map(lossOf)));
  const reach = Math.max(
    3 * (losses[losses.length >> 1] ?? 0),
    1.3 * Math.max(...bestOfEach, today ? lossOf(today.objective) : 0),
  );
  if (!(reach > 0 && reach < (losses.at(-1) ?? 0))) return {};
  return optimum.objective.kind === 'profit' ? { min: optimum.value - reach } : { max: optimum.value + reach };
}

function configurationOf(curves: Curves, today: Evaluation | undefined): Configuration {
  const { objective, optimum, units } = curves;
  const datasets = objective.map(({ label, points }, at): ChartDataset<'scatter'> => {
    const colour = label === optimum.label ? COLOURS.green : SERIES_COLOURS[at % SERIES_COLOURS.length];
    const data = points.map(({ orderQuantity, value }) => ({ x: orderQuantity, y: value }));
    return {
      label: capitalised(label),
      data,
      showLine: true,
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: 2,
      pointRadius: points.length < 15 ? 3 : 0,
      pointHitRadius: 6,
    };
  });
  datasets.push(mark('Best', optimum, COLOURS.ink, 'circle'));
  if (today) datasets.push(mark('Today', today, COLOURS.red, 'rectRot'));
  const scales = {
    x: axis('Order quantity (units)'),
    y: {
      ...axis(`${capitalised(optimum.objective.kind)} (money a ${units.amountsPer})`),
      ...worstShown(curves, today),
      ticks: { includeBounds: false },
    },
  };
  return {
    type: 'scatter',
    data: { datasets },
    options: { scales, plugins: { legend: { labels: { usePointStyle: true, boxHeight: 8 } } } },
  };
}

export function ObjectiveChart({ curves, today }: { curves: Remote<Curves>; today: Evaluation | undefined }): VNode {
  const kind = capitalised(curves.data?.optimum.objective.kind ?? 'objective');
  return (
    <ChartCard title={`${kind} against order size`} remote={curves}>
      {(data) => (
        <Canvas
          configuration={configurationOf(data, today)}
          description={`${kind} is best, at ${amount(data.optimum.value)}, with ${quantity(data.optimum.orderQuantity)} units and ${data.optimum.label}.`}
        />
      )}
    </ChartCard>
  );
}
