/**
 * Gives a function that hands out an array of zeros, in the same memory each time. So each call spoils the last one's array.
 * To allocate a typed array takes longer than most loops over it.
 */
export function scratch(): (length: number) => Float64Array {
  let memory = new Float64Array(0);
  return (length) => {
    if (length > memory.length) memory = new Float64Array(2 * length);
    return memory.subarray(0, length).fill(0);
  };
}
