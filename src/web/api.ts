import type { Failure } from '../contract/errors.ts';
import type { SchemaNode } from '../contract/fields.ts';
import type { Draft } from '../kept/draft.ts';
import type { Case, Units } from '../models/answer.ts';

/* The page shares types with the service, but no code: all that it knows comes from the public routes. */

export interface ModelHeadline {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
}

export interface ModelDescription extends ModelHeadline {
  readonly source: string;
  readonly assumptions: readonly string[];
  readonly cases: readonly Case[];
  readonly units: Units;
  readonly parameterSchema: SchemaNode;
  readonly policySchema: SchemaNode;
  readonly examples: readonly { readonly title: string; readonly request: Draft }[];
}

export type ProblemDetails = Omit<Failure, 'code'> & { readonly code: string };

export class Refused extends Error {
  readonly problem: ProblemDetails;

  constructor(problem: ProblemDetails) {
    super(problem.detail);
    this.problem = problem;
  }
}

export function problemOf(error: unknown): ProblemDetails {
  if (error instanceof Refused) return error.problem;
  return {
    code: 'unreachable',
    detail: 'No complete answer came from lotwise. Check the connection, and try again.',
  };
}

const PASSING = ['unreachable', 'cancelled', 'overloaded', 'rate-limited', 'timeout', 'internal-error'];

/** The same request may yet succeed. */
export function isPassing({ code }: ProblemDetails): boolean {
  return PASSING.includes(code);
}

/** Calls the service with the key, if there is one. Addresses are relative, so that a proxy may add a prefix. */
export class Api {
  readonly key: string;
  private readonly onUnauthorized: () => void;

  constructor(key: string, onUnauthorized: () => void) {
    this.key = key;
    this.onUnauthorized = onUnauthorized;
  }

  async send(
    path: string,
    { headers, ...request }: RequestInit & { headers?: Record<string, string> },
  ): Promise<Response> {
    const response = await fetch(path, {
      ...request,
      headers: { ...headers, ...(this.key && { 'X-API-Key': this.key }) },
    });
    if (response.status === 401) this.onUnauthorized();
    if (!response.ok) throw new Refused((await response.json()) as ProblemDetails);
    return response;
  }

  async get<T>(path: string, signal: AbortSignal): Promise<T> {
    return (await this.send(path, { signal })).json() as Promise<T>;
  }

  async post<T>(path: string, body: string, signal: AbortSignal): Promise<T> {
    const headers = { 'Content-Type': 'application/json' };
    return (await this.send(path, { method: 'POST', headers, body, signal })).json() as Promise<T>;
  }
}
