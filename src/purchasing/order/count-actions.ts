import { precise, rounded } from '../../contract/wording.ts';
import { worthOfCounting } from '../../inventory/daily/today/count-worth.ts';
import { inCents } from '../../numerics/cents.ts';
import { tidy } from '../../numerics/tidy.ts';
import { unitsIn } from '../../shop/records.ts';
import type { RolledStock } from '../../shop/rolled.ts';
import { costOf, type Found, has, type Morning, quantityIf } from './line-morning.ts';
import { money } from './wording.ts';

/* The shelves that are worth counting today. */

/** The book is far out if it differs from the ledger by so many deviations, and by this share of the larger. */
const FAR_OUT = { deviations: 2, share: 0.2 };

/** A figure below nothing, or one whose sales have stopped. */
function countPhantom(morning: Morning): Found | undefined {
  const { input } = morning.line;
  const book = unitsIn(input.stock);
  const isPhantom = unitsIn(morning.state.opening.shelf) > 0 && has(morning, 'stopped-selling');
  if (!isPhantom && book >= 0) return undefined;
  const quantity = quantityIf(morning, { ...input, stock: [] });
  const cause = isPhantom
    ? `the ${input.rolled?.basis === 'rolled' ? 'ledger' : 'book'} has ${precise(book)}, but its sales have stopped`
    : `the book has ${precise(book)}`;
  const summary = `Count this shelf: ${cause}. If it is empty, order ${precise(quantity)}.`;
  return { kind: 'count', quantity, value: costOf(Math.abs(book), morning.line), summary };
}

/** Its value is what it saves to know a stock with this deviation. */
function countLedger({ state }: Morning, deviation: number, cause: string): Found {
  const value = worthOfCounting(state, deviation, state.parameters.targetFillRate ?? 0);
  const saving = inCents(value) > 0 ? ` Knowing would save about ${money(value)}.` : '';
  const units = tidy(unitsIn(state.opening.shelf));
  return { kind: 'count', value, summary: `Count this shelf: the ledger has ${precise(units)}, ${cause}.${saving}` };
}

function ledgerOf({ line: { input }, state }: Morning): RolledStock | undefined {
  return input.rolled?.basis === 'rolled' && state.hasDemand ? input.rolled : undefined;
}

function countUnrecorded(morning: Morning): Found | undefined {
  const { stdDev = 0, unrecorded } = ledgerOf(morning) ?? {};
  if (unrecorded === undefined) return undefined;
  return countLedger(morning, Math.hypot(stdDev, unrecorded), 'but more was sold than it held');
}

function countAgainstBook(morning: Morning, { stdDev, book, deliveredToday }: RolledStock): Found | undefined {
  if (book === undefined) return undefined;
  const { opening, product } = morning.state;
  const units = unitsIn(opening.shelf);
  // The book may be from before today's deliveries, or from after them.
  const gap = Math.min(Math.abs(book - units), Math.abs(book + deliveredToday - units));
  const near = Math.max(
    FAR_OUT.deviations * stdDev,
    FAR_OUT.share * Math.max(book, units),
    Number(product.goods.isWhole),
  );
  return gap > near
    ? countLedger(morning, Math.hypot(stdDev, gap / 2), `but the book has ${precise(book)}`)
    : undefined;
}

/** A sound ledger is best checked on the morning of its order. */
function countBeforeOrder(morning: Morning, { stdDev }: RolledStock): Found | undefined {
  if (!morning.state.canOrderToday) return undefined;
  const count = countLedger(
    morning,
    stdDev,
    `give or take ${rounded(Number(stdDev.toPrecision(stdDev < 10 ? 1 : 2)))}`,
  );
  return inCents(count.value) > 0 ? count : undefined;
}

/** Where the figure is known to be wrong. */
export function countWrongStock(morning: Morning): Found[] {
  const count = countPhantom(morning) ?? countUnrecorded(morning);
  return count ? [count] : [];
}

/** Where it only may be. */
export function countUnsureStock(morning: Morning): Found[] {
  const ledger = ledgerOf(morning);
  const count = ledger && (countAgainstBook(morning, ledger) ?? countBeforeOrder(morning, ledger));
  return count ? [count] : [];
}
