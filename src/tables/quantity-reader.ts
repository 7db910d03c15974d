import type { FieldError } from '../contract/errors.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import { advice, advised, choices } from '../contract/message.ts';
import { quoted } from '../contract/wording.ts';
import type { Cell } from './cell.ts';
import type { DecimalMark } from './mapping.ts';
import { markShownBy, splitNumber, valueUnder } from './numbers.ts';
import { remembering } from './remember.ts';
import { readUnit } from './units/units.ts';
import { wordsOf } from './words.ts';

const PLAIN_WHOLE = /^-?\d{1,12}$/;

/** Reads plain quantities in one pass, and learns the decimal mark on the way. */
export class QuantityReader {
  private readonly setting: DecimalMark | undefined;
  private readonly shown = new Set<DecimalMark>();
  private ambiguous: string | undefined;
  /** The mark by which a number such as `1.250` is read before the file has shown one. */
  private presumed: DecimalMark | undefined;
  private readonly readText = remembering((text: string) => this.parsed(text));

  constructor(setting: DecimalMark | undefined, presumed?: DecimalMark) {
    this.setting = setting;
    this.presumed = presumed;
  }

  /** The file's mark, where that is not the one that was presumed. It must then be read again, presuming this. */
  get correction(): DecimalMark | undefined {
    return this.presumed && this.mark !== this.presumed ? this.mark : undefined;
  }

  /** The one that the file has shown so far. */
  get mark(): DecimalMark | undefined {
    return this.setting ?? this.shown.values().next().value;
  }

  /** The same, unless the file uses both. */
  get sureMark(): DecimalMark | undefined {
    return this.setting || this.shown.size === 1 ? this.mark : undefined;
  }

  /** NaN if the cell is no quantity. */
  read(cell: Cell): number {
    if (typeof cell === 'string') return this.readText(cell);
    const value = typeof cell === 'number' ? cell : cell.format === 'unit' ? cell.value : Number.NaN;
    return Math.abs(value) <= LARGEST_NUMBER ? value : Number.NaN;
  }

  private parsed(cell: string): number {
    if (PLAIN_WHOLE.test(cell)) return Number(cell);
    // Accountants and SAP mark a return with brackets or a minus at the end.
    const written = splitNumber(cell.trim().replace(/^\((.+)\)$|^(.+)-$/, '-$1$2'));
    if (!written || (written.unit && !this.isMeasure(written.unit))) return Number.NaN;
    const { digits } = written;
    const sign = written.isNegative ? -1 : 1;
    const own = markShownBy(digits);
    if (own === 'either') this.ambiguous ??= digits;
    else if (own) this.shown.add(own);
    if (own === 'either' && !this.mark) this.presumed ??= digits.includes(',') ? 'comma' : 'point';
    const mark = this.setting ?? (own === 'either' ? (this.mark ?? this.presumed) : own);
    return this.read(sign * valueUnder(digits, mark ?? 'point'));
  }

  private isMeasure(text: string): boolean {
    const { unit, unknown } = readUnit(wordsOf(text));
    return (
      unknown.length === 0 &&
      Object.keys(unit).join() === 'measure' &&
      ['unit', 'kg', 'litre', 'lb'].includes(unit.measure ?? '')
    );
  }

  /** Why the numbers cannot be trusted, if they cannot. Between commas, `1.250` has a decimal point. */
  doubt(separator: string | undefined): FieldError | undefined {
    const { ambiguous, shown, setting } = this;
    if (
      setting ||
      !ambiguous ||
      shown.size === 1 ||
      (shown.size === 0 && separator === ',' && !ambiguous.includes(','))
    )
      return undefined;
    return {
      pointer: '/decimal',
      ...advised(
        `${quoted(ambiguous)} has two readings, and the file does not settle its decimal mark.`,
        advice`Add ${choices('decimal', 'point', 'comma')}.`,
      ),
    };
  }
}
