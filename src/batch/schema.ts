import Type, { type Static, type TObject } from 'typebox';
import { failureFields } from '../analysis/failure.ts';
import { requestsOf } from '../analysis/requests.ts';
import { Answer, Warning } from '../models/answer.ts';
import { choiceOf, closed, component } from '../models/fields.ts';
import type { Model } from '../models/model.ts';

const { Optional } = Type;

const textsByField = (description: string) =>
  Type.Unsafe<Record<string, string>>({ type: 'object', additionalProperties: { type: 'string' }, description });

const DecimalMark = choiceOf(['point', 'comma'], { description: 'The decimal mark. Default: what the file shows.' });
export type DecimalMark = Static<typeof DecimalMark>;

export const BatchQuery = closed({
  defaults: Optional(
    textsByField('Values for absent fields and empty cells: `defaults[orderCost]=50`, or here `{"orderCost": "50"}`.'),
  ),
  columns: Optional(
    textsByField('The column that holds a field: `columns[annualDemand]=Units Sold`. An empty name means none.'),
  ),
  sheet: Optional(Type.String({ description: "A sheet's name or number. Default: the first that holds items." })),
  decimal: Optional(DecimalMark),
  percent: Optional(
    choiceOf(['fraction', 'points'], { description: 'Whether columns of percentages write 17% as 0.17 or as 17.' }),
  ),
});
export type BatchQuery = Static<typeof BatchQuery>;

/** A longer number would lose digits on the way. As text, an id can be any length. */
export const LARGEST_ID = 1e15;

const ItemId = Type.Unsafe<string | number>({
  description: 'Yours, and echoed as it came.',
  oneOf: [{ type: 'string' }, { type: 'number', minimum: -LARGEST_ID, maximum: LARGEST_ID }],
});

/** An item before the defaults are filled in, after which it is checked like any other request. */
export function itemSchema(model: Model, parameters: TObject = Type.Object({})): TObject {
  return closed({ id: Optional(ItemId), ...model.schemas.options, parameters });
}

function someParameters(model: Model): TObject {
  const name = `${requestsOf(model).typeName}PartialParameters`;
  return closed(Type.Partial(model.schemas.parameters).properties, component(name));
}

export function batchSchema(model: Model): TObject {
  const parameters = someParameters(model);
  const { typeName } = requestsOf(model);
  const item = closed(itemSchema(model, parameters).properties, component(`${typeName}BatchItem`));
  return closed({ defaults: Optional(parameters), items: Type.Array(item) }, component(`${typeName}BatchRequest`));
}

const ColumnReading = closed(
  {
    column: Type.String(),
    field: Type.String(),
    factor: Optional(Type.Number({ description: "What the column's values were multiplied by." })),
  },
  component('ColumnReading'),
);

export const Reading = closed(
  {
    sheet: Optional(Type.String()),
    encoding: Optional(Type.String()),
    separator: Optional(Type.String()),
    decimal: DecimalMark,
    headerRow: Type.Integer(),
    columns: Type.Array(ColumnReading, { description: 'Which column became which field.' }),
    ignored: Type.Array(Type.String(), { description: 'The other columns.' }),
    warnings: Type.Array(Warning),
  },
  component('Reading', 'How a table was read.'),
);
export type Reading = Static<typeof Reading>;

const RowFailure = closed(
  { ...failureFields, column: Optional(Type.String({ description: 'The first column at fault.' })) },
  component('RowFailure'),
);

const BatchResult = closed(
  {
    id: Optional(ItemId),
    row: Type.Integer({ description: "A table's row, an NDJSON line or a place in `items`, counted from 1." }),
    result: Optional(Answer),
    error: Optional(RowFailure),
    warnings: Optional(Type.Array(Warning, { description: 'About how the row was read.' })),
  },
  component('BatchResult', 'Has either a result or an error.'),
);

const BatchSummary = closed(
  { items: Type.Integer(), solved: Type.Integer(), failed: Type.Integer() },
  component('BatchSummary'),
);

export const BatchAnswer = closed(
  { reading: Optional(Reading), results: Type.Array(BatchResult), summary: BatchSummary },
  component('BatchAnswer'),
);
export type BatchAnswer = Static<typeof BatchAnswer>;
