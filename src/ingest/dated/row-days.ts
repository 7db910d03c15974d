import { dateOf } from '../../contract/dates.ts';
import { type Cell, textOf } from '../../tables/cell.ts';
import { DateReader } from '../../tables/date-reader.ts';
import { dateIn, minuteIn, splitClock } from '../../tables/dates.ts';
import { remembering } from '../../tables/remember.ts';
import { keyOf } from '../../tables/words.ts';
import type { DatedLayout } from './layout.ts';

const MINUTES_IN_DAY = 1440;

/** The same for two spellings of one day, whichever of day and month stands first. */
function sameDayKey(written: string | number): number {
  const date = dateIn(written);
  if (!date) return Number.NaN;
  const [year = 0, one = 0, other = 0] =
    'day' in date ? dateOf(date.day).split('-').map(Number) : [date.year, date.first, date.second];
  return 10_000 * year + 100 * Math.min(one, other) + Math.max(one, other);
}

/** Reads the day of trade of each row. */
export class RowDays {
  readonly dates = new DateReader();
  /** Of the row that was read last, counted from the start of its day of trade; or NaN. */
  minute = Number.NaN;
  /** The rows have no time of day, so the day cannot end at another. */
  readonly lacksTimes: boolean;
  readonly sameDayKey = (cell: Cell): number => this.keyOfDate(splitClock(cell)[0]);
  private readonly keyOfDate = remembering(sameDayKey);
  private readonly minuteOf = remembering<string, number>(minuteIn);
  private readonly layout: DatedLayout;
  private readonly endMinute: number;

  /** Sales before `dayEndsAt`, as HH:MM, belong to the day before. */
  constructor(layout: DatedLayout, dayEndsAt: string | undefined) {
    const {
      dates: [date],
      time,
    } = layout;
    const minutes = time ? time.samples.map(minuteIn) : (date?.samples.map((cell) => splitClock(cell)[1]) ?? []);
    this.layout = layout;
    // Midnight on every row is how some exports write a bare date.
    this.lacksTimes = !minutes.some((minute) => minute > 0);
    const isOfTrade = /^(?:business|trading)/.test(keyOf(date?.header ?? ''));
    this.endMinute = dayEndsAt && !this.lacksTimes && !isOfTrade ? minuteIn(dayEndsAt) : 0;
  }

  /** NaN if the row has no date. */
  read(cells: readonly Cell[]): number {
    const { dates, dateParts, time } = this.layout;
    const day = this.dates.read(dateParts ? this.joined(cells, dateParts) : (cells[dates[0]?.index ?? -1] ?? ''));
    const clock = time && cells[time.index];
    this.minute = !time ? this.dates.minute : typeof clock === 'string' ? this.minuteOf(clock) : minuteIn(clock);
    if (!(this.minute < this.endMinute)) return day;
    this.minute += MINUTES_IN_DAY;
    return this.dates.dayBefore(day);
  }

  private joined(cells: readonly Cell[], parts: NonNullable<DatedLayout['dateParts']>): string {
    const [year, month, week, day] = [parts.year, parts.month, parts.week, parts.day].map(
      (column) =>
        column &&
        textOf(cells[column.index])
          .trim()
          .replace(/[.,]0+$/, ''),
    );
    return week === undefined
      ? [year, month, day].filter((part) => part !== undefined).join('-')
      : `${year}-W${week.replace(/\D/g, '')}`;
  }
}
