import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Sensitivity } from '../../analysis/sensitivity/index.ts';
import type { Point } from '../../analysis/sensitivity/schema.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { axis, Canvas, COLOURS, type Configuration } from '../charts/chart.tsx';
import { Switch } from '../form/controls.tsx';
import { titleAt } from '../form/schema.ts';
import { capitalised } from '../format.ts';
import { PERCENT, sidesOf } from './sides.ts';

const MOST_BARS = 7;

interface Bar {
  readonly title: string;
  /** With the input lower, and higher. Null where that has no answer. */
  readonly changes: readonly (number | null)[];
}

function barsOf({ base, parameters }: Sensitivity, schema: SchemaNode, kind: string): Bar[] {
  const measure = (point: Pick<Point, 'policy' | 'objective'> | undefined): number | undefined =>
    kind === 'order' ? point?.policy?.orderQuantity : point?.objective?.value;
  const swing = ({ changes }: Bar): number => changes.reduce<number>((sum, change) => sum + Math.abs(change ?? 0), 0);
  const bars = parameters.map((study) => ({
    title: titleAt(schema, study.parameter),
    changes: sidesOf(study).map((point) => {
      if (kind === 'regret') return point?.regret ?? null;
      const value = measure(point);
      return value === undefined ? null : value - (measure(base) ?? 0);
    }),
  }));
  return bars
    .filter(swing)
    .sort((one, other) => swing(other) - swing(one))
    .slice(0, MOST_BARS);
}

function configurationOf(bars: readonly Bar[], axisTitle: string, isStacked: boolean): Configuration {
  const sides = [
    { label: `About ${PERCENT}% lower`, backgroundColor: COLOURS.orange },
    { label: `About ${PERCENT}% higher`, backgroundColor: COLOURS.blue },
  ];
  return {
    type: 'bar',
    data: {
      labels: bars.map(({ title }) => title.split(/(?<=:) /)),
      datasets: sides.map((side, at) => ({
        ...side,
        maxBarThickness: 28,
        data: bars.map(({ changes }) => changes[at] ?? null),
      })),
    },
    options: {
      indexAxis: 'y',
      scales: {
        x: { ...axis(axisTitle), ticks: { maxRotation: 0 } },
        y: {
          stacked: isStacked,
          grid: { display: false },
          ticks: { autoSkip: false, font: { size: 11, lineHeight: 1.05 } },
        },
      },
    },
  };
}

/** A missing bar must not read as "no effect". */
function unansweredIn({ parameters }: Sensitivity, schema: SchemaNode): string[] {
  return parameters.flatMap((study) =>
    sidesOf(study).flatMap((point, at) =>
      point?.error ? [`${titleAt(schema, study.parameter).toLowerCase()} ${at === 0 ? 'lower' : 'higher'}`] : [],
    ),
  );
}

export function Tornado({ sensitivity, schema }: { sensitivity: Sensitivity; schema: SchemaNode }): VNode {
  const [measure, setMeasure] = useState('objective');
  const { objective, units } = sensitivity.base;
  const bars = barsOf(sensitivity, schema, measure);
  const unanswered = unansweredIn(sensitivity, schema);
  const money = `(money a ${units.amountsPer})`;
  const change =
    { order: 'Change in order (units)', regret: `Loss from keeping the rule ${money}` }[measure] ??
    `Change in ${objective.kind} ${money}`;
  return (
    <>
      <Switch
        id="measure"
        label="Effect on"
        value={measure}
        options={[
          ['objective', capitalised(objective.kind)],
          ['order', 'Order quantity'],
          ['regret', 'Loss from keeping the rule'],
        ]}
        onChange={setMeasure}
      />
      <Canvas
        configuration={configurationOf(bars, change, measure !== 'regret')}
        description={`${change}, from the input that moves it most: ${bars.map(({ title }) => title).join(', ')}.`}
      />
      {unanswered.length > 0 && (
        <p class="help">No bar, because the item then has no answer: {unanswered.join('; ')}.</p>
      )}
    </>
  );
}
