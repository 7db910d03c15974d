import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { MOST_PROBLEM_BYTES, rowTooLong } from '../../limits.ts';
import { damagedWorkbook } from './archive.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Ends the walk early. */
  isDone?(): boolean;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const SLICE_BYTES = 64 * 1024;

/** Resolves XML's entities and a workbook's own `_x000D_`. saxen's decoder would break characters above U+FFFF. */
export function unescaped(text = ''): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text
    .replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_all, name: string, code: string) =>
      name ? (ENTITIES[name] ?? '') : String.fromCodePoint(Number(`0${code}`)),
    )
    .replace(/_x([\da-fA-F]{4})_/g, (_all, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';
export const isFalse = (attribute: string | undefined): boolean => attribute === '0' || attribute === 'false';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Walks a part without ever holding it as one string. Names come without their prefix. */
export function walkXml(pieces: readonly Buffer[] | undefined, listener: XmlListener): void {
  if (!pieces) throw damagedWorkbook();
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      sinceTag = 0;
      listener.open(localName(name), attributes);
    })
    .on('closeTag', (name) => listener.close?.(localName(name)))
    .on('text', (text) => listener.text?.(unescaped(text)))
    .on('cdata', (text) => listener.text?.(text))
    .on('error', () => {
      throw damagedWorkbook();
    });
  const decoder = new StringDecoder();
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += SLICE_BYTES) {
      const slice = piece.subarray(at, at + SLICE_BYTES);
      sinceTag += slice.length;
      if (sinceTag > 2 * MOST_PROBLEM_BYTES) throw rowTooLong();
      parser.write(decoder.write(slice));
      if (listener.isDone?.()) return;
    }
  }
  parser.end();
}
