import Type, { type Static, type TObject } from 'typebox';
import { requestsOf } from '../analysis/requests.ts';
import { failureFields } from '../contract/failure.ts';
import { closed, component } from '../contract/fields.ts';
import { Warning } from '../contract/warnings.ts';
import { Answer } from '../models/answer.ts';
import type { Model } from '../models/model.ts';
import { Reading } from '../tables/schema.ts';

const { Optional } = Type;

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
