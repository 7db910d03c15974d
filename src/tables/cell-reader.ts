import { advice, advised, choices, type Message, messageOf } from '../contract/message.ts';
import { quoted } from '../contract/wording.ts';
import type { Formatted } from './cell.ts';
import { type Cell, textOf, truthOf } from './cell.ts';
import type { Field } from './columns/fields.ts';
import type { DecimalMark } from './mapping.ts';
import { markShownBy, scaled, splitNumber, valueUnder } from './numbers.ts';
import { plainValue } from './plain-numbers.ts';
import { currencyOfSign, maySameCurrency } from './units/currency.ts';
import { factorBetween, readUnit, type Unit } from './units/units.ts';
import { weekdaysIn } from './weekday-cells.ts';
import { keyOf, wordsOf } from './words.ts';

/** Why a cell has no value for its field. Returned and not thrown: a file may hold a million of them. */
export class Complaint {
  readonly said: Message;

  constructor(said: string | Message) {
    this.said = messageOf(said);
  }
}

/** How a table writes its numbers. */
export interface Notation {
  readonly decimal: DecimalMark;
  /** The file uses both marks so often that a number with two readings cannot be trusted. */
  readonly isMixed: boolean;
}

/** How a column writes its numbers. */
export interface Scale {
  readonly unit: Unit;
  /** For a number with no unit of its own. */
  readonly factor: number;
}

const UNCALCULATED = 'is a formula that was never calculated. Open the file in a spreadsheet, and save it again.';

/** The number that a header's unit applies to. Under "('000)", a format that hides the thousands says the same. */
export function underHeader({ value, divisor = 1 }: Formatted, { scale = 1 }: Unit): number {
  return scale >= 1000 ? value / divisor : value;
}

/** Of a span as Tryton writes it: "2 days, 0:00:00" or "48:00". Hours that make no whole days may be a time of day. */
function daysIn(text: string): number | undefined {
  const [, days, hours, minutes] = /^(?:(\d+) days?, )?(\d+):([0-5]\d)(?::00)?$/.exec(text.trim()) ?? [];
  const span = Number(days ?? 0) + (Number(hours) + Number(minutes) / 60) / 24;
  return days || Number.isInteger(span) ? span : undefined;
}

/** Reads the cells of a row, one after the other. */
export class CellReader {
  private readonly notation: Notation;
  /** The one that the row's amounts are in, as far as they say. */
  currency: string | undefined;

  /** A cell of the row gave its time in working days. */
  sawWorkingDays = false;

  constructor(notation: Notation) {
    this.notation = notation;
  }

  /** `currency` is the one that the headers name. */
  startRow(currency: string | undefined): void {
    this.currency = currency;
    this.sawWorkingDays = false;
  }

  /** The value of a cell that is not empty, or a `Complaint`. */
  read(cell: Cell, field: Field, scale: Scale): unknown {
    if (field.kind === 'number') return this.number(cell, field, scale);
    const text = textOf(cell).trim();
    if (field.kind === 'pairs') return this.pairs(text, field);
    if (field.kind === 'numbers') return this.numbers(text, field);
    if (field.kind === 'flag')
      return truthOf(cell) ?? new Complaint(`${quoted(text)} is neither yes nor no. Write true or false.`);
    if (field.kind === 'weekdays')
      return (
        weekdaysIn(text) ??
        new Complaint(`${quoted(text)} is no list of weekdays. Write them as "Mon, Thu" or "Mon-Fri".`)
      );
    if (field.kind !== 'choice') return text;
    const key = keyOf(text);
    return field.schema.enum?.find((choice) => keyOf(choice) === key) ?? text;
  }

  private number(cell: Cell, field: Field, scale: Scale): number | Complaint {
    if (typeof cell === 'number') return scaled(cell, scale.factor);
    if (typeof cell === 'object') {
      if (cell.format === 'percent') return this.inUnit(cell.value * 100, '%', cell.text, field, scale);
      if (cell.format === 'formula') return new Complaint(`${quoted(cell.text)} ${UNCALCULATED}`);
      if (cell.format === 'unit') return this.shownWithUnit(cell, field, scale);
      return new Complaint(`${quoted(cell.text)} is a date. Give a number in ${field.schema['x-unit']}.`);
    }
    const { decimal, isMixed } = this.notation;
    const plain = isMixed ? undefined : plainValue(cell, decimal);
    if (plain !== undefined) return scaled(plain, scale.factor);

    const days = field.dimension.kind === 'time' ? daysIn(cell) : undefined;
    if (days !== undefined) return this.inUnit(days, 'days', cell, field, scale);

    const written = splitNumber(cell);
    if (!written && field.known.zeroWords?.test(cell.trim())) return 0;
    if (!written) return /^'?=/.test(cell) ? new Complaint(`${quoted(cell)} ${UNCALCULATED}`) : notANumber(cell);
    const value = this.digitsValue(written.digits, decimal);
    if (value instanceof Complaint) return value;
    const signed = written.isNegative ? 0 - value : value;
    return written.unit ? this.inUnit(signed, written.unit, cell, field, scale) : scaled(signed, scale.factor);
  }

  private shownWithUnit(cell: Formatted, field: Field, scale: Scale): number | Complaint {
    const { unit, text } = cell;
    const value = underHeader(cell, scale.unit);
    if (!unit) return scaled(value, scale.factor);
    return this.inUnit(value, unit, text.includes(unit) ? text : `${text} ${unit}`, field, scale);
  }

  private digitsValue(digits: string, decimal: DecimalMark): number | Complaint {
    const value = valueUnder(digits, decimal);
    const isUnsure = this.notation.isMixed && markShownBy(digits) === 'either';
    if (!isUnsure && !Number.isNaN(value)) return value;
    if (!markShownBy(digits)) return notANumber(digits);
    const cause = isUnsure
      ? 'has two readings, and the file uses both decimal marks'
      : `is not a number with a decimal ${decimal}`;
    return new Complaint(
      advised(
        `${quoted(digits)} ${cause}.`,
        advice`Use one mark throughout, and name it with ${choices('decimal', 'point', 'comma')}.`,
      ),
    );
  }

  /** A number with its own unit, which says what the header does not. */
  private inUnit(value: number, words: string, text: string, field: Field, scale: Scale): number | Complaint {
    const own = this.rescaled(scale, words, text, field);
    return own instanceof Complaint ? own : scaled(value, own.factor);
  }

  /** The column's scale, with what `words` add to its unit. `text` is what to quote if they do not fit. */
  rescaled(scale: Scale, words: string, text: string, { dimension, schema, path }: Field): Scale | Complaint {
    // The words follow a number, which is what makes a unit of the "k" in "1.2k".
    const spelt = wordsOf(/^k(?![\p{L}\d])/iu.test(words) ? `thousand ${words.slice(1)}` : words);
    const read = readUnit(spelt, dimension.kind === 'time');
    const currency = dimension.kind === 'money' && read.unknown.length > 0 ? currencyOfSign(words) : undefined;
    const { unit, unknown } = currency ? { unit: { currency } as Unit, unknown: [] } : read;
    if (unknown.length > 0) return notANumber(text);
    const isOtherMeasure = unit.measure && unit.measure !== (scale.unit.measure ?? dimension.measure);
    const whole = { ...scale.unit, ...(unit.period && unit.period.days !== 1 && { isWorking: false }), ...unit };
    if (unit.isWorking) this.sawWorkingDays = true;
    const factor = isOtherMeasure ? undefined : factorBetween(whole, dimension);
    if (factor === undefined)
      return new Complaint(`${quoted(text)} is not in ${schema['x-unit']}, the unit of ${path}. Convert it.`);
    // The column's own factor may hold a reading of its percentages, which only a percent sign overrules.
    const percent = unit.isPercent
      ? dimension.isPercent
        ? 1
        : 0.01
      : scale.factor / (factorBetween(scale.unit, dimension) ?? 1);
    return this.currencyComplaint(unit.currency, text) ?? { unit: whole, factor: factor * percent };
  }

  private currencyComplaint(currency: string | undefined, text: string): Complaint | undefined {
    this.currency ??= currency;
    if (!currency || maySameCurrency(this.currency ?? currency, currency)) return undefined;
    return new Complaint(`${quoted(text)} is not in ${this.currency}, like the rest of the row. Use one currency.`);
  }

  /** `0.8 0.8 1.4`. Being small, none has a thousands separator, so either mark is a decimal one. */
  private numbers(text: string, { dimension }: Field): number[] | Complaint {
    const bare = dimension.isPercent ? text.replace(/ ?%/g, '').replaceAll('/', ' ') : text;
    const plain = bare.replace(/^\[|\]$/g, '').trim();
    const parts = plain.split(/[\s;|]/.test(plain) ? /,?[\s;|]+/ : ',');
    const values = parts.map((part) =>
      /^\d*[.,]?\d+(?:e-\d+)?$/i.test(part) ? Number(part.replace(',', '.')) : Number.NaN,
    );
    return values.some(Number.isNaN)
      ? new Complaint(`${quoted(text)} is no list of numbers. Separate them by spaces.`)
      : values;
  }

  /** `400:0.72; 800:0.68`. A spreadsheet leaves such text alone, so it may not follow the file's decimal mark. */
  private pairs(text: string, { schema }: Field): object[] | Complaint {
    const names = Object.keys(schema.items?.properties ?? {});
    const entries: object[] = [];
    const foreign = (text.match(/\p{Sc}/gu) ?? []).map((sign) => this.currencyComplaint(sign, text)).find(Boolean);
    if (foreign) return foreign;
    for (const pair of text.split(/[;|\n]/).filter((part) => part.trim() !== '')) {
      const values = pair.split(':').map((part) => {
        const written = splitNumber(part);
        if (!written || written.isNegative || !/^(?!¢)\p{Sc}?$/u.test(written.unit)) return undefined;
        const shown = markShownBy(written.digits);
        return this.digitsValue(written.digits, shown && shown !== 'either' ? shown : this.notation.decimal);
      });
      if (values.length !== names.length || values.some((value) => typeof value !== 'number')) {
        return new Complaint(
          `${quoted(pair.trim())} is not a pair of numbers. Write ${names.join(':')}, with ";" between pairs.`,
        );
      }
      entries.push(Object.fromEntries(names.map((name, at) => [name, values[at]])));
    }
    return entries;
  }
}

function notANumber(text: string): Complaint {
  return new Complaint(`${quoted(text)} is not a number. Give one, or leave it empty.`);
}
