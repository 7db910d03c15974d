import { type FieldError, invalidRequest, refusal } from '../../contract/errors.ts';
import { nearestName } from '../../contract/field-errors.ts';
import { numericPaths, valueAtPath, withValueAt } from '../../contract/paths.ts';
import { quoted } from '../../contract/wording.ts';
import type { Model } from '../../models/model.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { SensitivityRequest, Variation } from './request.ts';

const MOST_POINTS = 2000;
const DEFAULT_PERCENTS = [-50, -25, -10, 10, 25, 50];

/** One parameter and the values to try for it. */
export interface Sweep {
  readonly parameter: string;
  readonly baseValue: number | undefined;
  readonly steps: readonly { readonly value: number; readonly percent?: number }[];
  /** It counts only in whole numbers. */
  readonly isWhole: boolean;
  parametersAt(value: number): object;
}

export function sweepsOf(model: Model, { parameters, vary }: SensitivityRequest): Sweep[] {
  const spelt = model.spellOut(parameters);
  const known = numericPaths(model.schemas.parameters, spelt);
  const topOf = (path: string): string => path.split('.', 1)[0] ?? path;
  const isShorthand = (path: string): boolean => typeof valueAtPath(parameters, topOf(path)) === 'string';
  const baseOf = (path: string): number | undefined => valueAtPath(spelt, path) as number | undefined;

  // One number of a plain list, such as a weekday's factor, is varied only on request.
  const isGiven = (path: string): boolean =>
    !/\.\d+$/.test(path) && (isShorthand(path) || valueAtPath(parameters, path) !== undefined);
  const variations = vary ?? known.filter((path) => isGiven(path) && baseOf(path)).map((parameter) => ({ parameter }));
  checkSize(variations);
  const errors = variations.flatMap((variation, index) => complaints(variation, `/vary/${index}`, known, baseOf));
  if (errors.length > 0) throw invalidRequest(errors);

  return variations.map((variation) => {
    const { parameter } = variation;
    const baseValue = baseOf(parameter);
    // Only the shorthand that is varied is spelt out, so that defaults go on following what they depend on.
    const top = topOf(parameter);
    const start = isShorthand(parameter) ? withValueAt(parameters, top, valueAtPath(spelt, top)) : parameters;
    const parametersAt = (value: number): object => withValueAt(start, parameter, value);
    const isWhole = model.noise?.wholeParameters(parameters).includes(parameter) ?? false;
    const steps = stepsOf(isWhole ? inWholes(variation, baseValue ?? 0) : variation, baseValue ?? 0);
    return { parameter, baseValue, steps, isWhole, parametersAt };
  });
}

/** The nearest whole number that is a change, for a change by `factor`. */
export function movedWhole(base: number, factor: number): number {
  const change = Math.max(Math.round(Math.abs(base * (factor - 1))), Number(base !== 0));
  return Math.round(base) + Math.sign(factor - 1) * change;
}

function inWholes(variation: Variation, base: number): Variation {
  const { parameter, values, percents = DEFAULT_PERCENTS } = variation;
  return values
    ? variation
    : { parameter, values: [...new Set(percents.map((percent) => movedWhole(base, 1 + percent / 100)))] };
}

function stepsOf({ values, percents = DEFAULT_PERCENTS }: Variation, base: number): Sweep['steps'] {
  if (!values)
    return percents.map((percent) => ({ value: percent === 0 ? base : tidy((base * (100 + percent)) / 100), percent }));
  return values.map((value) => {
    const percent = Number(((value / base - 1) * 100).toPrecision(12));
    return Number.isFinite(percent) ? { value, percent } : { value };
  });
}

function checkSize(variations: readonly Variation[]): void {
  const points = variations.reduce(
    (sum, { values, percents }) => sum + (values ?? percents ?? DEFAULT_PERCENTS).length,
    0,
  );
  if (points > MOST_POINTS) {
    const message = `vary asks for ${points} points, and the limit is 2,000 points. Split it over several requests.`;
    throw refusal('too-large', message, '/vary');
  }
}

function complaints(
  { parameter, values, percents }: Variation,
  pointer: string,
  known: readonly string[],
  baseOf: (path: string) => number | undefined,
): FieldError[] {
  if (!known.includes(parameter)) {
    const nearest = nearestName(parameter, known);
    const wayOut = nearest ? `Did you mean ${nearest}?` : `Choose from ${known.slice(0, 40).join(', ')}.`;
    return [
      {
        pointer: `${pointer}/parameter`,
        message: `vary names ${quoted(parameter)}, which is not a number in parameters. ${wayOut}`,
      },
    ];
  }
  if (values && percents)
    return [{ pointer, message: `vary gives both percents and values for ${parameter}. Keep one.` }];
  if (!values && baseOf(parameter) === undefined) {
    return [
      { pointer, message: `${parameter} is not set, so percentages of it mean nothing. Give values in vary instead.` },
    ];
  }
  return [];
}
