const SIGNS: Readonly<Record<string, string>> = { '%': ' percent ', '/': ' per ', '²': ' squared ' };

/** The words of a header in lower case, whatever its own case, accents and spacing: `UnitCost_EUR` is unit, cost, eur. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/[%/²]/g, (sign) => SIGNS[sign] ?? sign)
    .replace(/\bGB[pX]\b/g, 'pence')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .replace(/\bp\.a\b/g, 'pa')
    .replace(/(?<=percent)\s+of\s+(?:unit\s+|item\s+)?(?:cost|value)\b/, '')
    .replace(/\b(?:us|r|a|au|c|ca|nz|hk|s|mx)\$/g, '$$')
    .replace(/(?<=\d)[,.](?=000)/g, '');
  return spaced.match(/\p{L}+|\d+|\p{Sc}/gu) ?? [];
}

/** The same for two spellings of one name. */
export function keyOf(text: string): string {
  return wordsOf(text).join('');
}

/** What a header holds in brackets, where units are usually written. */
export function bracketed(header: string): string[] {
  return header.match(/[([][^()[\]]*[)\]]/g) ?? [];
}

const REMARK =
  /\s*[([](?:current|now|today|system|actual|(?:not |non-?)editable|read.?only|required|optional|(?:(?:sales|purchase|pos|delivery) (?:invoice|order|note|receipt) )?items?|lines?|cantidad|ctd\.?|menge|quantit[éà]|qté|quantidade|aantal)[)\]]/gi;
const OF_LINES = /^(?:(?:pos|sales?|purchase|order|invoice|move)[ _]?)*lines?(?:_ids)?\s*\/\s*/i;

/** Tryton heads a column with the path to its field, by labels or by names. */
const PATHS: readonly (readonly [RegExp, string])[] = [
  [/\/rec(?:ord)?[ _]name$|\s*\(string\)$/i, ''],
  [/^(?:product_)?suppliers\/(?=supplier|party|lead|prices\/)|^purchase\/(?=party|purchase[ _])/i, ''],
  [/^product\/(?=(?:list|cost)[ _]price|(?:default|purchase)[ _]uom|expiration)/i, ''],
  [/^(?:product[ _])?template\/name$/i, 'Product name'],
  [/^party\/name$/i, 'Supplier'],
  [/^prices\/unit[ _]price$/i, 'Supplier quoted price'],
  [/^prices\/quantity$/i, 'From quantity'],
  [/(?<=^(?:from|to)[ _]location)\/type$/i, ''],
  [/^purchase\/(?=state|number|reference)/i, 'Purchase '],
];

/** A header without what exports add to it: "On hand (current)", or "Order Lines/Product/Internal Reference". */
export function plainHeader(header: string): string {
  if (!/[([/]/.test(header)) return header;
  const own = PATHS.reduce((text, [path, plain]) => text.replace(path, plain), header.replace(OF_LINES, '')).replace(
    /^product(?:_id)?\/(?=.*(?:reference|code|name))/i,
    'Product ',
  );
  return own.replace(/\/(?:display[ _])?name$/i, '').replace(REMARK, '');
}
