import type { Warning } from '../../contract/warnings.ts';
import { contradictions } from '../item/checks.ts';
import type { Terms } from '../item/payment.ts';
import { soundTerms } from '../item/payment.ts';
import { inputWarnings } from '../item/warnings.ts';
import { checkOwnFields } from './checks.ts';
import type { DemandPattern } from './product.ts';
import { demandOf, inWholes } from './product.ts';
import type { Parameters } from './schema.ts';
import { spreadWarnings } from './warnings.ts';

/** An item whose parameters agree with each other, in whole days and units. */
export interface CheckedItem {
  readonly parameters: Parameters;
  readonly terms: Terms;
  readonly demand: DemandPattern;
  /** Warnings about the input. */
  readonly notes: Warning[];
}

/** The parameters have passed their schema. */
export function checkedItem(given: Parameters): CheckedItem {
  const { parameters, warnings } = inWholes(given);
  const terms = soundTerms(parameters, (asRead) =>
    contradictions(parameters, asRead, (refuse) => checkOwnFields(parameters, refuse)),
  );
  return {
    parameters,
    terms,
    demand: demandOf(parameters),
    notes: [...spreadWarnings(parameters), ...warnings, ...inputWarnings(parameters, terms)],
  };
}
