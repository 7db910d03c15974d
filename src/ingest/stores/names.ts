import { refusal } from '../../contract/errors.ts';
import type { ItemId } from '../../contract/items.ts';
import { idKey, lookOf } from '../../contract/items.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { choosing } from '../../tables/columns/column.ts';
import type { Field } from '../../tables/columns/fields.ts';
import { detached, remembering } from '../../tables/remember.ts';

/** In a header, a word that means stores, and never shelves or towns. */
export const STORE_HEADER = /store|shop|branch|outlet|filia|magasin|tienda|sucursal|negozio|winkel/;

/** In sales, a Location is a store too. A Place or a Region may as well be the customer's. */
export const isWhereSold = (header: string): boolean =>
  STORE_HEADER.test(header) || /locat|site|standort|warehouse|plant|werk/.test(header);

/** The store that the setting `location` picks, if it picks one. */
export function pickedBy(location: string | undefined): string | undefined {
  return ['', 'all', 'each'].includes(location?.trim() ?? '') ? undefined : location;
}

/**
 * Says which store a row's place is, so that no reader asks whether the stores are kept apart. Each store has one spelling,
 * however each table writes it.
 */
export class StoreNames {
  /** The request's `location`. */
  readonly setting: string | undefined;
  /** The one store that is to be answered, as the caller spelt it. */
  readonly picked: string | undefined;
  /** A table of stores or the items show which stores there are. */
  isChain = false;
  private readonly lookOf = remembering(lookOf);
  private readonly listed = new Set<string>();
  private readonly spellings = new Map<string, string>();

  constructor(setting: string | undefined) {
    this.setting = setting || undefined;
    this.picked = pickedBy(setting);
  }

  /** Otherwise they are added up. */
  get areApart(): boolean {
    return this.isChain || this.picked !== undefined || this.setting === 'each';
  }

  /** From now on `alias` means the store `id`. */
  add(alias: string, id: string): void {
    this.spellings.set(lookOf(alias), id);
    this.listed.add(id);
  }

  /** The first spelling that was seen. Empty for no store, and for all where they are added up. */
  of(place: string): string {
    if (!this.areApart) return '';
    // A list may tell lookalikes apart.
    if (this.listed.has(place)) return place;
    const key = this.lookOf(place);
    if (!this.spellings.has(key)) this.spellings.set(key, detached(place.trim()));
    return this.spellings.get(key) as string;
  }

  isPicked(store: string): boolean {
    const { picked } = this;
    if (picked === undefined) return false;
    return (this.listed.has(picked) ? picked : this.spellings.get(this.lookOf(picked))) === store;
  }

  isAsked(store: string): boolean {
    return this.picked === undefined || this.isPicked(store);
  }

  /** For a column with these places, if they were added up without the caller having said so. */
  addedUpWarnings(header: string, places: readonly string[]): Warning[] {
    if (this.areApart || this.setting || places.length < 2) return [];
    const message = advised(
      `The column ${quoted(header)} has several locations, and their rows were added up.`,
      advice`Settle it with ${setting('location', 'all')}, ${setting('location', 'each')}, or one such as ${setting('location', places[0]?.slice(0, 60))}.`,
    );
    return [warning('locations-added', message)];
  }

  /** Sales in which the picked store has no row may be those of all stores, or of another. */
  unpicked(rows: readonly { readonly location?: ItemId }[], column: Field): Error | undefined {
    const stores = [...new Set(rows.map(({ location }) => idKey(location)).filter(Boolean))];
    if (this.isChain || this.picked === undefined || stores.some((store) => this.isPicked(store))) return undefined;
    const cause = `No row has the location ${quoted(this.picked)}.`;
    const said =
      stores.length > 0
        ? `${cause} Choose from ${someOf(stores.map(quoted), 10)}.`
        : advised(cause, advice`Name its column with ${choosing(column)}.`);
    return refusal('invalid-request', said, '/location');
  }
}
