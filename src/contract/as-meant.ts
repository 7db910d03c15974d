import type { Bag } from './bag.ts';
import { isBag } from './bag.ts';
import { DATE_LENGTH } from './dates.ts';
import type { SchemaNode } from './fields.ts';
import type { Check } from './validation.ts';
import { checkFor } from './validation.ts';

/* An ERP writes null for a field that is not set, and a time after each date. */

/** A request in which any optional field may be null. */
export type WithNulls<T> = T extends readonly (infer Entry)[]
  ? readonly WithNulls<Entry>[]
  : T extends object
    ? { [Key in keyof T]: WithNulls<T[Key]> | (undefined extends T[Key] ? null : never) }
    : T;

export const WITH_TIME =
  /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)? ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

function fieldsAsMeant(given: Bag, { properties, oneOf }: SchemaNode): Bag {
  const known = properties ?? Object.assign({}, ...(oneOf ?? []).map((branch) => branch.properties));
  let meant: Map<string, unknown> | undefined;
  for (const key in given) {
    const field = given[key];
    const value = typeof field !== 'number' && known[key] ? asMeant(field, known[key]) : field;
    if (value === field && value !== null) continue;
    meant ??= new Map(Object.entries(given));
    if (value === null) meant.delete(key);
    else meant.set(key, value);
  }
  return meant ? Object.fromEntries(meant) : given;
}

/**
 * Without the fields that are null, and with each date as it is written, whatever its time and zone. A null in a list
 * stays, since its place has a meaning. What was given is not changed, and what is wrong is left for the check.
 */
export function asMeant(given: unknown, schema: SchemaNode): unknown {
  if (typeof given === 'string')
    return schema.format === 'date' && given.length > DATE_LENGTH && WITH_TIME.test(given)
      ? given.slice(0, DATE_LENGTH)
      : given;
  const { items } = schema;
  if (Array.isArray(given)) return items ? given.map((entry) => asMeant(entry, items)) : given;
  return isBag(given) && (schema.type === 'object' || schema.oneOf) ? fieldsAsMeant(given, schema) : given;
}

/** A required field that is null is refused as missing. `defaults` fill the fields that are not set. */
export function checkAsMeant<T>(schema: object): (data: unknown, defaults?: object) => T {
  const check: Check<T> = checkFor(schema);
  return (data, defaults) => {
    const meant = asMeant(data, schema);
    return check(defaults && isBag(meant) ? { ...defaults, ...meant } : meant);
  };
}
