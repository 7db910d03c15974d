import { precise, rounded } from '../../contract/wording.ts';
import { worthOfCounting } from '../../inventory/daily/today/count-worth.ts';
import { inCents } from '../../numerics/cents.ts';
import { tidy } from '../../numerics/tidy.ts';
import { costOf, type Found, has, type Morning, quantityIf, unitsIn } from './line-morning.ts';
import { money } from './wording.ts';

/* The shelves that are worth counting today. */

export function countWrongStock(morning: Morning): Found[] {
  const { input } = morning.line;
  const book = unitsIn(input.stock);
  const isPhantom = unitsIn(morning.state.opening.shelf) > 0 && has(morning, 'stopped-selling');
  if (!isPhantom && book >= 0) return [];
  const quantity = quantityIf(morning, { ...input, stock: [] });
  const cause = isPhantom
    ? `the ${input.rolled?.basis === 'rolled' ? 'ledger' : 'book'} has ${precise(book)}, but its sales have stopped`
    : `the book has ${precise(book)}`;
  const summary = `Count this shelf: ${cause}. If it is empty, order ${precise(quantity)}.`;
  return [{ kind: 'count', quantity, value: costOf(Math.abs(book), morning.line), summary }];
}

/** The book is far out if it differs from the ledger by so many deviations, and by this share of the larger. */
const FAR_OUT = { deviations: 2, share: 0.2 };

/** A shelf is best counted on the morning of its order, unless its records are wrong. */
export function countUnsureStock(morning: Morning): Found[] {
  const { line, state } = morning;
  const { rolled } = line.input;
  if (rolled?.basis !== 'rolled' || !state.hasDemand) return [];
  const units = unitsIn(state.opening.shelf);
  const { stdDev, book = units } = rolled;
  const gap = Math.abs(book - units);
  const isFarOut =
    gap >
    Math.max(FAR_OUT.deviations * stdDev, FAR_OUT.share * Math.max(book, units), Number(state.product.goods.isWhole));
  const lacksRecords = has(morning, 'records-missing');
  if (!state.canOrderToday && !isFarOut && !lacksRecords) return [];
  const value = worthOfCounting(
    state,
    isFarOut ? Math.hypot(stdDev, gap / 2) : stdDev,
    state.parameters.targetFillRate ?? 0,
  );
  if (!isFarOut && !lacksRecords && inCents(value) === 0) return [];
  const cause = isFarOut
    ? `, but the book has ${precise(book)}`
    : lacksRecords
      ? ', but a delivery is missing from it'
      : `, give or take ${rounded(Number(stdDev.toPrecision(stdDev < 10 ? 1 : 2)))}`;
  return [
    {
      kind: 'count',
      value,
      summary: `Count this shelf: the ledger has ${precise(tidy(units))}${cause}.${inCents(value) > 0 ? ` Knowing would save about ${money(value)}.` : ''}`,
    },
  ];
}
