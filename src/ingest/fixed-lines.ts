import { refusal } from '../contract/errors.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import { formsOf, idKey } from '../contract/items.ts';
import { quoted } from '../contract/wording.ts';
import { isFailed } from '../shop/failures.ts';
import type { ShopFacts } from './assembly/facts.ts';
import type { PurchasingQuery } from './specs/query.ts';

/** The lines, with those fixed that the setting `quantities` names. */
export function withFixedLines(lines: ShopFacts['lines'], { quantities }: PurchasingQuery): ShopFacts['lines'] {
  if (!quantities) return lines;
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
