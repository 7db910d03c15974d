import { type Static, Type } from 'typebox';
import { day, text } from './fields.ts';

const { Optional } = Type;

const Found = Type.Object({
  table: Type.String(),
  ids: Type.Integer(),
  lines: Type.Integer(),
  firstDate: Optional(day),
  lastDate: Optional(day),
  addsNothing: Optional(Type.Boolean()),
  /** Counts with no dates, which are those of the morning on which they are read. */
  isUndated: Optional(Type.Boolean()),
  /** It is only a column of the items. */
  isOfItems: Optional(Type.Boolean()),
  /** No column names the store. */
  lacksStore: Optional(Type.Boolean()),
});
/** What the service found of one table in one file. */
export type Found = Static<typeof Found>;

export const FileEntry = Type.Object({
  /** Names need not differ: a till may call each day's file the same. */
  id: Type.String({ pattern: '^[a-z0-9]+$' }),
  name: Type.String(),
  checksum: Type.Number(),
  /** The first line of a CSV file, by which tomorrow's is known. */
  header: text,
  /** The morning on which it was added. */
  day,
  /** The table that it is sent as, once that is more than a guess. */
  said: text,
  found: Type.Array(Found),
  /** Its tables that are not read. */
  setAside: Type.Array(Type.String()),
  /** Its items, or its open orders, are in addition to those of earlier files. */
  addsItems: Optional(Type.Boolean()),
  addsOrders: Optional(Type.Boolean()),
  /** Files of one till, or of one shelf, have the same word here. Only those of different ones are added up. */
  till: text,
  shelf: text,
  /** The store of its rows that name none. Empty if the buyer has said that it is of no one store. */
  store: text,
  /** Its items too are that store's alone. */
  hasOwnItems: Optional(Type.Boolean()),
  /** The buyer is to be asked for its store, and offered these. */
  storesOffered: Optional(Type.Array(Type.String())),
  /** How many files of sales were joined to make it. */
  joins: Optional(Type.Integer()),
  /** The id of the file that it gave way to. */
  successor: text,
  /** The tables that it keeps if its successor turns out not to have them. */
  unsettled: Optional(Type.Array(Type.String())),
});
export type FileEntry = Static<typeof FileEntry>;
export type ShopFile = FileEntry & { readonly content: Uint8Array<ArrayBuffer> };
