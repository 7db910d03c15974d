import { type Draft, flatten } from '../form/draft.ts';

/** What the user has said about a file. */
export interface Settings {
  /** By field: its column, or none, and a unit such as "per week" where the header gives none. */
  readonly columns: Readonly<Record<string, { readonly column: string; readonly unit?: string }>>;
  readonly defaults: Draft;
  readonly sheet?: string;
  readonly decimal?: string;
  readonly percent?: string;
}

export function queryOf({ columns, defaults, ...plain }: Settings): string {
  return new URLSearchParams([
    ...Object.entries(columns).map(([field, { column, unit }]) => [
      `columns[${unit ? `${field} ${unit}` : field}]`,
      column,
    ]),
    ...flatten(defaults).map(([path, text]) => [`defaults[${path}]`, text]),
    ...flatten(plain),
  ]).toString();
}

/** Reads `column` as another field, or as none. The field that it gave is then left without a column. */
export function reassign(
  { columns }: Settings,
  column: string,
  from: string | undefined,
  choice: string,
): Settings['columns'] {
  const [field, ...unit] = choice.split(' ');
  return {
    ...columns,
    ...(from && { [from]: { column: '' } }),
    ...(field && { [field]: { column, unit: unit.join(' ') } }),
  };
}
