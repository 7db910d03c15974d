import { factorBetween, readUnit, type Unit } from '../units/units.ts';
import { bracketed, plainHeader, wordsOf } from '../words.ts';
import type { Field, Fields, Name } from './fields.ts';

/** A header, read as a field's name and a unit. */
export interface Claim {
  readonly field: Field;
  readonly unit: Unit;
  readonly isWeak: boolean;
  /** The unit is not the field's and cannot be converted, or its brackets hold words that are not understood. */
  readonly isDoubtful: boolean;
}

/** Longer text is a note, not a header. */
export const LONGEST_HEADER = 120;
/** As in "average daily demand". */
const MOST_LEADING_WORDS = 2;
/** A textbook's letter for a field, where it cannot be a unit of it. */
const SYMBOL = /^[([]([ACDHIPS]|[adhips])[)\]]$/;

export function fits(unit: Unit, field: Field): boolean {
  if (field.kind === 'number') return factorBetween(unit, field.dimension) !== undefined;
  return Object.keys(unit).every((part) => part === 'isPercent' && field.known.mayBePercent);
}

const isTime = ({ dimension }: Field): boolean => dimension.kind === 'time';

/** The words in a header's brackets that are neither a unit nor a symbol. */
export function unexplainedIn(header: string, field: Field): string[] {
  const brackets = bracketed(plainHeader(header)).filter((text) => isTime(field) || !SYMBOL.test(text));
  return field.kind === 'number' ? readUnit(wordsOf(brackets.join(' ')), isTime(field)).unknown : [];
}

interface Split {
  readonly leading: readonly string[];
  readonly name: readonly string[];
  readonly trailing: readonly string[];
}

function claimAs({ field, strength }: Name, header: string, { leading, name, trailing }: Split): Claim | undefined {
  const before = readUnit(leading);
  const { unit, unknown } = readUnit([...leading, ...trailing], isTime(field));
  const inBrackets = wordsOf(bracketed(header).join(' '));
  if (before.unknown.length > 0 || unknown.some((word) => !inBrackets.includes(word))) return undefined;

  // "Days of demand" is no demand, "annual cost" is no unit cost, and SAP's "price unit" is no price.
  const isSomethingElse =
    (strength === 'withPeriod' ? !unit.period || unit.isSpan : before.unit.period && !unit.isPercent) ||
    (strength === 'weak' && trailing[0] === 'unit');
  if (isSomethingElse) return undefined;

  // "Annual demand (3 months)" says two things.
  const named = readUnit(name).unit.period;
  if (named && unit.period && !unit.isRate && !isTime(field) && named.years !== unit.period.years)
    unit.isUnclear = true;
  const isDoubtful = !fits(unit, field) || unexplainedIn(header, field).length > 0;
  return { field, unit, isWeak: strength === 'weak', isDoubtful };
}

/** The field that a header names, by the longest name that it starts with. `shown` is what its cells say of the unit. */
export function claimOf(written: string, { byName }: Fields, shown: Unit = {}): Claim | undefined {
  if (written.length > LONGEST_HEADER) return undefined;
  const header = plainHeader(written);
  const words = wordsOf(header);
  let doubtful: Claim | undefined;
  for (let start = 0; start <= MOST_LEADING_WORDS; start++) {
    for (let end = words.length; end > start; end--) {
      const name = words.slice(start, end);
      const names = byName.get(name.join(''));
      if (!names) continue;
      const split = { leading: words.slice(0, start), name, trailing: words.slice(end) };
      const claims = names.flatMap((one) => claimAs(one, header, split) ?? []);
      const sure = claims.filter(({ isDoubtful }) => !isDoubtful);
      if (sure.length > 0) return sure.find(({ unit, field }) => fits({ ...shown, ...unit }, field)) ?? sure[0];
      doubtful ??= claims.find(({ field, isWeak }) => field.kind !== 'id' && !isWeak);
    }
  }
  return doubtful;
}
