import type { VNode } from 'preact';

export type Figure = readonly [label: string, value: string, note: string];

export function FigureCards({ figures }: { figures: readonly Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(([label, value, note]) => (
        <div class="card" key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> {note}
          </dd>
        </div>
      ))}
    </dl>
  );
}
