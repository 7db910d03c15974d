import type { TNumber, TObject, TProperties, TSchemaOptions, TUnsafe } from 'typebox';
import { Type } from 'typebox';

export const LARGEST_NUMBER = 1e12;

/** A number, described once for validation, OpenAPI, table headers and the form. */
export interface FieldNotes {
  readonly title: string;
  readonly meaning: string;
  readonly unit: string;
  /** The letter that the source uses. */
  readonly symbol?: string;
  /** Optional, but shown among the first fields of a form. */
  readonly common?: boolean;
}

export interface Bounds {
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly exclusiveMaximum?: number;
}

export function bounded({ title, meaning, unit, symbol, common }: FieldNotes, bounds: Bounds): TNumber {
  return Type.Number({
    title,
    description: `${meaning} Unit: ${unit}.${symbol ? ` Symbol: ${symbol}.` : ''}`,
    'x-help': meaning,
    'x-unit': unit,
    ...(symbol && { 'x-symbol': symbol }),
    ...(common && { 'x-common': true }),
    ...(bounds.exclusiveMaximum === undefined && { maximum: LARGEST_NUMBER }),
    ...bounds,
  });
}

export function nonNegative(notes: FieldNotes): TNumber {
  return bounded(notes, { minimum: 0 });
}

export function positive(notes: FieldNotes): TNumber {
  return bounded(notes, { exclusiveMinimum: 0 });
}

/** A number in an answer. */
export function figure(description: string): TNumber {
  return Type.Number({ description });
}

/** An object in an answer. Later releases may add fields to it. */
export function open<Properties extends TProperties>(
  properties: Properties,
  options: TSchemaOptions = {},
): TObject<Properties> {
  return Type.Object(properties, options);
}

/** An object in a request. It refuses fields that it does not know. */
export function closed<Properties extends TProperties>(
  properties: Properties,
  options: TSchemaOptions = {},
): TObject<Properties> {
  return Type.Object(properties, { ...options, additionalProperties: false });
}

export function choiceOf<const Value extends string>(
  values: readonly Value[],
  options: TSchemaOptions = {},
): TUnsafe<Value> {
  return Type.Unsafe<Value>({ type: 'string', enum: values, ...options });
}

/** Schema options that make a schema a named component of the OpenAPI document. */
export function component(name: string, description?: string): TSchemaOptions {
  return description ? { 'x-component': name, description } : { 'x-component': name };
}

/** The parts of a JSON Schema that our own code reads. */
export interface SchemaNode {
  readonly type?: string;
  readonly format?: string;
  readonly title?: string;
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly required?: readonly string[];
  readonly items?: SchemaNode;
  readonly maxItems?: number;
  readonly discriminator?: { readonly propertyName: string };
  readonly oneOf?: readonly SchemaNode[];
  /** For a form, where the description says more than its help should. */
  readonly 'x-help'?: string;
  readonly 'x-symbol'?: string;
  readonly 'x-unit'?: string;
  readonly 'x-common'?: boolean;
}

/** The schema and, if it is a choice, each of its branches. */
export function branchesOf(schema: SchemaNode): readonly SchemaNode[] {
  return schema.oneOf ?? [schema];
}
