import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import type { TableDescription } from '../../export/shop-template.ts';
import type { Tables } from '../../kept/parts.ts';
import type { Settings } from '../../kept/settings.ts';
import { type ChosenColumns, choicesFor } from '../files/column-picker.tsx';
import type { Option } from '../form/controls.tsx';
import { leavesOf } from '../form/schema.ts';
import type { Vocabulary } from '../messages.ts';

/** Without the choices of columns that a mended file no longer has. Nothing if there are none. */
export function withoutLostColumns(settings: Settings, errors: readonly FieldError[]): Settings | undefined {
  const isLost = ({ column }: ChosenColumns[string]): boolean =>
    errors.some(({ code, values }) => code === 'no-such-column' && values?.column === column);
  const tables = Object.entries(settings.columns);
  if (!tables.some(([, chosen]) => Object.values(chosen).some(isLost))) return undefined;
  const kept = tables.map(([part, chosen]) => [
    part,
    Object.fromEntries(Object.entries(chosen).filter(([, choice]) => !isLost(choice))),
  ]);
  return { ...settings, columns: Object.fromEntries(kept) };
}

/** What a column of this table may be read as. */
export function fieldsIn({ columns, parameters }: TableDescription, schema: SchemaNode): Option[] {
  const own = leavesOf(schema).filter(({ path }) => parameters.includes(path.split('.')[0] ?? ''));
  return [...columns.map(({ field, title }): Option => [field, title]), ...own.flatMap(choicesFor)];
}

/** Gives a title to every table and field that a message about a shop may name. */
export function vocabularyOf({ properties }: SchemaNode, tables: Tables, files?: Vocabulary['files']): Vocabulary {
  const titles = [
    { field: 'daySoldShare', title: 'Sold before the count' },
    { field: 'timeNow', title: 'Time of the order' },
    { field: 'dayEndsAt', title: 'A day of sales ends at' },
    ...tables.flatMap(({ name, title, columns }) => [{ field: name, title }, ...columns]),
  ];
  return {
    properties: { ...properties, ...Object.fromEntries(titles.map(({ field, title }) => [field, { title }])) },
    tables: Object.fromEntries(tables.map(({ name, title }) => [name, title])),
    files,
  };
}
