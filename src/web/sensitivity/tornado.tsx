import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import { axis, Canvas, COLOURS, type Configuration } from '../charts/chart.tsx';
import { Switch } from '../form/controls.tsx';
import { titleAt } from '../form/schema.ts';
import { capitalised } from '../format.ts';
import { LEVEL_NAMES, LEVELS } from '../item/levels.ts';
import { asGiven, PERCENT, type Scenario, type Sensitivity, sidesOf } from './sides.ts';

const MOST_BARS = 7;

interface Bar {
  readonly title: string;
  /** With the input lower, and higher. Null where that has no answer. */
  readonly changes: readonly (number | null)[];
}

interface Measure {
  readonly label: string;
  readonly axis: string;
  /** A loss is drawn whole, and all else as its change from the figures as given. */
  readonly isLoss?: boolean;
  of(scenario: Scenario): number | undefined;
}

function measuresOf({ base: { objective, units, policy, service }, kept }: Sensitivity): [Measure, ...Measure[]] {
  const money = `(money a ${units.amountsPer})`;
  const loss = `Loss from keeping ${kept ? 'your pick' : 'the rule'}`;
  const levels = LEVELS.map((level): Measure => {
    const name = `advised ${LEVEL_NAMES[level].toLowerCase()}`;
    return { label: capitalised(name), axis: `Change in ${name} (units)`, of: (scenario) => scenario.policy?.[level] };
  });
  const order: Measure = {
    label: kept ? 'Advised order quantity' : 'Order quantity',
    axis: 'Change in order (units)',
    of: (scenario) => scenario.policy?.orderQuantity,
  };
  return [
    {
      label: `${capitalised(objective.kind)}${kept ? ' of your pick' : ''}`,
      axis: `Change in ${objective.kind} ${money}`,
      of: (scenario) => (kept ? scenario.kept : scenario)?.objective?.value,
    },
    // Levels by weekday are too many for one bar.
    ...(service && !policy.levels ? levels : [order]),
    { label: loss, axis: `${loss} ${money}`, isLoss: true, of: ({ regret }) => regret },
  ];
}

/** A lead time of one day can move only by all of itself, which the legend does not cover. */
function ownStep(study: Sensitivity['parameters'][number]): string {
  const step = Math.max(...sidesOf(study).map((point) => Math.abs(point?.percent ?? 0)));
  return step >= 1.5 * PERCENT ? ` (±${Math.round(step)}%)` : '';
}

function barsOf(sensitivity: Sensitivity, schema: SchemaNode, measure: Measure): Bar[] {
  const from = measure.isLoss ? 0 : (measure.of(asGiven(sensitivity)) ?? 0);
  const swing = ({ changes }: Bar): number => changes.reduce<number>((sum, change) => sum + Math.abs(change ?? 0), 0);
  const bars = sensitivity.parameters.map((study) => ({
    title: `${titleAt(schema, study.parameter)}${ownStep(study)}`,
    changes: sidesOf(study).map((point) => {
      const value = point && measure.of(point);
      return value === undefined ? null : value - from;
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
  const [chosen, setChosen] = useState('0');
  const measures = measuresOf(sensitivity);
  const measure = measures[Number(chosen)] ?? measures[0];
  const bars = barsOf(sensitivity, schema, measure);
  const unanswered = unansweredIn(sensitivity, schema);
  return (
    <>
      <Switch
        id="measure"
        label="Effect on"
        value={String(measures.indexOf(measure))}
        options={measures.map(({ label }, at) => [String(at), label])}
        onChange={setChosen}
      />
      <Canvas
        configuration={configurationOf(bars, measure.axis, !measure.isLoss)}
        description={`${measure.axis}, from the input that moves it most: ${bars.map(({ title }) => title).join(', ')}.`}
      />
      {unanswered.length > 0 && (
        <p class="help">No bar, because the item then has no answer: {unanswered.join('; ')}.</p>
      )}
    </>
  );
}
