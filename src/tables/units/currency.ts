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

/** How currencies are written beside an amount. In a header, most of these would be other words. */
const LOCAL_SIGNS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    AED: 'دإ dhs',
    ALL: 'lek leke lekë',
    AMD: 'դր',
    AZN: 'man ман',
    BAM: 'km км',
    BGN: 'лв lv',
    BHD: 'دب',
    BOB: 'bs bsf bss',
    BYN: 'br',
    CHF: 'fr sfr frs',
    CNY: '元 rmb',
    CZK: 'kč',
    DZD: 'دج da',
    EGP: 'جم le',
    GTQ: 'q',
    HNL: 'l',
    HRK: 'kn',
    HUF: 'ft',
    IDR: 'rp',
    INR: 'rs रु ரூ',
    IQD: 'دع',
    JOD: 'دا',
    JPY: '円',
    KES: 'ksh',
    KGS: 'сом som',
    KRW: '원',
    KWD: 'دك',
    KZT: 'тг',
    LBP: 'لل',
    MAD: 'دم',
    MKD: 'ден den',
    MYR: 'rm',
    OMR: 'رع',
    PAB: 'b/',
    PEN: 's/',
    PLN: 'zl',
    PYG: 'gs',
    QAR: 'رق',
    RON: 'lei leu',
    RSD: 'din дин',
    RUB: 'р руб',
    SAR: 'رس ريال sr',
    THB: 'บาท',
    TND: 'دت dt',
    TRY: 'tl ytl',
    TZS: 'tsh',
    UAH: 'грн',
    UGX: 'ush',
    UZS: 'сўм soʻm',
    VND: 'đ',
    XOF: 'cfa fcfa',
    ZAR: 'r',
  }).flatMap(([code, written]) => written.split(' ').map((sign) => [sign, code] as const)),
);

/** The currency of an amount that has this text, and no other, beside it: `Kč`, `Fr.`, `NT$`. */
export function currencyOfSign(text: string): string | undefined {
  const sign = text.replace(/[\s.\p{Cf}]|,-/gu, '').toLowerCase();
  if (sign === '¢') return undefined;
  return LOCAL_SIGNS.get(sign) ?? currencyOf(sign) ?? /^[a-z]{0,3}(\$|¥|£)u?$/.exec(sign)?.[1];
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
