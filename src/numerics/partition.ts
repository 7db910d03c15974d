/** Members, which are small whole numbers, in groups. Millions of them would not fit in a list for each group. */
export interface Partition {
  readonly members: Int32Array;
  /** By group, and one more: where its members start. */
  readonly starts: readonly number[];
  /** By group of the partition that it was split from, and one more: where that one's groups start. */
  readonly firstGroups: readonly number[];
}

export const groupCount = ({ starts }: Partition): number => starts.length - 1;

export const membersIn = ({ members, starts }: Partition, group: number): Int32Array =>
  members.subarray(starts[group], starts[group + 1]);

export const groupsIn = (partition: Partition): Int32Array[] =>
  Array.from({ length: groupCount(partition) }, (_, group) => membersIn(partition, group));

export const oneGroupOf = (members: Int32Array): Partition => ({
  members,
  starts: [0, members.length],
  firstGroups: [0, 1],
});

/** One group of all members from 0 up to `count`. */
export function allUpTo(count: number): Partition {
  const members = new Int32Array(count);
  for (let member = 0; member < count; member++) members[member] = member;
  return oneGroupOf(members);
}

/** Each group split by its members' keys, in the order of their first use. Members with a negative key are left out. */
export function split({ members, starts }: Partition, keyOf: (member: number) => number): Partition {
  const groups = new Int32Array(members.length);
  let mostKey = 0;
  for (let at = 0; at < members.length; at++) {
    groups[at] = keyOf(members[at] as number);
    mostKey = Math.max(mostKey, groups[at] as number);
  }
  const groupOfKey = new Int32Array(mostKey + 1).fill(-1);
  const sizes: number[] = [];
  const firstGroups = [0];
  for (let parent = 0; parent + 1 < starts.length; parent++) {
    const first = sizes.length;
    for (let at = starts[parent] as number; at < (starts[parent + 1] as number); at++) {
      const key = groups[at] as number;
      if (key < 0) continue;
      if ((groupOfKey[key] as number) < first) groupOfKey[key] = sizes.push(0) - 1;
      groups[at] = groupOfKey[key] as number;
      (sizes[groups[at] as number] as number)++;
    }
    firstGroups.push(sizes.length);
  }
  const ends = [0];
  for (const size of sizes) ends.push((ends[ends.length - 1] as number) + size);
  const next = ends.slice();
  const sorted = new Int32Array(ends[sizes.length] as number);
  for (let at = 0; at < members.length; at++)
    if ((groups[at] as number) >= 0) sorted[(next[groups[at] as number] as number)++] = members[at] as number;
  return { members: sorted, starts: ends, firstGroups };
}
