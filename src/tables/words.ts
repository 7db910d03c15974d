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
