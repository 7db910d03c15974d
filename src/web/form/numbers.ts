/* Numbers as people type them. The reading never depends on the browser's language, so a link means the same anywhere. */

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** Cents and pence are left out: they would scale the number. */
const CURRENCY =
  /^(?:[a-z]{0,2}(?!¢)\p{Sc}|usd|eur|gbp|chf|cad|aud|inr|rs\.?|kr\.?|zł|kč)|(?:(?!¢)\p{Sc}|usd|eur|gbp|chf|cad|aud|inr|kr\.?|zł|kč)$/iu;
const DAYS_IN: Readonly<Record<string, number>> = { d: 1, w: 7, m: 30, y: 365 };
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
  const value = digitsIn(text.trim());
  if (!Number.isFinite(value * factor)) return undefined;
  return factor === 1 ? value : Number((value * factor).toPrecision(14));
}

/** Says how a number was read, where its writer may have meant another. */
export function readingOf(typed: string, unit = ''): string | undefined {
  const value = readNumber(typed, unit);
  if (value === undefined) return undefined;
  if (unit.startsWith('fraction') && value >= 1 && !typed.includes('%'))
    return `Read as ${Number((100 * value).toPrecision(12))}%. For ${value}%, type the % sign.`;
  if (unit === 'days' && /[wmy]/i.test(typed.replace(/days?/i, ''))) return `Read as ${value} days.`;
  return /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(typed)
    ? `Read as ${value}${typed.includes(',') ? '' : ', with a decimal point'}.`
    : undefined;
}

/** The entries of a typed list. Commas part them only where nothing else does. */
export function wordsIn(list: string): string[] {
  const words = list
    .trim()
    .split(/,?[\s;]+/)
    .filter(Boolean);
  return words.length === 1 ? (words[0] as string).split(',').filter(Boolean) : words;
}
