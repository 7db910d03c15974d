import { fillDefaults } from '../../contract/defaults.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { DEMAND_FIELDS } from './demand.ts';
import { SomeParameters } from './parameters.ts';

/** The chances are never changed, and may be 10,000, so every copy shares them. */
function copyOf({ demandProbabilities, ...others }: SomeParameters): SomeParameters {
  return { ...structuredClone(others), ...(demandProbabilities && { demandProbabilities }) };
}

/** Fills `own` from each of the defaults in turn. Demand is described in one way only, and one way's fields stay together. */
export function withDefaults(own: SomeParameters, ...defaults: (SomeParameters | undefined)[]): SomeParameters {
  const filled: SomeParameters = copyOf(own);
  for (const fallback of defaults) {
    const usable: SomeParameters = copyOf(fallback ?? {});
    if (filled.demandProbabilities) for (const field of DEMAND_FIELDS) delete usable[field];
    else if (filled.annualDemand !== undefined) delete usable.demandProbabilities;
    fillDefaults(SomeParameters as SchemaNode, filled, usable);
  }
  return filled;
}
