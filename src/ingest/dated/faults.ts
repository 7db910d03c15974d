import { detached } from '../../tables/remember.ts';

/** Rows with one kind of fault: how many, and the first. */
export interface Faults {
  count: number;
  readonly first: string;
}

export function noteFault<Key>(faults: Map<Key, Faults>, key: Key, first: string): void {
  const known = faults.get(key) ?? { count: 0, first: detached(first) };
  known.count++;
  faults.set(key, known);
}
