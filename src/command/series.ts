import { dateOf, dayFrom, dayOf } from '../contract/dates.ts';
import { undatedName } from '../kept/parts.ts';
import { sumOf } from '../numerics/statistics.ts';

/* Exports pile up in a folder under names that differ only in their dates. Such files are a series. */

const YEAR_FIRST = /(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)/;
const YEAR_LAST = /(?<!\d)(\d\d?)[-.](\d\d?)[-.](?:20)?(\d\d)(?!\d)/;
const YEAR_LAST_JOINED = /(?<!\d)(\d\d)_?(\d\d)_?20(\d\d)(?!\d)/;
const TIME = /[t_ -]?(?:[01]\d|2[0-3])[-_.:h]?[0-5]\d(?:[-_.:]?[0-5]\d)?z?(?!\d)/;

/** With day and month in either order, where the year comes last. NaN for no day. */
function readingsOf(name: string): { written: string; days: [dayFirst: number, monthFirst: number] } | undefined {
  const all = [YEAR_FIRST, YEAR_LAST, YEAR_LAST_JOINED].flatMap((pattern) => {
    const [written, ...parts] = pattern.exec(name) ?? [];
    const [one = 0, two = 0, three = 0] = parts.map(Number);
    const days: [number, number] =
      pattern === YEAR_FIRST
        ? [dayFrom(one, two, three), dayFrom(one, two, three)]
        : [dayFrom(2000 + three, two, one), dayFrom(2000 + three, one, two)];
    return written && days.some(Number.isFinite) ? { written, days } : [];
  });
  return all[0];
}

/** The name without its dates, the time after one, its ending and its punctuation. */
export function seriesOf(name: string): string {
  const stem = name.toLowerCase().replace(/\.[a-z]+(?:\.gz)?$/, '');
  const written = readingsOf(stem)?.written.replaceAll('.', '\\.');
  const rest = written ? stem.replace(new RegExp(`${written}(?:${TIME.source})?`), ' ') : stem;
  return undatedName({ name: rest })
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** The date in each name of a series. Day and month are in the order that gives dates, and those nearer to today. */
export function datesIn(names: readonly string[], today: string): (string | undefined)[] {
  const readings = names.map((name) => readingsOf(name)?.days);
  const distanceOf = (order: 0 | 1): number =>
    sumOf(readings.map((days) => (days ? Math.abs(days[order] - dayOf(today)) : 0)));
  const order = Number.isNaN(distanceOf(0)) || distanceOf(1) < distanceOf(0) ? 1 : 0;
  return readings.map((days) => days && dateOf(days[order] || days[0] || days[1]));
}

export interface DatedFile {
  /** The date in its name. */
  readonly namedOn: string | undefined;
  readonly changedAt: Date;
}

/** Without those that are named for a later day, unless all are. */
export function untilToday<File extends DatedFile>(series: readonly File[], today: string): readonly File[] {
  const current = series.filter(({ namedOn = today }) => namedOn <= today);
  return current.length > 0 ? current : series;
}

/** Those of the latest day. A file with no date in its name is later if it was changed later. */
export function latestOf<File extends DatedFile>(series: readonly File[]): File[] {
  const last = series
    .flatMap(({ namedOn }) => namedOn ?? [])
    .sort()
    .at(-1);
  const dated = series.filter(({ namedOn }) => namedOn && namedOn === last);
  const later = series.filter((one) => !one.namedOn && dated.every(({ changedAt }) => changedAt <= one.changedAt));
  return later.length > 0 ? later : dated;
}
