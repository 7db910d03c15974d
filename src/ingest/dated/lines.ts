import { quoted } from '../../contract/wording.ts';
import type { LastMinutes } from '../../shop/sales.ts';
import { SalesBuilder } from '../../shop/sales-builder.ts';
import { keyInStore } from '../../shop/shop.ts';
import type { Cell, Row } from '../../tables/cell.ts';
import { isEmpty, textOf, truthOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import type { DateReader } from '../../tables/date-reader.ts';
import { isRoundedId } from '../../tables/ids.ts';
import type { DateOrder } from '../../tables/mapping.ts';
import { figureIn } from '../../tables/numbers.ts';
import type { Undecided } from '../../tables/quantity-reader.ts';
import { QuantityReader } from '../../tables/quantity-reader.ts';
import { detached } from '../../tables/statuses.ts';
import { isTotal } from '../../tables/totals.ts';
import { keyOf } from '../../tables/words.ts';
import { requireFewEnoughSeries } from '../limits.ts';
import type { StoreNames } from '../stores/names.ts';
import { isWhereSold } from '../stores/names.ts';
import { type Faults, noteFault } from './faults.ts';
import { means } from './headers.ts';
import { type ItemNames, listReaderFor, namesReaderFor, withoutUndone } from './item-names.ts';
import type { DatedLayout } from './layout.ts';
import { MarkReader, type RowMarks, withPrice } from './marks.ts';
import { dateInHeader, startPeriods } from './period-ends.ts';
import { PlaceDays } from './place-days.ts';
import { RowDays, sameDayKey } from './row-days.ts';
import type { SaleKind } from './row-moves.ts';
import { RowVerdicts } from './row-verdicts.ts';
import { SideSums } from './side-sums.ts';
import { isLedger } from './statuses.ts';

const MOST_LOCATIONS_KEPT = 1000;
/** In a ledger, this share of the sales being negative shows that it counts what leaves the stock. */
const MOSTLY = 0.7;

const plainly = (id: string): ItemNames => ({ id, aliases: [], variant: '', unit: '' });

/** Turns the rows of a sales table into each item's days. */
export class DatedLines {
  /** In the order of their first rows. An item has one for each of its variants and units. */
  readonly items: (ItemNames & { readonly location: string; readonly sales: SalesBuilder })[] = [];
  readonly groups = new Map<SalesBuilder, string>();
  /** By column: its cells that are no figure, where the row counts without them. */
  readonly unreadMarks = new Map<string, Faults>();
  readonly locations = new Set<string>();
  readonly placeDays = new PlaceDays();
  readonly days: RowDays;
  readonly dates: DateReader;
  readonly quantities: QuantityReader;
  readonly verdicts: RowVerdicts;
  readonly sides = new SideSums();
  readonly faults = new Map<string, Faults>();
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
  private readonly namesIn: (cells: readonly Cell[]) => ItemNames;
  private readonly rivals: Record<'date' | 'quantity', readonly Heading[]>;
  private readonly storeNames: StoreNames;
  private readonly stores = new Map<string, { sales: Map<string, SalesBuilder>; lastMinutes: Map<number, number> }>();
  /** Clover gives a quantity only for what is weighed. */
  private readonly isBlankOne: boolean;
  private readonly itemsListedIn: ReturnType<typeof listReaderFor>;
  /** Of the row that is being read. */
  private kind: SaleKind = 'sale';
  private readonly addsUpStores: boolean;
  private itemsAsked = 0;
  /** That of the row in hand, if it is added up with others. */
  private place = '';
  private readonly columnDays: readonly number[];
  private readonly undecided: {
    sales: SalesBuilder;
    day: number;
    quantity: Undecided;
    factor: number;
    marks: RowMarks;
  }[] = [];

  constructor(layout: DatedLayout, storeNames: StoreNames, dayEndsAt: string | undefined) {
    const { decimal } = layout.matcher.choices;
    const { dates, quantities, passedOver } = layout;
    this.layout = layout;
    this.storeNames = storeNames;
    this.addsUpStores = !storeNames.areApart && isWhereSold(keyOf(layout.location?.header ?? ''));
    this.days = new RowDays(layout, dayEndsAt);
    this.dates = this.days.dates;
    this.quantities = new QuantityReader(decimal);
    this.verdicts = new RowVerdicts(layout);
    this.isBlankOne = keyOf(quantities[0]?.header ?? '') === 'perunitquantity';
    this.namesIn = namesReaderFor(layout);
    this.itemsListedIn = listReaderFor(layout);
    this.rivals = { date: [...dates, ...passedOver.date], quantity: [...quantities, ...passedOver.quantity] };
    const onFault = ({ header }: Heading, cell: Cell, row: number): void =>
      noteFault(this.unreadMarks, header, `${quoted(textOf(cell))} in row ${row}`);
    this.marks = Object.values(layout.marks).some(Boolean) ? new MarkReader(layout.marks, decimal, onFault) : undefined;
    this.columnDays = layout.dateColumns.map(({ header }) => this.dates.read(dateInHeader(header)));
    if (!layout.location) for (const { header } of layout.itemColumns) this.salesOf(plainly(header), '');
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
    const { id, location, quantities, dateColumns } = this.layout;
    const where = location ? textOf(cells[location.index]).trim() : '';
    if (where && this.locations.size < MOST_LOCATIONS_KEPT && !this.locations.has(where))
      this.locations.add(detached(where));
    const store = this.storeNames.of(where);
    this.place = this.addsUpStores && this.locations.has(where) ? where : '';
    // Other stores' rows only teach the forecast, so their number and their faults stop nothing.
    const isAsked = this.isAsked(store);
    if (isAsked) this.rows++;
    const isNegative = /^\s*[-(]|-\s*$/.test(textOf(cells[quantities[0]?.index ?? -1]));
    const isBroken = row.flaw !== undefined || isShifted;
    this.kind = isBroken ? 'sale' : this.verdicts.kindOf(row, isNegative);
    if (this.kind === 'none') return;

    const names = this.namesIn(cells);
    const code = id ? textOf(cells[id.index]).trim() : '';
    const day = dateColumns.length > 0 ? 0 : this.dayIn(row, store);
    const unnamed = isRoundedId(code) ? 'have an id that a spreadsheet has rounded, as in 4E+17' : 'name no item';
    const fault = isBroken
      ? 'have a stray quote or separator'
      : Number.isNaN(day)
        ? 'have no date that can be read'
        : names.id === ''
          ? unnamed
          : '';
    if (fault || (id && !this.inStore(store).sales.has(names.id) && isTotal(row, id.index))) {
      if (isAsked && !isTotal(row)) noteFault(this.faults, fault || 'are totals', `row ${number}`);
      if (fault && names.id) this.leaveOpen(row, names.id, store);
      return;
    }
    if (this.verdicts.unsure) this.leaveOpen(row, names.id, store, this.verdicts.unsure);
    if (names.id !== code && code !== '') this.roundedId ??= detached(code);
    const unmarked = withoutUndone(names.id) ?? (names.aliases.some(withoutUndone) ? names.id : undefined);
    if (unmarked === undefined) this.count(row, names, store, day);
    else if (isNegative) this.count(row, { ...names, id: unmarked }, store, day);
    else this.verdicts.leaveOut(id?.header ?? '', names.aliases.find(withoutUndone) ?? names.id, number);
  }

  /** Adds the numbers that waited for the decimal mark, and gives each date its day. Returns each store's last minutes. */
  finish(order: DateOrder | undefined): Map<string, LastMinutes> {
    for (const { sales, day, quantity, factor, marks } of this.undecided.splice(0)) {
      const units = factor * this.quantities.valueOf(quantity);
      sales.add(day, units, withPrice(marks, units, factor));
    }
    const resolve = this.dates.resolver(order);
    for (const { sales } of this.items) {
      if (this.isReversed) sales.quantities = sales.quantities.map((quantity) => 0 - quantity);
      if (resolve) sales.renumber(resolve);
      this.sides.settle(sales, resolve);
    }
    if (resolve) this.placeDays.renumber(resolve);
    const [dated] = [...this.layout.dates, ...this.layout.dateColumns];
    this.dates.period ??= startPeriods(dated?.header ?? '', this.items);
    const resolved = (minutes: LastMinutes): LastMinutes =>
      new Map([...minutes].map(([day, minute]) => [resolve?.(day) ?? day, minute]));
    return new Map([...this.stores].map(([store, { lastMinutes }]) => [store, resolved(lastMinutes)]));
  }

  private leaveOpen({ cells, number }: Row, id: string, store: string, column?: Heading): void {
    const units = Math.abs(figureIn(cells[this.layout.quantities[0]?.index ?? -1], this.quantities.mark)) || 1;
    const first = `${column ? `${quoted(textOf(cells[column.index]))} in ` : ''}row ${number}`;
    this.sides.leaveOpen(keyInStore(id, store), units, first, column);
  }

  private count(row: Row, names: ItemNames, store: string, day: number): void {
    const {
      quantities: [column],
      itemColumns,
      dateColumns,
    } = this.layout;
    if (dateColumns.length > 0) {
      const sales = this.salesOf(names, store);
      for (const [at, one] of dateColumns.entries()) this.add(sales, this.columnDays[at] as number, row, one);
    } else if (itemColumns.length > 0) {
      for (const one of itemColumns)
        if (!isEmpty(row.cells[one.index])) this.add(this.salesOf(plainly(one.header), store), day, row, one);
    } else {
      this.compare(this.rivals.quantity, row, (cell) => this.quantities.read(cell));
      const listed = this.itemsListedIn(names.id, column && Number(textOf(row.cells[column.index])));
      if (!listed) this.add(this.salesOf(names, store), day, row, column);
      else for (const { id, quantity } of listed) this.salesOf(plainly(id), store).add(day, quantity);
    }
  }

  private isAsked(store: string): boolean {
    return !this.layout.location || this.storeNames.isAsked(store);
  }

  private inStore(store: string): { sales: Map<string, SalesBuilder>; lastMinutes: Map<number, number> } {
    if (!this.stores.has(store)) this.stores.set(store, { sales: new Map(), lastMinutes: new Map() });
    return this.stores.get(store) as ReturnType<DatedLines['inStore']>;
  }

  private salesOf({ id, aliases, variant, unit }: ItemNames, location: string): SalesBuilder {
    const { sales: byName } = this.inStore(location);
    const key = variant || unit ? [id, variant, unit].join('\n') : id;
    let sales = byName.get(key);
    if (!sales) {
      sales = new SalesBuilder();
      byName.set(detached(key), sales);
      this.items.push({
        id: detached(id),
        aliases: aliases.map(detached),
        variant: detached(variant),
        unit: detached(unit),
        location,
        sales,
      });
      if (this.isAsked(location)) requireFewEnoughSeries(++this.itemsAsked);
    }
    return sales;
  }

  private compare(columns: readonly Heading[], { cells, number }: Row, read: (cell: Cell) => unknown): void {
    const first = cells[columns[0]?.index ?? 0] ?? '';
    for (let at = 1; at < columns.length; at++) {
      const other = columns[at] as Heading;
      const cell = cells[other.index] ?? '';
      if (cell !== first && !this.differences.has(other) && JSON.stringify(read(cell)) !== JSON.stringify(read(first)))
        this.differences.set(other, number);
    }
  }

  private dayIn(row: Row, store: string): number {
    this.compare(this.rivals.date, row, sameDayKey);
    const day = this.days.read(row.cells);
    const { lastMinutes } = this.inStore(store);
    if (this.days.minute > (lastMinutes.get(day) ?? 0)) lastMinutes.set(day, this.days.minute);
    return day;
  }

  private saysSoldOut(text: string): boolean {
    return text !== '' && means(this.layout.fields, 'soldOut', text);
  }

  /** Without a column, the row is one unit. */
  private add(sales: SalesBuilder, day: number, { cells, number }: Row, column: Heading | undefined): void {
    const { soldOut, factor: factors } = this.layout;
    const cell = !column || (this.isBlankOne && isEmpty(cells[column.index])) ? 1 : (cells[column.index] ?? '');
    const isSoldOut =
      soldOut !== undefined && (truthOf(cells[soldOut.index] ?? '') ?? this.saysSoldOut(textOf(cells[soldOut.index])));
    const marks: RowMarks = { ...this.marks?.read(cells, number), soldOut: isSoldOut };
    const group =
      this.layout.marks.group && !this.groups.has(sales) && textOf(cells[this.layout.marks.group.index]).trim();
    if (group) this.groups.set(sales, detached(group));
    if (isEmpty(cell) || cell === '-') {
      if (marks.returned) this.sides.add('returned', sales, day, marks.returned);
      if (isSoldOut || marks.promotion || marks.daysOutOfStock) sales.add(day, 0, withPrice(marks, 0, 1));
      return;
    }
    const quantity = this.quantities.read(cell);
    const factor =
      factors && !isEmpty(cells[factors.index])
        ? figureIn(cells[factors.index], this.quantities.mark) || Number.NaN
        : 1;
    // A negative row is the return itself.
    if (marks.returned && factor > 0 && !(typeof quantity === 'number' && quantity < 0))
      this.sides.add('returned', sales, day, factor * marks.returned);
    if (typeof quantity !== 'number' && factor > 0) {
      this.undecided.push({ sales, day, quantity, factor: this.kind === 'return' ? -factor : factor, marks });
      sales.add(day, 0);
      return;
    }
    const units = factor > 0 ? factor * (quantity as number) : Number.NaN;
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
    if (units) this.signs[units < 0 ? 'negative' : 'positive']++;
    sales.add(day, units || 0, this.marks ? withPrice(marks, units, factor) : marks);
  }
}
