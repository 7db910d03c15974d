import { asDraft, asText, type Draft, flatten, toJson } from '../../kept/draft.ts';
import { asWholeDays } from '../../kept/numbers.ts';
import type { ModelDescription } from '../api.ts';

const isPublished = ({ formulation }: Draft): boolean => formulation === 'published';

/** Which example has these figures, or -1. Most come in both formulations, and the draft's own is preferred. */
export function exampleIn({ examples, parameterSchema }: ModelDescription, draft: Draft): number {
  const figuresOf = ({ parameters }: Draft): string =>
    JSON.stringify(flatten(toJson(parameterSchema, parameters)).sort());
  const own = figuresOf(draft);
  const alike = examples.filter(({ request }) => figuresOf(request) === own);
  const found = alike.find(({ request }) => isPublished(request) === isPublished(draft)) ?? alike[0];
  return found ? examples.indexOf(found) : -1;
}

/** The case goes with the formulation: an example as published has the paper's, and all else the best of all. */
export function inFormulation(model: ModelDescription, draft: Draft, formulation: string | undefined): Draft {
  const switched = { ...draft, formulation };
  const example = model.examples[exampleIn(model, switched)]?.request;
  return { ...switched, case: example && isPublished(example) === isPublished(switched) ? example.case : undefined };
}

/** The paper's case was for its example. With other figures it may not arise, or not be the best. */
export function withFigures(model: ModelDescription, draft: Draft, parameters: Draft): Draft {
  const example = model.examples[exampleIn(model, draft)]?.request;
  const edited = { ...draft, parameters };
  return draft.case === example?.case ? inFormulation(model, edited, asText(draft.formulation) || undefined) : edited;
}

/** The parameters to show: a credit period of 20 / 365 years is "20 days". */
export function withDays({ parameterSchema }: ModelDescription, parameters: unknown): Draft {
  const shown = Object.entries(asDraft(parameters)).map(([key, value]) => {
    const isYears = parameterSchema.properties?.[key]?.['x-unit'] === 'years';
    return [key, (isYears && typeof value === 'number' && asWholeDays(value)) || value];
  });
  return Object.fromEntries(shown);
}
