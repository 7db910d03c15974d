import { JSONParser, TokenType } from '@streamparser/json';
import { LotwiseError, refusal } from '../../contract/errors.ts';
import { MOST_PROBLEM_BYTES, rowTooLong } from '../../tables/limits.ts';

/** Far more than any request has, and too few to overflow the stack of whatever walks an item. */
const MOST_DEPTH = 500;

export function notJson(what: string, pointer: string, wayOut = ''): LotwiseError {
  return refusal(
    'invalid-request',
    `${what} is not valid JSON. Check its quotes, commas and brackets.${wayOut}`,
    pointer,
  );
}

/** More sales than this do not fit an item's 64 MiB, where ten times as many `{}` would, and fill a heap of 1 GiB. */
const MOST_ENTRIES = 2_000_000;

/** Follows the brackets of a text, and counts the entries of its lists. */
class Nesting {
  entries = 0;
  private readonly areLists: boolean[] = [];

  get depth(): number {
    return this.areLists.length;
  }

  see(token: TokenType): void {
    const { areLists } = this;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) areLists.pop();
    else if (token !== TokenType.COMMA && areLists[areLists.length - 1] && ++this.entries > MOST_ENTRIES) {
      const limit = `${MOST_ENTRIES.toLocaleString('en')} entries in its lists`;
      throw refusal(
        'too-large',
        `An item or a part in JSON is over the limit of ${limit}. Add its sales up by day, or send a table.`,
      );
    }
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET)
      areLists.push(token === TokenType.LEFT_BRACKET);
    if (areLists.length > MOST_DEPTH) throw new SyntaxError('Nested too deeply');
  }
}

/** What to keep of each value at some paths. It then counts as one entry. */
interface Cut {
  readonly paths: readonly string[];
  keep(value: unknown): unknown;
}

/** The last value of a text, or nothing if it is no JSON. Unlike `JSON.parse`, this can be stopped between two pieces. */
export function lastValueIn(pieces: Iterable<string>, cut?: Cut): unknown {
  const parser = new JSONParser({ paths: ['$', ...(cut?.paths ?? [])], separator: cut && '' });
  const nesting = new Nesting();
  let last: unknown;
  let kept = 0;
  parser.onToken = ({ token }) => nesting.see(token);
  parser.onValue = ({ value, key, parent }) => {
    if (!parent) last = value;
    else {
      (parent as Record<string, unknown>)[key as string] = cut?.keep(value);
      nesting.entries = ++kept;
    }
  };
  for (const piece of pieces) if (!parses(() => parser.write(piece))) return undefined;
  return parser.isEnded || parses(() => parser.end()) ? last : undefined;
}

function parses(write: () => void): boolean {
  try {
    write();
    return true;
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    return false;
  }
}

export interface ItemOptions {
  /** In bytes. */
  readonly longestItem?: number;
  /** Added to the refusal of a body that is no JSON around its items. */
  readonly wayOut?: string;
}

/**
 * Calls back with each entry of the top-level `items`, and returns the body without them. Parsing the whole body at
 * once could fill the heap before the first limit is checked.
 */
export function streamItems(
  pieces: Iterable<string>,
  onItem: (item: unknown) => void,
  { longestItem = MOST_PROBLEM_BYTES, wayOut = '' }: ItemOptions = {},
): unknown {
  const parser = new JSONParser({ paths: ['$.items.*', '$'] });
  let body: unknown;
  let key: unknown;
  let isInItems = false;
  const nesting = new Nesting();
  let [count, itemBytes, otherBytes, counted] = [0, 0, 0, 0];
  let fault: unknown;

  function countUpTo(offset: number): void {
    if (offset <= counted) return;
    if (isInItems) itemBytes += offset - counted;
    else otherBytes += offset - counted;
    counted = offset;
    if (itemBytes > longestItem) throw rowTooLong(longestItem);
    if (otherBytes > MOST_PROBLEM_BYTES)
      throw refusal('too-large', 'Beside its items, the body is over the limit of 1 MiB. Send {"items": […]}.');
  }

  const broken = (): LotwiseError =>
    isInItems ? notJson(`Item ${count + 1}`, `/items/${count}`) : notJson('The body', '', wayOut);

  parser.onToken = ({ token, value, offset }) => {
    const { depth } = nesting;
    if (depth <= 2) countUpTo(offset);
    if (depth === 1 && token === TokenType.STRING) key = value;
    nesting.see(token);
    // The items themselves are not kept.
    if (depth <= 2) nesting.entries = 0;
    if (depth === 1 || nesting.depth === 1) isInItems = token === TokenType.LEFT_BRACKET && key === 'items';
  };
  parser.onValue = ({ value, parent, stack }) => {
    if (stack.length === 0) body = value;
    if (!Array.isArray(parent)) return;
    parent.pop();
    [count, itemBytes] = [count + 1, 0];
    try {
      onItem(value);
    } catch (error) {
      fault = error;
      throw error;
    }
  };

  try {
    let written = 0;
    for (const piece of pieces) {
      const bytes = Buffer.from(piece);
      parser.write(bytes);
      written += bytes.length;
      countUpTo(written);
    }
    if (!parser.isEnded) parser.end();
  } catch (error) {
    // The parser's own errors come out the same way as those of the callbacks.
    throw fault ?? (error instanceof LotwiseError ? error : broken());
  }
  if (body === undefined) throw broken();
  return body;
}
