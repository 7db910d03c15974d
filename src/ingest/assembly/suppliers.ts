import { definedIn } from '../../contract/bag.ts';
import { doubt } from '../../contract/doubts.ts';
import type { FieldError } from '../../contract/errors.ts';
import { invalidRequest } from '../../contract/errors.ts';
import { didYouMean } from '../../contract/field-errors.ts';
import type { ItemId } from '../../contract/items.ts';
import { finderOfIds, idKey, lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { withDefaults } from '../../item/daily/defaults.ts';
import { joinedIds } from '../../shop/erp-fields.ts';
import { isFailed } from '../../shop/failures.ts';
import type { LineOffer } from '../../shop/offers.ts';
import type { Shop, Store, SupplierTerms } from '../../shop/shop.ts';
import { lineKey } from '../../shop/shop.ts';
import type { Sourced } from '../../shop/source.ts';
import { about } from '../../shop/source.ts';
import type { Supplier } from '../../shop/terms.ts';
import { limitFields } from '../../shop/terms.ts';
import type { ShopFacts } from './facts.ts';

/* The suppliers that a request lists, and those that its lines name, as each store has them. */

type Listed = Sourced<Supplier>;
/** By store and then by id. The plain entries are under no store. */
type SupplierList = ReadonlyMap<string, ReadonlyMap<string, Listed>>;

function listOf(suppliers: readonly Listed[]): SupplierList {
  const byStore = groupedBy(suppliers, ({ location }) => idKey(location));
  const list = new Map(
    [...byStore].map(([store, own]) => [store, new Map(own.map((supplier) => [idKey(supplier.id), supplier]))]),
  );
  const seen = new Set<string>();
  const errors = suppliers.flatMap((supplier) => {
    const { source, schedule = [] } = supplier;
    const name = quoted(idKey(supplier.id));
    const { minOrderValue = 0, maxOrderValue = Infinity } = overridden(list.get('')?.get(idKey(supplier.id)), supplier);
    const faults: FieldError[] = [];
    if (seen.has(lineKey(supplier)))
      faults.push({
        pointer: `${source.pointer}/id`,
        message: `Several suppliers have the id ${name}. Keep one, or give each its location; in tables, add location=each.`,
        cause: `The supplier ${name} is listed twice. Keep one, or give each its store.`,
      });
    seen.add(lineKey(supplier));
    if (new Set(schedule.map(({ order }) => order)).size < schedule.length)
      faults.push({
        pointer: `${source.pointer}/schedule`,
        message: `The schedule of ${name} has an order day twice. Keep the cut-off that you order by.`,
      });
    if (minOrderValue > maxOrderValue)
      faults.push({
        pointer: `${source.pointer}/minOrderValue`,
        message: `The minOrderValue of ${name} is above its maxOrderValue. Lower the one or raise the other.`,
      });
    return faults.map((fault) => about(source, fault));
  });
  if (errors.length > 0) throw invalidRequest(errors);
  return list;
}

function overridden(plain: Listed | undefined, own: Listed): Listed {
  return {
    ...plain,
    ...definedIn(own),
    id: plain?.id ?? own.id,
    source: own.source,
    externalIds: joinedIds(plain?.externalIds, own.externalIds),
    defaults: withDefaults({}, own.defaults, plain?.defaults),
    reliability: own.reliability ? { ...plain?.reliability, ...own.reliability } : plain?.reliability,
  };
}

/** By id, in the request's order. */
function listedIn(list: SupplierList, store: string): Map<string, Listed> {
  const suppliers = new Map(list.get(''));
  for (const [id, own] of list.get(store) ?? []) suppliers.set(id, overridden(suppliers.get(id), own));
  return suppliers;
}

/** An entry for a store that is not there is probably misspelt, and its terms would be missed. */
function unknownStoreWarnings(list: SupplierList, stores: ReadonlySet<string>): Warning[] {
  return [...list.keys()]
    .filter((store) => store !== '' && !stores.has(store))
    .map((store) =>
      warning(
        'unknown-location',
        `No item is in ${quoted(store)}, so the suppliers' entries for it were not used.${didYouMean(store, stores)}`,
      ),
    );
}

const offersOf = (line: Shop['lines'][number]): readonly LineOffer[] => (isFailed(line) ? [] : (line.offers ?? []));

/** Each naming of a supplier: by the lines, and then by their offers. */
const namingsIn = (lines: Shop['lines']): { supplier?: ItemId }[] => [...lines, ...lines.flatMap(offersOf)];

/** Gives each line's and offer's supplier the list's spelling, or else that of its first line. */
export function withSuppliersSpeltAlike(facts: ShopFacts): ShopFacts {
  const listed = finderOfIds(facts.suppliers.map(({ id }) => idKey(id)));
  const byLook = groupedBy(namingsIn(facts.lines), ({ supplier }) => lookOf(idKey(supplier)));
  const speltAlike = <Naming extends { supplier?: ItemId }>(naming: Naming): Naming => {
    const name = idKey(naming.supplier);
    const supplier = listed(name) ?? byLook.get(lookOf(name))?.[0]?.supplier;
    return idKey(supplier) === name ? naming : { ...naming, supplier };
  };
  const lines = facts.lines.map((line) =>
    speltAlike(isFailed(line) || !line.offers ? line : { ...line, offers: line.offers.map(speltAlike) }),
  );
  return { ...facts, lines };
}

function unknownSupplier(name: string, listed: ReadonlyMap<string, Supplier>): Warning {
  const message = `${quoted(name)} is not among the suppliers, so its terms are not known. Add it.${didYouMean(name, listed.keys())}`;
  return doubt('unknown-supplier', message);
}

function termsOf(listed: Partial<Listed> = {}): Omit<SupplierTerms, 'id' | 'defaults' | 'warnings'> {
  const { source, closedDates, orderWeekOf, schedule, leadTimeWorkingDays, cancelsRemainder, reliability } = listed;
  const limits = Object.fromEntries(Object.entries(listed).filter(([field]) => field in limitFields));
  return { source, limits, closedDates, orderWeekOf, schedule, leadTimeWorkingDays, cancelsRemainder, reliability };
}

export function suppliersOf(
  { suppliers, locations, settings, lines }: Omit<ShopFacts, 'lines'> & Pick<Shop, 'lines'>,
  stores: readonly Store[],
): Pick<Shop, 'suppliers' | 'warnings'> {
  const list = listOf(suppliers);
  const storeDefaults = new Map(locations.map(({ id, defaults }) => [idKey(id), defaults]));
  const byStore = groupedBy(lines, ({ location }) => idKey(location));
  const terms = stores.flatMap(({ id: location }) => {
    const listed = listedIn(list, idKey(location));
    const named = groupedBy(namingsIn(byStore.get(idKey(location)) ?? []), ({ supplier }) => idKey(supplier));
    const keys = [...new Set([...listed.keys(), ...named.keys()])].filter((key) => named.has(key));
    return keys.map((key): SupplierTerms => {
      const own = key === '' ? undefined : listed.get(key);
      return {
        ...termsOf(own),
        id: key === '' ? undefined : (own?.id ?? named.get(key)?.[0]?.supplier),
        location,
        externalIds: own?.externalIds,
        defaults: withDefaults({}, own?.defaults, storeDefaults.get(idKey(location)), settings.defaults),
        warnings: key && !own && suppliers.length > 0 ? [unknownSupplier(key, listed)] : [],
      };
    });
  });
  const known = new Set([...stores, ...locations].map(({ id }) => idKey(id)));
  return { suppliers: terms, warnings: unknownStoreWarnings(list, known) };
}
