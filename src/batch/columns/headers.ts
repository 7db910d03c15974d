import type { Field, Fields, Name } from './fields.ts';
import { factorBetween, readUnit, type Unit } from './units.ts';
import { bracketed, wordsOf } from './words.ts';

/** A header, read as a field's name and a unit. */
export interface Claim {
  readonly field: Field;
  readonly unit: Unit;
  readonly isWeak: boolean;
  /** The unit is not the field's and cannot be converted, or its brackets hold words that are not understood. */
  readonly isDoubtful: boolean;
}

/** Longer text is a note, not a header. */
const LONGEST_HEADER = 120;
/** As in "average daily demand". */
const MOST_LEADING_WORDS = 2;

export function fits(unit: Unit, field: Field): boolean {
  return field.kind === 'number' ? factorBetween(unit, field.dimension) !== undefined : Object.keys(unit).length === 0;
}

/** The field that a header names, by the longest name that it starts with. `shown` is what its cells say of the unit. */
export function claimOf(header: string, { byName }: Fields, shown: Unit = {}): Claim | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const words = wordsOf(header);
  const wordsInBrackets = wordsOf(bracketed(header));
  let doubtful: Claim | undefined;

  for (let start = 0; start <= MOST_LEADING_WORDS; start++) {
    for (let end = words.length; end > start; end--) {
      const names = byName.get(words.slice(start, end).join(''));
      if (!names) continue;
      const leading = readUnit(words.slice(0, start));
      const { unit: written, unknown } = readUnit([...words.slice(0, start), ...words.slice(end)]);
      if (leading.unknown.length > 0 || unknown.some((word) => !wordsInBrackets.includes(word))) continue;

      // "Annual cost" is not a unit cost in other units, but something else.
      const applies = ({ strength }: Name): boolean =>
        strength === 'withPeriod' ? written.period !== undefined : !leading.unit.period;
      const candidates = names.filter(applies);
      const fitting = (unit: Unit): Name | undefined => candidates.find(({ field }) => fits(unit, field));
      const name = fitting({ ...shown, ...written }) ?? fitting(written) ?? candidates[0];
      if (!name) continue;
      const isDoubtful = !fits(written, name.field) || (unknown.length > 0 && name.field.kind === 'number');
      const claim = { field: name.field, unit: written, isWeak: name.strength === 'weak', isDoubtful };
      if (!isDoubtful) return claim;
      if (name.field.kind !== 'id' && !claim.isWeak) doubtful ??= claim;
    }
  }
  return doubtful;
}

/** The unit that a header states, when the caller has said which field it holds. */
export function statedUnit(header: string, field: Field, fields: Fields): Unit {
  if (field.kind !== 'number') return {};
  const claim = claimOf(header, fields);
  if (claim?.field === field) return claim.unit;
  // Outside brackets, a lone letter or a word such as "case" is more likely part of the name.
  const inBrackets = readUnit(wordsOf(bracketed(header)));
  const words = wordsOf(header).filter(
    (word, at, all) => !/^[a-z]$/.test(word) || /^(per|\d+)$/.test(all[at - 1] ?? ''),
  );
  const { measure, ...anywhere } = readUnit(words).unit;
  return { ...anywhere, ...(measure && words.includes('per') && { measure }), ...inBrackets.unit };
}
