import type { Bag } from '../../contract/bag.ts';
import { withNamedComponents } from './components.ts';
import type { Operation } from './examples.ts';
import { attachAnswers } from './examples.ts';
import { allowNulls } from './nulls.ts';

export interface Document {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: { readonly schemas: Bag };
}

/** `defaults[orderCost]=50`. @fastify/swagger can set a style only for all of a route's parameters at once. */
function styleDeepObjects(operations: readonly Operation[]): void {
  for (const parameter of operations.flatMap(({ parameters = [] }) => parameters)) {
    // Without the empty example, Swagger UI would fill in made-up keys.
    if (parameter.schema.type === 'object')
      Object.assign(parameter, { style: 'deepObject', explode: true, example: {} });
  }
}

/** Adds what @fastify/swagger cannot make from the routes. */
export function finishDocument(generated: Document): object {
  const document = withNamedComponents(generated);
  const operations = Object.values(document.paths).flatMap((path) => Object.values(path));
  styleDeepObjects(operations);
  allowNulls(operations, document.components.schemas);
  return { ...document, components: { ...document.components, examples: attachAnswers(operations) } };
}
