import type { VNode } from 'preact';
import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Reading } from '../../tables/schema.ts';
import { Input, type Option, Options, Select } from '../form/controls.tsx';
import { forPage, type Leaf, leavesOf } from '../form/schema.ts';
import type { Column } from './known-columns.ts';
import { reassign, type Settings } from './settings.ts';

interface Props {
  readonly schema: SchemaNode;
  readonly columns: readonly Column[];
  readonly reading: Reading | undefined;
  readonly errors: readonly FieldError[];
  readonly settings: Settings;
  readonly isWorkbook: boolean;
  onChange(change: Partial<Settings>): void;
}

const OTHER_UNITS: Readonly<Record<string, readonly string[]>> = {
  'units per year': ['per day', 'per week', 'per month'],
};
const DECIMALS: readonly Option[] = [
  ['point', 'Point: 1,234.5'],
  ['comma', 'Comma: 1.234,5'],
];
const PERCENTS: readonly Option[] = [
  ['', 'As the file shows'],
  ['points', '17 is 17%'],
  ['fraction', '0.17 is 17%'],
];

function choicesFor({ path, title, unit = '' }: Leaf): Option[] {
  return [
    [path, title],
    ...(OTHER_UNITS[unit] ?? []).map((other): Option => [`${path} ${other}`, `${title}, given ${other}`]),
  ];
}

/** How each column was read, with the means to correct it. */
export function Columns({ schema, columns, reading, errors, settings, isWorkbook, onChange }: Props): VNode {
  const choices: Option[] = [['', 'Not used'], ['id', 'Item id'], ...leavesOf(schema).flatMap(choicesFor)];
  const errorAt = (pointer: string): string | undefined =>
    errors.filter((error) => error.pointer === pointer).map(({ message }) => forPage(schema, message))[0];

  const row = ({ column, field: read, factor }: Column, at: number): VNode => {
    const [chosen, { unit = '' } = {}] =
      Object.entries(settings.columns).find(([, choice]) => choice.column === column) ?? [];
    const field = chosen ?? (read && settings.columns[read] ? undefined : read);
    const value = `${field ?? ''} ${unit}`.trim();
    const isListed = choices.some(([choice]) => choice === value);
    return (
      <div class={`field ${field ? 'used' : ''}`} key={at}>
        <label for={`column-${at}`}>
          {column} {factor && <span class="unit">× {Number(factor.toPrecision(4))}</span>}
        </label>
        <select
          id={`column-${at}`}
          value={value}
          onChange={({ currentTarget }) =>
            onChange({ columns: reassign(settings, column, field, currentTarget.value) })
          }
        >
          <Options options={isListed ? choices : [...choices, [value, value]]} />
        </select>
      </div>
    );
  };

  return (
    <section class="card columns">
      <h2>How the columns were read</h2>
      <div class="fields">{columns.map(row)}</div>
      <div class="fields notation">
        <Select
          id="decimal"
          label="Decimal mark"
          value={settings.decimal ?? ''}
          options={[
            ['', `As the file shows${reading && !settings.decimal ? `: ${reading.decimal}` : ''}`],
            ...DECIMALS,
          ]}
          error={errorAt('/decimal')}
          onChange={(decimal) => onChange({ decimal })}
        />
        <Select
          id="percent"
          label="Percentages"
          value={settings.percent ?? ''}
          options={PERCENTS}
          onChange={(percent) => onChange({ percent })}
        />
        {isWorkbook && (
          <Input
            id="sheet"
            label="Sheet"
            help={reading && `Reading "${reading.sheet}".`}
            value={settings.sheet ?? ''}
            error={errorAt('/sheet')}
            onChange={(sheet) => onChange({ sheet })}
          />
        )}
      </div>
    </section>
  );
}
