import { refusal } from '../contract/errors.ts';
import { type ItemId, idKey, lookOf } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import { quoted, someOf } from '../contract/wording.ts';
import type { OrderRequest } from '../purchasing/schema.ts';

/* The settings say what an ERP does not know, such as a supplier's minimum or a new item's demand. */

interface Entry {
  readonly id: ItemId;
  readonly location?: ItemId;
  readonly defaults?: object;
  readonly parameters?: object;
}

export type ShopSettings = Partial<Pick<OrderRequest, 'items' | 'suppliers' | 'locations' | 'events' | 'recipes'>>;

const MOST_NAMED = 10;

const look = (id: ItemId | undefined): string => lookOf(idKey(id));

export const noteOn = (ids: readonly ItemId[], state: string): string[] =>
  ids.length > 0 ? [`${state}: ${someOf([...new Set(ids.map((id) => quoted(idKey(id))))], MOST_NAMED)}.`] : [];

/** Finds the entries for a row: those of every store, then those of its own. */
function finderIn(entries: readonly Entry[] = []): (row: Entry) => Entry[] {
  const byKey = groupedBy(entries, ({ id, location }) => `${look(id)} ${look(location)}`);
  return ({ id, location }) => [...new Set(['', look(location)])].flatMap((at) => byKey.get(`${look(id)} ${at}`) ?? []);
}

function merged<Row extends Entry>(under: Row, entry: Entry): Row {
  const { id: _id, location: _location, defaults, parameters, ...over } = entry;
  return {
    ...under,
    ...over,
    ...(defaults && { defaults: { ...under.defaults, ...defaults } }),
    ...(parameters && { parameters: { ...under.parameters, ...parameters } }),
  };
}

function overlaid<Row extends Entry>(rows: readonly Row[] = [], entries: readonly Entry[] = []): Row[] {
  const entriesFor = finderIn(entries);
  return rows.map((row) => entriesFor(row).reduce<Row>(merged, row));
}

/** Field by field, the settings win. An item that a store has never sold is ordered there only if they name it. */
export function withSettings(read: OrderRequest, settings: ShopSettings): { request: OrderRequest; notes: string[] } {
  const { items = [], suppliers = [], locations = [], recipes = [] } = settings;
  const rerouted = items.find(({ supplier, offers }) => supplier ?? offers);
  if (rerouted)
    throw refusal(
      'invalid-request',
      `The settings give ${quoted(idKey(rerouted.id))} a supplier or offers. Enter those in the ERP, which needs them for its purchases.`,
    );
  const entriesFor = finderIn([...items, ...recipes.map(({ component }) => ({ id: component }))]);
  const wanted = read.items.filter((item) => item.sales?.length || entriesFor(item).length > 0);
  const lacking = (entries: readonly Entry[], rows: readonly Entry[] = []): ItemId[] => {
    const known = new Set(rows.map(({ id }) => look(id)));
    return entries.map(({ id }) => id).filter((id) => !known.has(look(id)));
  };
  return {
    request: {
      ...read,
      ...settings,
      locations: overlaid(read.locations, locations),
      suppliers: [
        ...overlaid(read.suppliers, suppliers),
        ...suppliers.filter(({ location }) => location !== undefined),
      ],
      items: overlaid(wanted, items),
    },
    notes: [
      ...noteOn(lacking(read.items, wanted), 'Left out, with no sales and no entry in the settings'),
      ...noteOn(
        [...lacking(suppliers, read.suppliers), ...lacking(locations, read.locations), ...lacking(items, read.items)],
        'In the settings, but not in the ERP under that id',
      ),
    ],
  };
}
