/** More than a chain has lines, and some tens of megabytes. */
const MOST_TEXTS_KEPT = 100_000;

/** A string that holds on to none of the file that it was cut from. V8 copies the two parts before it cuts them. */
export const detached = (text: string): string => ` ${text}`.slice(1);

interface Known<Key, Value> {
  readonly key: Key;
  readonly value: Value;
  /** What came after it last time. */
  next: Known<Key, Value> | undefined;
}

/** A file repeats few dates, ids and numbers, so each is read once. `read` is given a detached text, which it may keep. */
export function remembering<Key extends string | number, Value>(read: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Known<Key, Value>>();
  let last: Known<Key, Value> | undefined;
  return (key) => {
    // In a sorted file, a cell is like the one above or follows it as before. To compare is quicker than to look up.
    if (last?.key === key) return last.value;
    let found = last?.next?.key === key ? last.next : known.get(key);
    if (!found) {
      const own = typeof key === 'string' ? (detached(key) as Key) : key;
      if (known.size === MOST_TEXTS_KEPT) return read(own);
      found = { key: own, value: read(own), next: undefined };
      known.set(own, found);
    }
    if (last) last.next = found;
    last = found;
    return found.value;
  };
}
