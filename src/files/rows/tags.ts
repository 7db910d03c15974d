import type { Bag } from '../../contract/bag.ts';
import { isBag } from '../../contract/bag.ts';
import { branchesFitting } from '../../contract/defaults.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Model } from '../../models/model.ts';

/** Gives each tagged choice the tag that its other fields imply: a table need not say that a rate is `constant`. */
export function tagFiller(model: Model): (parameters: Bag) => void {
  const { properties = {} } = model.schemas.parameters as SchemaNode;
  const choices = Object.entries(properties).filter(([, schema]) => schema.discriminator);
  return (parameters) => {
    for (const [key, schema] of choices) {
      const value = parameters[key];
      const tag = schema.discriminator?.propertyName ?? '';
      if (!isBag(value) || value[tag] !== undefined) continue;
      const [only, other] = branchesFitting(schema, value);
      if (only && !other) parameters[key] = { [tag]: only.properties?.[tag]?.enum?.[0], ...value };
    }
  };
}
