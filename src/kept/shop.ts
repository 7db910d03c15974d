import { type Static, Type } from 'typebox';
import { day, text, units } from './fields.ts';
import { Coming, Edit, Placed } from './placed.ts';
import { Plan } from './plans.ts';
import { Settings } from './settings.ts';
import { FileEntry, type ShopFile } from './shop-file.ts';

/* All that the page knows of a shop. It is kept and saved in this shape, so a change that old shops do not fit needs a new version in format.ts. */

const { Optional } = Type;

const ListedLine = Type.Object({
  ...Coming.properties,
  key: text,
  doubt: Optional(Type.Enum(['twice', 'missing'])),
  toCome: Optional(units),
  isNewer: Optional(Type.Boolean()),
});
/** One of an answer's `openLines`. */
export type ListedLine = Static<typeof ListedLine>;

export const StoredShop = Type.Object({
  /** The morning whose count and orders these are. */
  morning: day,
  /** What the clock said when the buyer last chose the morning. */
  workedOn: day,
  settings: Settings,
  files: Type.Array(FileEntry),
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
