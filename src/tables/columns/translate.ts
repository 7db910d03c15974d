import { FLAGS, PERIODS, WORKDAYS } from '../units/unit-words.ts';
import { wordsOf } from '../words.ts';
import { GLOSSARY } from './glossary.ts';

const ENGLISH = new Map<string, readonly string[]>();
for (const [english, others] of Object.entries(GLOSSARY)) {
  const words = english.split(' ').filter(Boolean);
  for (const other of [...(words.length === 1 ? words : []), ...others.split(' ').filter(Boolean)])
    ENGLISH.set(other, words);
}

const LONGEST_EXPRESSION = 3;
const SHORTEST_STEM = 3;
/** Shorter words turn up inside unrelated ones. */
const TELLING_STEM = 6;
const LONGEST_COMPOUND = 40;
/** What German and Dutch put between the parts of a compound. */
const JOINTS = ['', 's', 'n', 'en', 'e'];

const isUnitWord = (word: string): boolean => PERIODS.has(word) || WORKDAYS.has(word) || FLAGS.has(word);

function meaningOf(word: string): readonly string[] | undefined {
  return ENGLISH.get(word) ?? (isUnitWord(word) ? [word] : undefined);
}

/** "mindestbestellmenge" is min, order, qty. Nothing unless every part is known. */
function compound(word: string): readonly string[] | undefined {
  for (let end = word.length; end >= SHORTEST_STEM; end--) {
    const first = meaningOf(word.slice(0, end));
    if (!first?.length) continue;
    if (end === word.length) return first;
    for (const joint of JOINTS) {
      const rest = word.startsWith(joint, end) ? compound(word.slice(end + joint.length)) : undefined;
      if (rest) return [...first, ...rest];
    }
  }
  return undefined;
}

/** An unknown word, after whatever it starts or ends with that is known. */
function withStem(word: string): readonly string[] {
  for (let length = word.length - 1; length >= TELLING_STEM; length--) {
    const stem = compound(word.slice(0, length)) ?? compound(word.slice(-length));
    if (stem) return [...stem, word];
  }
  return [word];
}

/** A header's words in plain English, one spelling for each meaning. Those that are not known stay as they are. */
export function translated(text: string): string[] {
  const words = wordsOf(text);
  const english: string[] = [];
  for (let at = 0; at < words.length; ) {
    let length = Math.min(LONGEST_EXPRESSION, words.length - at);
    while (length > 1 && !ENGLISH.has(words.slice(at, at + length).join('+'))) length--;
    const word = words.slice(at, at + length).join('+');
    // A lone letter at the end is a unit or a symbol, not an article.
    const isLetter = word.length === 1 && at === words.length - 1;
    english.push(
      ...(isLetter || word.length > LONGEST_COMPOUND ? [word] : (meaningOf(word) ?? compound(word) ?? withStem(word))),
    );
    at += length;
  }
  return english;
}
