import type { Fields } from '../columns/fields.ts';
import { claimOf } from '../columns/headers.ts';
import type { Heading } from '../columns/mapping.ts';
import { splitNumber } from '../columns/numbers.ts';
import type { Setting } from '../columns/settings.ts';
import { readUnit } from '../columns/units.ts';
import { keyOf, wordsOf } from '../columns/words.ts';
import { MOST_COLUMNS } from '../limits.ts';
import { isEmpty, type Row, textOf } from './cell.ts';

/** How many rows with something in them are searched for the header. */
export const HEAD_ROWS = 50;

export interface Header {
  readonly row: Row;
  /** How many of its cells name a field. */
  readonly score: number;
  /** How many are filled. */
  readonly width: number;
}

/** Finds the header among a table's first rows. Those above it are titles. */
export type HeaderFinder = (head: readonly Row[]) => Header | undefined;

/** Orders candidates, the likeliest header first. */
export function byLikelihood(one: Header | undefined, other: Header | undefined): number {
  return (other?.score ?? 0) - (one?.score ?? 0) || (other?.width ?? 0) - (one?.width ?? 0);
}

/** Whether a row is a header too, beside the likeliest. */
export function isPlausible(header: Header | undefined, best: Header | undefined): boolean {
  return header !== undefined && best !== undefined && header.score > Math.max(best.score / 2, 1);
}

export function headerFinder(fields: Fields, settings: readonly Setting[]): HeaderFinder {
  const chosen = new Set(settings.map(({ text }) => keyOf(text)).filter((key) => key !== ''));
  const isName = (text: string): boolean =>
    /\p{L}/u.test(text) && (chosen.has(keyOf(text.slice(0, 200))) || claimOf(text, fields) !== undefined);
  return (head) => {
    const candidates = head.map((row) => {
      const filled = row.cells.slice(0, MOST_COLUMNS).filter((cell) => !isEmpty(cell));
      return { row, score: filled.map(textOf).filter(isName).length, width: filled.length };
    });
    const [best] = candidates.toSorted(byLikelihood);
    // Of two tables under each other the first counts, so that its rows are not taken for titles.
    return candidates.find((one) => isPlausible(one, best) && one.width > (best?.width ?? 0) * 0.6) ?? best;
  };
}

/** Whether a row has units where an item would have numbers, as some sheets do under their header. */
export function isUnitsRow({ cells }: Row, header: Row, fields: Fields): boolean {
  const texts = cells.map((cell) => textOf(cell).trim().slice(0, 200));
  const isUnit = (text: string, index: number): boolean => {
    const { unit, unknown } = readUnit(wordsOf(text));
    const claim = claimOf(`${textOf(header.cells[index])} (${text})`, fields);
    return unknown.length === 0 && Object.keys(unit).length > 0 && claim?.field.kind === 'number';
  };
  return !texts.some((text) => splitNumber(text)) && texts.slice(0, MOST_COLUMNS).some(isUnit);
}

/** Each column's header, with its cell of the units row in brackets. */
export function headersOf(header: Row, units: Row | undefined): string[] {
  return header.cells.map((cell, index) => {
    const unit = textOf(units?.cells[index])
      .replace(/[()[\]]/g, '')
      .trim();
    return textOf(cell).trim() + (/[\p{L}\p{Sc}%]/u.test(unit) ? ` (${unit})` : '');
  });
}

export function headingsOf(headers: readonly string[], firstRows: readonly Row[]): Heading[] {
  return headers.flatMap((header, index) => {
    const first = firstRows.map(({ cells }) => cells[index]).find((cell) => !isEmpty(cell));
    return header ? [{ index, header, shown: textOf(first).trim().endsWith('%') ? { isPercent: true } : {} }] : [];
  });
}
