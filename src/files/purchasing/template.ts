import type { Static } from 'typebox';
import { Type } from 'typebox';
import { component, open, type SchemaNode } from '../../contract/fields.ts';
import type { WholeSheet } from '../../tables/output/xlsx.ts';
import { howToWrite } from '../catalogue/template.ts';
import { TABLES } from '../specs/index.ts';
import type { TableSpec } from '../specs/spec.ts';

/* The tables as people and pages see them: a workbook to fill in, and a description. */

function meaningOf({ columns, fields, meanings }: TableSpec, column: string): string {
  const field = column === 'id' ? undefined : fields.byPath.get(column);
  return (
    meanings?.[column] ??
    (field ? howToWrite(field) : ((columns[column]?.schema as SchemaNode | undefined)?.description ?? ''))
  );
}

/** Its columns are the usual ones; any other field of `uncertain-demand` can be added. */
export function purchasingTemplate(): WholeSheet[] {
  const notes = TABLES.flatMap((spec) => spec.template.map((column) => [spec.title, column, meaningOf(spec, column)]));
  const start = [
    '',
    '',
    'Only the items are required, each with an id, a unitCost, a sellingPrice or a targetFillRate, and its sales or annualDemand. Leave empty what does not apply.',
  ];
  return [
    ...TABLES.map(({ title, template }) => ({ name: title, rows: [template] })),
    { name: 'Columns', rows: [['Sheet', 'Column', 'Meaning'], start, ...notes] },
  ];
}

const TableDescription = open(
  {
    name: Type.String({ description: 'Of its part in a form, and its prefix in `columns[…]`.' }),
    title: Type.String({ description: 'Of its sheet in a workbook.' }),
    fileNames: Type.String({ description: 'A regular expression for words in the name of a file that may hold it.' }),
    isByItem: Type.Boolean({ description: 'Its rows are joined to the items by their ids.' }),
    columns: Type.Array(open({ field: Type.String(), title: Type.String() })),
    parameters: Type.Array(Type.String(), { description: 'Those of `uncertain-demand` that it may have too.' }),
  },
  component('TableDescription'),
);
export type TableDescription = Static<typeof TableDescription>;

export const TableList = open({ tables: Type.Array(TableDescription) }, component('TableList'));

export function describeTables(): Static<typeof TableList> {
  const tables = TABLES.map(({ name, title, fileNames, columns, fields, joinToItem }) => {
    const parameters = [...fields.byPath.values()].flatMap(({ keys }) =>
      keys[0] === 'parameters' ? String(keys[1]) : [],
    );
    return {
      ...{ name, title, fileNames: fileNames.source, isByItem: joinToItem !== undefined },
      columns: Object.entries(columns).map(([field, column]) => ({ field, title: column.title })),
      parameters: [...new Set(parameters)],
    };
  });
  return { tables };
}
