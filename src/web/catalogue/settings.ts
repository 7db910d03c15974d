import type { SchemaNode } from '../../contract/fields.ts';
import { type ChosenColumns, columnSettings } from '../files/column-picker.tsx';
import { type Draft, defaultSettings, flatten } from '../form/draft.ts';

/** What the user has said about a file. */
export interface Settings {
  readonly columns: ChosenColumns;
  readonly defaults: Draft;
  readonly formulation?: string;
  readonly sheet?: string;
  readonly decimal?: string;
  readonly percent?: string;
}

export function queryOf({ columns, defaults, formulation, ...plain }: Settings, schema: SchemaNode): string {
  return new URLSearchParams([
    ...columnSettings(columns),
    ...defaultSettings(schema, { ...defaults, formulation }),
    ...flatten(plain),
  ]).toString();
}
