import { doubt } from '../../contract/doubts.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { median, sumOf } from '../../numerics/statistics.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { keyInStore } from '../../shop/shop.ts';
import { textOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { choosing, headersOf, leavingOut } from '../../tables/columns/column.ts';
import { fieldFor } from './headers.ts';
import type { DatedLayout } from './layout.ts';
import { choiceAmong } from './layout.ts';
import type { DatedLines } from './lines.ts';
import type { OpenRows } from './side-sums.ts';

/* What a dated table leaves open about one item's sales. */

/** Rows with less than this share of an item's units move its order little. */
const TELLING_SHARE = 0.1;
/** A till's line is mostly for no more units than this. */
const FEW_UNITS = 10;

/** Small whole numbers in no order, as a till's quantities are, and as no receipt's numbers or prices are. */
function looksLikeQuantity({ samples }: Heading): boolean {
  const values = samples.map((cell) => Number(textOf(cell)));
  const isSorted = values.every((value, at) => at === 0 || value >= (values[at - 1] as number));
  return values.every(Number.isInteger) && !isSorted && values.includes(1) && median(values) <= FEW_UNITS;
}

/** A till would have two lines of some item on some day within so many rows. */
const MANY_ROWS = 7;

/** Those that touch every item. */
function commonDoubts(layout: DatedLayout, lines: DatedLines): Warning[] {
  const { matcher, fields, isCounted, spare } = layout;
  const quantity = fieldFor(fields, 'quantity');
  const likely = isCounted && !matcher.chosen.has(quantity) ? spare.filter(looksLikeQuantity) : [];
  const doubts: Warning[] = [];
  if (likely.length > 0) {
    for (const { index } of likely) matcher.unsettled.add(index);
    const wayOut = advice`If it is, add ${choiceAmong(quantity, likely)}; if not, ${leavingOut(quantity)}.`;
    doubts.push(
      doubt(
        'rows-counted',
        advised(`No column is named for a quantity, but ${headersOf(likely)} may be that.`, wayOut),
      ),
    );
  }
  const { amount } = layout.marks;
  if (isCounted && amount && !matcher.chosen.has(quantity) && lines.rows >= MANY_ROWS && lines.isOneADay) {
    matcher.unsettled.add(amount.index);
    const cause = `No column is named for a quantity, and ${quoted(amount.header)} seems to hold each day's takings.`;
    const wayOut = advice`Send the units sold; or, if it holds those, add ${choosing(quantity, amount)}.`;
    doubts.push(doubt('rows-counted', advised(cause, wayOut)));
  }
  if (lines.isMostlyNegative && !lines.isReversed) {
    const message =
      'Most quantities are negative, as in a ledger of stock, and no column tells the sales from the receipts. Send the sales alone, as positive numbers.';
    doubts.push(doubt('column-doubtful', message));
  }
  return doubts;
}

function doubtAbout({ first, column }: OpenRows, { fields, statuses, matcher }: DatedLayout): Warning[] {
  if (!column)
    return [
      doubt(
        'rows-unread',
        `Many of its rows have no date, or a stray quote or separator, first ${first}. Correct them.`,
      ),
    ];
  const status = statuses.find(({ index }) => index === column.index);
  if (!status) for (const path of ['movedFrom', 'movedTo']) matcher.unsettled.add(matcher.columnOf(path)?.index ?? -1);
  const cause = `The column ${quoted(column.header)} does not show whether many of its rows are sales, first ${first}.`;
  const leaving = setting(`columns[${fields.prefix}${status ? 'status' : 'movedTo'}]`, '');
  return [doubt('status-unknown', advised(cause, advice`Remove those that are none, or count all with ${leaving}.`))];
}

/** Returns the doubts about each item of `lines`. */
export function doubterFor(
  layout: DatedLayout,
  lines: DatedLines,
): (id: string, store: string, sales: SalesHistory) => Warning[] {
  const common = commonDoubts(layout, lines);
  return (id, store, { quantities }) => {
    const open = lines.sides.open.size > 0 && lines.sides.open.get(keyInStore(id, store));
    const isTelling = open && open.units > TELLING_SHARE * Math.abs(sumOf(quantities));
    return isTelling ? [...common, ...doubtAbout(open, layout)] : common;
  };
}
