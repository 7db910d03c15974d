import { distance } from 'fastest-levenshtein';
import { type FieldError, LotwiseError, MOST_ERRORS_LISTED, parameterPointer } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { valueAtPath } from '../../contract/paths.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Model } from '../../models/model.ts';
import type { Bag } from '../../tables/bag.ts';
import { LONGEST_HEADER } from '../../tables/columns/claims.ts';
import type { Field, Fields } from '../../tables/columns/fields.ts';
import type { Heading, Mapping } from '../../tables/columns/mapping.ts';
import { wordsOf } from '../../tables/words.ts';
import { fieldsOf } from '../fields.ts';

/* What to tell a caller whose columns do not add up to an item. */

const MOST_COLUMNS_LISTED = 40;
const MOST_SUGGESTIONS = 3;
/** Shorter names turn up inside unrelated headers. */
const TELLING_LENGTH = 8;

/** The fields of the longest name that a header holds or misspells. */
function resembled(header: string, { byName }: Fields): Field[] {
  const words = wordsOf(header.slice(0, LONGEST_HEADER));
  const key = words.join('');
  let longest = '';
  for (const name of byName.keys()) {
    if (name.length <= longest.length) continue;
    const isClose = Math.abs(key.length - name.length) <= 2 && distance(key, name) <= 2;
    if (name.length < TELLING_LENGTH ? words.includes(name) : isClose || key.includes(name)) longest = name;
  }
  return byName.get(longest)?.map(({ field }) => field) ?? [];
}

function lookalikes(field: Field, mapping: Mapping, fields: Fields): Heading[] {
  const isLikely = ({ header }: Heading): boolean =>
    resembled(header, fields).includes(field) || wordsOf(header).some((word) => field.known.hints?.includes(word));
  return mapping.unused().filter(isLikely).slice(0, MOST_SUGGESTIONS);
}

function missingError({ path, known, schema }: Field, likely: readonly Heading[]): FieldError {
  const choices = (likely.length > 0 ? likely : [{ header: '<column>' }]).map(
    ({ header }) => `columns[${path}]=${header}`,
  );
  const [periodic] = known.withPeriod ?? [];
  const noun = periodic?.replace(/^./, (letter) => letter.toUpperCase());
  const periods = noun
    ? ` If the column is not per year, use columns[daily${noun}], columns[weekly${noun}] or columns[monthly${noun}].`
    : '';
  return {
    pointer: parameterPointer(path),
    message: `No column gives ${path}. Add ${listed(choices, 'or')}, or one value for all rows with defaults[${path}]=<${schema['x-unit']}>.${periods}`,
  };
}

/** Throws one error with all that stands between these columns and an answer. */
export function requireEnough(model: Model, mapping: Mapping, headings: readonly Heading[], defaults: Bag): void {
  const fields = fieldsOf(model);
  const isGiven = (path: string): boolean =>
    valueAtPath(defaults, `parameters.${path}`) !== undefined ||
    mapping.columns.some(({ field }) => field.keys[1] === path) ||
    mapping.errors.some(({ pointer }) => pointer === `/columns/${path}`);
  const missing = ((model.schemas.parameters as SchemaNode).required ?? [])
    .flatMap((path) => (isGiven(path) ? [] : (fields.byPath.get(path) ?? [])))
    .map((field) => ({ field, likely: lookalikes(field, mapping, fields) }));
  const errors = [...missing.map(({ field, likely }) => missingError(field, likely)), ...mapping.errors];
  if (errors.length === 0) {
    if (mapping.columns.length > 0) return;
    // The row that was taken for the header may be an item.
    errors.push({
      pointer: '/columns',
      message: 'No column names a field. Add a header row, or columns[id]=<column>.',
    });
  }

  const wanted = model.tables?.needsOneOf;
  if (wanted && !wanted.some(isGiven)) {
    const message = `Nothing limits the size of an order, so also give one of ${listed(wanted.slice(0, 3), 'or')}. For example: defaults[${wanted[0]}]=0.2.`;
    errors.push({ pointer: `/defaults/${wanted[0]}`, message });
  }
  const messages = errors.map(({ message }) => message);
  const seen = headings.slice(0, MOST_COLUMNS_LISTED).map(({ header }) => quoted(header));
  const more = headings.length - seen.length;
  messages.push(`The columns are ${listed(more > 0 ? [...seen, `${more} more`] : seen, 'and')}.`);
  const columns = headings.map(({ index, header }) => ({
    column: header,
    field: mapping.columns.find((column) => column.index === index)?.field.path,
    couldBe: missing.find(({ likely }) => likely.some((heading) => heading.index === index))?.field.path,
  }));
  throw new LotwiseError('invalid-request', messages.join(' '), errors.slice(0, MOST_ERRORS_LISTED), columns);
}

/** A column that was meant as a field and passed over would change the answers without a word. */
export function nearMisses(mapping: Mapping, fields: Fields): Warning[] {
  const warnings: Warning[] = [];
  for (const { header } of mapping.unused()) {
    const meant = resembled(header, fields);
    const [field] = meant;
    if (!field || field.kind === 'id' || meant.some((one) => mapping.settled.has(one))) continue;
    const message = `The column ${quoted(header)} looks like ${field.path}, but was ignored. If it is, add columns[${field.path}]=${header.slice(0, LONGEST_HEADER)}; if not, add columns[${field.path}]= with no name.`;
    if (warnings.push(warning('column-ignored', message)) === MOST_SUGGESTIONS) break;
  }
  return warnings;
}
