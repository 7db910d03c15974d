import { quoted } from '../../contract/wording.ts';
import { MEANINGS, type Meaning, MOST_WORDS_IN_PHRASE } from './words.ts';

export interface Token {
  readonly kind: Meaning | 'number' | 'percentSign' | 'slash' | 'plus' | 'hyphen';
  readonly text: string;
}

/** Why some text cannot be read as payment terms. */
export class UnreadableTerms extends Error {}

/** Stands for the hyphen in "NET-45", which is a minus in "EOM-5". */
const JOINING_HYPHEN = '‐';

const SIGNS: ReadonlyMap<string, Token['kind']> = new Map([
  ['%', 'percentSign'],
  ['percent', 'percentSign'],
  ['pct', 'percentSign'],
  ['prozent', 'percentSign'],
  ['/', 'slash'],
  ['+', 'plus'],
  [JOINING_HYPHEN, 'hyphen'],
  ['plus', 'plus'],
  [',', 'separator'],
  [';', 'separator'],
  ['.', 'separator'],
  ['(', 'separator'],
  [')', 'separator'],
  [':', 'filler'],
]);

function normalise(text: string): string {
  return (
    text
      // "1½" must not become "11/2".
      .replace(/[¼½¾]/g, ' $&')
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .replaceAll('⁄', '/')
      .replace(/\b(?:[a-z]\.){2,}(?:[a-z]\b)?/g, (initials) => initials.replaceAll('.', ''))
      .replace(/(?<=\d)-(?=\d\/\d\s*%)/g, ' ')
      .replace(/(?<=[a-z])-(?=\d)/g, JOINING_HYPHEN)
      // A hyphen or apostrophe that touches a letter only joins words; before a lone number it could be a minus.
      .replace(/(?<=[a-z])[-_'’](?=[a-z\d])|(?<=\d)-(?=[a-z])/g, ' ')
      .replace(/\s[-–]\s/g, ' , ')
      // A comma is a decimal mark only inside a percentage; elsewhere it separates clauses.
      .replace(/(?<![\d/.]|(?:net|%)\s*)(\d),(\d{1,2})(?=\s*%)/g, '$1.$2')
      .replace(/(?<=[a-z])\.(?!\d)/g, ' ')
  );
}

/** Splits the text into numbers, signs and known phrases, the longest phrase first. Filler is dropped. */
export function tokenise(text: string): Token[] {
  const pieces = normalise(text).match(/\d+(?:\.\d+)?|(?<![a-z\d])\.\d+|\p{L}+|\S/gu) ?? [];
  const tokens: Token[] = [];
  for (let at = 0; at < pieces.length; ) {
    const [token, length] = tokenAt(pieces, at);
    tokens.push(token);
    at += length;
  }
  return tokens.flatMap((token, at) => inContext(token, tokens[at - 1], tokens.slice(at + 1, at + 3)));
}

const EXPLAINS_NUMBER: readonly Token['kind'][] = ['day', 'week', 'month', 'percentSign', 'ordinal', 'ofNextMonth'];

/** What is left of a token once its neighbours show whether it is filler. */
function inContext(token: Token, before: Token | undefined, [next, afterNext]: readonly Token[]): Token[] {
  const { kind, text } = token;
  if (kind === 'separator' && next?.kind === 'onThe') return [];
  if (kind === 'toPay') return before?.kind === 'percentSign' ? [{ kind: 'due', text }] : [];
  if (kind === 'hyphen' && (before?.kind === 'monthEnd' || before?.kind === 'nextMonthEnd')) {
    throw new UnreadableTerms("the hyphen after the month's end may be a minus");
  }
  const leadsDate =
    kind === 'leadsDate' && next?.kind === 'number' && !EXPLAINS_NUMBER.includes(afterNext?.kind ?? kind);
  if (leadsDate || (text === 'current month' && before?.kind === 'number')) {
    throw new UnreadableTerms(`the number beside ${quoted(text)} may be a calendar date`);
  }
  return kind === 'filler' || kind === 'hyphen' || kind === 'leadsDate' ? [] : [token];
}

function tokenAt(pieces: readonly string[], at: number): [Token, length: number] {
  for (let length = Math.min(MOST_WORDS_IN_PHRASE, pieces.length - at); length > 0; length--) {
    const text = pieces.slice(at, at + length).join(' ');
    const kind = MEANINGS.get(text) ?? SIGNS.get(text) ?? (/^[\d.]+$/.test(text) ? 'number' : undefined);
    if (kind) return [{ kind, text }, length];
  }
  throw new UnreadableTerms(`${quoted(pieces[at] ?? '')} is not understood`);
}
