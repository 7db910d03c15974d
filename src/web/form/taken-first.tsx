import type { VNode } from 'preact';
import { asText, type Draft } from '../../kept/draft.ts';
import { readNumber } from '../../kept/numbers.ts';
import { type Option, Select } from './controls.tsx';

const CHOICES = {
  shelf: ['Customers pick from the shelf', '4 in 10 take the freshest, so more of the old stock spoils.'],
  oldest: ['We use the oldest first', 'As in a kitchen or a warehouse: nobody takes the freshest.'],
  own: ['A share of my own', 'The share who take the freshest is under More fields.'],
} as const;
type Choice = keyof typeof CHOICES;

function choiceIn({ freshestFirstShare }: Draft): Choice {
  const typed = asText(freshestFirstShare).trim();
  if (typed === '') return 'shelf';
  return readNumber(typed, 'fraction') === 0 ? 'oldest' : 'own';
}

interface Props {
  readonly id: string;
  readonly parameters: Draft;
  /** A file gives the share for its own rows. */
  readonly hasColumn?: boolean;
  onChange(parameters: Draft): void;
}

/** Asks for freshestFirstShare in a buyer's words. The service's default is the shelf. */
export function TakenFirst({ id, parameters, hasColumn, onChange }: Props): VNode {
  const choice = choiceIn(parameters);
  const offered = Object.entries(CHOICES).filter(([key]) => key !== 'own' || key === choice);
  return (
    <Select
      id={id}
      label="Which stock goes first?"
      help={`${CHOICES[choice][1]}${hasColumn ? ' A row that gives its own share keeps it.' : ''}`}
      value={choice}
      options={offered.map(([key, [label]]): Option => [key, label])}
      onChange={(next) => onChange({ ...parameters, freshestFirstShare: next === 'oldest' ? 0 : undefined })}
    />
  );
}
