import type { Bag } from './bag.ts';
import { isBag } from './bag.ts';
import type { SchemaNode } from './fields.ts';
import { branchesOf } from './fields.ts';

/* Completing an item from defaults. */

/** The branches of a tagged choice that have room for everything in `value`. */
export function branchesFitting(schema: SchemaNode, value: Bag): SchemaNode[] {
  const tag = schema.discriminator?.propertyName ?? '';
  return branchesOf(schema).filter(
    ({ properties = {} }) =>
      Object.keys(value).every((key) => Object.hasOwn(properties, key)) &&
      (value[tag] === undefined || properties[tag]?.enum?.[0] === value[tag]),
  );
}

/**
 * Whether a default and an item's own object describe one thing. Terms of "net 60" must not gain the discount of the
 * default terms, nor a Weibull law the rate of a constant one.
 */
function belongTogether(schema: SchemaNode, own: Bag, fallback: Bag): boolean {
  if (!schema.oneOf) return true;
  if (!schema.discriminator) return Object.keys(own).every((key) => fallback[key] === undefined);
  const fitting = branchesFitting(schema, own);
  return branchesFitting(schema, fallback).some((branch) => fitting.includes(branch));
}

/** Fills what `own` lacks from `defaults`, in place. */
export function fillDefaults(schema: SchemaNode, own: Bag, defaults: Bag): Bag {
  for (const key in defaults) {
    const [value, fallback] = [own[key], defaults[key]];
    if (value === undefined) own[key] = fallback;
    else if (isBag(value) && isBag(fallback)) {
      const child = schema.properties?.[key] ?? {};
      if (belongTogether(child, value, fallback)) fillDefaults(child, value, fallback);
    }
  }
  return own;
}
