/** The ways in which the series of a pool are alike. All arrays go by series. */
export interface Kinship {
  /** Each gives a series the number of its unit, or −1 for none. */
  readonly groups: Int32Array;
  readonly stores: Int32Array;
  readonly items: Int32Array;
  /** The series that it is said to be like, or −1. Following these never leads in a circle. */
  readonly likes: Int32Array;
  /** Its buyer's first guess at a plain day's demand, or NaN. */
  readonly guesses: Float64Array;
}

/** Numbers each distinct key, in the order of their first use. An empty key gets −1. */
export function unitsOf(keys: readonly string[]): Int32Array {
  const numbers = new Map<string, number>([['', -1]]);
  return Int32Array.from(keys, (key) => {
    if (!numbers.has(key)) numbers.set(key, numbers.size - 1);
    return numbers.get(key) as number;
  });
}

/** The whole business, its groups, its stores and its items, as far as each divides the series in a way of its own. */
export function hierarchyOf({ groups, stores, items }: Kinship): (Int32Array | undefined)[] {
  const divides = (units: Int32Array): boolean => {
    const count = new Set(units).size;
    return count > 1 && count < units.length;
  };
  return [
    new Int32Array(stores.length),
    ...[groups, stores, items].map((units) => (divides(units) ? units : undefined)),
  ];
}

/** The series that are like another, each after that other. */
export function followersOf({ likes }: Kinship): number[] {
  const depthOf = (series: number): number => {
    let depth = 0;
    for (let at = likes[series] as number; at >= 0; at = likes[at] as number) depth++;
    return depth;
  };
  return [...likes.keys()]
    .filter((series) => likes[series] !== -1)
    .map((series) => ({ series, depth: depthOf(series) }))
    .sort((one, other) => one.depth - other.depth)
    .map(({ series }) => series);
}

/** The values in lists by their key. Those with a negative key are left out. */
export function gathered<Value>(values: Iterable<Value>, keyOf: (value: Value) => number): Map<number, Value[]> {
  const lists = new Map<number, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (key >= 0 && !lists.get(key)?.push(value)) lists.set(key, [value]);
  }
  return lists;
}
