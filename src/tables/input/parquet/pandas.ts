import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';

/* A table from pandas, as its CSV file would have it. */

const notesIn = ({ key_value_metadata: notes = [] }: FileMetaData): string =>
  notes.find(({ key }) => key === 'pandas')?.value ?? '{}';

/** pandas and Dask write their own numbering of the rows as a column. */
const isRowIndex = ({ name, type, converted_type: old, logical_type: meaning }: SchemaElement): boolean =>
  /^__(?:index_level_\d+|null_dask_index)__$/.test(name) && type === 'INT64' && !old && !meaning;

/** pandas puts its index last here, and first in a CSV file, where the order settles which column is the id. */
export function fieldsIn({ children }: SchemaTree, metadata: FileMetaData): SchemaTree[] {
  const { index_columns: names = [] } = JSON.parse(notesIn(metadata));
  const isIndex = ({ element }: SchemaTree): number => Number(names.includes(element.name));
  return children.filter(({ element }) => !isRowIndex(element)).sort((one, other) => isIndex(other) - isIndex(one));
}

/** Matched as text, since `JSON.parse` would round a long id. */
const RANGE =
  /"kind": "range", "name": ("(?:[^"\\]|\\.){1,500}"), "start": (-?\d{1,30}), "stop": (-?\d{1,30}), "step": (-?\d{1,30})/;

/** An index of evenly spaced ids, such as 1001, 1002 and 1003, is stored as no column, but only described. */
export function rangeIn(metadata: FileMetaData): { name: string; at(row: number): bigint } | undefined {
  const [, name, ...figures] = RANGE.exec(notesIn(metadata)) ?? [];
  const [start = 0n, stop = 0n, step = 0n] = figures.map(BigInt);
  // Another program may have dropped rows, and kept the description.
  if (!name || Math.ceil(Number(stop - start) / Number(step)) !== Number(metadata.num_rows)) return undefined;
  return { name: JSON.parse(name), at: (row) => start + step * BigInt(row) };
}
