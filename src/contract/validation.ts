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

/** To name every bad one among millions of values would take minutes. */
const forLongJson = new Ajv({ ...OPTIONS, allErrors: false });
const MOST_VALUES_NAMED = 100_000;

/** Deeper than any schema. A library's caller may hand over an object that holds itself. */
const MOST_DEPTH = 12;

/** What is left of `allowed` after its values, as far as it lasts. */
function leftAfter(data: unknown, allowed: number, depth = 0): number {
  let left = allowed - 1;
  if (typeof data !== 'object' || data === null || depth === MOST_DEPTH) return left;
  for (const value of Array.isArray(data) ? data : Object.values(data)) {
    left = leftAfter(value, left, depth + 1);
    if (left < 0) break;
  }
  return left;
}

/** Returns its input if that fits the schema, and throws an error that names every bad field if not. */
export type Check<T> = (data: unknown) => T;

/** Compiles on first use, so that a worker or a library user pays only for the schemas it needs. */
export function checkFor<T>(schema: object, source: 'json' | 'text' = 'json'): Check<T> {
  const compiled = new Map<Ajv, ValidateFunction<T>>();
  return (data) => {
    const ajv = source === 'text' ? forText : leftAfter(data, MOST_VALUES_NAMED) < 0 ? forLongJson : forJson;
    const validate = compiled.get(ajv) ?? ajv.compile<T>(schema);
    compiled.set(ajv, validate);
    if (validate(data)) return data;
    throw invalidRequest(fieldErrors(validate.errors ?? []));
  };
}
