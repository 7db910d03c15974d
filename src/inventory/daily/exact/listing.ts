/** Distinct small ids, in the order in which they were first added. A Map would take most of the solver's time. */
export class Listing {
  readonly ids: number[] = [];
  /** By id, counted from 1. */
  private indexes = new Int32Array(0);

  /** Returns its index in `ids`. */
  add(id: number): number {
    if (id >= this.indexes.length) {
      const indexes = new Int32Array(2 * id + 1024);
      indexes.set(this.indexes);
      this.indexes = indexes;
    }
    this.indexes[id] ||= this.ids.push(id);
    return (this.indexes[id] as number) - 1;
  }

  includes(other: Listing): boolean {
    return other.ids.every((id) => this.indexes[id]);
  }
}
