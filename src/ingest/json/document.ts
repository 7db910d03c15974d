import { refusal } from '../../contract/errors.ts';
import { valueAtPath } from '../../contract/paths.ts';
import type { Check } from '../../contract/validation.ts';
import { quoted } from '../../contract/wording.ts';
import { rangesOf, startOf } from '../../tables/input/bytes.ts';
import { textOfFile } from '../../tables/input/decode.ts';
import type { NamedFile, TableFile } from '../../tables/input/open.ts';
import { MIB } from '../../tables/limits.ts';
import { lastValueIn, notJson, streamItems } from './items.ts';

export function parsed(text: string, pointer: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw notJson(what, pointer);
  }
}

/** An item with its sales may be far longer than one without. */
const LONGEST_ITEM = 64 * MIB;

/** Hands over the `items` of a JSON body one at a time, so that only one is ever whole in memory. Returns the rest. */
export function readItemsOf<Body extends { items: unknown[] }>(
  file: TableFile,
  check: Check<Body>,
  onItem: (item: unknown) => void,
): Body {
  if (startOf(file.blocks).length === 0)
    throw refusal('invalid-request', 'The body is empty. Send the items in it.', '');
  return check(streamItems(textOfFile(file), onItem, { longestItem: LONGEST_ITEM }));
}

/** A JSON part of a form, which is held whole. */
export function jsonIn({ name, blocks, charset }: NamedFile): unknown {
  if (rangesOf(blocks).size > LONGEST_ITEM)
    throw refusal('too-large', `The form's part ${quoted(name)} is over the limit of ${LONGEST_ITEM / MIB} MiB.`);
  const value = lastValueIn(textOfFile({ blocks, charset }));
  if (value === undefined) throw notJson(`The part ${quoted(name)}`, `/${name}`);
  return value;
}

export function requireNoTableSettings(query: object, names: readonly string[]): void {
  const misplaced = names.find((name) => valueAtPath(query, name) !== undefined);
  if (misplaced)
    throw refusal('invalid-request', `${misplaced} applies only to CSV and XLSX. Leave it out.`, `/${misplaced}`);
}

/** JSON says which store each item is in, and they stay apart. */
export function requireNotAddedUp({ location }: { readonly location?: string }): void {
  if (location === 'all')
    throw refusal('invalid-request', 'location=all applies only to CSV and XLSX. Leave it out.', '/location');
}
