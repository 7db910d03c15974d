import type { VNode } from 'preact';
import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Reading } from '../../tables/schema.ts';
import { ColumnPicker, choicesFor, DECIMALS, PERCENTS } from '../files/column-picker.tsx';
import type { Column } from '../files/known-columns.ts';
import { Input, type Option, Select } from '../form/controls.tsx';
import { type Leaf, leavesOf } from '../form/schema.ts';
import { forPage } from '../messages.ts';
import type { Settings } from './settings.ts';

interface Props {
  readonly schema: SchemaNode;
  readonly columns: readonly Column[];
  readonly reading: Reading | undefined;
  readonly errors: readonly FieldError[];
  readonly settings: Settings;
  readonly isWorkbook: boolean;
  onChange(change: Partial<Settings>): void;
}

/** A deviation is often that of a week's or a month's sales, and its header seldom says so. */
function withPeriods(leaf: Leaf): Option[] {
  const periods = leaf.path === 'dailyDemandStdDev' ? ['per week', 'per month'] : [];
  return [
    ...choicesFor(leaf),
    ...periods.map((period): Option => [`${leaf.path} ${period}`, `Deviation, given ${period}`]),
  ];
}

/** How each column was read, with the means to correct it. */
export function Columns({ schema, columns, reading, errors, settings, isWorkbook, onChange }: Props): VNode {
  const fields: Option[] = [['id', 'Item id'], ...leavesOf(schema).flatMap(withPeriods)];
  const errorAt = (pointer: string): string | undefined =>
    errors.filter((error) => error.pointer === pointer).map((error) => forPage(schema, error))[0];

  return (
    <section class="card columns">
      <h2>How the columns were read</h2>
      <ColumnPicker
        id="column"
        columns={columns}
        fields={fields}
        chosen={settings.columns}
        onChange={(chosen) => onChange({ columns: chosen })}
      />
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
