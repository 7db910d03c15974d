/** Distinct small ids, in the order in which they were first added. A Map would take most of the solver's time. */
export class Listing {
  readonly ids: number[] = [];
  /** By id, counted from 1. */
  private positions = new Int32Array(0);

  /** Returns its position in `ids`. */
  add(id: number): number {
    if (id >= this.positions.length) {
      const positions = new Int32Array(2 * id + 1024);
      positions.set(this.positions);
      this.positions = positions;
    }
    this.positions[id] ||= this.ids.push(id);
    return (this.positions[id] as number) - 1;
  }

  includes(other: Listing): boolean {
    return other.ids.every((id) => this.positions[id]);
  }
}
