import { isDraft } from './draft.ts';

/* How one plain value differs from another. What the two share is passed over unread, so a small change costs little. */

/** Some of the earlier list's entries, or a new one. */
type Run = { readonly from: number; count: number } | { readonly entry: unknown };

export interface Patch {
  readonly fields?: readonly (readonly [name: string, patch: Patch])[];
  readonly runs?: readonly Run[];
  /** With neither of those, the whole value. */
  readonly value?: unknown;
}

type Fields = Readonly<Record<string, unknown>>;

const hasFields = (value: unknown): value is Fields => isDraft(value) && !(value instanceof Uint8Array);
const fieldOf = (value: Fields, name: string): unknown => (Object.hasOwn(value, name) ? value[name] : undefined);
const namesIn = (one: Fields, other: Fields): string[] => [...new Set([...Object.keys(one), ...Object.keys(other)])];

/** As in JSON, an undefined field is none. Bytes are never compared. */
export function isSame(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((entry, at) => isSame(entry, other[at]));
  if (!hasFields(one) || !hasFields(other)) return false;
  return namesIn(one, other).every((name) => isSame(fieldOf(one, name), fieldOf(other, name)));
}

function runsBetween(from: readonly unknown[], to: readonly unknown[]): Run[] {
  const runs: Run[] = [];
  let places: Map<unknown, number> | undefined;
  let next = 0;
  const placeOf = (entry: unknown): number | undefined => {
    if (next < from.length && isSame(from[next], entry)) return next;
    if (next + 1 < from.length && isSame(from[next + 1], entry)) return next + 1;
    places ??= new Map(from.map((one, at) => [one, at]));
    return places.get(entry);
  };
  for (const entry of to) {
    const [place, last] = [placeOf(entry), runs.at(-1)];
    if (place === undefined) runs.push({ entry });
    else if (last && 'from' in last && place === next) last.count++;
    else runs.push({ from: place, count: 1 });
    if (place !== undefined) next = place + 1;
  }
  return runs;
}

export function patchBetween(from: unknown, to: unknown): Patch {
  if (Array.isArray(from) && Array.isArray(to)) return { runs: runsBetween(from, to) };
  if (!hasFields(from) || !hasFields(to)) return { value: to };
  const changed = namesIn(from, to).filter((name) => !isSame(fieldOf(from, name), fieldOf(to, name)));
  return { fields: changed.map((name) => [name, patchBetween(fieldOf(from, name), fieldOf(to, name))]) };
}

export function patched(from: unknown, { fields, runs, value }: Patch): unknown {
  if (runs) {
    const entries = from as readonly unknown[];
    return runs.flatMap((run) => ('from' in run ? entries.slice(run.from, run.from + run.count) : [run.entry]));
  }
  if (!fields) return value;
  const changed = fields.map(([name, patch]) => [name, patched(fieldOf(from as Fields, name), patch)] as const);
  const all = new Map([...Object.entries(from as Fields), ...changed]);
  return Object.fromEntries([...all].filter(([, field]) => field !== undefined));
}
