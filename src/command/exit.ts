import type { LotwiseError } from '../contract/errors.ts';
import type { Outcomes } from '../export/documents.ts';

export const EXIT = { answered: 0, fault: 1, badInput: 2, held: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A line that failed leaves the answer as incomplete as one that is held. */
export const exitCodeOf = (outcomes: Readonly<Outcomes>): ExitCode =>
  Object.keys(outcomes).every((outcome) => outcome === 'solved') ? EXIT.answered : EXIT.held;

export function exitCodeOfRefusal({ code, questions }: LotwiseError): ExitCode {
  if (questions?.length || code === 'incomplete') return EXIT.held;
  return code === 'overloaded' ? EXIT.fault : EXIT.badInput;
}
