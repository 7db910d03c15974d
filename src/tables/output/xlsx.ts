import type { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { type Cell, columnLetters } from '../cell.ts';

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINK_TYPES = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Places in `cellXfs` below. */
const STYLES = { unit: 0, header: 1, percent: 2, date: 3, dateTime: 4 };
/** Excel refuses a file with a longer cell. */
const LONGEST_CELL = 32_767;

const links = (...targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([type, target]) => `<Relationship Id="${type}" Type="${LINK_TYPES}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
const style = (format: number, font = 0): string =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

const FIXED_PARTS = {
  '[Content_Types].xml': [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT_TYPE}.sheet.main+xml"/>`,
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT_TYPE}.worksheet+xml"/>`,
    `<Override PartName="/xl/styles.xml" ContentType="${CONTENT_TYPE}.styles+xml"/></Types>`,
  ].join(''),
  '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': links(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${LINK_TYPES}"><sheets><sheet name="Results" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  'xl/styles.xml': [
    `<styleSheet ${MAIN}><fonts count="2">${font('')}${font('<b/>')}</fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="5">${style(0)}${style(0, 1)}${style(10)}${style(14)}${style(22)}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join(''),
};

export const SHEET_START = `${XML}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>`;
export const SHEET_END = '</sheetData></worksheet>';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** XML cannot hold most control characters, so a workbook writes them as `_x001B_`. */
function escaped(text: string): string {
  return (text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text).replace(
    /[&<>\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)|(?![\t\n])\p{Cc}/gu,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** Text is typed as text, so it can never be a formula. */
function cellXml(cell: Cell, address: string, isHeader: boolean): string {
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'object') return `<c r="${address}" s="${STYLES[cell.format]}"><v>${cell.value}</v></c>`;
  if (cell === '') return '';
  return `<c r="${address}"${isHeader ? ` s="${STYLES.header}"` : ''} t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
}

export function sheetRows(rows: readonly (readonly Cell[])[], firstRow: number): string {
  const letters = rows[0]?.map((_cell, index) => columnLetters(index)) ?? [];
  const rowXml = (cells: readonly Cell[], number: number): string =>
    `<row r="${number}">${cells.map((cell, index) => cellXml(cell, `${letters[index]}${number}`, number === 1)).join('')}</row>`;
  return rows.map((cells, index) => rowXml(cells, firstRow + index)).join('');
}

/** Packs a sheet into a workbook as it comes. If the sheet fails, so does the workbook. */
export function workbookAround(sheet: Readable): Readable {
  const zip = new ZipFile();
  const workbook = zip.outputStream as Readable;
  // A fixed date, so that the same request gets the same bytes.
  const options = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true, compressionLevel: 3 };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) zip.addBuffer(Buffer.from(XML + xml), path, options);
  zip.addReadStream(sheet, 'xl/worksheets/sheet1.xml', options);
  zip.end();
  for (const source of [sheet, zip]) source.on('error', (error: Error) => workbook.destroy(error));
  workbook.on('close', () => sheet.destroy());
  return workbook;
}
