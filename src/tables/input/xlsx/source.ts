import { refusal } from '../../../contract/errors.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { byLikelihood, HEAD_ROWS, type HeaderFinder } from '../../header.ts';
import { MOST_BATCH_BYTES, MOST_DOCUMENT_ROWS, tooLargeUnpacked } from '../../limits.ts';
import type { TableSource } from '../source.ts';
import { damagedWorkbook } from './archive.ts';
import { glanceAt, readSheet } from './sheet.ts';
import type { Sheet, Workbook } from './workbook.ts';

const MOST_SHEETS_SEARCHED = 50;

function named(sheets: readonly Sheet[], wanted: string): Sheet {
  const key = wanted.trim().toLowerCase();
  const sheet = sheets.find(({ name }) => name.trim().toLowerCase() === key) ?? sheets[Number(key) - 1];
  if (sheet) return sheet;
  const names = sheets.slice(0, MOST_SHEETS_SEARCHED).map(({ name }) => quoted(name));
  throw refusal(
    'invalid-request',
    `There is no sheet ${quoted(wanted)}. The sheets are ${listed(names, 'and')}.`,
    '/sheet',
  );
}

/** Excel opens no workbook with many more. */
const MOST_FORMATS = 200;

function codesOf({ formats }: Workbook): string[] {
  const codes = formats.flatMap((format) =>
    typeof format === 'object' ? ['code' in format ? format.code : format.duration] : [],
  );
  return [...new Set(codes)].slice(0, MOST_FORMATS);
}

/** The sheet that is asked for, or else the first visible one that holds items. */
export function xlsxSource(workbook: Workbook, wanted: string | undefined, findHeader: HeaderFinder): TableSource {
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden).slice(0, MOST_SHEETS_SEARCHED);
  const candidates = (wanted ? [named(workbook.sheets, wanted)] : visible).map((sheet) => {
    const head = glanceAt(workbook, sheet, HEAD_ROWS);
    return { sheet, head, header: findHeader(head) };
  });
  const [best] = candidates.toSorted((one, other) => byLikelihood(one.header, other.header));
  if (!best) throw damagedWorkbook();
  const likely = candidates.filter(({ header }) => header?.headsItems);
  // A sheet of notes or totals may name a few fields too.
  const { sheet, head } = likely.find(({ header }) => 2 * (header?.score ?? 0) > (best.header?.score ?? 0)) ?? best;
  const rivals = likely.filter((rival) => rival.sheet !== sheet);

  return {
    head,
    mostRows: MOST_DOCUMENT_ROWS,
    sheet: sheet.name,
    rivals: rivals.map((rival) => rival.sheet.name),
    formats: codesOf(workbook),
    readAll(_width, onRow) {
      // Shared text and skipped columns make a sheet larger than its XML.
      let size = 0;
      readSheet(workbook, sheet, (row) => {
        const line = `${JSON.stringify(row)}\n`;
        size += line.length;
        if (size > MOST_BATCH_BYTES) throw tooLargeUnpacked();
        onRow(row, line);
        return true;
      });
    },
  };
}
