import type { VNode } from 'preact';
import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import type { ProblemDetails } from '../api.ts';
import { titleAt } from '../form/schema.ts';
import { failureForPage, forPage } from '../messages.ts';
import { Alert } from '../notices.tsx';
import type { Outcome } from './batch.ts';

const groupOf = ({ pointer }: FieldError): string => pointer.split('/')[1] ?? '';
const fieldIn = ({ pointer }: FieldError): string => pointer.split('/').slice(2).join('.');

/** The errors that a default would mend, or has caused, addressed to the form for defaults. */
export function errorsForDefaults(problem: ProblemDetails | undefined, outcome: Outcome | undefined): FieldError[] {
  const toDefault = (error: FieldError, message = error.cause ?? error.message): FieldError => ({
    pointer: `/defaults/${fieldIn(error).replaceAll('.', '/')}`,
    message,
  });
  const ofFile = (problem?.errors ?? []).flatMap((error) => {
    if (groupOf(error) === 'parameters') return [toDefault(error, 'No column gives this.')];
    return groupOf(error) === 'defaults' ? [toDefault(error)] : [];
  });
  // A row's failure that names no column comes from the defaults.
  const ofRow = outcome?.rows.find(({ error }) => error?.errors && error.column === undefined)?.error?.errors ?? [];
  return [...ofFile, ...ofRow.map((error) => toDefault(error as FieldError))];
}

interface Props {
  readonly problem: ProblemDetails;
  readonly schema: SchemaNode;
  onLeaveOut(field: string): void;
}

/** Why a file cannot be solved yet. */
export function Obstacles({ problem, schema, onLeaveOut }: Props): VNode {
  const { errors = [], columns } = problem;
  if (!columns) return <Alert>{failureForPage(schema, problem)}</Alert>;
  const obstacle = (error: FieldError): VNode => {
    const field = fieldIn(error);
    const title = titleAt(schema, field);
    if (groupOf(error) === 'parameters') {
      const likely = columns.filter(({ couldBe }) => couldBe === field).map(({ column }) => `"${column}"`);
      return (
        <li key={field}>
          {title} is missing. Pick its column{likely.length > 0 && ` (perhaps ${likely.join(' or ')})`}, or give it a
          default.
        </li>
      );
    }
    return (
      <li key={error.message}>
        {forPage(schema, error)}{' '}
        {groupOf(error) === 'columns' && field && (
          <>
            Pick the right column, mend the file, or{' '}
            <button type="button" onClick={() => onLeaveOut(field)}>
              leave out {title.toLowerCase()}
            </button>
          </>
        )}
      </li>
    );
  };
  return (
    <Alert>
      <strong>Before this file can be solved:</strong>
      <ul>{errors.map(obstacle)}</ul>
    </Alert>
  );
}
