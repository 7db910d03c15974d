import type { Example } from '../model.ts';
import type { Times } from './paper.ts';

interface PrintedExample<Parameters> {
  readonly title: string;
  readonly parameters: Parameters;
  /** The policy that the paper prints. */
  readonly policy: Times;
  /** The case that the paper solves it in. Left out where the published formula has no optimum to offer. */
  readonly publishedCase?: string;
}

/** Each of a paper's examples solved exactly, and then as published. */
export function printedExamples<Parameters>(
  examples: readonly PrintedExample<Parameters>[],
): Example<Parameters, Times>[] {
  const exact = examples.map(({ title, parameters, policy }) => ({ title, request: { parameters }, policy }));
  const published = examples.flatMap(({ title, parameters, policy, publishedCase }) => {
    const request = { formulation: 'published', case: publishedCase, parameters } as const;
    return publishedCase ? [{ title: `${title}, as published`, request, policy }] : [];
  });
  return [...exact, ...published];
}
