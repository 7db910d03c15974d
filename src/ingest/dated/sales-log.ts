import { type Column, emptyLike, resized, roomAfter, type SalesHistory } from '../../shop/sales.ts';

/** One item's rows from several files, file after file. Unlike a history, it may have a day twice. */
export class SalesLog {
  rows = 0;
  /** The place of each row's file. Like the other columns, it may be longer than `rows`. */
  parts = new Int32Array();
  /** The places of the files in which the item failed. */
  readonly failedIn: number[] = [];
  private readonly byName: Record<string, Column> = {};

  /** Nothing if it failed in every file. */
  get columns(): SalesHistory | undefined {
    return this.byName.days && (this.byName as unknown as SalesHistory);
  }

  add(sales: SalesHistory | undefined, part: number): void {
    if (!sales) {
      this.failedIn.push(part);
      return;
    }
    const { byName, rows: start } = this;
    this.rows += sales.days.length;
    if (this.rows > this.parts.length) {
      this.parts = resized(this.parts, Math.max(this.rows, roomAfter(start)));
      for (const [name, column] of Object.entries(byName)) byName[name] = resized(column, this.parts.length);
    }
    this.parts.fill(part, start, this.rows);
    for (const name in sales) {
      const column = sales[name as keyof SalesHistory];
      if (!column) continue;
      byName[name] ??= emptyLike(column, this.parts.length);
      byName[name].set(column, start);
    }
  }
}
