import type { Formatted } from '../cell.ts';

/* The parts of a workbook around its sheets. */

export const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
export const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINK_TYPES = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold most control characters, so a workbook writes them as `_x001B_`. */
export function escapedForXml(text: string): string {
  return text.replace(
    /[&<>"\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)|(?![\t\n])\p{Cc}/gu,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** The built-in number formats of the first styles. The workbook's own follow. */
const BUILT_IN = { plain: 0, header: 0, percent: 10, date: 14, dateTime: 22 };
const STYLES = Object.keys(BUILT_IN);
export const HEADER_STYLE = STYLES.indexOf('header');
const FIRST_OWN_FORMAT = 164;

/** Nothing where no style shows the cell as it was, so that its text must do. */
export function styleOf({ format, code }: Formatted, formats: readonly string[]): number | undefined {
  const at = code === undefined ? STYLES.indexOf(format) : formats.indexOf(code);
  if (at < 0) return undefined;
  return code === undefined ? at : STYLES.length + at;
}

function stylesXml(formats: readonly string[]): string {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const own = formats.map(
    (code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${escapedForXml(code)}"/>`,
  );
  const styles = [...Object.values(BUILT_IN), ...formats.map((_code, at) => FIRST_OWN_FORMAT + at)].map(
    (format, at) =>
      `<xf numFmtId="${format}" fontId="${at === HEADER_STYLE ? 1 : 0}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
  );
  return [
    `<styleSheet ${MAIN}>${own.length > 0 ? `<numFmts count="${own.length}">${own.join('')}</numFmts>` : ''}`,
    `<fonts count="2">${font('')}${font('<b/>')}</fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${styles.length}">${styles.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

function links(targets: readonly (readonly [type: string, target: string])[]): string {
  const xml = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${LINK_TYPES}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml.join('')}</Relationships>`;
}

export const sheetPath = (at: number): string => `worksheets/sheet${at + 1}.xml`;

/** Every part but the sheets, by its path. */
export function partsAround(sheetNames: readonly string[], formats: readonly string[]): Record<string, string> {
  const typed = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  const sheets = sheetNames.map(
    (name, at) => `<sheet name="${escapedForXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      typed('workbook.xml', 'sheet.main'),
      ...sheetNames.map((_name, at) => typed(sheetPath(at), 'worksheet')),
      `${typed('styles.xml', 'styles')}</Types>`,
    ].join(''),
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': links([
      ...sheetNames.map((_name, at) => ['worksheet', sheetPath(at)] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${LINK_TYPES}"><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/styles.xml': stylesXml(formats),
  };
}
