import { type Static, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { component, open } from '../contract/fields.ts';
import { Reading } from '../tables/schema.ts';
import type { DatedEntry } from './dated/table.ts';
import type { ReadPart } from './parts.ts';
import { fileRowsOf } from './parts.ts';
import { sales } from './specs/sales.ts';
import { partsThatMatter } from './specs/several-sales.ts';
import type { FileRows, TableSpec } from './specs/spec.ts';

/* What a request's files were found to hold, for a caller that keeps them from one day to the next. */

const { Optional } = Type;
const { sheet, columns, ignored } = Reading.properties;

export const Holding = open(
  {
    table: Type.String(),
    file: Optional(Type.String({ description: 'Its name in the form.' })),
    sheet,
    ids: Type.Integer({ description: 'How many different items, suppliers, stores or events it has.' }),
    lines: Type.Integer({ description: 'The same, with each counted once in each store or place.' }),
    firstDate: Optional(dateField('Of sales or a forecast.')),
    lastDate: Optional(dateField('Likewise.')),
    addsNothing: Optional(Type.Boolean({ description: "Without this one file, each day's sales would be the same." })),
    columns,
    ignored,
  },
  component('Holding', 'What one file or sheet holds.'),
);
export type Holding = Static<typeof Holding>;

export function holdingsOf(spec: TableSpec, parts: readonly ReadPart[]): Holding[] {
  const mayRepeat = spec === sales && parts.length > 1;
  const needed = mayRepeat ? partsThatMatter(parts.map(fileRowsOf) as FileRows<DatedEntry>[]) : undefined;
  return parts.map(({ filename, table: { reading }, contents: { hasPlaces: _hasPlaces, ...contents } }, at) => ({
    table: spec.name,
    file: filename,
    sheet: reading.sheet,
    ...contents,
    ...(needed?.has(at) === false && { addsNothing: true }),
    columns: reading.columns,
    ignored: reading.ignored,
  }));
}
