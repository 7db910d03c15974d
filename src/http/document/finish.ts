import type { Bag } from '../../contract/bag.ts';
import { withNamedComponents } from './components.ts';
import type { Operation } from './examples.ts';
import { attachAnswers } from './examples.ts';
import { allowNullsAndTimes } from './leniency.ts';
import { describeSettings } from './settings.ts';

export interface Document {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: { readonly schemas: Bag };
}

/** Adds what @fastify/swagger cannot make from the routes. */
export function finishDocument(generated: Document): object {
  const document = withNamedComponents(generated);
  const operations = Object.values(document.paths).flatMap((path) => Object.values(path));
  describeSettings(operations.flatMap(({ parameters = [] }) => parameters));
  allowNullsAndTimes(operations, document.components.schemas);
  return { ...document, components: { ...document.components, examples: attachAnswers(operations) } };
}
