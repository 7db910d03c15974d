import type { Bag } from '../../contract/bag.ts';
import type { Verdict } from '../../contract/column-names.ts';
import type { Failure } from '../../contract/errors.ts';
import { placedFailure } from '../../contract/errors.ts';
import type { ItemId } from '../../contract/items.ts';
import type { MessageParts } from '../../contract/message.ts';
import { placed } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import type { OrderList } from '../../shop/on-order.ts';
import type { Source } from '../../shop/source.ts';
import type { ItemUnit } from '../units.ts';

/* A table's rows once their cells are read, and messages about them. */

/** What is joined to an item: a row, or all of an item's rows of a dated table. */
export interface JoinedRow {
  readonly id: ItemId | undefined;
  /** Its store, where the stores are kept apart. */
  readonly location?: ItemId;
  /** By which it may match an item, where its id does not. */
  readonly aliases?: readonly string[];
  readonly variant?: string;
  readonly error?: Failure;
  readonly warnings?: readonly Warning[];
}

export type RowSource = Source & { readonly table: string; readonly row: number };

/** A row of a table that has one for each thing. */
export interface TableRecord<Fields = Bag> extends JoinedRow {
  readonly id: string | undefined;
  readonly source: RowSource;
  /** Its own fields, and its `parameters`. A row that failed has only its labels. */
  readonly fields: Fields & { parameters: SomeParameters; location?: string };
  /** Its other names and numbers. */
  readonly aliases: readonly string[];
  error: Failure | undefined;
  warnings: readonly Warning[];
}

/** What a record has for a field that is a status. */
export interface Status {
  readonly text: string;
  readonly verdict: Verdict;
}

type Texts<Names extends string> = { [Name in Names]?: string };
type Numbers<Names extends string> = { [Name in Names]?: number };

/** What is on hand, but not for sale; and what is left, where the table says that too. */
export type HeldBack = Numbers<'reserved' | 'damaged' | 'available'>;

/** A row of items. The other tables' rows are joined to it. */
export type ItemRecord = TableRecord<
  ItemFields & { /** Its further rows, of other suppliers. */ offers?: TableRecord<ItemFields>['fields'][] }
>;

type ItemFields = Texts<'name' | 'supplier' | 'supplierCode' | 'unit' | 'variant' | 'group' | 'like' | 'replaces'> &
  Texts<'expiresOn' | 'receivedOn' | 'arrivesOn' | 'firstSaleOn' | 'lastSaleOn'> &
  Texts<'isActive' | 'isPurchased' | 'isArchived' | 'isPreferred' | 'priority'> &
  Numbers<'onHand' | 'onOrder' | 'backorders' | 'fixedQuantity' | 'loadPerUnit' | 'leadTimeWorkingDays'> &
  Texts<'purchaseUnit' | 'currency' | 'hasTax'> &
  HeldBack &
  Numbers<'taxRate' | 'discount' | 'displayMinimum' | 'shelfCapacity' | 'presentMin' | 'presentMax'> & {
    status?: Status;
    isBlocked?: boolean;
    /** The headers of what it holds back. */
    heldBackIn?: Record<keyof HeldBack, string>;
    /** It has no row of its own, and only lends its sales or stock. */
    onlyLends?: boolean;
  };

/** A row of stock, open orders, counts, deliveries, waste or moves. */
export type LotRecord = TableRecord<
  Texts<'unit' | 'lot' | 'orderReference' | 'movedFrom' | 'isClosed' | 'supplier'> &
    Texts<'orderedUnit' | 'dueOn' | 'movedTo' | 'direction' | 'entryUnit' | 'time'> &
    Numbers<'ordered' | 'outstanding' | 'quantityIn' | 'quantityOut' | 'balance'> &
    HeldBack &
    Texts<'date' | 'expiresOn' | 'receivedOn' | 'countedOn' | 'removeOn' | 'postedOn' | 'arrivesOn' | 'orderedOn'> &
    Numbers<'quantity' | 'conversionFactor' | 'packSize' | 'received' | 'cancelled'> & {
      /** Of open orders and deliveries: neither the row nor its header says what its quantity counts. */
      lacksUnit?: boolean;
      today?: string;
      /** Of open orders: what has come, where the quantity is net of that already. */
      netOf?: number;
      /** Of deliveries: its table has no column for the day on which goods came. */
      lacksDate?: boolean;
      /** Of counts and moves: its place is a store, which counts on its own days. */
      isOfStore?: boolean;
      /** Of moves. */
      type?: Status;
      reason?: Status;
      move?: Move;
      status?: Status;
      lineStatus?: Status;
      documentType?: Status;
      /** Of open orders: the file's. */
      list?: OrderList;
      /** Of stock: what its table is like. */
      stockTable?: StockTable;
    }
>;

/** What its table shows a row of moves to be. */
export interface Move {
  readonly kind: Verdict;
  /** Nothing says whether its goods came or went. */
  readonly lacksWay: boolean;
  /** Of its day, or 0. */
  readonly minute: number;
  /** Higher for a later row of its table. */
  readonly turn: number;
  /** Its table has each item's rows in the order of time. */
  readonly isInTurn: boolean;
}

export interface StockTable {
  /** Its quantity is a balance that each movement brings up to date. */
  readonly isRunning: boolean;
  /** Its quantity is what is free to sell. */
  readonly isFree: boolean;
  readonly today: string | undefined;
  readonly headers: Readonly<Record<keyof HeldBack | 'removeOn', string>>;
}

export const unitOf = ({ fields }: ItemRecord): ItemUnit => ({
  unit: fields.unit,
  packSize: fields.parameters.orderMultiple,
});

export const isRecord = (row: JoinedRow): row is TableRecord => 'fields' in row;

export type Note = (said: Warning) => void;

/** Adds to a row's warnings, in place, since its cells of dates refer to it. */
export function noteOn(row: TableRecord, said: Warning): void {
  row.warnings = [...row.warnings, inFile(row.source.file, inTable(row.source.table, said))];
}

export const inTable = (table: string, warning: Warning): Warning => placed(warning, `In ${table}: `, { table });

/** The same message or failure, with its file among its values. */
export const inFile = <Said extends MessageParts>(file: string | undefined, said: Said): Said =>
  file ? { ...said, values: { ...said.values, file } } : said;

/** One table's failure, as it must read beside those of the others. */
export function failureIn(table: string, failure: Failure, file?: string): Failure {
  const { errors, columns } = failure;
  const place = `In ${table}: `;
  return {
    ...inFile(file, placedFailure(failure, place, { table })),
    ...(errors && { errors: errors.map((error) => inFile(file, placed(error, place, { table }))) }),
    ...(columns && { columns: columns.map((column) => ({ ...column, table })) }),
  };
}

export function rowFailure({ table, file, row }: RowSource, failure: Failure | string): Failure {
  const whole: Failure = typeof failure === 'string' ? { code: 'invalid-request', detail: failure } : failure;
  return inFile(file, placedFailure(whole, `In ${table}: Row ${row}: `, { table, row }));
}
