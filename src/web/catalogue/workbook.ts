import type { TableCell } from '../../files/catalogue/schema.ts';
import { FILE_TYPES } from '../files/save.ts';
import type { Cells } from './stored-rows.ts';
import { zipOf } from './zip.ts';

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Excel refuses a file with a longer cell. */
const LONGEST_CELL = 32_767;
const [HEADER_STYLE, FIRST_OWN_STYLE, FIRST_OWN_FORMAT] = [1, 2, 164];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold most control characters, so a workbook writes them as `_x001B_`. */
const escaped = (text: string): string =>
  text.replace(
    /[&<>"\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)|(?![\t\n])\p{Cc}/gu,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

/** Text is typed as text, so it can never be a formula. A new number format joins `formats`. */
function cellXml(cell: TableCell, row: number, column: number, formats: string[]): string {
  const start = `<c r="${lettersOf(column)}${row}"`;
  if (cell === '') return '';
  if (typeof cell === 'string') {
    const text = cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL - 1)}…` : cell;
    return `${start}${row === 1 ? ` s="${HEADER_STYLE}"` : ''} t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
  }
  const { value, format } = typeof cell === 'number' ? { value: cell, format: undefined } : cell;
  if (format && !formats.includes(format)) formats.push(format);
  return `${start}${format ? ` s="${FIRST_OWN_STYLE + formats.indexOf(format)}"` : ''}><v>${value}</v></c>`;
}

async function* sheetXml(pages: AsyncIterable<readonly Cells[]>, formats: string[]): AsyncGenerator<string> {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield `${XML}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>`;
  let row = 0;
  for await (const page of pages) {
    yield page
      .map(
        (cells) =>
          `<row r="${++row}">${cells.map((cell, column) => cellXml(cell, row, column, formats)).join('')}</row>`,
      )
      .join('');
  }
  yield '</sheetData></worksheet>';
}

/** Lazy, because the formats are known only once the sheet has been written. */
function* stylesXml(formats: readonly string[]): Generator<string> {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const own = formats.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${escaped(code)}"/>`);
  const styles = [0, 0, ...formats.map((_code, at) => FIRST_OWN_FORMAT + at)].map(
    (format, at) =>
      `<xf numFmtId="${format}" fontId="${Number(at === HEADER_STYLE)}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
  );
  yield [
    `${XML}<styleSheet ${MAIN}>${own.length > 0 ? `<numFmts count="${own.length}">${own.join('')}</numFmts>` : ''}`,
    `<fonts count="2">${font('')}${font('<b/>')}</fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${styles.length}">${styles.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

function linksXml(targets: Readonly<Record<string, string>>): string[] {
  const links = Object.entries(targets).map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return [`${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`];
}

/** A workbook of one sheet, whose first row is the header. It is written a page of rows at a time. */
export function workbookOf(pages: AsyncIterable<readonly Cells[]>): Promise<Blob> {
  const formats: string[] = [];
  const typed = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': [
      `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      `${typed('workbook.xml', 'sheet.main')}${typed('worksheets/sheet1.xml', 'worksheet')}${typed('styles.xml', 'styles')}</Types>`,
    ],
    '_rels/.rels': linksXml({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': linksXml({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/workbook.xml': [
      `${XML}<workbook ${MAIN} xmlns:r="${LINKS}"><sheets><sheet name="Results" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    ],
    'xl/worksheets/sheet1.xml': sheetXml(pages, formats),
    'xl/styles.xml': stylesXml(formats),
  };
  return zipOf(parts, FILE_TYPES.xlsx);
}
