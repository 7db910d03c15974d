import { currencyOf } from './currency.ts';
import { glossary } from './words.ts';

/** What some words say of a unit. */
export interface Unit {
  /** A length of time, or what a rate is per, as a share of a year and in days. They differ over months. */
  period?: { readonly years: number; readonly days: number };
  /** The period follows "per", or is a word like "weekly". */
  isRate?: boolean;
  isSquared?: boolean;
  isPercent?: boolean;
  isFraction?: boolean;
  /** Working days, whose length in calendar days is not known. */
  isWorkingTime?: boolean;
  /** Thousands, cents, per hundred. */
  scale?: number;
  currency?: string;
  /** What is counted: `unit`, `order`, or something else such as `kg`. */
  measure?: string;
}

const inDays = (days: number): Unit['period'] => ({ days, years: days / 365 });
/** As in payment terms, a month of waiting is 30 days; but a year has twelve. */
const inMonths = (months: number): Unit['period'] => ({ days: 30 * months, years: months / 12 });

const PERIODS = glossary([
  [inDays(1 / 24), 'h hr hrs hour hours hourly'],
  [inDays(1), 'd day days daily tage jours dias'],
  [inDays(7), 'w wk wks week weeks weekly wochen semaines semanas'],
  [inDays(14), 'fortnight fortnights fortnightly'],
  [inMonths(1), 'mo mos mth mths month months monthly monate mois meses'],
  [inMonths(3), 'qtr quarter quarters quarterly'],
  [inDays(365), 'y yr yrs year years yearly annual annually annum pa jahr jahre ans'],
]);

const SCALES = glossary([
  [0.01, 'cent cents ct pence'],
  [12, 'dozen dozens doz'],
  [100, 'hundred hundreds'],
  [1000, 'k thousand thousands 000'],
  [1e6, 'million millions mn mio'],
]);

const MEASURES = glossary([
  ['unit', 'unit units qty quantity pc pcs piece pieces each ea item items'],
  ['kg', 'kg kgs kilo kilos kilogram kilograms'],
  ['g', 'g gram grams'],
  ['tonne', 'ton tons tonne tonnes'],
  ['lb', 'lb lbs'],
  ['oz', 'oz'],
  ['litre', 'l litre litres liter liters'],
  ['ml', 'ml'],
  ['case', 'case cases cs'],
  ['pack', 'pack packs'],
  ['box', 'box boxes'],
  ['carton', 'carton cartons'],
  ['pallet', 'pallet pallets'],
]);

const FLAGS = glossary<'isPercent' | 'isFraction' | 'isSquared' | 'isWorkingTime'>([
  ['isPercent', 'percent percentage pct perc'],
  ['isFraction', 'fraction decimal'],
  ['isSquared', 'squared'],
  ['isWorkingTime', 'working business work workdays weekdays'],
]);

const FILLER = new Set(['in', 'of', 'a', 's', 'calendar', 'average', 'avg', 'money', 'number', 'input']);

/** Reads words such as `eur per unit per month`, and returns those that it does not know beside the unit. */
export function readUnit(words: readonly string[]): { unit: Unit; unknown: string[] } {
  const unit: Unit = {};
  const unknown: string[] = [];
  for (const [at, word] of words.entries()) {
    const before = words[at - 1] ?? '';
    const isAfterPer = before === 'per';
    const isNumber = /^[1-9]\d*$/.test(word);
    const period = PERIODS.get(word);
    const scale = SCALES.get(word) ?? (isNumber && (isAfterPer || /^10+$/.test(word)) ? Number(word) : undefined);
    const flag = word === 'cent' && isAfterPer ? 'isPercent' : FLAGS.get(word);

    if (word === 'per' || FILLER.has(word) || (isNumber && word.length < 4 && PERIODS.has(words[at + 1] ?? '')))
      continue;
    if (flag) unit[flag] = true;
    else if (period) {
      const count = /^[1-9]\d{0,2}$/.test(before) ? Number(before) : 1;
      if (unit.period) unknown.push(word);
      unit.period = { days: count * period.days, years: count * period.years };
      unit.isRate = isAfterPer || /ly$|^annu|^pa$/.test(word);
    } else if (scale) unit.scale = (unit.scale ?? 1) * (isAfterPer ? 1 / scale : scale);
    else if (MEASURES.has(word) || (word === 'order' && isAfterPer)) unit.measure ??= MEASURES.get(word) ?? word;
    else if (currencyOf(word)) unit.currency = currencyOf(word);
    else unknown.push(word);
  }
  return { unit, unknown };
}

/** What a field measures. */
export interface Dimension extends Unit {
  readonly kind: 'time' | 'count' | 'money' | 'share' | 'number';
}

/** From a schema's `x-unit`. */
export function dimensionOf(words: readonly string[]): Dimension {
  const { unit } = readUnit(words);
  if (words[0] === 'money') return { ...unit, kind: 'money' };
  if (unit.measure) return { ...unit, kind: 'count' };
  if (unit.isFraction || unit.isPercent || unit.isRate) return { ...unit, kind: 'share' };
  return { ...unit, kind: unit.period ? 'time' : 'number' };
}

/** What turns a value in `unit` into the field's own, percentages apart; or nothing, if no number does. */
export function factorBetween(unit: Unit, field: Dimension): number | undefined {
  const isMisfit =
    unit.isWorkingTime ||
    (unit.currency && field.kind !== 'money') ||
    ((unit.isPercent || unit.isFraction) && field.kind !== 'share') ||
    (unit.scale && field.kind !== 'money' && field.kind !== 'count') ||
    (unit.measure && (!field.measure || (unit.measure === 'order') !== (field.measure === 'order')));
  if (isMisfit) return undefined;
  const scale = unit.scale ?? 1;
  if (!unit.period) return scale;
  if (!field.period) return undefined;
  const ratio = unit.period.years / field.period.years;
  if (field.kind === 'time') {
    if (unit.isRate) return undefined;
    return field.period.days === 1 ? unit.period.days : ratio;
  }
  return field.isSquared && ratio !== 1 ? undefined : scale / ratio;
}
