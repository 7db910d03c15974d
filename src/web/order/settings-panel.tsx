import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Readings } from '../../files/purchasing/read.ts';
import type { ProblemDetails } from '../api.ts';
import { ColumnPicker, DATE_ORDERS, DECIMALS, PERCENTS } from '../files/column-picker.tsx';
import { useColumns } from '../files/known-columns.ts';
import { Input, type Option, Select } from '../form/controls.tsx';
import { flatten } from '../form/draft.ts';
import { Form } from '../form/form.tsx';
import { forPage } from '../messages.ts';
import type { Tables } from './parts.ts';
import { fieldsIn, type Settings, vocabularyOf } from './settings.ts';

interface Props {
  /** There is no order until something is said. */
  readonly isNeeded: boolean;
  readonly schema: SchemaNode;
  readonly tables: Tables;
  readonly settings: Settings;
  readonly readings: Readings | undefined;
  readonly problem: ProblemDetails | undefined;
  onChange(change: Partial<Settings>): void;
}

type Plain = Exclude<keyof Settings, 'today' | 'columns' | 'defaults'>;

const AS_SHOWN: Option = ['', 'As the files show'];

const PERIODS: readonly Option[] = [AS_SHOWN, ['day', 'A day or less'], ['week', 'A week'], ['month', 'A month']];

const PLAIN: Readonly<Record<Plain, { label: string; help?: string; options?: readonly Option[] }>> = {
  daySoldShare: {
    label: 'Sold before the count',
    help: "The share of today's sales, such as 30%, if you counted after opening.",
  },
  closedDates: { label: 'Days when you are closed', help: 'Like 2027-12-25, with commas between several.' },
  location: {
    label: 'Store',
    help: 'Where the files are of several: the one to order for, "each" for an order for each, or "all" to add them up.',
  },
  dates: { label: '03/04 is', options: [AS_SHOWN, ...DATE_ORDERS] },
  period: { label: 'A row of sales covers', options: PERIODS },
  forecastPeriod: { label: 'A row of the forecast covers', options: PERIODS },
  decimal: { label: 'Decimal mark', options: [AS_SHOWN, ...DECIMALS] },
  percent: { label: 'Percentages', options: PERCENTS },
  sheet: { label: 'Sheet of items', help: 'If it is not named Items.' },
};

/** What is often the same for a whole shop. */
const SHOP_WIDE = ['holdingRatePerYear', 'shelfLifeDays', 'leadTimeDays'];

/** A table with a column for each date may have hundreds. */
const MOST_COLUMNS_SHOWN = 80;

function TableColumns({
  table,
  isOpen,
  schema,
  settings,
  readings,
  problem,
  onChange,
}: Props & { table: Tables[number]; isOpen: boolean }): VNode | null {
  const part = table.name;
  const refused = problem?.columns?.filter((column) => column.table === part);
  const columns = useColumns(readings?.[part], refused?.length ? refused : undefined);
  if (!isOpen || columns.length === 0 || (readings && !readings[part])) return null;
  return (
    <fieldset>
      <legend>Columns of {table.title.toLowerCase()}</legend>
      <ColumnPicker
        id={`${part}-column`}
        columns={columns.slice(0, MOST_COLUMNS_SHOWN)}
        fields={fieldsIn(table, schema)}
        chosen={settings.columns[part] ?? {}}
        onChange={(chosen) => onChange({ columns: { ...settings.columns, [part]: chosen } })}
      />
    </fieldset>
  );
}

/** Folded away until the files need something said. */
export function SettingsPanel(props: Props): VNode {
  const { schema, tables, settings, problem, onChange } = props;
  const { today: _today, columns, ...rest } = settings;
  const inUse = flatten(rest).length + Object.values(columns).flatMap(Object.keys).length;
  const errors = problem?.errors ?? [];
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    if (props.isNeeded) setOpen(true);
  }, [props.isNeeded, problem]);

  const control = (name: Plain): VNode => {
    const { options, ...labelled } = PLAIN[name];
    const message = errors.find(({ pointer }) => pointer.split('/')[1] === name);
    const common = {
      ...labelled,
      id: `shop-${name}`,
      value: settings[name] ?? '',
      error: message && forPage(vocabularyOf(schema, tables), message),
      onChange: (text: string) => onChange({ [name]: text }),
    };
    return options ? <Select key={name} {...common} options={options} /> : <Input key={name} {...common} />;
  };
  const defaultErrors = errors.flatMap(({ pointer, message, cause = message }) => {
    const [, group, ...path] = pointer.split(/[/.]/);
    const own =
      group === 'parameters' ? 'Pick its column above. Only if all items have the same, type it here.' : cause;
    return ['defaults', 'parameters'].includes(group ?? '')
      ? [{ pointer: `/shop/${path.join('/')}`, message: own }]
      : [];
  });

  return (
    <details class="settings" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Settings, and how the files were read {inUse > 0 && <span class="badge">{inUse} in use</span>}</summary>
      <div>
        {tables.map((table) => (
          <TableColumns key={table.name} {...props} table={table} isOpen={isOpen} />
        ))}
        <div class="fields notation">{(Object.keys(PLAIN) as Plain[]).map(control)}</div>
        <fieldset>
          <legend>For items whose files do not say</legend>
          <Form
            schema={schema}
            pointer="/shop"
            value={settings.defaults}
            errors={defaultErrors}
            isDemoted={(key) => !SHOP_WIDE.includes(key)}
            onChange={(defaults) => onChange({ defaults })}
          />
        </fieldset>
      </div>
    </details>
  );
}
