import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Holding } from '../../ingest/holdings.ts';
import { flatten } from '../../kept/draft.ts';
import type { Tables } from '../../kept/parts.ts';
import type { Settings } from '../../kept/settings.ts';
import type { ProblemDetails } from '../api.ts';
import { ColumnPicker, DATE_ORDERS, DECIMALS, PERCENTS } from '../files/column-picker.tsx';
import { type Column, useColumns, withoutContested } from '../files/known-columns.ts';
import { Input, type Option, Select } from '../form/controls.tsx';
import { Form } from '../form/form.tsx';
import { forPage } from '../messages.ts';
import { fieldsIn, vocabularyOf } from './settings.ts';
import { OWN_NAMES } from './submission.ts';

interface Props {
  /** There is no order until something is said. */
  readonly isNeeded: boolean;
  readonly schema: SchemaNode;
  readonly tables: Tables;
  readonly settings: Settings;
  readonly holdings: readonly Holding[] | undefined;
  readonly problem: ProblemDetails | undefined;
  onChange(change: Partial<Settings>): void;
}

type Plain = Exclude<
  keyof Settings,
  'today' | 'holidays' | 'columns' | 'defaults' | 'assumed' | 'isSelfService' | 'isHoldingAgreed'
>;

const AS_SHOWN: Option = ['', 'As the files show'];

const PERIODS: readonly Option[] = [AS_SHOWN, ['day', 'A day or less'], ['week', 'A week'], ['month', 'A month']];

const PLAIN: Readonly<Record<Plain, { label: string; help?: string; options?: readonly Option[] }>> = {
  daySoldShare: {
    label: 'Sold before the count',
    help: "The share of today's sales, such as 30%, if you counted after opening.",
  },
  timeNow: { label: 'Time of the order', help: 'Like 10:30. A supplier whose cut-off has passed gets no order today.' },
  closedDates: { label: 'Days when you are closed', help: 'Like 2027-12-25, with commas between several.' },
  location: {
    label: 'Store',
    help: 'Where the files are of several: the one to order for, "each" for an order for each, or "all" to add them up.',
  },
  dates: { label: '03/04 is', options: [AS_SHOWN, ...DATE_ORDERS] },
  period: { label: 'A row of sales covers', options: PERIODS },
  forecastPeriod: { label: 'A row of the forecast covers', options: PERIODS },
  dayEndsAt: { label: 'A day of sales ends at', help: 'Like 04:00, if you close after midnight.' },
  overlap: {
    label: 'A day of sales in two files',
    options: [
      ['', 'Ask me'],
      ['later', 'The later file counts'],
      ['add', 'Add them: two tills'],
    ],
  },
  decimal: { label: 'Decimal mark', options: [AS_SHOWN, ...DECIMALS] },
  percent: { label: 'Percentages', options: PERCENTS },
  sheet: { label: 'Sheet of items', help: 'If it is not named Items.' },
};

/** What is often the same for a whole shop. */
const SHOP_WIDE = ['holdingRatePerYear', 'shelfLifeDays', 'leadTimeDays'];

/** A table with a column for each date may have hundreds. */
const MOST_COLUMNS_SHOWN = 80;

/** A table's files may have the same columns, and each is shown once. */
const distinct = <T extends Column>(columns: readonly T[]): T[] => [
  ...new Map(columns.map((one) => [one.column, one])).values(),
];

/** Of the buyer's files for a table. The page's own need no correcting. */
function readingOf(holdings: readonly Holding[], part: string): Pick<Holding, 'columns' | 'ignored'> | undefined {
  const own = holdings.filter(({ table, file = '' }) => table === part && !Object.hasOwn(OWN_NAMES, file));
  const columns = distinct(own.flatMap((one) => one.columns));
  const ignored = new Set(own.flatMap((one) => one.ignored));
  for (const { column } of columns) ignored.delete(column);
  return own.length > 0 ? { columns, ignored: [...ignored] } : undefined;
}

function TableColumns({
  table,
  isOpen,
  schema,
  settings,
  holdings,
  problem,
  onChange,
}: Props & { table: Tables[number]; isOpen: boolean }): VNode | null {
  const part = table.name;
  const refused = problem?.columns?.filter((column) => column.table === part);
  const reading = holdings && readingOf(holdings, part);
  const columns = useColumns(
    reading,
    refused?.length ? withoutContested(distinct(refused), problem?.errors ?? []) : undefined,
  );
  if (!isOpen || columns.length === 0 || (holdings && !reading)) return null;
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
  const {
    today: _today,
    holidays: _holidays,
    assumed: _assumed,
    isSelfService: _said,
    isHoldingAgreed: _agreed,
    columns,
    ...rest
  } = settings;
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
