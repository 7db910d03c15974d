import type { TSchema } from 'typebox';
import { PROBLEM_JSON } from '../plugins/problems.ts';
import recorded from './answers.json' with { type: 'json' };
import type { Parameter } from './settings.ts';

/** Real answers, by operation id or by the status of an error. `npm run openapi` records them. */
const ANSWERS: Readonly<Record<string, unknown>> = recorded;

type Content = Record<string, { schema?: object; examples?: Record<string, object> }>;

export interface Operation {
  readonly operationId: string;
  readonly tags?: readonly string[];
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { readonly content: Content };
  readonly responses: Readonly<Record<string, { readonly content?: Content }>>;
}

/** A body's schema with named examples for Swagger UI. */
export function withExamples(schema: TSchema, examples: readonly { title: string; value: unknown }[]): TSchema {
  const named = examples.map(({ title, value }, index) => [`example${index + 1}`, { summary: title, value }]);
  return { ...schema, 'x-examples': Object.fromEntries(named) };
}

/** Gives each JSON response its recorded answer, in place, and returns the examples that the document must hold. */
export function attachAnswers(operations: readonly Operation[]): Record<string, object> {
  const examples: Record<string, object> = {};
  for (const { operationId, requestBody, responses } of operations) {
    const asked = requestBody?.content['application/json']?.examples?.example1 as { summary: string } | undefined;
    for (const [status, { content = {} }] of Object.entries(responses)) {
      const name = status === '200' ? operationId : `error${status}`;
      const media = content['application/json'] ?? content[PROBLEM_JSON];
      if (!media || !(name in ANSWERS)) continue;
      examples[name] = { summary: (status === '200' && asked?.summary) || 'An example', value: ANSWERS[name] };
      media.examples = { example1: { $ref: `#/components/examples/${name}` } };
    }
  }
  return examples;
}
