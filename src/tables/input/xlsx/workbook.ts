import { posix } from 'node:path';
import type { Parts } from './archive.ts';
import { type NumberFormat, numberFormatOf } from './number-formats.ts';
import { type Attributes, isFalse, isTrue, unescaped, walkXml } from './xml.ts';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly xml: readonly Buffer[] | undefined;
}

/** A workbook's sheets, and the tables that their cells point into. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly countsFrom1904: boolean;
  /** A script wrote it, and left its formulas for a spreadsheet to work out. Meanwhile they hold 0. */
  readonly isUncalculated: boolean;
}

interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

function linksFrom(parts: Parts, path: string): Link[] {
  const folder = posix.dirname(`/${path}`);
  const links: Link[] = [];
  walkXml(parts.get(posix.join(folder, '_rels', `${posix.basename(path)}.rels`).slice(1)), {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id, Type = '', Target } = attributes();
      links.push({
        id: Id,
        type: posix.basename(Type),
        path: posix.resolve(folder, unescaped(Target)).slice(1).toLowerCase(),
      });
    },
  });
  return links;
}

/** Gathers the text of `<t>` elements, but not of the reading aids that Japanese text carries. */
export class RichText {
  private text = '';
  private isInText = false;
  private isPhonetic = false;

  mark(name: string, isOpen: boolean): void {
    if (name === 't') this.isInText = isOpen;
    else if (name === 'rPh') this.isPhonetic = isOpen;
  }

  add(text: string): void {
    if (this.isInText && !this.isPhonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

function readStrings(xml: readonly Buffer[]): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (name) => rich.mark(name, true),
    text: (text) => rich.add(text),
    close: (name) => (name === 'si' ? strings.push(rich.take()) : rich.mark(name, false)),
  });
  return strings;
}

function readFormats(xml: readonly Buffer[]): NumberFormat[] {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let section = '';
  walkXml(xml, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      const id = (): number => Number(attributes().numFmtId);
      if (name === 'numFmt' && section === 'numFmts') codes.set(id(), unescaped(attributes().formatCode));
      if (name === 'xf' && section === 'cellXfs') formats.push(numberFormatOf(id(), codes.get(id())));
    },
  });
  return formats;
}

export function openWorkbook(parts: Parts): Workbook {
  const path = linksFrom(parts, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = linksFrom(parts, path);
  const linked = (matches: (link: Link) => boolean): readonly Buffer[] | undefined =>
    parts.get(links.find(matches)?.path ?? '');
  const linkId = (attributes: Attributes): string | undefined =>
    Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];

  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  let isUncalculated = false;
  walkXml(parts.get(path), {
    open(element, read) {
      const attributes = read();
      if (element === 'workbookPr') countsFrom1904 ||= isTrue(attributes.date1904);
      if (element === 'calcPr') isUncalculated = isTrue(attributes.fullCalcOnLoad) || isFalse(attributes.calcOnSave);
      if (element !== 'sheet') return;
      const { name, state = 'visible' } = attributes;
      sheets.push({
        name: unescaped(name),
        isHidden: state !== 'visible',
        xml: linked(({ id }) => id === linkId(attributes)),
      });
    },
  });
  const strings = linked(({ type }) => type === 'sharedStrings');
  const styles = linked(({ type }) => type === 'styles');
  return {
    sheets,
    strings: strings ? readStrings(strings) : [],
    formats: styles ? readFormats(styles) : [],
    countsFrom1904,
    isUncalculated,
  };
}
