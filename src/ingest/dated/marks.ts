import type { SaleMarks } from '../../shop/sales-builder.ts';
import { type Cell, isEmpty, textOf, truthOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { hasWords, senseOf } from '../../tables/columns/phrases.ts';
import type { DecimalMark } from '../../tables/mapping.ts';
import { figureIn, markShownBy, splitNumber } from '../../tables/numbers.ts';
import { keyOf } from '../../tables/words.ts';

/* What a row of sales may say beside its item, date and quantity. None of it can stop a table from being read. */

export type MarkColumns = Partial<
  Record<
    'promotion' | 'markdown' | 'price' | 'amount' | 'discount' | 'returned' | 'cancelled' | 'group' | 'daysOutOfStock',
    Heading
  >
>;

export interface RowMarks extends SaleMarks {
  /** What the whole line sold for. */
  readonly amount?: number;
  readonly isDiscounted?: boolean;
  /** Of its quantity: what came back, or was cancelled. */
  readonly returned?: number;
}

const NO_MARK =
  /^(?:|0+|none|na|n\W?a|nan|nil|null|keine?|aucune?|(?:regular|normal|standard|full|list|base)(?:price)?|(?:no|non|not|noton|without|ohne|keine?)(?:promo(?:tion|ted)?|discount(?:ed)?|offer|sale|deal|aktion|rabatt|reduced|markdown|markeddown|clearance|applicable))$/;
/** A price under such a header is the takings over the units. */
const FROM_TAKINGS = /^(?:net|actual|average|avg|sold)/;
/** A smaller discount, as a share of the price, draws no buyers. */
const LEAST_DISCOUNT = 0.075;
const MOST_CELLS_KEPT = 10_000;

/** A promotion or a clearance may be marked by yes, by its discount, or by its name. */
function isMark(cell: Cell): boolean {
  return truthOf(cell) ?? (figureIn(cell, undefined) !== 0 && !NO_MARK.test(keyOf(textOf(cell).slice(0, 40))));
}

/** `factor` is the item's units in one of those that the row's price is for. */
export function withPrice(marks: RowMarks, quantity: number, factor: number): SaleMarks {
  const price = (marks.price ?? 0) / factor || (marks.amount ?? 0) / quantity;
  return {
    ...marks,
    price: price > 0 && price < Infinity ? price : undefined,
    listedPrice: (marks.listedPrice ?? 0) / factor,
  };
}

export const holdsPercents = ({ header, shown }: Heading): boolean =>
  shown.isPercent ?? hasWords('PERCENT|rate', senseOf(header));

export class MarkReader {
  private readonly columns: MarkColumns;
  private readonly onFault: (column: Heading, cell: Cell, row: number) => void;
  private readonly isPriceListed: boolean;
  private readonly isDiscountPercent: boolean;
  private decimal: DecimalMark | undefined;
  /** A till repeats few prices and marks, so each text is read once. */
  private readonly figures = new Map<Cell, number>();
  private readonly marks = new Map<Cell, boolean>();

  constructor(columns: MarkColumns, decimal: DecimalMark | undefined, onFault: MarkReader['onFault']) {
    [this.columns, this.decimal, this.onFault] = [columns, decimal, onFault];
    this.isDiscountPercent = columns.discount !== undefined && holdsPercents(columns.discount);
    this.isPriceListed = !FROM_TAKINGS.test(keyOf(columns.price?.header ?? ''));
  }

  read(cells: readonly Cell[], row: number): RowMarks {
    const { promotion, markdown, price, amount, discount, returned, cancelled, daysOutOfStock } = this.columns;
    const isClearance = this.isMarked(markdown, cells);
    const paid = this.figure(price, cells, row);
    const sizeIn = (column: Heading | undefined): number => Math.abs(this.figure(column, cells, row) ?? 0);
    const off = isClearance ? 0 : sizeIn(discount);
    return {
      isDiscounted: this.isDiscountPercent ? (off < 1 ? off : off / 100) >= LEAST_DISCOUNT : off > 0,
      returned: sizeIn(returned) + sizeIn(cancelled),
      promotion: this.isMarked(promotion, cells),
      markdown: isClearance,
      price: paid,
      listedPrice: this.isPriceListed ? paid : undefined,
      amount: this.figure(amount, cells, row),
      daysOutOfStock: Math.max(this.figure(daysOutOfStock, cells, row) ?? 0, 0),
    };
  }

  private isMarked(column: Heading | undefined, cells: readonly Cell[]): boolean {
    const cell = column && cells[column.index];
    if (cell === undefined) return false;
    if (!this.marks.has(cell)) {
      if (this.marks.size > MOST_CELLS_KEPT) this.marks.clear();
      this.marks.set(cell, isMark(cell));
    }
    return this.marks.get(cell) as boolean;
  }

  private figure(column: Heading | undefined, cells: readonly Cell[], row: number): number | undefined {
    const cell = column && cells[column.index];
    if (!column || cell === undefined || isEmpty(cell) || cell === '-') return undefined;
    if (!this.figures.has(cell)) {
      const shown = typeof cell === 'string' ? markShownBy(splitNumber(cell)?.digits ?? '') : undefined;
      if (shown !== 'either') this.decimal ??= shown || undefined;
      if (this.figures.size > MOST_CELLS_KEPT) this.figures.clear();
      this.figures.set(cell, figureIn(cell, this.decimal));
    }
    const figure = this.figures.get(cell) as number;
    if (Number.isFinite(figure)) return figure;
    this.onFault(column, cell, row);
    return undefined;
  }
}
