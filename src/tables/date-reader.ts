import { dayFrom } from '../contract/dates.ts';
import type { FieldError } from '../contract/errors.ts';
import { advice, advised, choices, type Message, messageOf } from '../contract/message.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { quoted } from '../contract/wording.ts';
import type { Cell } from './cell.ts';
import type { OpenDate, WrittenDate } from './dates.ts';
import { dateIn, splitClock } from './dates.ts';
import type { DateOrder } from './mapping.ts';
import { remembering } from './remember.ts';

const ORDERS = choices('dates', 'day-first', 'month-first');
/** Provisional days lie below any real one. They count up, so that a file in order stays in order. */
const FIRST_PROVISIONAL = -20_000_000;

/**
 * Reads the dates of a file in one pass. One whose order of day and month is open gets a provisional number, which
 * `resolver` turns into its day once the whole file has been seen.
 */
export class DateReader {
  /** Of the cell that was read last, or NaN. */
  minute = Number.NaN;
  /** What the dates name, if that is not days. */
  period: WrittenDate['period'];
  private readonly dayOf = remembering((date: string | number) => this.parsed(date));
  private readonly momentOf = remembering((cell: string | number) => this.moment(cell));
  /** Each open date as it was written. */
  private readonly written = new Map<string, number>();
  /** `back` is 1 for the day before that date. */
  private readonly open: (OpenDate & { readonly back?: number })[] = [];
  /** By their day: months such as "Nov-26", as they were written. */
  private readonly shortMonths = new Map<number, string>();
  private readonly provisional = new Map<string, number>();
  /** A date that shows each order, and one that needs it. */
  private readonly seen: Partial<Record<DateOrder | 'either', string>> = {};

  /** NaN if the cell is no date. */
  read(cell: Cell): number {
    const { day, minute } = typeof cell === 'object' ? this.moment(cell) : this.momentOf(cell);
    this.minute = minute;
    return day;
  }

  private moment(cell: Cell): { day: number; minute: number } {
    const [date, minute] = splitClock(cell);
    return { day: this.dayOf(date), minute };
  }

  private parsed(text: string | number): number {
    const date = dateIn(text);
    if (!date) return Number.NaN;
    if ('day' in date) {
      this.period ??= date.period;
      if (date.shortYear) this.shortMonths.set(date.day, String(text));
      return date.day;
    }
    const { first, second } = date;
    if (first !== second) this.seen[first > 12 ? 'day-first' : second > 12 ? 'month-first' : 'either'] ??= String(text);
    const day = this.numberFor(date);
    this.written.set(String(text), day);
    return day;
  }

  private numberFor(date: DateReader['open'][number]): number {
    const key = `${date.first} ${date.second} ${date.year} ${date.back}`;
    const number = this.provisional.get(key) ?? FIRST_PROVISIONAL + this.open.push(date) - 1;
    this.provisional.set(key, number);
    return number;
  }

  /** Of any number from `read`. */
  dayBefore(day: number): number {
    const open = this.open[day - FIRST_PROVISIONAL];
    return open ? this.numberFor({ ...open, back: 1 }) : day - 1;
  }

  /** The order that its own dates show, if they show just one. */
  get order(): DateOrder | undefined {
    const { seen } = this;
    return Boolean(seen['day-first']) === Boolean(seen['month-first'])
      ? undefined
      : seen['day-first']
        ? 'day-first'
        : 'month-first';
  }

  /** A date with two readings, where no other date settles it. */
  get unsettled(): string | undefined {
    return this.seen['day-first'] || this.seen['month-first'] ? undefined : this.seen.either;
  }

  /** Months follow each other, and the days of one month, taken for years, lie a year apart. */
  dayWithoutYear(): FieldError | undefined {
    const days = [...this.shortMonths.keys()];
    const isRun = days.length > 1 && Math.max(...days) - Math.min(...days) <= 62 * days.length;
    const [first] = this.shortMonths.values();
    if (first === undefined || isRun) return undefined;
    return {
      pointer: '/dates',
      message: `${quoted(first)} seems to be a day with no year. Write the dates like 2026-03-31, or a month like 2026-03.`,
    };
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
    return this.unsettled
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
    const days = this.open.map(
      ({ first, second, year, back = 0 }) =>
        (isDayFirst ? dayFrom(year, second, first) : dayFrom(year, first, second)) - back,
    );
    return days.length > 0 ? (day) => days[day - FIRST_PROVISIONAL] ?? day : undefined;
  }

  /** The dates that do not exist in that order, as they were written. */
  impossible(setting: DateOrder | undefined): string[] {
    const resolve = this.resolver(setting);
    return [...this.written].flatMap(([text, day]) => (Number.isNaN(resolve?.(day)) ? text : []));
  }
}

/** The order to read by: the setting's, or where the reader's own dates leave it open, that of another table. */
export function orderFor(
  { unsettled }: DateReader,
  setting: DateOrder | undefined,
  elsewhere: DateOrder | undefined,
): { order: DateOrder | undefined; warnings: Warning[] } {
  if (setting || !unsettled || !elsewhere) return { order: setting, warnings: [] };
  const cause = `${quoted(unsettled)} has two readings, and was taken as ${elsewhere}, like the dates of another table.`;
  const message = advised(
    cause,
    advice`If it is not, write it like 2026-03-31; to confirm it, add ${choices('dates', elsewhere)}.`,
  );
  return { order: elsewhere, warnings: [warning('date-order-assumed', message)] };
}
