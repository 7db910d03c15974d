import type { FileMetaData } from 'hyparquet';
import { remembering } from '../../remember.ts';

/* Parquet holds a time with a zone in UTC. pandas, Polars and Arrow keep the zone in a schema of their own. */

/** Among the types of Arrow's Schema.fbs. */
const TIMESTAMP = 10;

/** By column. The schema is a FlatBuffer, of which only the path to a field's zone is followed. */
export function zonesIn({ key_value_metadata: notes = [] }: FileMetaData): Map<string, string> | undefined {
  const encoded = notes.find(({ key }) => key === 'ARROW:schema')?.value;
  if (!encoded) return undefined;
  const bytes = Buffer.from(encoded, 'base64');
  const followed = (at: number): number => at && at + bytes.readUInt32LE(at);
  /** 0 where the table leaves it out. */
  const field = (table: number, slot: number): number => {
    const slots = table - bytes.readInt32LE(table);
    const offset = 4 + 2 * slot < bytes.readUInt16LE(slots) ? bytes.readUInt16LE(slots + 4 + 2 * slot) : 0;
    return offset && table + offset;
  };
  const textAt = (at: number): string => (at ? bytes.toString('utf8', at + 4, at + 4 + bytes.readUInt32LE(at)) : '');
  const message = followed(bytes.readInt32LE(0) === -1 ? 8 : 4);
  const columns = followed(field(followed(field(message, 2)), 1));
  const zones = new Map<string, string>();
  for (let at = 1; at <= bytes.readUInt32LE(columns); at++) {
    const column = followed(columns + 4 * at);
    if (bytes[field(column, 2)] === TIMESTAMP)
      zones.set(textAt(followed(field(column, 0))), textAt(followed(field(followed(field(column, 3)), 1))));
  }
  return zones;
}

/** Clocks are changed at a quarter of an hour. */
const QUARTER_HOUR = 900;

/** Returns the seconds by which the zone's clocks are ahead, at a second since 1970. */
export function offsetsIn(zone: string): (second: number) => number {
  const secondsIn = (text: string): number => {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)/.exec(text) ?? [];
    return (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
  };
  if (!/^\p{L}/u.test(zone)) {
    const offset = secondsIn(zone);
    return () => offset;
  }
  const format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  const offsetAt = remembering((quarter: number) => secondsIn(format.format(1000 * QUARTER_HOUR * quarter)));
  return (second) => offsetAt(Math.floor(second / QUARTER_HOUR));
}
