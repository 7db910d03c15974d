import type { Bag } from '../../contract/bag.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { valueAtPath } from '../../contract/paths.ts';
import type { Model } from '../../models/model.ts';
import { perModel } from '../../models/model.ts';
import { indexFields } from '../../tables/columns/fields.ts';
import type { Expectations } from '../../tables/columns/mapping.ts';

/** What an item holds beside its id. */
export function itemShape({ schemas }: Model): SchemaNode {
  return { properties: { ...schemas.options, parameters: schemas.parameters } } as SchemaNode;
}

/** The fields that a table can give for a model. */
export const fieldsOf = perModel((model) => indexFields(itemShape(model), model.tables?.columns ?? {}));

/** What every item needs, and what the defaults give it. */
export function expectationsOf({ schemas, tables }: Model, defaults: Bag): Expectations {
  return {
    required: [...Object.keys(tables?.required ?? {}), ...((schemas.parameters as SchemaNode).required ?? [])],
    hasDefault: (path) => valueAtPath(defaults, `parameters.${path}`) !== undefined,
  };
}
