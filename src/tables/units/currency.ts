/** Codes that are more often plain words in a header. */
const ALSO_WORDS = new Set(['ALL', 'BOB', 'CUP', 'GEL', 'MOP', 'PEN', 'SOS', 'STD', 'TOP']);
const CODES = new Set(Intl.supportedValuesOf('currency').filter((code) => !ALSO_WORDS.has(code)));
const NAMES = new Map(
  Object.entries({ euro: 'EUR', euros: 'EUR', dollar: '$', dollars: '$', kr: 'kr', zł: 'PLN', kc: 'CZK', dh: 'MAD' }),
);

/** The code or sign that a word stands for, if it is a currency. */
export function currencyOf(word: string): string | undefined {
  if (/^\p{Sc}$/u.test(word)) return word;
  return CODES.has(word.toUpperCase()) ? word.toUpperCase() : NAMES.get(word);
}

const signs = new Map<string, string>();

function signOf(currency: string): string {
  if (!CODES.has(currency)) return currency;
  let sign = signs.get(currency);
  if (!sign) {
    const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' });
    sign = parts.format(0).match(/\p{Sc}|kr/u)?.[0] ?? currency;
    signs.set(currency, sign);
  }
  return sign;
}

/** `$` may be USD or CAD, but USD is not CAD. */
export function maySameCurrency(one: string, other: string): boolean {
  return one === other || (!(CODES.has(one) && CODES.has(other)) && signOf(one) === signOf(other));
}
