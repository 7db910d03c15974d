import type { SchemaNode } from '../contract/fields.ts';
import { readNumber, wordsIn } from './numbers.ts';

/** A request as it is being typed: its numbers may still be text. It can come from a link, so no shape is trusted. */
export type Draft = Readonly<Record<string, unknown>>;

export function isDraft(value: unknown): value is Draft {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asDraft(value: unknown): Draft {
  return isDraft(value) ? value : {};
}

export function asText(value: unknown): string {
  if (Array.isArray(value)) return value.map(asText).join(' ');
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

export function tagOf(choice: SchemaNode, branch: SchemaNode): string {
  return branch.properties?.[choice.discriminator?.propertyName ?? '']?.enum?.[0] ?? '';
}

/** The branch of a choice that a value is in. */
export function branchFor(schema: SchemaNode, value: unknown): SchemaNode | undefined {
  const { oneOf, discriminator } = schema;
  if (!oneOf) return schema;
  if (discriminator)
    return oneOf.find((branch) => tagOf(schema, branch) === asDraft(value)[discriminator.propertyName]);
  return oneOf.find(({ type }) => (type === 'object') === isDraft(value));
}

export const isNumeric = (type: string | undefined): boolean => type === 'number' || type === 'integer';

/** The draft as JSON. Text that is no number goes as it is, and the service says what is wrong with it. */
export function toJson(schema: SchemaNode | undefined, value: unknown): unknown {
  const { type, items, properties, 'x-unit': unit } = (schema && branchFor(schema, value)) ?? {};
  if (Array.isArray(value)) return value.map((entry) => toJson(items, entry));
  if (isDraft(value))
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, toJson(properties?.[key], inner)]));
  if (typeof value !== 'string') return value;
  const text = value.trim();
  if (text === '') return undefined;
  if (items?.type === 'number') return toJson(schema, wordsIn(text));
  return isNumeric(type) ? (readNumber(text, unit) ?? text) : text;
}

/** Each filled field, by its dotted path. */
export function flatten(value: unknown, path = ''): [path: string, text: string][] {
  const isOneValue = !isDraft(value) && !(Array.isArray(value) && value.some(isDraft));
  if (isOneValue) return asText(value).trim() === '' ? [] : [[path, asText(value)]];
  return Object.entries(value as Draft).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
}

/** Defaults as the settings of a query. */
export function defaultSettings(schema: SchemaNode, defaults: Draft): [name: string, text: string][] {
  // With exactly three decimals, a point could be a thousands separator.
  return flatten(toJson(schema, defaults)).map(([path, text]) => [
    `defaults[${path}]`,
    text.replace(/^\d+\.\d{3}$/, '$&0'),
  ]);
}
