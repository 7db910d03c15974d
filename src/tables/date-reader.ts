import { dayFrom } from '../contract/dates.ts';
import type { FieldError } from '../contract/errors.ts';
import { advice, advised, choices, type Message, messageOf } from '../contract/message.ts';
import { quoted } from '../contract/wording.ts';
import type { Cell } from './cell.ts';
import type { OpenDate, WrittenDate } from './dates.ts';
import { dateIn, splitClock } from './dates.ts';

export type DateOrder = 'day-first' | 'month-first';

const ORDERS = choices('dates', 'day-first', 'month-first');
/** Provisional days lie below any real one. */
const FIRST_PROVISIONAL = -1_000_000;
const MOST_TEXTS_KEPT = 50_000;

/**
 * Reads the dates of a file in one pass. One whose order of day and month is open gets a provisional number, which
 * `resolver` turns into its day once the whole file has been seen.
 */
export class DateReader {
  /** Of the cell that was read last, or NaN. */
  minute = Number.NaN;
  /** What the dates name, if that is not days. */
  period: WrittenDate['period'];
  private readonly known = new Map<string | number, number>();
  private readonly open: OpenDate[] = [];
  private readonly provisional = new Map<string, number>();
  /** A date that shows each order, and one that needs it. */
  private readonly seen: Partial<Record<DateOrder | 'either', string>> = {};

  /** NaN if the cell is no date. */
  read(cell: Cell): number {
    const plain = typeof cell === 'string' ? this.known.get(cell) : undefined;
    this.minute = Number.NaN;
    if (plain !== undefined) return plain;
    const [date, minute] = splitClock(cell);
    this.minute = minute;
    const day = this.known.get(date) ?? this.parsed(date);
    if (this.known.size < MOST_TEXTS_KEPT) this.known.set(date, day);
    return day;
  }

  private parsed(text: string | number): number {
    const date = dateIn(text);
    if (!date) return Number.NaN;
    if ('day' in date) {
      this.period ??= date.period;
      return date.day;
    }
    const { first, second, year } = date;
    if (first !== second) this.seen[first > 12 ? 'day-first' : second > 12 ? 'month-first' : 'either'] ??= String(text);
    const key = `${first} ${second} ${year}`;
    const number = this.provisional.get(key) ?? FIRST_PROVISIONAL - (this.open.push(date) - 1);
    this.provisional.set(key, number);
    return number;
  }

  /** Why the dates cannot be trusted, if they cannot. */
  doubt(setting: DateOrder | undefined): FieldError | undefined {
    const { seen, open } = this;
    const distinct = (part: 'first' | 'year'): number => new Set(open.map((date) => date[part])).size;
    const about = (said: string | Message): FieldError => ({ pointer: '/dates', ...messageOf(said) });
    if (open.every(({ hasShortYear }) => hasShortYear) && distinct('year') > Math.max(3, 2 * distinct('first'))) {
      return about('The dates have years of two digits, which seem to stand first. Write the years with four digits.');
    }
    const other = setting && seen[setting === 'day-first' ? 'month-first' : 'day-first'];
    if (other && !seen[setting]) return about(`dates=${setting} does not fit ${quoted(other)}. Leave it out.`);
    if (setting) return undefined;
    if (seen['day-first'] && seen['month-first']) {
      return about(
        advised(
          `${quoted(seen['day-first'])} has its day first, and ${quoted(seen['month-first'])} its month.`,
          advice`Correct the one that is wrong, or add ${ORDERS}.`,
        ),
      );
    }
    const isOpen = seen.either && !seen['day-first'] && !seen['month-first'];
    return isOpen
      ? about(
          advised(
            `${quoted(seen.either ?? '')} has two readings, and no other date settles it.`,
            advice`Add ${ORDERS}.`,
          ),
        )
      : undefined;
  }

  /** Gives any number from `read` its real day, or NaN if it has none. Nothing where all are real already. */
  resolver(setting: DateOrder | undefined): ((day: number) => number) | undefined {
    const isDayFirst = (setting ?? (this.seen['month-first'] ? 'month-first' : 'day-first')) === 'day-first';
    const days = this.open.map(({ first, second, year }) =>
      isDayFirst ? dayFrom(year, second, first) : dayFrom(year, first, second),
    );
    return days.length > 0
      ? (day) => (day <= FIRST_PROVISIONAL ? (days[FIRST_PROVISIONAL - day] as number) : day)
      : undefined;
  }

  /** The dates that do not exist in that order, as they were written. */
  impossible(setting: DateOrder | undefined): string[] {
    const resolve = this.resolver(setting);
    return [...this.known].flatMap(([text, day]) =>
      day <= FIRST_PROVISIONAL && Number.isNaN(resolve?.(day)) ? [String(text)] : [],
    );
  }
}
