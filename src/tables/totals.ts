import type { Row } from './cell.ts';
import { isEmpty, textOf } from './cell.ts';

const WORD =
  '(?:grand |sub-? ?|sous-)?totals?|sum|(?:zwischen|gesamt)?summe|gesamt(?:ergebnis)?|(?:sub)?totale|(?:sub|eind)?totaal';
const TOTAL = new RegExp(`^\\s*(?:${WORD}|total g[ée]n[ée]ral)\\s*:?\\s*$`, 'i');
const SUBTOTAL = new RegExp(`^\\W*(?:${WORD})[\\s:]|[\\s(](?:${WORD}|ergebnis)\\W*$`, 'i');
/** SAP marks a sum with stars. */
const LONE_MARK = /^(?:\*+|ergebnis|suma|somme|somma)$/i;
const LONGEST_LABEL = 200;

function labelOf({ cells }: Row, idIndex: number): string {
  return textOf(isEmpty(cells[idIndex]) ? cells.find((cell) => !isEmpty(cell)) : cells[idIndex]);
}

/** A row of sums is no item, and its figures say nothing of how a column is written. */
export function isTotal(row: Row, idIndex = -1): boolean {
  const label = labelOf(row, idIndex);
  return label.length <= LONGEST_LABEL && TOTAL.test(label);
}

/** "Dairy Total" is probably a sum, but "Total 0% yoghurt" is a product. */
export function mayBeSubtotal(row: Row, idIndex = -1): boolean {
  const label = labelOf(row, idIndex);
  const hasNoId = idIndex >= 0 && isEmpty(row.cells[idIndex]) && /^[\d\s.,]*$/.test(label);
  return (
    row.oddity === 'sum' ||
    hasNoId ||
    (label.length <= LONGEST_LABEL && (label.includes(' ') ? SUBTOTAL : LONE_MARK).test(label))
  );
}
