/**
 * Every stock that has been met, by a small id. A stock is one number, whose digit at place k counts the units with k
 * days left after today. So the places below the shelf life are the shelf, those above are on order, and a night is a shift.
 */
export class Stocks {
  static readonly EMPTY = 1;
  /** So that a digit still holds seven units. */
  static readonly MOST_PLACES = 17;
  /** The work grows with the square of a lot's size. */
  static readonly MOST_UNITS = 63;
  largestLot = 0;
  private readonly life: number;
  private readonly base: number;
  private readonly codes: number[] = [Number.NaN];
  private readonly ids = new Map<number, number>();
  private readonly powers: readonly number[];
  /** For each stock: where one unit less at each place of the shelf leads, and then where a night does. 0 if not yet known. */
  private links = new Int32Array(0);

  constructor(life: number, places: number) {
    this.life = life;
    // A power of two, so that the digits come out exactly.
    this.base = Math.min(2 ** Math.floor(52 / places), Stocks.MOST_UNITS + 1);
    this.powers = Array.from({ length: places }, (_, place) => this.base ** place);
    this.idOf(0);
  }

  /** Once a lot has outgrown its digit, no stock can be trusted. */
  get hasOverflowed(): boolean {
    return this.largestLot >= this.base;
  }

  /** Above every id. */
  get size(): number {
    return this.codes.length;
  }

  get places(): number {
    return this.powers.length;
  }

  unitsAt(id: number, place: number): number {
    const shifted = Math.floor((this.codes[id] as number) / (this.powers[place] as number));
    return shifted - Math.floor(shifted / this.base) * this.base;
  }

  /** -1 for an empty shelf. */
  oldestPlace(id: number): number {
    for (let place = 0; place < this.life; place++) if (this.unitsAt(id, place) > 0) return place;
    return -1;
  }

  freshestPlace(id: number): number {
    let place = this.life - 1;
    while (place >= 0 && this.unitsAt(id, place) === 0) place--;
    return place;
  }

  plus(id: number, place: number, units: number): number {
    if (units > 0) this.largestLot = Math.max(this.largestLot, this.unitsAt(id, place) + units);
    return this.idOf((this.codes[id] as number) + units * (this.powers[place] as number));
  }

  lessOne(id: number, place: number): number {
    const at = id * (this.life + 1) + place;
    return this.links[at] || this.link(at, this.plus(id, place, -1));
  }

  /** A day older, and without what has expired. */
  aged(id: number): number {
    const at = id * (this.life + 1) + this.life;
    return this.links[at] || this.link(at, this.idOf(Math.floor((this.codes[id] as number) / this.base)));
  }

  private link(at: number, id: number): number {
    this.links[at] = id;
    return id;
  }

  private idOf(code: number): number {
    const known = this.ids.get(code);
    if (known) return known;
    const id = this.codes.push(code) - 1;
    this.ids.set(code, id);
    if (this.size * (this.life + 1) > this.links.length) {
      const links = new Int32Array(4 * this.size * (this.life + 1));
      links.set(this.links);
      this.links = links;
    }
    return id;
  }
}
