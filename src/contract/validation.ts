import { Ajv, type Options, type ValidateFunction } from 'ajv';
import { dayOf } from './dates.ts';
import { invalidRequest } from './errors.ts';
import { fieldErrors } from './field-errors.ts';

const OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  discriminator: true,
  validateSchema: false,
  formats: { date: (text: string) => !Number.isNaN(dayOf(text)) },
  keywords: ['x-help', 'x-symbol', 'x-unit', 'x-common', 'x-component'],
};

/** JSON says what it means: `null`, `true` and "5" are not numbers. */
const forJson = new Ajv(OPTIONS);
/** Paths and settings hold only text, which stands for other types. */
const forText = new Ajv({ ...OPTIONS, coerceTypes: true });

/** Returns its input if that fits the schema, and throws an error that names every bad field if not. */
export type Check<T> = (data: unknown) => T;

/** Compiles on first use, so that a worker or a library user pays only for the schemas it needs. */
export function checkFor<T>(schema: object, source: 'json' | 'text' = 'json'): Check<T> {
  let validate: ValidateFunction<T> | undefined;
  return (data) => {
    validate ??= (source === 'json' ? forJson : forText).compile<T>(schema);
    if (validate(data)) return data;
    throw invalidRequest(fieldErrors(validate.errors ?? []));
  };
}
