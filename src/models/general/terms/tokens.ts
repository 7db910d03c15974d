import { quoted } from '../../wording.ts';
import { MEANINGS, type Meaning, MOST_WORDS_IN_PHRASE } from './words.ts';

export interface Token {
  readonly kind: Meaning | 'number' | 'percentSign' | 'slash' | 'plus';
  readonly text: string;
}

/** Why some text cannot be read as payment terms. */
export class UnreadableTerms extends Error {}

const SIGNS: ReadonlyMap<string, Token['kind']> = new Map([
  ['%', 'percentSign'],
  ['percent', 'percentSign'],
  ['pct', 'percentSign'],
  ['prozent', 'percentSign'],
  ['/', 'slash'],
  ['+', 'plus'],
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
    if (token.kind !== 'filler') tokens.push(token);
    at += length;
  }
  return tokens;
}

function tokenAt(pieces: readonly string[], at: number): [Token, length: number] {
  for (let length = Math.min(MOST_WORDS_IN_PHRASE, pieces.length - at); length > 0; length--) {
    const text = pieces.slice(at, at + length).join(' ');
    const kind = MEANINGS.get(text) ?? SIGNS.get(text) ?? (/^[\d.]+$/.test(text) ? 'number' : undefined);
    if (kind) return [{ kind, text }, length];
  }
  throw new UnreadableTerms(`${quoted(pieces[at] ?? '')} is not understood`);
}
