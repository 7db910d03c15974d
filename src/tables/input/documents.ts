import { isEmpty, type Row, textOf } from '../cell.ts';
import { keyOf } from '../words.ts';
import { namesItem } from './item-headings.ts';

/* Receipts, invoices and orders whose date, store and status stand only on their first line. */

const NUMBER =
  /^(?:(?:sales?|purchase|pos)?(?:order|invoice|receipt|transaction|document|doc|ticket|bill|voucher|check|beleg|bon|rechnung|bestell)|sale|po)(?:no|nr|number|nummer|num|id|ref|reference|name)?$|^(?:id|reference|num)$/;
const OF_DOCUMENT =
  /date|datum|^time$|(?:created|cancell?ed|voided|paid)(?:at|on)$|status$|state$|type$|arrival$|^eta$|requiredby|deadline|store|shop|location|branch|outlet|warehouse|filiale|deliverto|shipto/;
const OF_LINE = /line|item|product|expir|bestbefore|useby|removal|lot|batch|discount/;
const CANCELLED = /^(?:cancell?ed|voided)(?:at|on|date)$|^cancell?ationdate$/;
/** Without a number, a blank date is a slip unless so many of the first rows have one. */
const LEAST_SHARE = 0.1;

/** Completes each row under the header, in turn. Nothing if the table has no such documents. */
export function documentFillerFor(header: Row, first: readonly Row[]): (() => (row: Row) => Row) | undefined {
  const keys = header.cells.map((cell) => keyOf(textOf(cell).slice(0, 60)));
  const indexes = [...keys.keys()];
  // Shopify calls an order's number its name.
  const isNumber = (key: string): boolean =>
    NUMBER.test(key) || (key === 'name' && keys.some((one) => one.startsWith('lineitem')));
  const item = indexes.find((at) => namesItem(header.cells[at]) || /^(?:order|invoice)lines?/.test(keys[at] as string));
  const number = item === undefined ? undefined : indexes.find((at) => isNumber(keys[at] as string));
  const shared = indexes.filter((at) => OF_DOCUMENT.test(keys[at] as string) && !OF_LINE.test(keys[at] as string));
  if (item === undefined || shared.length === 0) return undefined;

  const leading = [...(number === undefined ? [] : [number]), ...shared.filter((at) => at < item)];
  const isBare = ({ cells }: Row): boolean =>
    leading.length > 0 && leading.every((at) => isEmpty(cells[at])) && !isEmpty(cells[item]);
  const goesOn = (row: Row, above: Row | undefined): boolean =>
    number !== undefined && !isEmpty(row.cells[number]) && textOf(row.cells[number]) === textOf(above?.cells[number]);
  if (number === undefined && first.filter(isBare).length < Math.max(LEAST_SHARE * first.length, 2)) return undefined;
  // Where a first line may lack it, a blank says something too, as it does for a line that was not refunded.
  const firstLines = first.filter((row, at) => !isBare(row) && !goesOn(row, first[at - 1]));
  const always = shared.filter(
    (at) =>
      CANCELLED.test(keys[at] as string) ||
      !/(?:status|state|type)$/.test(keys[at] as string) ||
      firstLines.every(({ cells }) => !isEmpty(cells[at])),
  );
  const all = number === undefined ? shared : [number, ...shared];
  return () => {
    let above: Row | undefined;
    return (row) => {
      const lacking = (above && isBare(row) ? all : goesOn(row, above) ? always : []).filter(
        (at) => isEmpty(row.cells[at]) && !isEmpty(above?.cells[at]),
      );
      if (lacking.length === 0) {
        above = row;
        return row;
      }
      const cells = Array.from(
        { length: Math.max(row.cells.length, ...lacking.map((at) => at + 1)) },
        (_, at) => (lacking.includes(at) ? above : row)?.cells[at] ?? '',
      );
      above = { ...row, cells };
      return above;
    };
  };
}
