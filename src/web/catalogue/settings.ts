import { type Draft, defaultSettings, flatten } from '../../kept/draft.ts';
import type { ModelDescription } from '../api.ts';
import { type ChosenColumns, columnSettings } from '../files/column-picker.tsx';
import { leavesOf } from '../form/schema.ts';

/** What the user has said about a file. */
export interface Settings {
  readonly columns: ChosenColumns;
  readonly defaults: Draft;
  /** What is assumed, by the code of its question. */
  readonly assumed: Readonly<Record<string, string>>;
  readonly formulation?: string;
  readonly sheet?: string;
  readonly decimal?: string;
  readonly percent?: string;
}

/**
 * The settings under all models. Columns and defaults are kept by field and unit, since a credit period is in days in
 * one model and in years in the next.
 */
export interface KeptSettings extends Omit<Settings, 'columns' | 'defaults'> {
  readonly columns: ByFieldAndUnit<ChosenColumns[string]>;
  readonly defaults: ByFieldAndUnit<unknown>;
}

type ByFieldAndUnit<Value> = readonly { readonly field: string; readonly unit: string; readonly value: Value }[];

export const NO_SETTINGS: KeptSettings = { columns: [], defaults: [], assumed: {} };

/** Nothing for a field that the model does not have. */
function unitOf({ parameterSchema, cases }: ModelDescription, field: string): string | undefined {
  const own = [
    'id',
    ...(cases.length > 0 ? ['formulation', 'case'] : []),
    ...Object.keys(parameterSchema.properties ?? {}),
  ];
  if (!own.includes(field.split('.')[0] ?? '')) return undefined;
  return leavesOf(parameterSchema).find(({ path }) => path === field)?.unit ?? '';
}

/** Those that one model can take. */
export function settingsFor(model: ModelDescription, kept: KeptSettings): Settings {
  const own = <Value>(entries: ByFieldAndUnit<Value>): Record<string, Value> =>
    Object.fromEntries(
      entries.filter(({ field, unit }) => unitOf(model, field) === unit).map(({ field, value }) => [field, value]),
    );
  const formulation = model.cases.length > 0 ? kept.formulation : undefined;
  return { ...kept, formulation, columns: own(kept.columns), defaults: own(kept.defaults) };
}

/** Takes in what was changed under one model, and keeps what belongs to the others. */
export function changed(
  model: ModelDescription,
  kept: KeptSettings,
  { columns, defaults, ...plain }: Partial<Settings>,
): KeptSettings {
  const merged = <Value>(
    before: ByFieldAndUnit<Value>,
    now: Readonly<Record<string, Value>>,
  ): ByFieldAndUnit<Value> => [
    ...before.filter(({ field, unit }) => unitOf(model, field) !== unit),
    ...Object.entries(now).flatMap(([field, value]) => {
      const unit = unitOf(model, field);
      return unit === undefined ? [] : [{ field, unit, value }];
    }),
  ];
  // A column gives one field, so a new choice for it replaces one that was made under another model.
  const taken = Object.values(columns ?? {}).map(({ column }) => column);
  const free = kept.columns.filter(({ value: { column } }) => column === '' || !taken.includes(column));
  return {
    ...kept,
    ...plain,
    columns: columns ? merged(free, columns) : kept.columns,
    defaults: defaults ? merged(kept.defaults, defaults) : kept.defaults,
  };
}

export const assumesHolding = (model: ModelDescription): boolean => unitOf(model, 'holdingRatePerYear') !== undefined;

export function queryOf(
  model: ModelDescription,
  { columns, defaults, formulation, assumed, ...plain }: Settings,
): string {
  return new URLSearchParams([
    ...columnSettings(columns),
    ...defaultSettings(model.parameterSchema, { ...defaults, formulation }),
    ...flatten({
      ...plain,
      assume: Object.keys(assumed),
      assumeHolding: assumesHolding(model) || undefined,
      cells: true,
    }),
  ]).toString();
}
