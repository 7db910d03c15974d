import { dateOf } from '../../contract/dates.ts';
import { quoted } from '../../contract/wording.ts';
import { requireWithinLimits } from '../../forecast/entries.ts';
import { ItemSales, type LastMinutes } from '../../forecast/history/sales-book.ts';
import type { Cell, Row } from '../../tables/cell.ts';
import { isEmpty, textOf, truthOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import type { DateOrder } from '../../tables/date-reader.ts';
import { DateReader } from '../../tables/date-reader.ts';
import { dateIn, minuteIn, splitClock } from '../../tables/dates.ts';
import type { Undecided } from '../../tables/quantity-reader.ts';
import { QuantityReader } from '../../tables/quantity-reader.ts';
import type { DecimalMark } from '../../tables/schema.ts';
import { isTotal } from '../../tables/totals.ts';
import type { Role } from './headers.ts';
import { marksNoSale, means } from './headers.ts';
import type { DatedLayout } from './layout.ts';
import { MarkReader, type RowMarks, withPrice } from './marks.ts';
import type { ByStore } from './store-names.ts';

/** The name of the one item of a table that has no column for it. */
const ONLY_ITEM = 'item';
const MOST_LOCATIONS_KEPT = 1000;

/** Rows with one kind of fault: how many, and the first. */
export interface Faults {
  count: number;
  readonly first: string;
}

/** A string that holds on to none of the file that it was cut from. */
const detached = (text: string): string => Buffer.from(text).toString();

/** Turns the rows of a sales table into each item's days. */
export class DatedLines {
  /** In the order of their first rows. */
  readonly items: { readonly id: string; readonly location: string; readonly sales: ItemSales }[] = [];
  readonly groups = new Map<ItemSales, string>();
  /** By column: its cells that are no figure, where the row counts without them. */
  readonly unreadMarks = new Map<string, Faults>();
  readonly locations = new Set<string>();
  readonly dates = new DateReader();
  readonly quantities: QuantityReader;
  readonly faults = new Map<string, Faults>();
  /** By item: its cells that are no number. */
  readonly unreadable = new Map<ItemSales, Faults>();
  /** Where columns that could each be the date or the quantity first differ. */
  readonly differences = new Map<Role, number>();
  /** By the column that says so: rows that are no sale. */
  readonly noSales = new Map<string, Faults>();
  rows = 0;
  private readonly statuses = new Map<string, boolean>();
  private readonly marks: MarkReader | undefined;
  private readonly layout: DatedLayout;
  private readonly byStore: ByStore | undefined;
  private readonly stores = new Map<string, { sales: Map<string, ItemSales>; lastMinutes: Map<number, number> }>();
  private itemsAsked = 0;
  private readonly columnDays: readonly number[];
  private readonly undecided: { sales: ItemSales; day: number; quantity: Undecided; marks: RowMarks }[] = [];

  constructor(layout: DatedLayout, byStore: ByStore | undefined, decimal: DecimalMark | undefined) {
    this.layout = layout;
    this.byStore = byStore;
    this.quantities = new QuantityReader(decimal);
    const onFault = ({ header }: Heading, cell: Cell, row: number): void =>
      this.note(this.unreadMarks, header, `${quoted(textOf(cell))} in row ${row}`);
    this.marks = Object.values(layout.marks).some(Boolean) ? new MarkReader(layout.marks, decimal, onFault) : undefined;
    this.columnDays = layout.dateColumns.map(({ header }) => this.dates.read(header));
    if (!byStore || !layout.location) for (const { header } of layout.itemColumns) this.salesOf(header, '');
  }

  /** `isShifted` says that it has more cells than the header. */
  see(row: Row, isShifted: boolean): void {
    const { cells, number } = row;
    const { id, location, quantities, itemColumns, dateColumns } = this.layout;
    const where = location ? textOf(cells[location.index]).trim() : '';
    if (where && this.locations.size < MOST_LOCATIONS_KEPT && !this.locations.has(where))
      this.locations.add(detached(where));
    const store = this.byStore?.names.of(where) ?? '';
    // Other stores' rows only teach the forecast, so their number and their faults stop nothing.
    const isAsked = this.isAsked(store);
    if (isAsked) requireWithinLimits(this.itemsAsked, ++this.rows);
    const name = id ? textOf(cells[id.index]).trim() : ONLY_ITEM;
    const day = dateColumns.length > 0 ? 0 : this.dayIn(row, store);
    const fault =
      row.flaw || isShifted
        ? 'have a stray quote or separator'
        : Number.isNaN(day)
          ? 'have no date that can be read'
          : name === ''
            ? 'name no item'
            : '';
    if (fault || (id && !this.inStore(store).sales.has(name) && isTotal(row, id.index))) {
      if (isAsked && !isTotal(row)) this.note(this.faults, fault || 'are totals', `row ${number}`);
      return;
    }

    if (this.isNoSale(row)) return;

    if (dateColumns.length > 0) {
      const sales = this.salesOf(name, store);
      for (const [at, column] of dateColumns.entries()) this.add(sales, this.columnDays[at] as number, row, column);
    } else if (itemColumns.length > 0) {
      for (const column of itemColumns)
        if (!isEmpty(cells[column.index])) this.add(this.salesOf(column.header, store), day, row, column);
    } else {
      if (quantities.length > 1) this.compare('quantity', quantities, row, (cell) => this.quantities.read(cell));
      this.add(this.salesOf(name, store), day, row, quantities[0]);
    }
  }

  /** Adds the numbers that waited for the decimal mark, and gives each date its day. Returns each store's last minutes. */
  finish(order: DateOrder | undefined): Map<string, LastMinutes> {
    for (const { sales, day, quantity, marks } of this.undecided.splice(0)) {
      const units = this.quantities.valueOf(quantity);
      sales.add(day, units, withPrice(marks, units));
    }
    const resolve = this.dates.resolver(order);
    for (const { sales } of this.items) sales.finish(resolve);
    const resolved = (minutes: LastMinutes): LastMinutes =>
      new Map([...minutes].map(([day, minute]) => [resolve?.(day) ?? day, minute]));
    return new Map([...this.stores].map(([store, { lastMinutes }]) => [store, resolved(lastMinutes)]));
  }

  /** A refund that is written as a positive number would count as a sale. One that is negative is netted as it is. */
  private isNoSale({ cells, number }: Row): boolean {
    for (const { header, index } of this.layout.statuses) {
      const key = `${index} ${textOf(cells[index])}`;
      const isMarked = this.statuses.get(key) ?? marksNoSale(header, cells[index] ?? '');
      if (this.statuses.size < MOST_LOCATIONS_KEPT) this.statuses.set(key, isMarked);
      if (!isMarked || /^\s*[-(]/.test(textOf(cells[this.layout.quantities[0]?.index ?? -1]))) continue;
      this.note(this.noSales, header, `${quoted(textOf(cells[index]))} in row ${number}`);
      return true;
    }
    return false;
  }

  private isAsked(store: string): boolean {
    const { byStore } = this;
    return byStore?.picked === undefined || !this.layout.location || byStore.names.isSame(store, byStore.picked);
  }

  private inStore(store: string): { sales: Map<string, ItemSales>; lastMinutes: Map<number, number> } {
    if (!this.stores.has(store)) this.stores.set(store, { sales: new Map(), lastMinutes: new Map() });
    return this.stores.get(store) as ReturnType<DatedLines['inStore']>;
  }

  private salesOf(name: string, location: string): ItemSales {
    const { sales: byName } = this.inStore(location);
    let sales = byName.get(name);
    if (!sales) {
      const id = detached(name);
      sales = new ItemSales();
      byName.set(id, sales);
      this.items.push({ id, location, sales });
      if (this.isAsked(location)) this.itemsAsked++;
    }
    return sales;
  }

  private note<Key>(faults: Map<Key, Faults>, key: Key, first: string): void {
    const known = faults.get(key) ?? { count: 0, first };
    known.count++;
    faults.set(key, known);
  }

  private compare(
    role: Role,
    [first, ...others]: readonly Heading[],
    { cells, number }: Row,
    read: (cell: Cell) => unknown,
  ): void {
    if (this.differences.has(role)) return;
    const valueIn = (column: Heading | undefined): string => JSON.stringify(read(cells[column?.index ?? 0] ?? ''));
    if (others.some((other) => cells[other.index] !== cells[first?.index ?? 0] && valueIn(other) !== valueIn(first)))
      this.differences.set(role, number);
  }

  private dayIn(row: Row, store: string): number {
    const { dates, dateParts, time } = this.layout;
    const { cells } = row;
    if (dateParts) {
      const [year, month, week, day] = [dateParts.year, dateParts.month, dateParts.week, dateParts.day].map(
        (column) =>
          column &&
          textOf(cells[column.index])
            .trim()
            .replace(/[.,]0+$/, ''),
      );
      return this.dates.read(
        week === undefined
          ? [year, month, day].filter((part) => part !== undefined).join('-')
          : `${year}-W${week.replace(/\D/g, '')}`,
      );
    }
    if (dates.length > 1) this.compare('date', dates, row, sameDayKey);
    const day = this.dates.read(cells[dates[0]?.index ?? -1] ?? '');
    const minute = time ? minuteIn(cells[time.index]) : this.dates.minute;
    const { lastMinutes } = this.inStore(store);
    if (minute > (lastMinutes.get(day) ?? 0)) lastMinutes.set(day, minute);
    return day;
  }

  private saysSoldOut(text: string): boolean {
    return text !== '' && means(this.layout.fields, 'soldOut', text);
  }

  /** Without a column, the row is one unit. */
  private add(sales: ItemSales, day: number, { cells, number }: Row, column: Heading | undefined): void {
    const { soldOut } = this.layout;
    const cell = column ? (cells[column.index] ?? '') : 1;
    const isSoldOut =
      soldOut !== undefined && (truthOf(cells[soldOut.index] ?? '') ?? this.saysSoldOut(textOf(cells[soldOut.index])));
    const marks: RowMarks = { ...this.marks?.read(cells, number), soldOut: isSoldOut };
    const group =
      this.layout.marks.group && !this.groups.has(sales) && textOf(cells[this.layout.marks.group.index]).trim();
    if (group) this.groups.set(sales, detached(group));
    if (isEmpty(cell) || cell === '-') {
      if (isSoldOut || marks.promotion || marks.daysOutOfStock) sales.add(day, 0, withPrice(marks, 0));
      return;
    }
    const quantity = this.quantities.read(cell);
    if (typeof quantity !== 'number') {
      this.undecided.push({ sales, day, quantity, marks });
      sales.add(day, 0);
      return;
    }
    if (Number.isNaN(quantity)) {
      this.note(
        this.unreadable,
        sales,
        `${quoted(textOf(cell))} in row ${number}, column ${quoted(column?.header ?? '')}`,
      );
      sales.unreadable = (sales.unreadable ?? new Set<number>()).add(day);
    }
    sales.add(day, quantity || 0, this.marks ? withPrice(marks, quantity) : marks);
  }
}

/** The same for two spellings of one day, whichever of day and month stands first. */
function sameDayKey(cell: Cell): unknown {
  const date = dateIn(splitClock(cell)[0]);
  if (!date) return undefined;
  const [year, one, other] =
    'day' in date ? dateOf(date.day).split('-').map(Number) : [date.year, date.first, date.second];
  return [year, Math.min(one ?? 0, other ?? 0), Math.max(one ?? 0, other ?? 0)];
}
