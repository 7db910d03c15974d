import { cellsIn, columnOf, SUM_LABEL, WEEK_LABEL, widthOf } from './grid.ts';
import { countOf, weekdaysIn } from './weekdays.ts';
import { isMost } from './written-dates.ts';

/* What people write around a list of sales, taken away. */

type Lines = readonly string[];

/** An item's name before it, a unit after each number, a total at its end. */
function withoutWords(lines: Lines): Lines {
  const [first = '', second = ''] = lines;
  const [, name = '', numbers = ''] = /^(\p{L}{3}[^\t:]*)[\t:](.*)$/u.exec(first) ?? [];
  if (lines.length === 1 && name && countOf(weekdaysIn([name])) === 0) return [numbers.trim()];
  const isTitle = /^\p{L}{3}/u.test(first) && /^[\d.,]+$/.test(second.trim());
  const rest = lines.slice(1).filter((line) => !SUM_LABEL.test(line) || cellsIn(line).length > 2);
  const unit = /^[\d.,]+ ?(\p{L}+)$/u.exec(second.trim())?.[1];
  const hasUnit = unit && rest.length > 1 && rest.every((line) => line.trim().endsWith(unit));
  return [isTitle ? first.replace(/\d/g, '') : first, ...rest].map((line) =>
    hasUnit ? line.replace(unit, '').trim() : line,
  );
}

/** Fewer bare numbers may count up by chance. */
const FEWEST_COUNTERS = 5;
/** The others skip a closed day, or start a new month or year. */
const SHARE_IN_STEP = 0.75;
const MOST_SKIPPED = 3;

/** Labels that only count the days or weeks, beside or above the sales. What they count becomes the list's heading. */
function withoutCounters(lines: Lines): Lines {
  const rows = lines.filter((line) => line.trim()).map((line) => cellsIn(line.replace(/(?<=\p{L}) (?=\d+\s)/gu, '')));
  const width = widthOf(rows);
  const isAcross = width > 2 && rows.length === 2 && rows.every(({ length }) => length === width);
  // With no heading, "1,5" is one number.
  if (!isAcross && (width !== 2 || lines.every((line) => /^[\d,]*$/.test(line.trim())))) return lines;
  const [labels = [], cells = []] = isAcross ? rows : [columnOf(rows, 0), columnOf(rows, 1)];
  const from = /\d/.test(labels[0] ?? '') ? 0 : 1;
  const counted = labels.slice(from).map((label, at) => ({
    number: Number(/^\p{L}* ?(\d{1,3})[:.]?$/u.exec(label)?.[1]),
    sold: cells[from + at] || '-',
  }));
  const stepTo = (list: typeof counted, at: number): number => Number(list[at]?.number) - Number(list[at - 1]?.number);
  const inOrder = [counted, counted.toReversed()].find(
    (list) => list.filter((_, at) => stepTo(list, at) === 1).length >= SHARE_IN_STEP * (list.length - 1),
  );
  const word = /^\p{L}*/u.exec(labels[0] ?? '')?.[0] ?? '';
  const isWeekly = WEEK_LABEL.test(word);
  if (!inOrder || !isMost(cells, Boolean) || counted.length < (isWeekly ? 2 : FEWEST_COUNTERS)) return lines;
  const sales = inOrder.flatMap(({ sold }, at) => {
    const skipped = stepTo(inOrder, at) - 1;
    return [...Array<string>(skipped > 0 && skipped <= MOST_SKIPPED ? skipped : 0).fill('-'), sold];
  });
  return [isWeekly ? 'week' : word || 'day', ...sales];
}

export const bareList = (lines: Lines): Lines => withoutCounters(withoutWords(lines));
