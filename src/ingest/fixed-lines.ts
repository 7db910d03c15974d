import { Type } from 'typebox';
import { checkAsMeant } from '../contract/as-meant.ts';
import { refusal } from '../contract/errors.ts';
import { closed, LARGEST_NUMBER } from '../contract/fields.ts';
import { formsOf, ItemId, idKey } from '../contract/items.ts';
import { quoted } from '../contract/wording.ts';
import { isFailed } from '../shop/failures.ts';
import { LocationId } from '../shop/locations.ts';
import { units } from '../shop/records.ts';
import { keyInStore } from '../shop/shop.ts';
import type { ShopFacts } from './assembly/facts.ts';
import type { PurchasingQuery } from './specs/query.ts';

type Lines = ShopFacts['lines'];

export interface FixedLine {
  readonly id: ItemId;
  readonly location?: ItemId;
  readonly quantity: number;
}

const FixedLine = closed({ id: ItemId, location: Type.Optional(LocationId), quantity: units('To order today.') });
const checkList = checkAsMeant<{ fixedLines: FixedLine[] }>(closed({ fixedLines: Type.Array(FixedLine) }));

function listIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const message = 'fixedLines is not JSON. Give a list such as [{"id": "MILK", "quantity": 48}].';
    throw refusal('invalid-request', message, '/fixedLines');
  }
}

function withListed(lines: Lines, text: string): Lines {
  const keyOf = ({ id, location }: Partial<FixedLine>): string => keyInStore(id, location).normalize();
  const known = new Set(lines.map(keyOf));
  const { fixedLines } = checkList({ fixedLines: listIn(text) });
  for (const [at, line] of fixedLines.entries()) {
    if (known.has(keyOf(line))) continue;
    const store = line.location === undefined ? 'no store' : quoted(idKey(line.location));
    const message = `fixedLines names ${quoted(idKey(line.id))} at ${store}, which is no line. Check its id and location.`;
    throw refusal('invalid-request', message, `/fixedLines/${at}`);
  }
  const fixed = new Map(fixedLines.map((line) => [keyOf(line), line.quantity]));
  return lines.map((line) => {
    const fixedQuantity = fixed.get(keyOf(line));
    return fixedQuantity === undefined || isFailed(line) ? line : { ...line, fixedQuantity };
  });
}

function withQuantities(lines: Lines, quantities: Readonly<Record<string, string>>): Lines {
  const ids = new Set(lines.map(({ id }) => idKey(id)));
  const spelt = formsOf(ids);
  const fixed = new Map(Object.entries(quantities).map(([id, text]) => [spelt(id), text]));
  for (const [id, text] of fixed) {
    if (!ids.has(id))
      throw refusal(
        'invalid-request',
        `quantities names ${quoted(id)}, which is no item. Check its id.`,
        '/quantities',
      );
    if (!/^\d+(?:\.\d+)?$/.test(text) || Number(text) > LARGEST_NUMBER)
      throw refusal(
        'invalid-request',
        `quantities has ${quoted(text)} for ${quoted(id)}. Give units, such as 48 or 2.5.`,
        '/quantities',
      );
  }
  return lines.map((line) => {
    const text = fixed.get(idKey(line.id));
    return text && !isFailed(line) ? { ...line, fixedQuantity: Number(text) } : line;
  });
}

/** The lines, with those fixed that the settings `quantities` and `fixedLines` name. */
export function withFixedLines(lines: Lines, { quantities, fixedLines }: PurchasingQuery): Lines {
  const some = quantities ? withQuantities(lines, quantities) : lines;
  return fixedLines ? withListed(some, fixedLines) : some;
}
