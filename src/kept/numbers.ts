/* Numbers as people type them. The reading never depends on the browser's language, so a link means the same anywhere. */

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** Cents and pence are left out: they would scale the number. */
const CURRENCY =
  /^(?:[a-z]{0,2}(?!¢)\p{Sc}|usd|eur|gbp|chf|cad|aud|inr|rs\.?|kr\.?|zł|kč)|(?:(?!¢)\p{Sc}|usd|eur|gbp|chf|cad|aud|inr|kr\.?|zł|kč)$/iu;
export const DAYS_A_YEAR = 365;
const DAYS_IN: Readonly<Record<string, number>> = { d: 1, w: 7, m: 30, y: DAYS_A_YEAR };
const PERIOD = /(d(?:ays?)?|w(?:eeks?|ks?)?|months?|y(?:ears?|rs?)?)$/i;

/** `1,234`, `12,34,567`, `1.234.567`, `1 234` or `1'234`. One point alone is a decimal mark. */
const GROUPED = /^[-+]?[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:\.\d{3}){2,}|(?:[\s'’]\d{3})+)$/;

function digitsIn(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  if (GROUPED.test(text)) return Number(text.replace(/[^-\d]/g, ''));
  const [, whole = '', mark = '', decimals] = /^(.*)([.,])(\d+)$/.exec(text) ?? [];
  const isWhole = /^[-+]?\d*$/.test(whole) || GROUPED.test(whole.replaceAll('.', ','));
  return decimals && isWhole && !whole.includes(mark)
    ? Number(`${whole.replace(/[^-\d]/g, '')}.${decimals}`)
    : Number.NaN;
}

/** By division, so that "20 days" is the very number that a program writes as 20 / 365. A month is a twelfth. */
function yearsIn(text: string): number {
  const period = PERIOD.exec(text)?.[0]?.[0]?.toLowerCase() ?? 'y';
  const count = digitsIn(text.replace(PERIOD, '').trim());
  if (period === 'y') return count;
  return period === 'm' ? count / 12 : (count * (DAYS_IN[period] ?? 1)) / DAYS_A_YEAR;
}

/** A sign or word counts only where the field's `unit` can take it. Nothing comes back for text that is no number. */
export function readNumber(typed: string, unit = ''): number | undefined {
  let text = typed.trim().replace('−', '-');
  let factor = 1;
  if (unit.startsWith('money')) text = text.replace(CURRENCY, '');
  else if (unit === 'days') {
    factor = DAYS_IN[PERIOD.exec(text)?.[0]?.[0]?.toLowerCase() ?? 'd'] ?? 1;
    text = text.replace(PERIOD, '');
  } else if (/^(fraction|percent)/.test(unit) && text.endsWith('%')) {
    factor = unit === 'percent' ? 1 : 0.01;
    text = text.slice(0, -1);
  }
  const value = unit === 'years' ? yearsIn(text) : digitsIn(text.trim());
  if (!Number.isFinite(value * factor)) return undefined;
  return factor === 1 ? value : Number((value * factor).toPrecision(14));
}

/** A bare number this large, in a field of years, was probably meant as days. */
const LIKELY_DAYS = 5;

/** Says how a number was read, where its writer may have meant another. */
export function readingOf(typed: string, unit = ''): string | undefined {
  const value = readNumber(typed, unit);
  if (value === undefined) return undefined;
  if (unit.startsWith('fraction') && value >= 1 && !typed.includes('%'))
    return `Read as ${Number((100 * value).toPrecision(12))}%. For ${value}%, type the % sign.`;
  if (unit === 'days' && /[wmy]/i.test(typed.replace(/days?/i, ''))) return `Read as ${value} days.`;
  if (unit === 'years' && /^[dwm]/i.test(PERIOD.exec(typed.trim())?.[0] ?? ''))
    return `Read as ${Number(value.toPrecision(4))} ${value === 1 ? 'year' : 'years'}${/month/i.test(typed) ? '' : `, at ${DAYS_A_YEAR} days a year`}.`;
  if (unit === 'years' && value >= LIKELY_DAYS && !PERIOD.test(typed.trim()))
    return `Read as ${value} years. For days, type "${value} days".`;
  return /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(typed)
    ? `Read as ${value}${typed.includes(',') ? '' : ', with a decimal point'}.`
    : undefined;
}

/** A time in years as it was first written, where that was in whole days: 0.0547945… is "20 days". */
export function asWholeDays(years: number): string | undefined {
  const days = Math.round(years * DAYS_A_YEAR);
  const isShort = Number(years.toFixed(4)) === years;
  return !isShort && days / DAYS_A_YEAR === years ? `${days} ${days === 1 ? 'day' : 'days'}` : undefined;
}

/** The entries of a typed list. Commas part them only where nothing else does. */
export function wordsIn(list: string): string[] {
  const words = list
    .trim()
    .split(/,?[\s;]+/)
    .filter(Boolean);
  return words.length === 1 ? (words[0] as string).split(',').filter(Boolean) : words;
}
