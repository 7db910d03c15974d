import type { TObject, TProperties } from 'typebox';
import { closed, component } from '../contract/fields.ts';
import { type Check, checkFor } from '../contract/validation.ts';
import { type Model, type ModelRequest, perModel } from '../models/model.ts';

export interface RequestKind<T> {
  readonly schema: TObject;
  readonly check: Check<T>;
}

/** The model's id as the start of a type name. */
export function typeNameOf({ id }: Model): string {
  return id.replace(/(?:^|-)(\w)/g, (_match, letter: string) => letter.toUpperCase());
}

/** For each model, the request that has its parameters and options, and the `extra` fields. */
export function requestKind<T>(name: string, extra: (model: Model) => TProperties): (model: Model) => RequestKind<T> {
  return perModel((model) => {
    const typeName = typeNameOf(model);
    const parameters = closed(model.schemas.parameters.properties, component(`${typeName}Parameters`));
    const schema = closed({ ...model.schemas.options, parameters, ...extra(model) }, component(`${typeName}${name}`));
    return { schema, check: checkFor<T>(schema) };
  });
}

/** One problem, and nothing more. */
export const plainRequest = requestKind<ModelRequest>('Request', () => ({}));
