import { fillDefaults } from '../../contract/defaults.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { DEMAND_FIELDS } from './demand.ts';
import { SomeParameters } from './parameters.ts';

/** Fills `own` from each of the defaults in turn. Demand is described in one way only, and one way's fields stay together. */
export function withDefaults(own: SomeParameters, ...defaults: (SomeParameters | undefined)[]): SomeParameters {
  const filled: SomeParameters = structuredClone(own);
  for (const fallback of defaults) {
    const usable: SomeParameters = structuredClone(fallback ?? {});
    if (filled.demandProbabilities) for (const field of DEMAND_FIELDS) delete usable[field];
    else if (filled.annualDemand !== undefined) delete usable.demandProbabilities;
    fillDefaults(SomeParameters as SchemaNode, filled, usable);
  }
  return filled;
}
