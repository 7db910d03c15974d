import type { Row } from './cell.ts';
import { isEmpty, textOf } from './cell.ts';

const WORD =
  '(?:grand |sub-? ?|sous-)?totals?|sum|(?:zwischen|gesamt)?summe|gesamt(?:ergebnis)?|(?:sub)?totale|(?:sub)?totaal';
const TOTAL = new RegExp(`^\\s*(?:${WORD}|total g[ée]n[ée]ral)\\s*:?\\s*$`, 'i');
const SUBTOTAL = new RegExp(`^\\W*(?:${WORD})[\\s:]|[\\s(](?:${WORD}|ergebnis)\\W*$`, 'i');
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
  return row.oddity === 'sum' || (label.length <= LONGEST_LABEL && label.includes(' ') && SUBTOTAL.test(label));
}
