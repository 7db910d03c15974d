import type { VNode } from 'preact';
import { asText } from '../../kept/draft.ts';
import { type Option, Switch } from './controls.tsx';

const FORMULATIONS: readonly Option[] = [
  ['exact', 'Exact'],
  ['published', 'As published'],
];

export function Formulation({
  id,
  value,
  onChange,
}: {
  id: string;
  value: unknown;
  onChange(value: string | undefined): void;
}): VNode {
  return (
    <Switch
      id={id}
      label="Formulation"
      value={asText(value) || 'exact'}
      options={FORMULATIONS}
      onChange={(chosen) => onChange(chosen === 'exact' ? undefined : chosen)}
    />
  );
}
