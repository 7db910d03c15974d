import type { VNode } from 'preact';
import type { Settings } from '../../kept/settings.ts';
import { type Option, Options } from '../form/controls.tsx';
import type { Leaf } from '../form/schema.ts';
import type { Column } from './known-columns.ts';

/** By field: its column, or none, and a unit such as "per week" where the header gives none. */
export type ChosenColumns = Readonly<Settings['columns'][string]>;

export const DECIMALS: readonly Option[] = [
  ['point', 'Point: 1,234.5'],
  ['comma', 'Comma: 1.234,5'],
];

export const DATE_ORDERS: readonly Option[] = [
  ['day-first', '3 April'],
  ['month-first', 'March 4'],
];

export const PERCENTS: readonly Option[] = [
  ['', 'As the file shows'],
  ['points', '17 is 17%'],
  ['fraction', '0.17 is 17%'],
];

const OTHER_UNITS: Readonly<Record<string, readonly string[]>> = {
  'units per year': ['per day', 'per week', 'per month'],
};

const PRICES = ['unitCost', 'sellingPrice'];

export function choicesFor({ path, title, unit = '' }: Leaf): Option[] {
  const others = PRICES.includes(path) ? ['per case'] : (OTHER_UNITS[unit] ?? []);
  return [[path, title], ...others.map((other): Option => [`${path} ${other}`, `${title}, given ${other}`])];
}

/** The choices as the settings of a query. */
export function columnSettings(chosen: ChosenColumns): [name: string, column: string][] {
  return Object.entries(chosen).map(([field, { column, unit }]) => [
    `columns[${unit ? `${field} ${unit}` : field}]`,
    column,
  ]);
}

/** Reads `column` as another field, or as none. The field that it gave is then left without a column. */
function reassign(chosen: ChosenColumns, column: string, from: string | undefined, choice: string): ChosenColumns {
  const [field, ...unit] = choice.split(' ');
  return {
    ...chosen,
    ...(from && { [from]: { column: '' } }),
    ...(field && { [field]: { column, unit: unit.join(' ') } }),
  };
}

interface Props {
  readonly id: string;
  readonly columns: readonly Column[];
  readonly fields: readonly Option[];
  readonly chosen: ChosenColumns;
  onChange(chosen: ChosenColumns): void;
}

/** How each column of one table was read, with the means to correct it. */
export function ColumnPicker({ id, columns, fields, chosen, onChange }: Props): VNode {
  const choices: Option[] = [['', 'Not used'], ...fields];
  const row = ({ column, field: read, factor }: Column, at: number): VNode => {
    const [own, { unit = '' } = {}] = Object.entries(chosen).find(([, choice]) => choice.column === column) ?? [];
    const isOverruled = read && chosen[read] && chosen[read].lostIn === undefined;
    const field = own ?? (isOverruled ? undefined : read);
    const value = `${field ?? ''} ${unit}`.trim();
    const isListed = choices.some(([choice]) => choice === value);
    return (
      <div class={`field ${field ? 'used' : ''}`} key={at}>
        <label for={`${id}-${at}`}>
          {column} {factor && <span class="unit">× {Number(factor.toPrecision(4))}</span>}
        </label>
        <select
          id={`${id}-${at}`}
          value={value}
          onChange={({ currentTarget }) => onChange(reassign(chosen, column, field, currentTarget.value))}
        >
          <Options options={isListed ? choices : [...choices, [value, value]]} />
        </select>
      </div>
    );
  };
  return <div class="fields column-picker">{columns.map(row)}</div>;
}
