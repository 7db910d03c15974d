import { quoted } from '../../contract/wording.ts';
import { readNumber } from '../../kept/numbers.ts';
import { cellsIn, NO_SALE, SUM_LABEL, WEEK_LABEL } from './grid.ts';
import { weekdaysIn } from './weekdays.ts';
import { datesAmong, isMost } from './written-dates.ts';

const SHAPES = 'Paste a date and a quantity on each line, or only the quantities.';
/** More are no typing slips, but another kind of table. */
const MOST_SLIPS = 3;

/** Why a paste cannot be read. The service takes it for a file, and would speak of its header and its columns. */
export function whyUnread(text: string): string {
  const rows = text.split(/\r\n?|\n/).map((line) => (/[\t;]|\S\s+\S|,.*,/.test(line) ? cellsIn(line) : [line.trim()]));
  const cells = rows.flatMap((row, line) => {
    const [weekdays, dates] = [weekdaysIn(row), datesAmong(row)];
    return row.flatMap((cell, at) => {
      const isLabel = weekdays[at] !== -1 || [WEEK_LABEL, SUM_LABEL, NO_SALE].some((label) => label.test(cell));
      const isHeading = line === 0 && !/\d/.test(row.join());
      const place = `row ${line + 1}${row.length > 1 ? `, column ${at + 1}` : ''}`;
      const isNumber = readNumber(cell) !== undefined;
      return isLabel || isHeading ? [] : [{ cell, place, isNumber, isDate: dates[at] }];
    });
  });
  const dates = cells.filter(({ isDate }) => isDate);
  const others = cells.filter(({ isDate }) => !isDate);
  const slips = others.filter(({ isNumber }) => !isNumber);
  if (others.length === 0) return `No quantities were found. ${SHAPES}`;
  if (dates.length > 1 && others.length - slips.length > 1.5 * dates.length)
    return 'Several columns hold numbers. Put a heading above each, such as Date and Sold, or paste only those two.';
  if (dates.length > 1 && isMost(others, ({ isNumber }) => isNumber))
    return 'The dates could not be read. Give each with its year, such as 5 Dec 2026, or paste only the quantities.';
  const named = slips.slice(0, MOST_SLIPS).map(({ cell, place }) => `${quoted(cell)} in ${place}`);
  if (slips.length > MOST_SLIPS)
    return `No dates were found, and cells such as ${named[0]} are not numbers of units. ${SHAPES}`;
  if (slips.length > 0)
    return `${named.map((one) => `${one} is not a number.`).join(' ')} Correct that, or type 0 if nothing was sold.`;
  const [{ length: usual } = []] = rows.filter((row) => row.some(Boolean)).slice(-1);
  const odd = rows.findIndex((row) => row.some(Boolean) && row.length !== usual);
  return odd < 0 || !isMost(rows, ({ length }) => length === usual)
    ? `These numbers have no dates, and are neither a list nor a row for each week. ${SHAPES}`
    : `Row ${odd + 1}, ${quoted(rows[odd]?.join(' ') ?? '')}, has ${rows[odd]?.length} numbers where the others have ${usual}. Correct it.`;
}
