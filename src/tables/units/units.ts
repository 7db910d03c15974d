import { currencyOf } from './currency.ts';
import {
  FILLER,
  FLAGS,
  MEASURES,
  PER,
  PERIOD_MODIFIERS,
  PERIODS,
  type Period,
  SCALES,
  WORKDAYS,
} from './unit-words.ts';

/** What some words say of a unit. */
export interface Unit {
  period?: Period;
  /** The period is what the value is per: "weekly", "per week". */
  isRate?: boolean;
  /** The period is what the value counts: "weeks". One with neither mark, such as "week", can be both. */
  isSpan?: boolean;
  isSquared?: boolean;
  isPercent?: boolean;
  isFraction?: boolean;
  /** The days are working days, five to a week. */
  isWorking?: boolean;
  /** No factor can be trusted: two periods, or a number that belongs to nothing. */
  isUnclear?: boolean;
  /** Thousands, cents, per hundred. */
  scale?: number;
  currency?: string;
  /** What is counted: `unit`, `order`, or something else such as `kg`. */
  measure?: string;
}

/** What a field measures. */
export interface Dimension extends Unit {
  readonly kind: 'time' | 'count' | 'money' | 'share' | 'number';
  /** It grows by the root of its period. */
  readonly isRoot?: boolean;
}

export const DAYS_PER_WORKING_DAY = 7 / 5;

/** Longer numbers are years or codes. */
const COUNT = /^[1-9]\d{0,2}$/;
const isPer = (word = ''): boolean => PER.has(word) || word === 'a';

/** A lone letter is as often a textbook's symbol, as in "Demand (D)", so it needs something to make it a unit. */
function isLetterAUnit(word: string, before: string, after: string, isTime: boolean): boolean {
  if (word === 'k') return /^\d+$/.test(before) || currencyOf(before) !== undefined || currencyOf(after) !== undefined;
  return !PERIODS.has(word) || isTime || (word !== 'm' && (PER.has(before) || COUNT.test(before)));
}

/** Reads words such as `eur per unit per month`, and returns those that it does not know beside the unit. */
export function readUnit(words: readonly string[], isTime = false): { unit: Unit; unknown: string[] } {
  const unit: Unit = {};
  const unknown: string[] = [];
  let isDividing = false;
  for (const [at, word] of words.entries()) {
    const [before = '', after = ''] = [words[at - 1], words[at + 1]];
    const isAfterPer = PER.has(before);
    const isMute = PER.has(word) || FILLER.has(word) || (word === 's' && before.endsWith('000'));
    if (isMute || ((word === 'a' || COUNT.test(word)) && PERIODS.has(after))) continue;

    const isUnit = word.length > 1 || isLetterAUnit(word, before, after, isTime);
    if (WORKDAYS.has(word)) unit.isWorking = true;
    const time = isUnit ? PERIODS.get(WORKDAYS.has(word) ? 'days' : word) : undefined;
    const scale = isAfterPer && /^[1-9]\d*$/.test(word) ? Number(word) : isUnit ? SCALES.get(word) : undefined;
    const flag = word === 'cent' && isAfterPer ? 'isPercent' : FLAGS.get(word);
    // "Per 10k" divides twice.
    isDividing = scale !== undefined && (isAfterPer || (isDividing && scale > 1));

    if (flag) unit[flag] = true;
    else if (time) {
      const count = COUNT.test(before) ? Number(before) : 1;
      const period = { days: count * time.period.days, years: count * time.period.years };
      if (PERIOD_MODIFIERS.has(before) || (unit.period && unit.period.years !== period.years)) unit.isUnclear = true;
      unit.period = period;
      unit.isRate = time.form === 'each' || isPer(before) || (count > 1 && isPer(words[at - 2]));
      unit.isSpan = time.form === 'several' && !COUNT.test(before);
    } else if (scale) unit.scale = (unit.scale ?? 1) * (isDividing ? 1 / scale : scale);
    else if (MEASURES.has(word) || (word === 'order' && isAfterPer)) unit.measure ??= MEASURES.get(word) ?? word;
    else if (currencyOf(word)) unit.currency = currencyOf(word);
    else unknown.push(word);
  }
  // "1.5 years", "weeks 1-52", "100 pcs".
  if (unknown.some((word) => /^10+$/.test(word) || (unit.period && COUNT.test(word)))) unit.isUnclear = true;
  return { unit, unknown };
}

/** From a schema's `x-unit`. */
export function dimensionOf(words: readonly string[]): Dimension {
  const { unit } = readUnit(words);
  if (words[0] === 'money') return { ...unit, kind: 'money' };
  if (unit.measure) return { ...unit, kind: 'count' };
  if (unit.isFraction || unit.isPercent || unit.isRate) return { ...unit, kind: 'share' };
  return { ...unit, kind: unit.period ? 'time' : 'number' };
}

/** Beside a price, "1000" may be thousands of money or a thousand units. Only a currency with it says which. */
function isScaleClear({ scale = 1, currency, measure }: Unit, { kind }: Dimension): boolean {
  if (kind === 'money') return scale <= 1 || (scale >= 1000 && currency !== undefined && measure === undefined);
  return kind === 'count' ? scale >= 1 : scale === 1;
}

/** What turns a value in `unit` into the field's own, percentages apart; or nothing, if no number does. */
export function factorBetween(unit: Unit, field: Dimension): number | undefined {
  const isMisfit =
    unit.isUnclear ||
    (unit.isWorking && (field.kind !== 'time' || (unit.period ?? field.period)?.days !== 1)) ||
    !isScaleClear(unit, field) ||
    (unit.currency && field.kind !== 'money') ||
    ((unit.isPercent || unit.isFraction) && field.kind !== 'share') ||
    (unit.measure && (!field.measure || (unit.measure === 'order') !== (field.measure === 'order')));
  if (isMisfit) return undefined;
  const scale = unit.isWorking ? DAYS_PER_WORKING_DAY : (unit.scale ?? 1);
  if (!unit.period) return scale;
  if (!field.period || (field.kind === 'time' ? unit.isRate : unit.isSpan)) return undefined;
  const ratio = unit.period.years / field.period.years;
  if (field.kind === 'time') return scale * (field.period.days === 1 ? unit.period.days : ratio);
  if (field.isRoot) return scale / Math.sqrt(ratio);
  return field.isSquared && ratio !== 1 ? undefined : scale / ratio;
}
