import type { ErrorObject } from 'ajv';
import { distance } from 'fastest-levenshtein';
import { type FieldError, pointerToKey } from './errors.ts';
import { branchesOf, type SchemaNode } from './fields.ts';
import { advice, advised } from './message.ts';
import { listed, quoted } from './wording.ts';

/** Enough to mend a request by; a hostile one can hold hundreds of thousands. */
const MOST_ERRORS_READ = 200;
const LONGEST_NAME = 60;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'a number',
  integer: 'a whole number',
  string: 'text',
  object: 'an object',
  array: 'a list',
  boolean: 'true or false',
};

const COMPARISONS: Readonly<Record<string, string>> = { '>=': 'at least', '>': 'above', '<=': 'at most', '<': 'below' };

/** The known name that `name` is most likely a slip for. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const wanted = name
    .slice(0, LONGEST_NAME)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  let nearest: string | undefined;
  let least = Math.max(2, wanted.length / 2);
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const isPartOf = wanted.length > 2 && (lower.includes(wanted) || wanted.includes(lower));
    const edits = distance(wanted, lower);
    const gap = isPartOf ? Math.min(edits, 1.5 + edits / 100) : edits;
    if (gap < least || (gap === least && !nearest)) [nearest, least] = [candidate, gap];
  }
  return nearest;
}

export function didYouMean(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, [...known]);
  return nearest ? ` Did you mean ${quoted(nearest)}?` : '';
}

/** Ajv's errors in a caller's words, one for each bad field. */
export function fieldErrors(errors: readonly ErrorObject[]): FieldError[] {
  const read = errors.slice(0, MOST_ERRORS_READ).filter((error) => !isOtherBranch(error));
  const byPointer = new Map<string, FieldError>();
  for (const error of read) {
    const isExplained = (other: ErrorObject): boolean =>
      other.keyword !== 'oneOf' && `${other.instancePath}/`.startsWith(`${error.instancePath}/`);
    if (error.keyword === 'oneOf' && read.some(isExplained)) continue;
    const described = describe(error);
    if (!byPointer.has(described.pointer)) byPointer.set(described.pointer, described);
  }
  return [...byPointer.values()];
}

/** "Not text" is no complaint about a field that may also be an object. */
function isOtherBranch({ keyword, schemaPath }: ErrorObject): boolean {
  return keyword === 'type' && /\/oneOf\/\d+\/type$/.test(schemaPath);
}

function nameAt(pointer: string): string {
  return pointer.replace(/^\/(parameters\/)?/, '').replaceAll('/', '.') || 'The body';
}

function shown(value: unknown): string {
  if (typeof value === 'string') return `the text ${quoted(value)}`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

function describe({
  keyword,
  instancePath,
  params,
  data,
  parentSchema,
  propertyName,
  message,
}: ErrorObject): FieldError {
  const schema = (parentSchema ?? {}) as SchemaNode;
  const about = (complaint: string, pointer = instancePath): FieldError => ({
    pointer,
    message: `${nameAt(pointer)} ${complaint}`,
  });
  const oneOf = (values: readonly string[]): string => listed(values.map(quoted), 'or');

  switch (keyword) {
    case 'required': {
      const meaning = schema.properties?.[params.missingProperty]?.description;
      const error = about('is required.', `${instancePath}/${params.missingProperty}`);
      return { ...error, code: 'required', ...(meaning && advised(error.message, advice`${meaning}`)) };
    }
    case 'additionalProperties':
      return unknownField(instancePath, params.additionalProperty, schema);
    case 'type':
    case 'oneOf': {
      const types = new Set(branchesOf(schema).map(({ type = '' }) => TYPE_NAMES[type] ?? type));
      const hint = data === null && instancePath ? ' To give no value, leave the field out.' : '';
      return about(`must be ${listed([...types], 'or')}, not ${shown(data)}.${hint}`);
    }
    case 'minimum':
    case 'exclusiveMinimum':
    case 'maximum':
    case 'exclusiveMaximum': {
      const limit = Math.abs(params.limit) >= 1e9 ? params.limit.toExponential().replace('+', '') : params.limit;
      return about(`must be ${COMPARISONS[params.comparison]} ${limit}, not ${shown(data)}.`);
    }
    case 'enum':
      return about(`must be ${oneOf(params.allowedValues)}, not ${shown(data)}.`);
    case 'discriminator': {
      const tags = branchesOf(schema).flatMap(({ properties }) => properties?.[params.tag]?.enum ?? []);
      return about(`must be ${oneOf(tags)}.`, `${instancePath}/${params.tag}`);
    }
    case 'format':
      return about(`must be a date that exists, written as YYYY-MM-DD, not ${shown(data)}.`);
    case 'maxItems':
    case 'maxProperties':
      return about(`may hold at most ${params.limit} entries.`);
    case 'minItems':
      return about(`must hold at least ${params.limit}.`);
    case 'maxLength':
      return about(`${propertyName ? 'may have names' : 'may be'} at most ${params.limit} characters long.`);
    default:
      return about(`${message}.`);
  }
}

function unknownField(parentPointer: string, name: string, { properties = {} }: SchemaNode): FieldError {
  const known = Object.keys(properties);
  const home = known.find((field) => Object.hasOwn(properties[field]?.properties ?? {}, name));
  const nearest = nearestName(name, known);
  let wayOut = `The fields here are ${listed(known, 'and')}.`;
  if (home) wayOut = `It belongs inside ${home}.`;
  else if (nearest) wayOut = `Did you mean ${nearest}?`;
  const place = parentPointer ? ` of ${nameAt(parentPointer)}` : '';
  return {
    pointer: pointerToKey(parentPointer, name),
    message: `${quoted(name)} is not a field${place}. ${wayOut}`,
  };
}
