import { quoted } from '../../contract/wording.ts';
import type { Move } from './due-dates.ts';
import { type Token, UnreadableTerms } from './tokens.ts';

export interface Deadline {
  readonly kind: 'deadline';
  /** On average, and on the real calendar. */
  readonly days: number;
  readonly moves: readonly Move[];
  readonly isFromMonthEnd: boolean;
  /** A number with nothing to say that it counts days. */
  readonly isBare: boolean;
}

export type Part =
  | Deadline
  | { readonly kind: 'percent'; readonly percent: number }
  /** "2/10": a percentage and its deadline in one. */
  | { readonly kind: 'shorthand'; readonly percent: number; readonly deadline: Deadline }
  | { readonly kind: 'net' | 'due' | 'discount' | 'prepaid' | 'separator' };

const DAYS_IN = { day: 1, week: 7, month: 30 } as const;
/** From an invoice to the end of its month, on average. */
const DAYS_TO_MONTH_END = 15;
const LONGEST_DEADLINE = 999;
/** "30 jours fin de mois" ends with the month 30 days on, where "30 days EOM" starts from this month's end. */
const ENDS_LAST = /^(?:fin d[eu] mois|fdm|fin de mes|fine mese|fm|dffm|einde maand)$/;

const averageDaysOf = (move: Move): number =>
  move.by === 'monthEnd' ? DAYS_TO_MONTH_END : move.count * (move.by === 'months' ? DAYS_IN.month : 1);

/** Groups tokens into deadlines, percentages and the marks that tie them together. */
export class PartReader {
  private readonly tokens: readonly Token[];
  private at = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  readAll(): Part[] {
    const parts: Part[] = [];
    while (this.at < this.tokens.length) parts.push(this.part(parts.at(-1)));
    return parts;
  }

  private part(previous: Part | undefined): Part {
    const percent = this.percent();
    if (percent !== undefined) {
      // "2%/10"
      if (this.sees('slash', 'number') && !this.sees('slash', 'number', 'percentSign')) this.take('slash');
      return { kind: 'percent', percent };
    }
    if (this.sees('number', 'slash', 'number') && !this.sees('number', 'slash', 'number', 'percentSign')) {
      if (previous?.kind === 'due') throw new UnreadableTerms('what follows "due" may be a calendar date');
      const shorthand = Number(this.take('number')?.text);
      this.take('slash');
      return { kind: 'shorthand', percent: shorthand, deadline: this.deadline() };
    }
    if (this.sees('number') || this.sees('monthEnd') || this.sees('nextMonthEnd')) return this.deadline();
    if (this.take('immediately')) return { kind: 'deadline', days: 0, moves: [], isFromMonthEnd: false, isBare: false };
    if (this.take('slash') || this.take('or')) return { kind: 'separator' };
    if (this.take('net')) {
      // "n/30"
      if (previous?.kind !== 'deadline' || !this.sees('slash', 'number', 'percentSign')) this.take('slash');
      return { kind: 'net' };
    }
    for (const kind of ['due', 'discount', 'prepaid', 'separator'] as const) if (this.take(kind)) return { kind };
    throw new UnreadableTerms(`${quoted(this.tokens[this.at]?.text ?? '')} has no place there`);
  }

  /** "2%", "1/2%" or "1 1/2%". */
  private percent(): number | undefined {
    const numberAt = (offset: number): number => Number(this.tokens[this.at + offset]?.text);
    const isFractionAt = (offset: number): boolean =>
      [2, 3, 4, 8].includes(numberAt(offset + 2)) && numberAt(offset) < numberAt(offset + 2);
    const isAfterNet = this.tokens[this.at - 1]?.kind === 'net';
    let read: [percent: number, length: number] | undefined;
    if (this.sees('number', 'percentSign')) read = [numberAt(0), 2];
    else if (this.sees('number', 'slash', 'number', 'percentSign') && isFractionAt(0))
      read = [numberAt(0) / numberAt(2), 4];
    else if (this.sees('number', 'number', 'slash', 'number', 'percentSign') && isFractionAt(1) && !isAfterNet) {
      read = [numberAt(0) + numberAt(1) / numberAt(3), 5];
    }
    this.at += read?.[1] ?? 0;
    return read?.[0];
  }

  /** A span, a month's end, or a sum of them: "30 days", "CM+10D", "30 days EOM", "10th prox". */
  private deadline(): Deadline {
    const start = this.at;
    if (this.sees('number', 'ofNextMonth') || this.sees('number', 'ordinal', 'ofNextMonth')) {
      const count = this.dayOfMonth();
      this.take('ofNextMonth');
      const moves = [{ by: 'dayOfNextMonth', count }] as const;
      return { kind: 'deadline', days: DAYS_TO_MONTH_END + count, moves, isFromMonthEnd: true, isBare: false };
    }

    let moves = this.sees('number') ? this.span() : [];
    const [isAfter, isPlus] = [this.sees('after'), this.sees('plus')];
    const next = this.tokens[this.at + Number(isAfter || isPlus)];
    const hasMonthEnd = next?.kind === 'monthEnd' || next?.kind === 'nextMonthEnd';
    if (hasMonthEnd) {
      const leads = this.at === start;
      this.at += Number(isAfter || isPlus) + 1;
      const toEnd: Move[] =
        next.kind === 'monthEnd' ? [{ by: 'monthEnd' }] : [{ by: 'monthEnd' }, { by: 'months', count: 1 }];
      const endsLast = isPlus || (!isAfter && (ENDS_LAST.test(next.text) || this.sees('onThe')));
      moves = endsLast ? [...moves, ...toEnd] : [...toEnd, ...moves];
      if (this.take('plus') || (leads && this.sees('number') && !this.startsDiscount())) moves.push(...this.span());
      if (this.sees('onThe') && moves.at(-1)?.by === 'days') throw new UnreadableTerms('it counts from two month ends');
    }
    // As in Odoo, "90 days, on the 10th" runs to the end of that month first.
    const isOnDay = this.take('onThe') !== undefined;
    if (isOnDay) {
      if (!hasMonthEnd) moves.push({ by: 'monthEnd' });
      moves.push({ by: 'dayOfNextMonth', count: this.dayOfMonth() });
      this.take('ofNextMonth');
    }
    const isFromMonthEnd = hasMonthEnd || isOnDay;
    const days = moves.reduce((sum, move) => sum + averageDaysOf(move), 0);
    if (this.at === start || days > LONGEST_DEADLINE)
      throw new UnreadableTerms('a deadline is not a usual number of days');
    return { kind: 'deadline', days, moves, isFromMonthEnd, isBare: this.at === start + 1 && !isFromMonthEnd };
  }

  /** "30", "2 weeks" or "1M+8D". */
  private span(): Move[] {
    const count = this.wholeNumber();
    const unit = (['day', 'week', 'month'] as const).find((kind) => this.take(kind));
    const move: Move =
      unit === 'month' ? { by: 'months', count } : { by: 'days', count: count * DAYS_IN[unit ?? 'day'] };
    return unit && this.sees('plus', 'number') && this.take('plus') ? [move, ...this.span()] : [move];
  }

  private dayOfMonth(): number {
    const day = this.wholeNumber();
    this.take('ordinal');
    if (day < 1 || day > 31) throw new UnreadableTerms(`${day} is not a day of the month`);
    return day;
  }

  private wholeNumber(): number {
    const text = this.take('number')?.text ?? '';
    if (!/^\d+$/.test(text)) throw new UnreadableTerms('a deadline needs a whole number');
    return Number(text);
  }

  private startsDiscount(): boolean {
    return this.sees('number', 'percentSign') || this.sees('number', 'slash');
  }

  private sees(...kinds: Token['kind'][]): boolean {
    return kinds.every((kind, offset) => this.tokens[this.at + offset]?.kind === kind);
  }

  private take(kind: Token['kind']): Token | undefined {
    return this.sees(kind) ? this.tokens[this.at++] : undefined;
  }
}
