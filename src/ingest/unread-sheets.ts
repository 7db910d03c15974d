import { doubt } from '../contract/doubts.ts';
import type { Failure } from '../contract/errors.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { listed, quoted, someOf } from '../contract/wording.ts';
import { textOf } from '../tables/cell.ts';
import { keyOf } from '../tables/words.ts';
import type { Sources } from './source-parts.ts';
import { deliveries } from './specs/deliveries.ts';
import { TABLES } from './specs/index.ts';
import { openOrders } from './specs/open-orders.ts';
import { inFile } from './specs/record.ts';
import { isEmptyTable, passedOver } from './specs/sheets.ts';
import type { TableInput, TableSpec } from './specs/spec.ts';
import { stock } from './specs/stock.ts';

/* The sheets of a workbook of items that were not read. Most are its owner's own, but some hold what an order needs. */

export interface UnreadSheet extends Pick<TableInput, 'file' | 'filename'> {
  readonly sheet: string;
}

const MOST_SHEETS_OPENED = 20;
const SET_ASIDE = /\b(?:old|backup|archive|copy|previous|last|past|history|template|pivot|summary)\b/i;

const HEADERS = new Map<TableSpec, RegExp>([
  [stock, /onhand|instock|^stock(?:level|qty|quantity)?$|^count(?:ed)?$|expir|bestbefore|useby/],
  [openOrders, /^due|^expected|^eta$|arriv|onorder|outstanding|^po(?:no|number)?$/],
]);

/**
 * The table that it looks like, by its name or its header. Beside one that was read, only a name in view counts, and not even
 * that where a mapping has chosen the table's sheet in this workbook.
 */
function likeness({ file, sheet }: UnreadSheet, sources: Sources): TableSpec | undefined {
  if (SET_ASIDE.test(sheet)) return undefined;
  const { head } = file.tableIn(sheet, () => undefined);
  const headers = head.slice(0, 5).flatMap(({ cells }) => cells.map((cell) => keyOf(textOf(cell))));
  const isRead = (spec: TableSpec): boolean =>
    (sources.get(spec) ?? []).some((part) => 'sent' in part || !isEmptyTable(part));
  const isChosen = (spec: TableSpec): boolean =>
    (sources.get(spec) ?? []).some((part) => 'file' in part && part.file === file && !part.isFound);
  const specs = head.length > 1 ? [...HEADERS.keys()].filter((spec) => !isChosen(spec)) : [];
  return (
    specs.find((spec) => spec.fileNames.test(sheet.toLowerCase()) && (!isRead(spec) || file.sheets.includes(sheet))) ??
    specs.find((spec) => !isRead(spec) && headers.some((header) => HEADERS.get(spec)?.test(header)))
  );
}

export function unreadSheetWarnings(unread: readonly UnreadSheet[], sources: Sources): Warning[] {
  const likes = unread.map((one, at) => (at < MOST_SHEETS_OPENED ? likeness(one, sources) : undefined));
  const doubts = unread.flatMap(({ file, sheet, filename }, at) => {
    const title = likes[at]?.title;
    const [state, step] = file.sheets.includes(sheet)
      ? ['was not read', 'put its rows on']
      : ['is hidden', 'show it as'];
    const message = `The sheet ${quoted(sheet)} looks like ${title?.toLowerCase()}, and ${state}. If it counts, ${step} the sheet ${quoted(title ?? '')}.`;
    return title ? inFile(filename, doubt('sheets-not-read', message)) : [];
  });
  const others = unread.filter(({ file, sheet }, at) => !likes[at] && file.sheets.includes(sheet));
  const titles = listed(
    TABLES.map(({ title }) => title),
    'and',
  );
  const notes = [...groupedBy(others, ({ filename }) => filename)].map(([filename, own]) => {
    const message = `${someOf(own.map(({ sheet }) => quoted(sheet)))} ${own.length > 1 ? 'were' : 'was'} not read. The sheets that are read are named ${titles}.`;
    return inFile(filename, warning('sheets-not-read', message));
  });
  return [...doubts, ...notes];
}

/** A sheet of deliveries that cannot be read as past ones may be meant for coming ones. */
export function passedOverIn(spec: TableSpec, { sheet }: TableInput, failure: Failure, sources: Sources): Warning {
  const said = passedOver(sheet, failure);
  if (spec !== deliveries) return said;
  const message = `${said.message} If they are still to come, name the sheet ${quoted(openOrders.title)}.`;
  return (sources.has(openOrders) ? warning : doubt)('sheets-not-read', message);
}
