import { type Static, Type } from 'typebox';

/* All that the page knows of a shop. It is kept and saved in this shape, so a change that old shops do not fit needs a new version in format.ts. */

const { Optional } = Type;
const text = Optional(Type.String());
const day = Type.String({ pattern: '^[12]\\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])$' });
const units = Type.Number({ minimum: 0 });

const Settings = Type.Object({
  /** It may be half typed. */
  today: Type.String(),
  /** By table, and then by field. */
  columns: Type.Record(Type.String(), Type.Record(Type.String(), Type.Object({ column: Type.String(), unit: text }))),
  defaults: Type.Record(Type.String(), Type.Unknown()),
  holidays: text,
  closedDates: text,
  location: text,
  daySoldShare: text,
  timeNow: text,
  dayEndsAt: text,
  dates: text,
  period: text,
  forecastPeriod: text,
  decimal: text,
  percent: text,
  sheet: text,
  overlap: text,
  /** The codes of the questions that the buyer has answered with their assumption. */
  assumed: Optional(Type.Array(Type.String())),
  /** The buyer has said that customers pick from the shelf, which is the default. */
  isSelfService: Optional(Type.Boolean()),
});
export type Settings = Static<typeof Settings>;

const Found = Type.Object({
  table: Type.String(),
  ids: Type.Integer(),
  lines: Type.Integer(),
  firstDate: Optional(day),
  lastDate: Optional(day),
  addsNothing: Optional(Type.Boolean()),
  /** Counts with no dates, which are those of the morning on which they are read. */
  isUndated: Optional(Type.Boolean()),
});
/** What the service found of one table in one file. */
export type Found = Static<typeof Found>;

const ShopFile = Type.Object({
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
});
export type FileEntry = Static<typeof ShopFile>;
export type ShopFile = FileEntry & { readonly content: Uint8Array<ArrayBuffer> };

const Coming = Type.Object({
  id: Type.String(),
  name: text,
  supplier: text,
  location: text,
  store: text,
  reference: Type.String(),
  quantity: units,
  arrivesOn: Optional(day),
  expiresOn: Optional(day),
  /** A file of open orders may have had it too. */
  mayBeTwice: Optional(Type.Boolean()),
});
/** A line that is on order. */
export type Coming = Static<typeof Coming>;

const ListedLine = Type.Object({
  ...Coming.properties,
  key: text,
  doubt: Optional(Type.Enum(['twice', 'missing'])),
  toCome: Optional(units),
  isNewer: Optional(Type.Boolean()),
});
/** One of an answer's `openLines`. */
export type ListedLine = Static<typeof ListedLine>;

const Placed = Type.Object({
  order: Type.String(),
  title: Type.String(),
  day,
  /** Otherwise it was only downloaded or printed. */
  isSent: Type.Boolean(),
  /** A second order has followed it, which counts its lines as on order. */
  isFollowed: Optional(Type.Boolean()),
  /** The files of open orders that were there before it, and so cannot have it. */
  olderFiles: Type.Array(Type.String()),
  total: Type.Number(),
  payment: text,
  lines: Type.Array(Coming),
});
export type Placed = Static<typeof Placed>;

const Edit = Type.Object({
  order: Type.String(),
  id: Type.String(),
  /** In packs. */
  typed: Type.String(),
  /** The advice that it overruled. */
  advice: Type.String(),
  /** lotwise chose it, around the buyer's own changes. */
  isChosen: Optional(Type.Boolean()),
});
export type Edit = Static<typeof Edit>;

const Plan = Type.Object({
  kind: Type.Enum(['event', 'promotion']),
  /** Of the event, or the id of the item on offer. */
  id: Type.String(),
  name: Type.String(),
  from: day,
  to: day,
  location: text,
  price: Optional(units),
  percentMore: Optional(Type.Number()),
});
export type Plan = Static<typeof Plan>;

export const StoredShop = Type.Object({
  /** The morning whose count and orders these are. */
  morning: day,
  /** What the clock said when the buyer last chose the morning. */
  workedOn: day,
  settings: Settings,
  files: Type.Array(ShopFile),
  plans: Type.Array(Plan),
  edits: Type.Array(Edit),
  placed: Type.Array(Placed),
  /** From earlier mornings. */
  onOrder: Type.Array(Coming),
  /** What the last answer listed as on order, given these files and the record with this checksum. */
  readOrders: Optional(
    Type.Object({ files: Type.Array(Type.String()), record: Optional(Type.Number()), lines: Type.Array(ListedLine) }),
  ),
  /** What the buyer said of each open line, by its key: how much is not in the count yet. An earlier morning's is asked again. */
  arrivals: Type.Array(Type.Object({ line: Type.String(), toCome: units, isEarlier: Optional(Type.Boolean()) })),
  /** From the second morning on: the files that held the last count, and whether the buyer says that there is no more to count. */
  round: Optional(Type.Object({ lastCount: Type.Array(Type.String()), isCounted: Optional(Type.Boolean()) })),
});
export type StoredShop = Static<typeof StoredShop>;
export type KeptShop = Omit<StoredShop, 'files'> & { readonly files: readonly ShopFile[] };

/** A change is a function of the latest shop, since answers and files come in late. */
export type ChangeShop = (change: (shop: KeptShop) => KeptShop) => void;

export const emptyShop = (today: string, workedOn = today): KeptShop => ({
  morning: today,
  workedOn,
  settings: { today, columns: {}, defaults: {} },
  files: [],
  plans: [],
  edits: [],
  placed: [],
  onOrder: [],
  arrivals: [],
});

export const withSettings = (shop: KeptShop, changes: Partial<Settings>): KeptShop => ({
  ...shop,
  settings: { ...shop.settings, ...changes },
});

/** It holds work that no file of the buyer's has. */
export const hasOwnWork = ({ plans, edits, placed, onOrder }: KeptShop): boolean =>
  [plans, edits, placed, onOrder].some(({ length }) => length > 0);

/** The shop's other orders: one is known by its supplier, its store and its day. */
export const placedBeside = ({ placed }: KeptShop, { order, day }: Placed): Placed[] =>
  placed.filter((one) => one.order !== order || one.day !== day);
