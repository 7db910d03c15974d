import type { SchemaNode } from '../contract/fields.ts';
import type { Model } from '../models/model.ts';
import { perModel } from '../models/model.ts';
import { indexFields } from '../tables/columns/fields.ts';

/** What an item holds beside its id. */
export function itemShape({ schemas }: Model): SchemaNode {
  return { properties: { ...schemas.options, parameters: schemas.parameters } } as SchemaNode;
}

/** The fields that a table can give for a model. */
export const fieldsOf = perModel((model) => indexFields(itemShape(model), model.tables?.columns ?? {}));
