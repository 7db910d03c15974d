import type { WorkSheet } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { MIB, MOST_HELD_CELLS, requireRowInReach, rowTooLong, tooManyCells } from '../../limits.ts';
import { damagedWorkbook, type Parts } from './archive.ts';
import { type Parsed, parseParts, SHARED_TEXT } from './sheetjs.ts';

/*
 * SheetJS is handed each sheet in slices of whole rows, because it holds all that it is given. Within the limit of
 * 256 MiB, 9 million cells take it 720 MB and half a minute before any limit can refuse them, and 14 million fill a
 * heap of 1 GiB.
 */

/** As a rule this holds a header and the rows that tell what it means. */
const FIRST_SLICE_BYTES = 128 * 1024;
const LEAST_SLICE_BYTES = MIB;
/** A row's XML is longer than its text. */
const LONGEST_ROW_BYTES = 4 * MIB;
/** Comments, links, colours and the like, which no table needs. */
const UNNEEDED = /worksheets\/_rels\/|\/(?:theme|drawings|charts|externalLinks)\/|pivot|calcChain|comments/i;
/** The built-in date formats of East Asia (ECMA-376, 18.8.30), which SheetJS does not name. */
const ASIAN_DATE = /(?<=xf\s[^<>]{0,200}numFmtId=["'])(?:2[7-9]|3[0-6]|5[0-8])(?=["'])/g;

const binary = (text: string): Buffer => Buffer.from(text, 'latin1');

const rootOf = (xml: Buffer): string | undefined => /<(?:\w+:)?(\w+)/.exec(xml.toString('latin1', 0, 2000))?.[1];

function inUtf8(part: Buffer): Buffer {
  const isWide = /^(?:fffe|feff|3c00|003c)/.test(part.toString('hex', 0, 2));
  return isWide ? Buffer.from(iconv.decode(part, 'utf-16')) : part;
}

/** Without what XML allows and SheetJS misreads: spaces around `=`, and references to characters above U+FFFF. */
function plainXml(xml: string): string {
  const tight = /\s=["'\s]|=\s/.test(xml)
    ? xml.replace(/<\w[^<>]*>/g, (tag) => tag.replace(/\s{0,20}=\s{0,20}(?=["'])/g, '='))
    : xml;
  return tight.replace(/&#(x[\da-fA-F]{5}|\d{6});/g, (_all, code: string) =>
    Buffer.from(String.fromCodePoint(Number(`0${code}`))).toString('latin1'),
  );
}

/** A shared formula may have its text in another slice. Here it is enough to know that a cell has one. */
function withOwnFormulas(xml: string): string {
  return xml.replace(/<((?:\w+:)?f) [^<>]*>/g, (tag, name) =>
    tag.endsWith('/>') ? `<${name}>...</${name}>` : `<${name}>`,
  );
}

/** SheetJS passes on a type that it does not know, so the shared texts need not be parsed again with each slice. */
const withTextsUnresolved = (xml: string): string => xml.replace(/\st=["']s["'](?=[^<>]*>)/g, ` t="${SHARED_TEXT}"`);

/** A sheet as several, each with some of its rows and all of its merged cells. `mark` tells them from other sheets'. */
function* slicesOf(xml: Buffer, mark: number, sliceBytes: number): Generator<Buffer> {
  const [opening = '', prefix = ''] =
    /<(\w+:|)sheetData[^<>]*>/.exec(xml.toString('latin1', 0, LONGEST_ROW_BYTES)) ?? [];
  let start = xml.indexOf(opening) + opening.length;
  const end = opening.endsWith('/>') ? start : xml.lastIndexOf(`</${prefix}sheetData`);
  if (end < start) throw damagedWorkbook();
  const merges =
    xml
      .toString('latin1', end)
      .match(/<(?:\w+:)?mergeCell\s[^<>]*>/g)
      ?.join('') ?? '';
  let rowsBefore = 0;
  let size = FIRST_SLICE_BYTES;
  do {
    const next = xml.indexOf(`<${prefix}row`, start + size);
    const cut = next < 0 ? end : Math.min(next, end);
    if (cut - start > size + LONGEST_ROW_BYTES) throw rowTooLong();
    const rows = withTextsUnresolved(withOwnFormulas(plainXml(xml.toString('latin1', start, cut)))).trim();
    if (rows !== '' && !rows.endsWith(`</${prefix}row>`) && !/(?:\/|--)>$/.test(rows)) throw damagedWorkbook();
    // Rows need not be numbered, and then follow the one before.
    const data = `<sheetData>${rowsBefore > 0 ? `<row r="${rowsBefore}"/>` : ''}${rows}</sheetData>`;
    yield binary(`<worksheet><sheetPr codeName="${mark}"/>${data}${plainXml(merges)}</worksheet>`);
    rowsBefore += rows.split(`<${prefix}row`).length - 1;
    requireRowInReach(rowsBefore);
    [start, size] = [cut, Math.max(sliceBytes, merges.length)];
  } while (start < end);
}

/** Shared texts and styles, which are held whole. A text has four tags. */
function tableOf(part: Buffer): Buffer {
  let tags = 0;
  for (let at = part.indexOf('<'); at >= 0; at = part.indexOf('<', at + 1))
    if (++tags > 4 * MOST_HELD_CELLS) throw tooManyCells(MOST_HELD_CELLS, 'different texts');
  return binary(plainXml(part.toString('latin1')).replace(ASIAN_DATE, '14'));
}

export function parseXlsx(archive: Parts): Parsed {
  const tables = new Map<string, Buffer>();
  const sheets: { path: string; xml: Buffer }[] = [];
  for (const [path, part] of archive) {
    const xml = inUtf8(part);
    if (rootOf(xml) === 'worksheet') sheets.push({ path, xml });
    else if (!UNNEEDED.test(path)) tables.set(path, tableOf(xml));
  }
  const firstSlices = sheets.map(({ path, xml }, mark): [string, Buffer] => [
    path,
    slicesOf(xml, mark, 0).next().value,
  ]);
  const book = parseParts(new Map([...tables, ...firstSlices]));
  for (const [path, xml] of tables) if (rootOf(xml) === 'sst') tables.delete(path);
  // What is left is parsed again with each slice, so a slice is longer than that.
  const sliceBytes = [...tables.values()].reduce((sum, { length }) => sum + length, LEAST_SLICE_BYTES);
  return {
    book,
    *restOf(name): Generator<WorkSheet> {
      const index = book.SheetNames.indexOf(name);
      const mark = Number(book.Workbook?.Sheets?.[index]?.CodeName);
      const sheet = sheets[mark];
      if (!sheet) return;
      const slices = slicesOf(sheet.xml, mark, sliceBytes);
      slices.next();
      for (const slice of slices) {
        const parsed = parseParts(new Map([...tables, [sheet.path, slice]]), index).Sheets[name];
        if (!parsed) throw damagedWorkbook();
        yield parsed;
      }
    },
  };
}
