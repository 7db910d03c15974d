import { type Static, Type } from 'typebox';
import { Ledger, NO_ENTRIES, shelfFields } from './entries.ts';
import { day, text, units } from './fields.ts';
import { Coming, Edit, Placed } from './placed.ts';
import { Plan } from './plans.ts';
import { Settings } from './settings.ts';
import { ReadShelves } from './shelves.ts';
import { FileEntry, type ShopFile } from './shop-file.ts';

/* All that the page knows of a shop. It is kept and saved in this shape, so a change that old shops do not fit needs a new version in format.ts. */

const { Optional } = Type;

const ListedLine = Type.Object({
  ...Coming.properties,
  key: text,
  doubt: Optional(Type.Enum(['twice', 'missing'])),
  toCome: Optional(units),
  isNewer: Optional(Type.Boolean()),
  orderedOn: Optional(day),
  delivered: Optional(units),
});
/** One of an answer's `openLines`. */
export type ListedLine = Static<typeof ListedLine>;

const AskedShelf = Type.Object({ ...shelfFields, why: Type.String() });
export type AskedShelf = Static<typeof AskedShelf>;

const HeldBack = Type.Object({ location: Type.String(), until: Type.Enum(['sales', 'count']) });
/** A store that gets no orders this morning, until its file is there. */
export type HeldBack = Static<typeof HeldBack>;

const Round = Type.Object({
  /** The first morning of the ledger. */
  since: day,
  /** The morning before this one. */
  previous: Optional(day),
  heldBack: Optional(Type.Array(HeldBack)),
  /** The checksums of the figures in earlier mornings' files of stock. */
  pastCounts: Optional(Type.Array(Type.Object({ day, figures: Type.Number() }))),
  /** The files that are today's count, though an earlier one had the same figures. */
  freshCounts: Optional(Type.Array(Type.String())),
});

export const StoredShop = Type.Object({
  /** The morning whose orders these are. */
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
  /** What the buyer said of each open line, by its key: how much is still to come. An earlier morning's is asked again. */
  arrivals: Type.Array(Type.Object({ line: Type.String(), toCome: units, isEarlier: Optional(Type.Boolean()) })),
  ledger: Ledger,
  readShelves: Optional(ReadShelves),
  /** The shelves to count this morning, and those that the buyer would not count. */
  asked: Optional(Type.Array(AskedShelf)),
  dismissed: Optional(Type.Array(Type.Object({ ...shelfFields, on: day }))),
  /** From the second morning on. */
  round: Optional(Round),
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
  ledger: NO_ENTRIES,
});

export const withSettings = (shop: KeptShop, changes: Partial<Settings>): KeptShop => ({
  ...shop,
  settings: { ...shop.settings, ...changes },
});

/** It holds work that no file of the buyer's has. */
export const hasOwnWork = ({ plans, edits, placed, onOrder, ledger }: KeptShop): boolean =>
  [plans, edits, placed, onOrder, ...Object.values(ledger)].some(({ length }) => length > 0);

/** The shop's other orders: one is known by its supplier, its store and its day. */
export const placedBeside = ({ placed }: KeptShop, { order, day }: Placed): Placed[] =>
  placed.filter((one) => one.order !== order || one.day !== day);
