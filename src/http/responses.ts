import type { TSchema } from 'typebox';
import { Type } from 'typebox';
import { PROBLEM_JSON, ProblemDetails } from './plugins/problems.ts';

/** A response, as the OpenAPI document describes it. */
export interface Described {
  readonly description: string;
  readonly content: Readonly<Record<string, { readonly schema: TSchema }>>;
}

export function described(description: string, schemasByType: Readonly<Record<string, TSchema>>): Described {
  return {
    description,
    content: Object.fromEntries(Object.entries(schemasByType).map(([type, schema]) => [type, { schema }])),
  };
}

export const FILE = Type.String({ format: 'binary' });

export function json(description: string, schema: TSchema): Described {
  return described(description, { 'application/json': schema });
}

const CAUSES = {
  400: '`invalid-request` or `unreadable-file`',
  401: '`unauthorized`, where the service has keys',
  404: '`not-found`',
  408: '`timeout`',
  413: '`too-large`',
  415: '`unsupported-media-type`',
  422: '`infeasible` or `no-finite-optimum`',
  429: '`rate-limited`, with `Retry-After`',
  503: '`overloaded`, with `Retry-After`',
};

export function problems(...statuses: (keyof typeof CAUSES)[]): Record<number, Described> {
  return Object.fromEntries(
    statuses.map((status) => [status, described(CAUSES[status], { [PROBLEM_JSON]: ProblemDetails })]),
  );
}
