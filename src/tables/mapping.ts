import { type Static, Type } from 'typebox';
import { MOVE_KINDS } from '../contract/column-names.ts';
import type { FieldError } from '../contract/errors.ts';
import { choiceOf, closed, component, open } from '../contract/fields.ts';
import { MOST_COLUMNS } from './limits.ts';

/* How one table is read, as plain data. An answer echoes it, and a request may send it back, whole or in part. */

const { Optional } = Type;
const text = (description: string) => Optional(Type.String({ description }));
const place = (description: string) => Optional(Type.Integer({ minimum: 1, description }));
const flag = (description: string) => Optional(Type.Boolean({ description }));

export const DecimalMark = choiceOf(['point', 'comma'], {
  description: 'The decimal mark. Default: what the file shows.',
});
export type DecimalMark = Static<typeof DecimalMark>;

export const PercentForm = choiceOf(['fraction', 'points'], {
  description: 'Whether columns of percentages write 17% as 0.17 or as 17.',
});
export type PercentForm = Static<typeof PercentForm>;

export const DateOrder = choiceOf(['day-first', 'month-first'], {
  description: 'Needed where no date in the file settles it.',
});
export type DateOrder = Static<typeof DateOrder>;

const StatusMeaning = choiceOf(['counted', 'excluded', 'return', ...MOVE_KINDS]);
export type StatusMeaning = Static<typeof StatusMeaning>;

const ColumnMapping = open(
  {
    column: text('Its header. Left out, the field has no column.'),
    nth: place('Which of the columns with that header, where there are several.'),
    field: text('What it holds. Left out, the column is not read.'),
    unit: text('In words, such as `cases`, `per week` or `working days`. Default: what the header says.'),
    unitColumn: text("The column that holds each row's unit of time, or the quantity that its price is for."),
    percent: Optional(PercentForm),
    lenient: flag('A cell that cannot be used is left out with a warning, and does not fail its row.'),
    statuses: Optional(
      Type.Unsafe<Record<string, StatusMeaning>>({
        type: 'object',
        additionalProperties: StatusMeaning,
        description:
          'By value: whether its rows count. A `return` counts only if its quantity is negative. An item that is `excluded` is not ordered. The others are for the type of a stock move.',
      }),
    ),
  },
  component('ColumnMapping'),
);
export type ColumnMapping = Static<typeof ColumnMapping>;

export const Mapping = open(
  {
    file: text('Its name in the form. Left out, the mapping holds for each file of its table that has its columns.'),
    nth: place('Which of the files with that name, where there are several.'),
    sheet: text("The sheet's name."),
    table: text('Such as `items`, `stock` or `sales`. Default: what the part or the sheet is named for.'),
    skip: flag('This table of the file is not read.'),
    optional: flag('It is read if the file has it, and no error if not.'),
    headerRow: place('The row that names the columns.'),
    columns: Optional(Type.Array(ColumnMapping)),
    aliases: Optional(Type.Array(Type.String(), { description: 'Columns by which a row may match beside its id.' })),
    dates: Optional(DateOrder),
    decimal: Optional(DecimalMark),
    percent: Optional(PercentForm),
    origin: text('The till or shelf. Files of one origin replace each other, and different origins add up.'),
    location: text(
      "The store of all its rows, where no column names one. Default: what the file's name proposes. Empty for none.",
    ),
    namesStores: flag('Its `location` is surely a store, and no shelf or town.'),
  },
  component('Mapping', 'How one table is read. What a request leaves out is worked out from the file.'),
);
export type Mapping = Static<typeof Mapping>;

/** The same for a request, which refuses keys that it does not know. */
export const SentMapping = closed({
  ...Mapping.properties,
  columns: Optional(Type.Array(closed(ColumnMapping.properties), { maxItems: 2 * MOST_COLUMNS })),
});

/** A mapping of the request. */
export interface GivenMapping extends Mapping {
  /** Its place in the setting `mappings`. One that stands for another setting has none. */
  readonly at?: number;
  /** With this it may be meant for other files, and is passed over in one that lacks its columns. */
  onMisfit?(error: FieldError): void;
}

export const mappingsSetting = text(
  'A JSON list of `Mapping`, as an answer echoes them, whole or in part: `[{"table": "stock", "columns": [{"column": "Tally", "field": "quantity", "unit": "cases"}]}]`. What they say is applied with no guess, and outranks the other settings. A form may carry it as a field or a file.',
);

export const mappingsField = Optional(
  Type.Array(Mapping, { description: 'How each file or sheet was read. The setting `mappings` takes them back.' }),
);
