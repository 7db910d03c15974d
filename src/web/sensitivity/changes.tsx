import type { VNode } from 'preact';
import type { SchemaNode } from '../../contract/fields.ts';
import { leavesOf, titleAt } from '../form/schema.ts';
import { timeInWords } from '../form/times.ts';
import { amount } from '../format.ts';
import { Table } from '../table.tsx';
import { columnsOf, isNotAllowed, shownIn } from './columns.ts';
import { asGiven, type Sensitivity, sidesOf } from './sides.ts';

/** A moved figure, in a form that says what it is. */
function valueInWords(value: number, unit = ''): string {
  if (unit.startsWith('fraction')) return `${amount(100 * value)}%${unit.replace('fraction', '').replace('per', 'a')}`;
  if (unit === 'percent') return `${amount(value)}%`;
  if (unit === 'days' || unit === 'years') return timeInWords(value, unit);
  return `${amount(value)}${/^units per (year|day)$/.test(unit) ? unit.replace('units per', ' a') : ''}`;
}

/** The answer with each figure lower and higher. */
export function Changes({ sensitivity, schema }: { sensitivity: Sensitivity; schema: SchemaNode }): VNode {
  const columns = columnsOf(sensitivity);
  const units = new Map(leavesOf(schema).map(({ path, unit }) => [path, unit]));
  const moved = sensitivity.parameters.flatMap((study) =>
    sidesOf(study)
      .filter((point) => point !== undefined)
      .map(({ percent: change = 0, value, ...scenario }) => ({
        change: `${titleAt(schema, study.parameter)} ${Math.round(Math.abs(change))}% ${change < 0 ? 'lower' : 'higher'}`,
        value: valueInWords(value, units.get(study.parameter)),
        scenario,
      })),
  );
  const rows = [{ change: 'As given', value: '', scenario: asGiven(sensitivity) }, ...moved];
  return (
    <>
      <Table
        label="Sensitivity"
        headers={['If', ...columns.map(({ header }) => header)]}
        numeric={columns.map((_column, at) => at + 1)}
        rows={rows.map(({ change, value, scenario }) => [
          <>
            {change} {value && <span class="help">({value})</span>}
          </>,
          ...columns.map((column) => (
            <span class="levels" key={column.header}>
              {shownIn(column, scenario)}
            </span>
          )),
        ])}
      />
      {rows.some(({ scenario }) => isNotAllowed(scenario)) && (
        <p class="help">
          Not allowed: the rule then breaks a limit, such as{' '}
          {sensitivity.base.service ? 'your target fill rate' : 'a pack size or a shelf life'}, so no loss is given.
        </p>
      )}
    </>
  );
}
