import type { SaleMarks } from '../../shop/sales-builder.ts';
import { type Cell, isEmpty, textOf, truthOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { hasWords, senseOf } from '../../tables/columns/phrases.ts';
import type { DecimalMark } from '../../tables/mapping.ts';
import { figureIn, markShownBy, splitNumber } from '../../tables/numbers.ts';
import { remembering } from '../../tables/remember.ts';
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

/** A promotion or a clearance may be marked by yes, by its discount, or by its name. */
function isMark(cell: Cell): boolean {
  return truthOf(cell) ?? (figureIn(cell, undefined) !== 0 && !NO_MARK.test(keyOf(textOf(cell).slice(0, 40))));
}

/** `factor` is the item's units in one of those that the row's price is for. */
export function withPrice(marks: RowMarks, quantity: number, factor: number): SaleMarks {
  const price = (marks.price ?? 0) / factor || (marks.amount ?? 0) / quantity;
  return {
    soldOut: marks.soldOut,
    promotion: marks.promotion,
    markdown: marks.markdown,
    daysOutOfStock: marks.daysOutOfStock,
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
  private readonly figureOf = remembering((cell: string | number) => this.parsed(cell));
  private readonly isMark = remembering<string | number, boolean>(isMark);

  constructor(columns: MarkColumns, decimal: DecimalMark | undefined, onFault: MarkReader['onFault']) {
    [this.columns, this.decimal, this.onFault] = [columns, decimal, onFault];
    this.isDiscountPercent = columns.discount !== undefined && holdsPercents(columns.discount);
    this.isPriceListed = !FROM_TAKINGS.test(keyOf(columns.price?.header ?? ''));
  }

  read(cells: readonly Cell[], row: number, soldOut: boolean): RowMarks {
    const { promotion, markdown, price, amount, discount, returned, cancelled, daysOutOfStock } = this.columns;
    const isClearance = this.isMarked(markdown, cells);
    const paid = this.figure(price, cells, row);
    const off = isClearance ? 0 : Math.abs(this.figure(discount, cells, row) ?? 0);
    return {
      isDiscounted: this.isDiscountPercent ? (off < 1 ? off : off / 100) >= LEAST_DISCOUNT : off > 0,
      returned: Math.abs(this.figure(returned, cells, row) ?? 0) + Math.abs(this.figure(cancelled, cells, row) ?? 0),
      soldOut,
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
    return cell !== undefined && (typeof cell === 'object' ? isMark(cell) : this.isMark(cell));
  }

  private parsed(cell: Cell): number {
    const shown = typeof cell === 'string' ? markShownBy(splitNumber(cell)?.digits ?? '') : undefined;
    if (shown !== 'either') this.decimal ??= shown || undefined;
    return figureIn(cell, this.decimal);
  }

  private figure(column: Heading | undefined, cells: readonly Cell[], row: number): number | undefined {
    const cell = column && cells[column.index];
    if (!column || cell === undefined || isEmpty(cell) || cell === '-') return undefined;
    const figure = typeof cell === 'string' ? this.figureOf(cell) : this.parsed(cell);
    if (Number.isFinite(figure)) return figure;
    this.onFault(column, cell, row);
    return undefined;
  }
}
