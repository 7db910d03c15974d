import type { LoosePhrase, Words } from '../../contract/column-names.ts';
import type { Unit } from '../units/units.ts';
import { readUnit } from '../units/units.ts';
import { bracketed, keyOf, plainHeader } from '../words.ts';
import { LONGEST_HEADER } from './claims.ts';
import type { Tax } from './tax.ts';
import { taxNoteIn } from './tax.ts';
import { translated } from './translate.ts';

/** A header in plain English. Only what stands outside its brackets can name a field. */
export interface Sense {
  readonly name: readonly string[];
  readonly inBrackets: readonly string[];
  /** As it is spelt, for technical names. */
  readonly key: string;
  /** The same with its brackets. */
  readonly wholeKey: string;
  readonly header: string;
  readonly tax: Tax | undefined;
}

export function senseOf(header: string): Sense {
  const short = plainHeader(header.slice(0, LONGEST_HEADER));
  const { tax, rest = short } = taxNoteIn(short) ?? {};
  const brackets = bracketed(rest);
  const name = brackets.reduce((text, one) => text.replace(one, ' '), rest);
  return {
    name: translated(name),
    inBrackets: translated(brackets.join(' ')),
    key: keyOf(name),
    wholeKey: keyOf(short),
    header,
    tax,
  };
}

interface Term {
  readonly choices: readonly string[];
  readonly isOptional: boolean;
}

const UNIT_TESTS: Readonly<Record<string, (unit: Unit) => boolean>> = {
  PERIOD: ({ period }) => period !== undefined,
  PERCENT: ({ isPercent }) => isPercent === true,
  MEASURE: ({ measure }) => measure !== undefined,
  CURRENCY: ({ currency }) => currency !== undefined,
};

const parsed = new Map<Words, readonly Term[]>();

function termsOf(words: Words): readonly Term[] {
  const terms =
    parsed.get(words) ??
    words.split(' ').map((term) => ({ choices: term.replace('?', '').split('|'), isOptional: term.endsWith('?') }));
  parsed.set(words, terms);
  return terms;
}

/** What is left of `name` without the phrase's words, if it has them all. `unitOf` reads such a rest. */
function restAfter(
  words: Words,
  name: readonly string[],
  unitOf: (rest: readonly string[]) => Unit,
): string[] | undefined {
  const terms = termsOf(words);
  const isMissing = ({ choices, isOptional }: Term): boolean =>
    !isOptional && !choices.some((choice) => name.includes(choice));
  const open = terms.filter(isMissing);
  if (open.some(({ choices }) => !choices.some((choice) => choice in UNIT_TESTS))) return undefined;
  const rest = name.filter((word) => !terms.some(({ choices }) => choices.includes(word)));
  const unit = open.length > 0 ? unitOf(rest) : {};
  return open.every(({ choices }) => choices.some((choice) => UNIT_TESTS[choice]?.(unit))) ? rest : undefined;
}

/** Words that add nothing to any name. */
const IDLE = new Set(['item', 'standard', 'average', 'allowed']);

/** The header's unit, if the phrase and a unit are all that it says. */
export function unitIfPhrase(words: Words, { name, inBrackets, key }: Sense, isTime = false): Unit | undefined {
  const read = (rest: readonly string[]): ReturnType<typeof readUnit> =>
    readUnit(
      // Beside a time, "Std." is German for hours.
      [...rest, ...inBrackets.map((word) => (isTime && word === 'std' ? 'hours' : word))].filter(
        (word) => !IDLE.has(word),
      ),
      isTime,
    );
  const rest = words === key ? [] : restAfter(words, name, (some) => read(some).unit);
  const { unit, unknown } = read(rest ?? []);
  return rest && unknown.length === 0 ? unit : undefined;
}

/** Whether the header is the phrase, with no unit but a plain count. */
export function isPhrase(words: Words, sense: Sense): boolean {
  const unit = unitIfPhrase(words, sense);
  return unit !== undefined && !unit.period && !unit.isPercent && !unit.currency;
}

/** Whether the header has these words among any others. */
export function hasWords(words: Words, { name, inBrackets, key }: Sense): boolean {
  const all = [...name, ...inBrackets];
  return words.split('|').includes(key) || restAfter(words, all, (rest) => readUnit(rest).unit) !== undefined;
}

/** Whether the header is the phrase and no more. */
export function isExactly(words: Words, sense: Sense): boolean {
  const unit = unitIfPhrase(words, sense);
  return (
    unit !== undefined && Object.keys(unit).length === 0 && !(sense.name.includes('per') && !words.includes('per'))
  );
}

export function fitsLoosely({ spelt, written, containing, saying, among, only }: LoosePhrase, sense: Sense): boolean {
  return Boolean(
    spelt?.test(sense.wholeKey) ||
      written?.test(sense.header) ||
      containing?.test(sense.key) ||
      saying?.test(sense.key) ||
      saying?.test(sense.name.join('')) ||
      (among && hasWords(among, sense)) ||
      (only && restAfter(only, sense.name, () => ({}))?.length === 0),
  );
}
