import { definedIn } from '../contract/bag.ts';
import { type FieldError, invalidRequest } from '../contract/errors.ts';
import { didYouMean } from '../contract/field-errors.ts';
import { idKey, lookalikesAmong } from '../contract/items.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { quoted, someOf } from '../contract/wording.ts';
import { withDefaults } from '../item/daily/defaults.ts';
import type { Supplier } from './schema.ts';

function overridden(plain: Supplier | undefined, own: Supplier): Supplier {
  return {
    ...plain,
    ...definedIn(own),
    id: plain?.id ?? own.id,
    defaults: withDefaults({}, own.defaults, plain?.defaults),
  };
}

/** A request's suppliers, as each store has them. */
export class SupplierList {
  /** By store and then by id. The plain entries are under no store. */
  private readonly entries = new Map<string, Map<string, Supplier>>([['', new Map()]]);

  constructor(suppliers: readonly Supplier[] = []) {
    const errors: FieldError[] = [];
    for (const [at, supplier] of suppliers.entries()) {
      const [store, id] = [idKey(supplier.location), idKey(supplier.id)];
      const own = this.entries.get(store) ?? new Map<string, Supplier>();
      if (own.has(id))
        errors.push({
          pointer: `/suppliers/${at}/id`,
          message: `Several suppliers have the id ${quoted(id)}. Keep one, or give each its location; in tables, add location=each.`,
          cause: `The supplier ${quoted(id)} is listed twice. Keep one, or give each its store.`,
        });
      this.entries.set(store, own.set(id, supplier));
    }
    for (const [at, supplier] of suppliers.entries()) {
      const id = idKey(supplier.id);
      const { minOrderValue = 0, maxOrderValue = Infinity } = {
        ...this.entries.get('')?.get(id),
        ...definedIn(supplier),
      };
      const message = `The minOrderValue of ${quoted(id)} is above its maxOrderValue. Lower the one or raise the other.`;
      if (new Set(supplier.schedule?.map(({ order }) => order)).size < (supplier.schedule?.length ?? 0))
        errors.push({
          pointer: `/suppliers/${at}/schedule`,
          message: `The schedule of ${quoted(id)} has an order day twice. Keep the cut-off that you order by.`,
        });
      if (minOrderValue > maxOrderValue) errors.push({ pointer: `/suppliers/${at}/minOrderValue`, message });
    }
    if (errors.length > 0) throw invalidRequest(errors);
  }

  /** By id, in the request's order. */
  in(store: string): Map<string, Supplier> {
    const suppliers = new Map(this.entries.get(''));
    for (const [id, own] of this.entries.get(store) ?? []) suppliers.set(id, overridden(suppliers.get(id), own));
    return suppliers;
  }

  /** An entry for a store that is not there is probably misspelt, and its terms would be missed. */
  warningsBeside(stores: ReadonlySet<string>): Warning[] {
    return [...this.entries.keys()]
      .filter((store) => store !== '' && !stores.has(store))
      .map((store) =>
        warning(
          'unknown-location',
          `No item is in ${quoted(store)}, so the suppliers' entries for it were not used.${didYouMean(store, stores)}`,
        ),
      );
  }
}

/** By supplier: what is doubtful about the names that one store's items give. A list shows which spellings are meant. */
export function nameWarnings(
  names: readonly string[],
  listed: ReadonlyMap<string, Supplier>,
  hasList: boolean,
): Map<string, Warning> {
  if (hasList) {
    const unknown = (name: string): string =>
      `${quoted(name)} is not among the suppliers, so its order has no limits or defaults.${didYouMean(name, listed.keys())}`;
    return new Map(
      names.filter((name) => !listed.has(name)).map((name) => [name, warning('unknown-supplier', unknown(name))]),
    );
  }
  return new Map(
    lookalikesAmong(names).flatMap((alike) => {
      const message = `${someOf(alike.map(quoted))} differ only in case, spacing or unseen characters, and got an order each. If they are one supplier, spell them alike.`;
      return alike.map((name) => [name, warning('supplier-repeated', message)]);
    }),
  );
}
