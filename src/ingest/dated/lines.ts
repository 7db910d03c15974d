import { quoted } from '../../contract/wording.ts';
import type { LastMinutes } from '../../shop/sales.ts';
import type { SalesBuilder } from '../../shop/sales-builder.ts';
import { keyInStore } from '../../shop/shop.ts';
import type { Cell, Row } from '../../tables/cell.ts';
import { isEmpty, textOf, truthOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import type { DateReader } from '../../tables/date-reader.ts';
import { isRoundedId } from '../../tables/ids.ts';
import type { DateOrder, DecimalMark } from '../../tables/mapping.ts';
import { figureIn } from '../../tables/numbers.ts';
import { QuantityReader } from '../../tables/quantity-reader.ts';
import { detached, remembering } from '../../tables/remember.ts';
import { isTotal } from '../../tables/totals.ts';
import { keyOf } from '../../tables/words.ts';
import type { StoreNames } from '../stores/names.ts';
import { type Faults, noteFault } from './faults.ts';
import { means } from './headers.ts';
import type { RowNames } from './item-names.ts';
import { listReaderFor, namesReaderFor, rowNames, withoutUndone } from './item-names.ts';
import type { DatedLayout } from './layout.ts';
import { MarkReader, type RowMarks, withPrice } from './marks.ts';
import { dateInHeader, startPeriods } from './period-ends.ts';
import { PlaceDays } from './place-days.ts';
import { RowDays } from './row-days.ts';
import type { SaleKind } from './row-moves.ts';
import { RowVerdicts } from './row-verdicts.ts';
import { SideSums } from './side-sums.ts';
import { isLedger } from './statuses.ts';
import type { DatedItem, DatedStore } from './stores.ts';
import { DatedStores } from './stores.ts';

/** In a ledger, this share of the sales being negative shows that it counts what leaves the stock. */
const MOSTLY = 0.7;

const NO_MARKS: RowMarks = {};
const SOLD_OUT: RowMarks = { soldOut: true };

const unnamedFault = (code: string): string =>
  isRoundedId(code) ? 'have an id that a spreadsheet has rounded, as in 4E+17' : 'name no item';

/** Turns the rows of a sales table into each item's days. */
export class DatedLines {
  readonly stores: DatedStores;
  readonly groups = new Map<SalesBuilder, string>();
  /** By column: its cells that are no figure, where the row counts without them. */
  readonly unreadMarks = new Map<string, Faults>();
  readonly placeDays = new PlaceDays();
  readonly days: RowDays;
  readonly dates: DateReader;
  readonly quantities: QuantityReader;
  readonly verdicts: RowVerdicts;
  readonly sides = new SideSums();
  readonly faults = new Map<string, Faults>();
  /** By column: the rows that have no quantity in it. */
  readonly blanks = new Map<string, Faults>();
  /** By item: its cells that are no number. */
  readonly unreadable = new Map<SalesBuilder, Faults>();
  /** Where another column that could be the date or the quantity first differs from the one that is read. */
  readonly differences = new Map<Heading, number>();
  /** The first id that a spreadsheet had rounded, where a name stood in. */
  roundedId: string | undefined;
  rows = 0;
  private readonly signs = { negative: 0, positive: 0 };
  private readonly marks: MarkReader | undefined;
  private readonly layout: DatedLayout;
  private readonly namesIn: (cells: readonly Cell[]) => RowNames;
  private readonly plainly = remembering((id: string) => rowNames({ id, aliases: [], variant: '', unit: '' }));
  private readonly quantityOf = (cell: Cell): number => this.quantities.read(cell) + 0;
  private readonly saysSoldOut: (text: string) => boolean;
  private readonly rivals: Record<'date' | 'quantity', readonly Heading[]>;
  /** Clover gives a quantity only for what is weighed. */
  private readonly isBlankOne: boolean;
  private readonly itemsListedIn: ReturnType<typeof listReaderFor>;
  /** Of the row that is being read. */
  private kind: SaleKind = 'sale';
  /** That of the row in hand, if it is added up with others. */
  private place = '';
  private readonly columnDays: readonly number[];

  /** `presumed` is the decimal mark that an earlier pass has found. */
  constructor(layout: DatedLayout, storeNames: StoreNames, dayEndsAt: string | undefined, presumed?: DecimalMark) {
    const { decimal } = layout.matcher.choices;
    const { dates, quantities, passedOver } = layout;
    this.layout = layout;
    this.stores = new DatedStores(layout.location, storeNames);
    this.days = new RowDays(layout, dayEndsAt);
    this.dates = this.days.dates;
    this.quantities = new QuantityReader(decimal, presumed);
    this.verdicts = new RowVerdicts(layout);
    this.isBlankOne = keyOf(quantities[0]?.header ?? '') === 'perunitquantity';
    this.namesIn = namesReaderFor(layout);
    this.saysSoldOut = remembering(
      (text: string) => truthOf(text) ?? (text !== '' && means(layout.fields, 'soldOut', text)),
    );
    this.itemsListedIn = listReaderFor(layout);
    this.rivals = { date: [...dates, ...passedOver.date], quantity: [...quantities, ...passedOver.quantity] };
    const onFault = ({ header }: Heading, cell: Cell, row: number): void =>
      noteFault(this.unreadMarks, header, `${quoted(textOf(cell))} in row ${row}`);
    this.marks = Object.values(layout.marks).some(Boolean) ? new MarkReader(layout.marks, decimal, onFault) : undefined;
    this.columnDays = layout.dateColumns.map(({ header }) => this.dates.read(dateInHeader(header)));
    if (!layout.location)
      for (const { header } of layout.itemColumns) this.stores.salesOf(this.plainly(header), this.stores.at('').store);
  }

  get items(): readonly DatedItem[] {
    return this.stores.items;
  }

  /** No item has more than one unit on any day. */
  get isOneADay(): boolean {
    return this.items.every(({ sales }) => sales.build().quantities.every((count) => count <= 1));
  }

  get isMostlyNegative(): boolean {
    const { negative, positive } = this.signs;
    return negative > MOSTLY * (negative + positive);
  }

  /** Its sales are negative, as in a ledger of stock movements. */
  get isReversed(): boolean {
    return this.isMostlyNegative && (isLedger(this.layout.statuses) || this.layout.movedTo !== undefined);
  }

  /** `isShifted` says that it has more cells than the header. */
  see(row: Row, isShifted: boolean): void {
    const { cells, number } = row;
    const { id, location, dateColumns } = this.layout;
    const { store, place } = this.stores.at(location ? textOf(cells[location.index]) : '');
    this.place = place;
    if (store.isAsked) this.rows++;
    const isBroken = row.flaw !== undefined || isShifted;
    this.kind = isBroken ? 'sale' : this.verdicts.kindOf(row);
    if (this.kind === 'none') return;

    const names = this.namesIn(cells);
    const { code, unmarked } = names;
    const day = dateColumns.length > 0 ? 0 : this.dayIn(row, store);
    const fault = isBroken
      ? 'have a stray quote or separator'
      : Number.isNaN(day)
        ? 'have no date that can be read'
        : names.id === ''
          ? unnamedFault(code)
          : '';
    if (fault || (id && !store.sales.has(names.key) && isTotal(row, id.index))) {
      if (store.isAsked && !isTotal(row)) noteFault(this.faults, fault || 'are totals', `row ${number}`);
      if (fault && names.id) this.leaveOpen(row, names.id, store.name);
      return;
    }
    if (this.verdicts.unsure) this.leaveOpen(row, names.id, store.name, this.verdicts.unsure);
    if (names.id !== code && code !== '') this.roundedId ??= code;
    if (!unmarked) this.count(row, names, store, day);
    else if (this.verdicts.isNegative(cells)) this.count(row, unmarked, store, day);
    else this.verdicts.leaveOut(id?.header ?? '', names.aliases.find(withoutUndone) ?? names.id, number);
  }

  /** Gives each date its day. Returns each store's last minutes. */
  finish(order: DateOrder | undefined): Map<string, LastMinutes> {
    const resolve = this.dates.resolver(order);
    for (const { sales } of this.items) {
      if (this.isReversed) sales.negate();
      if (resolve) sales.renumber(resolve);
      this.sides.settle(sales, resolve);
    }
    if (resolve) this.placeDays.renumber(resolve);
    const [dated] = [...this.layout.dates, ...this.layout.dateColumns];
    this.dates.period ??= startPeriods(dated?.header ?? '', this.items);
    const resolved = (minutes: LastMinutes): LastMinutes =>
      new Map([...minutes].map(([day, minute]) => [resolve?.(day) ?? day, minute]));
    return new Map([...this.stores.byName].map(([store, { lastMinutes }]) => [store, resolved(lastMinutes)]));
  }

  private leaveOpen({ cells, number }: Row, id: string, store: string, column?: Heading): void {
    const units = Math.abs(figureIn(cells[this.layout.quantities[0]?.index ?? -1], this.quantities.mark)) || 1;
    const first = `${column ? `${quoted(textOf(cells[column.index]))} in ` : ''}row ${number}`;
    this.sides.leaveOpen(keyInStore(id, store), units, first, column);
  }

  private count(row: Row, names: RowNames, store: DatedStore, day: number): void {
    const { quantities, itemColumns, dateColumns } = this.layout;
    const { stores, plainly } = this;
    if (dateColumns.length > 0) {
      const sales = stores.salesOf(names, store);
      for (let at = 0; at < dateColumns.length; at++)
        this.add(sales, this.columnDays[at] as number, row, dateColumns[at]);
    } else if (itemColumns.length > 0) {
      for (const one of itemColumns)
        if (!isEmpty(row.cells[one.index])) this.add(stores.salesOf(plainly(one.header), store), day, row, one);
    } else {
      const column = quantities[0];
      this.compare(this.rivals.quantity, row, this.quantityOf);
      const listed = names.mayBeList && this.itemsListedIn(names.id, column && Number(textOf(row.cells[column.index])));
      if (!listed) this.add(stores.salesOf(names, store), day, row, column);
      else for (const { id, quantity } of listed) stores.salesOf(plainly(id), store).add(day, quantity);
    }
  }

  private compare(columns: readonly Heading[], { cells, number }: Row, read: (cell: Cell) => number): void {
    for (let at = 1; at < columns.length; at++) {
      const other = columns[at] as Heading;
      const first = cells[(columns[0] as Heading).index] ?? '';
      const cell = cells[other.index] ?? '';
      if (cell !== first && !this.differences.has(other) && !Object.is(read(cell), read(first)))
        this.differences.set(other, number);
    }
  }

  private dayIn(row: Row, { lastMinutes }: DatedStore): number {
    this.compare(this.rivals.date, row, this.days.sameDayKey);
    const day = this.days.read(row.cells);
    if (this.days.minute > 0 && this.days.minute > (lastMinutes.get(day) ?? 0)) lastMinutes.set(day, this.days.minute);
    return day;
  }

  /** Without a column, the row is one unit. */
  private add(sales: SalesBuilder, day: number, { cells, number }: Row, column: Heading | undefined): void {
    const { soldOut, factor: factors } = this.layout;
    const cell = !column || (this.isBlankOne && isEmpty(cells[column.index])) ? 1 : (cells[column.index] ?? '');
    const isSoldOut = soldOut !== undefined && this.saysSoldOut(textOf(cells[soldOut.index]));
    const marks = this.marks?.read(cells, number, isSoldOut) ?? (isSoldOut ? SOLD_OUT : NO_MARKS);
    const group =
      this.layout.marks.group && !this.groups.has(sales) && textOf(cells[this.layout.marks.group.index]).trim();
    if (group) this.groups.set(sales, detached(group));
    if (isEmpty(cell) || cell === '-') {
      if (marks.returned) this.sides.add('returned', sales, day, marks.returned);
      if (isSoldOut || marks.promotion || marks.daysOutOfStock) sales.add(day, 0, withPrice(marks, 0, 1));
      else if (column && column === this.layout.quantities[0] && cell !== '-' && !marks.returned)
        noteFault(this.blanks, column.header, `row ${number}`);
      return;
    }
    const quantity = this.quantities.read(cell);
    const factor =
      factors && !isEmpty(cells[factors.index])
        ? figureIn(cells[factors.index], this.quantities.mark) || Number.NaN
        : 1;
    // A negative row is the return itself.
    if (marks.returned && factor > 0 && !(quantity < 0))
      this.sides.add('returned', sales, day, factor * marks.returned);
    const units = factor > 0 ? factor * quantity : Number.NaN;
    if (Number.isNaN(units)) {
      const bad = factor > 0 ? column : factors;
      noteFault(
        this.unreadable,
        sales,
        `${quoted(textOf(cells[bad?.index ?? -1]))} in row ${number}, column ${quoted(bad?.header ?? '')}`,
      );
      sales.add(day, 0, { isUnreadable: true });
    }
    if (this.place) this.placeDays.note(sales, this.place, day);
    if (units && this.kind === 'return') {
      this.sides.add('returned', sales, day, units);
      return;
    }
    if (units > 0 && marks.isDiscounted) this.sides.add('discounted', sales, day, units);
    if (units < 0) this.signs.negative++;
    if (units > 0) this.signs.positive++;
    sales.add(day, units || 0, this.marks ? withPrice(marks, units, factor) : marks);
  }
}
