import type { Coded } from '../messages.ts';
import type { Remote } from '../remote.ts';

/* Advice that names a request's options, as the controls for them are labelled. */

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/([Uu]se|or) formulation "exact"/g, '$1 "Exact"'],
  [/Leave out case/g, 'Choose "The best of all cases"'],
  [/, or ask for case/g, ', or case'],
  [/, or evaluate a policy/g, ', or enter a policy of your own to see its figures'],
  [/the objective keeps/g, 'the result keeps'],
  [/The model uncertain-demand allows/g, '"One item" allows'],
];

export function rephrased(text: string): string {
  return PHRASES.reduce((said, [phrase, words]) => said.replace(phrase, words), text);
}

const inParts = <Said extends Partial<Coded>>(said: Said): Said => ({
  ...said,
  message: said.message && rephrased(said.message),
  cause: said.cause && rephrased(said.cause),
});

/** An answer with its warnings rephrased, or its refusal. */
export function inFormWords<Data extends { readonly warnings: readonly Coded[] }>(remote: Remote<Data>): Remote<Data> {
  const { data, problem } = remote;
  return {
    ...remote,
    data: data && { ...data, warnings: data.warnings.map(inParts) },
    problem: problem && {
      ...inParts(problem),
      detail: rephrased(problem.detail),
      errors: problem.errors?.map(inParts),
    },
  };
}
