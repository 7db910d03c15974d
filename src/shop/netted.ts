import { tidy } from '../numerics/tidy.ts';

interface Dated {
  readonly date: string;
  readonly quantity: number;
  readonly ordered?: number;
}

/**
 * A negative record is a return or a correction. It is taken off the latest ones up to its day, and off what they ordered,
 * but not off any before a count. `unmet` has the rest of each, and one that is all taken back is gone.
 */
export function netted<Entry extends Dated>(
  records: readonly Entry[],
  countDays: readonly string[] = [],
): { kept: Entry[]; unmet: Entry[] } {
  const left = new Map(records.map((record) => [record, record.quantity]));
  const counts = countDays.toSorted().reverse();
  const open: Entry[] = [];
  const inTurn = (one: Entry, other: Entry): number =>
    one.date.localeCompare(other.date) || Math.sign(other.quantity) - Math.sign(one.quantity);
  for (const record of records.toSorted(inTurn)) {
    for (; counts.length > 0 && (counts.at(-1) as string) <= record.date; counts.pop()) open.length = 0;
    if (record.quantity > 0) open.push(record);
    while ((left.get(record) as number) < 0 && open.length > 0) {
      const latest = open.at(-1) as Entry;
      const rest = tidy((left.get(latest) as number) + (left.get(record) as number));
      left.set(latest, Math.max(rest, 0)).set(record, Math.min(rest, 0));
      if (rest <= 0) open.pop();
    }
  }
  const changed = [...left].flatMap(([record, quantity]): Entry | Entry[] => {
    if (quantity === record.quantity) return record;
    const ordered = record.ordered && Math.max(tidy(record.ordered - record.quantity + quantity), 0);
    return quantity === 0 ? [] : { ...record, quantity, ...(ordered !== undefined && { ordered }) };
  });
  return {
    kept: changed.filter(({ quantity }) => quantity >= 0),
    unmet: changed.filter(({ quantity }) => quantity < 0),
  };
}
