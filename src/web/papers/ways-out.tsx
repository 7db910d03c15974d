import type { VNode } from 'preact';
import type { Draft } from '../../kept/draft.ts';
import type { ModelDescription, ProblemDetails } from '../api.ts';
import { inFormulation } from './examples.ts';

interface Props {
  readonly model: ModelDescription;
  readonly draft: Draft;
  readonly problem: ProblemDetails;
  onChange(draft: Draft): void;
}

type Way = readonly [label: string, draft: Draft];

/** One case of a published formula may have no optimum, where the others have. */
function waysOut({ model, draft, problem }: Props): Way[] {
  const isAt = (pointer: string): boolean => problem.errors?.some((error) => error.pointer === pointer) ?? false;
  if (isAt('/case')) return [['Search all cases', { ...draft, case: undefined }]];
  if (!isAt('/formulation')) return [];
  const others = model.cases.filter(({ id }) => id !== draft.case && !problem.detail.includes(`case ${id} `));
  return [
    ['Solve it exactly', inFormulation(model, draft, undefined)],
    ...others.map(({ id }): Way => [`Search only case ${id}`, { ...draft, case: id }]),
  ];
}

/** Buttons for a refusal that comes from the case or the formulation, and not from a figure. */
export function WaysOut(props: Props): VNode | null {
  const ways = waysOut(props);
  return ways.length > 0 ? (
    <div class="answers">
      {ways.map(([label, draft]) => (
        <button type="button" key={label} onClick={() => props.onChange(draft)}>
          {label}
        </button>
      ))}
    </div>
  ) : null;
}
