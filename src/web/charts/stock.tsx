import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { VNode } from 'preact';
import type { Curves } from '../../analysis/curves.ts';
import { DAYS_A_YEAR } from '../../kept/numbers.ts';
import { amount, paymentInWords, quantity } from '../format.ts';
import type { Remote } from '../remote.ts';
import { axis, Canvas, ChartCard, COLOURS, type Configuration } from './chart.tsx';

/** A payment further off than this would squeeze the cycle out of sight. */
const MOST_CYCLES = 6;

function configurationOf({ stock, paymentTime, units, optimum: { policy } }: Curves): Configuration {
  const { cycleTime, stockTime, shortageTime } = policy;
  const shownTime = Math.min(Math.max(paymentTime, -MOST_CYCLES * cycleTime), MOST_CYCLES * cycleTime);
  const [first, last] = [Math.min(Math.floor(shownTime / cycleTime), 0), Math.max(Math.ceil(shownTime / cycleTime), 1)];
  const cycle = (count: number): { x: number; y: number }[] =>
    stock.map(({ time, level }) => ({ x: time + count * cycleTime, y: level }));
  const beyond = shownTime === paymentTime ? '' : ' (off the chart)';

  const marks: AnnotationOptions[] = [
    {
      type: 'line',
      scaleID: 'x',
      value: shownTime,
      borderColor: COLOURS.orange,
      borderWidth: 2,
      borderDash: [5, 4],
      label: {
        display: true,
        content: `${paymentInWords(paymentTime * (units.time === 'day' ? 1 : DAYS_A_YEAR))}${beyond}`,
        position: 'start',
        backgroundColor: '#9a5410',
      },
    },
  ];
  if (shortageTime > 0) {
    const label = { display: true, content: 'Out of stock', rotation: -90, color: COLOURS.red };
    marks.push({
      type: 'box',
      xMin: stockTime,
      xMax: cycleTime,
      backgroundColor: `${COLOURS.red}1a`,
      borderWidth: 0,
      label,
    });
  }
  const line = { showLine: true, pointRadius: 0, pointHitRadius: 6 };
  return {
    type: 'scatter',
    data: {
      datasets: [
        { ...line, data: cycle(0), borderColor: COLOURS.green, backgroundColor: `${COLOURS.green}22`, fill: 'origin' },
        {
          ...line,
          data: Array.from({ length: last - first }, (_, at) => cycle(first + at)).flat(),
          borderColor: COLOURS.grey,
          borderWidth: 1,
        },
      ],
    },
    options: {
      scales: {
        x: {
          ...axis(`Time since delivery (${units.time}s)`),
          min: first * cycleTime,
          max: last * cycleTime,
          ticks: { includeBounds: false },
        },
        y: { ...axis(shortageTime > 0 ? 'Stock less backorders (units)' : 'Stock (units)'), beginAtZero: true },
      },
      plugins: { legend: { display: false }, annotation: { annotations: marks } },
    },
  };
}

function describe({ paymentTime, units: { time }, optimum: { policy } }: Curves): string {
  return `Stock falls from ${amount(policy.peakStock)} units to none in ${amount(policy.stockTime)} of the cycle's ${amount(policy.cycleTime)} ${time}s. The supplier is paid at ${time} ${quantity(paymentTime)}.`;
}

export function StockChart({ curves }: { curves: Remote<Curves> }): VNode {
  return (
    <ChartCard title="Stock over the cycle" remote={curves}>
      {(data) => data.stock.length > 0 && <Canvas configuration={configurationOf(data)} description={describe(data)} />}
    </ChartCard>
  );
}
