import { Type } from 'typebox';
import type { Failure } from './errors.ts';
import { component, open } from './fields.ts';
import { messageParts } from './message.ts';

export const failureFields = {
  code: Type.String({ description: 'Stable, for programs to act on.' }),
  detail: Type.String({ description: 'The cause and the way out.' }),
  errors: Type.Optional(
    Type.Array(
      open(
        {
          pointer: Type.String({ description: 'A JSON Pointer into the request.' }),
          message: Type.String(),
          code: Type.Optional(
            Type.String({ description: 'For a few kinds: `required`, `no-such-column`, `no-shortage-cost`.' }),
          ),
          ...messageParts,
        },
        component('FieldError'),
      ),
      { description: 'Every bad field, up to 20.' },
    ),
  ),
  ...messageParts,
};

/** Why one point or one item has no answer, when the rest of the request has. */
export const FailureSchema = Type.Unsafe<Failure>(open(failureFields, component('Failure')));
