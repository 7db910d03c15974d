/**
 * One line's sales as columns, with a row for each day that has any record. A row takes 12 bytes, and a column that says
 * nothing is left out.
 */
export interface SalesHistory {
  /** In order, each once. */
  readonly days: Int32Array;
  readonly quantities: Float64Array;
  /** These three hold 1 for yes. */
  readonly soldOut?: Uint8Array;
  readonly promoted?: Uint8Array;
  /** The day has a record whose quantity could not be read. */
  readonly unreadable?: Uint8Array;
  /** The mean price of the units, or NaN. */
  readonly prices?: Float32Array;
  /** The mean of the prices that the records list. Unlike `prices`, it says nothing of how much sold. */
  readonly listedPrices?: Float32Array;
  /** Of a week's or a month's total. */
  readonly daysOutOfStock?: Float64Array;
}

/** By day: the minute of a store's last sale, where the records have times. */
export type LastMinutes = ReadonlyMap<number, number>;

export type Column = NonNullable<SalesHistory[keyof SalesHistory]>;

export const emptyLike = <Kind extends Column>(column: Kind, rows: number): Kind =>
  new (column.constructor as new (rows: number) => Kind)(rows);

/** A copy with so many rows. */
export function resized<Kind extends Column>(column: Kind, rows: number): Kind {
  if (rows <= column.length) return column.slice(0, rows) as Kind;
  const longer = emptyLike(column, rows);
  longer.set(column);
  return longer;
}

/** The room for a column that is full. Doubling would leave a chain with hundreds of megabytes unused. */
export const roomAfter = (rows: number): number => rows + (rows >> 1) + 8;

/** The same rows of every column. */
function withRows(sales: SalesHistory, rowsOf: (column: Column) => Column): SalesHistory {
  const { days, quantities, ...optional } = sales;
  const columns = Object.entries(optional).flatMap(([name, column]) => {
    const rows = column && rowsOf(column);
    return rows?.some((value) => value > 0) ? [[name, rows]] : [];
  });
  return { ...Object.fromEntries(columns), days: rowsOf(days), quantities: rowsOf(quantities) };
}

/** How many of its rows lie before the day. */
export const rowsBefore = ({ days }: SalesHistory, day: number): number => days.findLastIndex((one) => one < day) + 1;

export function salesFrom(sales: SalesHistory, first: number): SalesHistory {
  const start = rowsBefore(sales, first);
  return withRows(sales, (column) => column.slice(start));
}

/** Nothing if all its days are later. */
export function salesBefore(sales: SalesHistory, end: number): SalesHistory | undefined {
  const count = rowsBefore(sales, end);
  return count > 0 ? withRows(sales, (column) => column.subarray(0, count)) : undefined;
}

/** The days on which a column says yes. */
export function daysMarked(sales: SalesHistory | undefined, mark: 'soldOut' | 'promoted'): number[] {
  const column = sales?.[mark];
  return sales && column ? [...sales.days.filter((_day, at) => column[at])] : [];
}

/** A gap whose chance at a store's own rate is below this is missing data, and no slow spell. */
const UNLIKELY_GAP = 0.05;

/** `emptyChance` is that of one period with no sale. */
export const isUnlikelyGap = (periods: number, emptyChance: number): boolean => emptyChance ** periods < UNLIKELY_GAP;
