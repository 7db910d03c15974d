import type { ParquetParsers, SchemaElement } from 'hyparquet';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import type { Cell } from '../../cell.ts';
import { remembering } from '../../remember.ts';
import { offsetsIn } from './zones.ts';

/* From Parquet's values to the cells that the same table has as CSV, but that a number stays one. */

/** What stands for a list, a structure or a shape. If its column is needed, it is refused like any other bad cell. */
export const NOT_READ = '#NESTED';

const SECONDS_PER_DAY = 86_400;
const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };
/** Some databases write infinity as the last day that they can hold. */
const [FIRST_DAY, LAST_DAY] = [-719_162, 2_932_896];

const dateOf = (day: number): string =>
  new Date(1000 * SECONDS_PER_DAY * Math.min(Math.max(day, FIRST_DAY), LAST_DAY)).toISOString().slice(0, 10);
const clockOf = (second: number): string => new Date(1000 * second).toISOString().slice(11, 19);

/** Gives hyparquet's dates and times as text. */
export function parsersFor(zone: string): ParquetParsers {
  const [date, clock, offsetAt] = [remembering(dateOf), remembering(clockOf), offsetsIn(zone)];
  const moment = (perSecond: bigint) => (count: bigint) => {
    const utc = Math.min(Math.max(Number(count / perSecond), FIRST_DAY * SECONDS_PER_DAY), LAST_DAY * SECONDS_PER_DAY);
    const second = utc + offsetAt(utc);
    const day = Math.floor(second / SECONDS_PER_DAY);
    return `${date(day)} ${clock(second - day * SECONDS_PER_DAY)}`;
  };
  return {
    ...DEFAULT_PARSERS,
    dateFromDays: date,
    timestampFromMilliseconds: moment(PER_SECOND.MILLIS),
    timestampFromMicroseconds: moment(PER_SECOND.MICROS),
    timestampFromNanoseconds: moment(PER_SECOND.NANOS),
    jsonFromBytes: DEFAULT_PARSERS.stringFromBytes,
  };
}

/** The shortest decimal that is stored as this float: 0.1, and not 0.10000000149. */
function asWritten(float: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return Number(float.toPrecision(9));
}

/** An id that is too long for a number keeps its digits as text. */
export const wholeCell = (value: bigint): Cell => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value));

/** By its digits, since dividing rounds a long one twice. */
function decimalCell(value: number | bigint | Uint8Array, scale: number): Cell {
  const unscaled =
    typeof value === 'object'
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`))
      : BigInt(value);
  return scale === 0 ? wholeCell(unscaled) : Number(`${unscaled}e-${scale}`);
}

function plainCell(value: unknown): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint') return wholeCell(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return NOT_READ;
  // To pandas, NaN is a missing value.
  return Number.isFinite(value) ? value : Number.isNaN(value) ? '' : '#NUM!';
}

export const isDecimal = ({ converted_type: old, logical_type: type }: SchemaElement): boolean =>
  old === 'DECIMAL' || type?.type === 'DECIMAL';

/** For what hyparquet gives, which for a decimal must be what is stored. */
export function cellMakerFor(element: SchemaElement): (value: never) => Cell {
  const { type: stored, logical_type: type, converted_type: old } = element;
  if (isDecimal(element)) {
    const scale = type?.type === 'DECIMAL' ? type.scale : (element.scale ?? 0);
    return (value) => decimalCell(value, scale);
  }
  const timeUnit = type?.type === 'TIME' ? type.unit : /^TIME_(\w+)/.exec(old ?? '')?.[1];
  if (timeUnit) return (value) => clockOf(Number(BigInt(value) / PER_SECOND[timeUnit as keyof typeof PER_SECOND]));
  return stored === 'FLOAT' ? remembering((float: number) => plainCell(asWritten(float))) : plainCell;
}
