import type { Cell } from '../../tables/cell.ts';
import { textOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { remembering } from '../../tables/remember.ts';
import type { Place } from '../moves/places.ts';
import { placeNamed } from '../moves/places.ts';

/** What a row of sales is. A `return` is taken off, whatever its sign. */
export type SaleKind = 'sale' | 'return' | 'none';

/** Tells the sales among stock moves, by where each came from and where it went. */
export class RowMoves {
  readonly to: Heading;
  /** The row that was read last left for a place that may be no customer. */
  isUnsure = false;
  private readonly from: Heading | undefined;
  private readonly placeOf = remembering<string, Place>(placeNamed);
  private readonly namesCustomers: boolean;
  /** Goods that go to a place which others leave from have not left the business. */
  private readonly sources: ReadonlySet<string>;
  private readonly isMixed: boolean;

  constructor(from: Heading | undefined, to: Heading) {
    const [sources, targets] = [from?.samples.map(textOf) ?? [], to.samples.map(textOf)];
    this.from = from;
    this.to = to;
    this.sources = new Set(sources);
    this.namesCustomers = targets.some((text) => placeNamed(text) === 'customer');
    this.isMixed = targets.some((text) => this.sources.has(text)) || sources.some((text) => placeNamed(text) !== 'own');
  }

  read(cells: readonly Cell[]): SaleKind {
    const target = textOf(cells[this.to.index]);
    const [from, to] = [this.placeOf(textOf(cells[this.from?.index ?? -1])), this.placeOf(target)];
    this.isUnsure = false;
    if (to === 'customer') return 'sale';
    if (from === 'customer') return 'return';
    if (this.namesCustomers || from !== 'own' || to !== 'own' || this.sources.has(target)) return 'none';
    this.isUnsure = this.isMixed;
    return 'sale';
  }
}
