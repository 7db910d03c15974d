import type { SchemaNode } from '../../contract/fields.ts';
import type { TableDescription } from '../../export/shop-template.ts';
import type { Tables } from '../../kept/parts.ts';
import { choicesFor } from '../files/column-picker.tsx';
import type { Option } from '../form/controls.tsx';
import { leavesOf } from '../form/schema.ts';
import type { Vocabulary } from '../messages.ts';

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
