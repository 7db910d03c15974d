import { groupedBy } from '../../contract/lists.ts';
import { quoted } from '../../contract/wording.ts';
import type { Cell } from '../../tables/cell.ts';
import { isEmpty, type Row, textOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { keyOf } from '../../tables/words.ts';
import { type Faults, noteFault } from './faults.ts';
import type { DatedLayout } from './layout.ts';
import type { SaleKind } from './row-moves.ts';
import { RowMoves } from './row-moves.ts';
import type { StatusColumn } from './statuses.ts';
import { CAME_BACK } from './statuses.ts';

/** The share of the first rows from which a value is its column's usual one. */
const USUAL_SHARE = 2 / 3;

const usualIn = ({ samples }: Heading): string | undefined =>
  [...groupedBy(samples, textOf)].find(([, same]) => same.length > USUAL_SHARE * samples.length)?.[0];

/** Tells the rows that are sales from those that are none, and keeps count. */
export class RowVerdicts {
  /** By the column that says so: rows that are no sale. */
  readonly noSales = new Map<string, Faults>();
  /** The column that leaves open whether the row that was read last is a sale. */
  unsure: Heading | undefined;
  private readonly columns: readonly StatusColumn[];
  private readonly usual: ReadonlyMap<StatusColumn, string | undefined>;
  private readonly quantity: Heading | undefined;
  private readonly moves: RowMoves | undefined;

  constructor({ statuses, movedFrom, movedTo, quantities }: DatedLayout) {
    this.quantity = quantities[0];
    this.columns = statuses;
    this.usual = new Map(statuses.map((column) => [column, usualIn(column)]));
    this.moves = movedTo && new RowMoves(movedFrom, movedTo);
  }

  /** By column: its values that are not known. */
  get unknown(): [header: string, values: string[]][] {
    return this.columns.flatMap(({ header, isSure, values }): [string, string[]][] => {
      const texts = [...values.verdicts].flatMap(([text, verdict]) => (verdict === 'unknown' ? text : []));
      return isSure && texts.length > 0 ? [[header, texts]] : [];
    });
  }

  isNegative(cells: readonly Cell[]): boolean {
    return /^\s*[-(]|-\s*$/.test(textOf(cells[this.quantity?.index ?? -1]));
  }

  /** A sale that was voided or refunded is left out, unless it is negative and so undoes another. A return is netted. */
  kindOf({ cells, number }: Row): SaleKind {
    const { columns, moves } = this;
    let kind = moves?.read(cells) ?? 'sale';
    this.unsure = moves?.isUnsure ? moves.to : undefined;
    if (moves && kind === 'none') return this.leaveOut(moves.to.header, textOf(cells[moves.to.index]), number);
    for (const column of columns) {
      const { header, index, values, isKind, isSure } = column;
      const verdict = values.read(cells[index] ?? '');
      const isUndone = verdict === 'return' && !this.isNegative(cells);
      if (isUndone && isKind && CAME_BACK.test(keyOf(textOf(cells[index])))) kind = 'return';
      else if (isUndone || verdict === 'excluded') return this.leaveOut(header, textOf(cells[index]), number);
      else if (verdict === 'unknown' && isSure && !this.isVouchedFor(column, cells)) this.unsure = column;
    }
    return kind;
  }

  /** What most rows have is how a sale is marked. And a code may be unknown where the words beside it are not. */
  private isVouchedFor(column: StatusColumn, cells: readonly Cell[]): boolean {
    const { isKind } = column;
    if (this.usual.get(column) === textOf(cells[column.index])) return true;
    return this.columns.some(
      ({ index, values, isSure, isKind: isAlike }) =>
        isSure && isAlike === isKind && !isEmpty(cells[index]) && values.read(cells[index] as Cell) === 'counted',
    );
  }

  leaveOut(header: string, text: string, row: number): 'none' {
    noteFault(this.noSales, header, `${quoted(text)} in row ${row}`);
    return 'none';
  }
}
