import { idKey, withoutTwins } from '../../contract/items.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { withReplacements } from '../../forecast/replacements.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import type { ItemEntry, PurchasingRequest } from '../entries.ts';

/* A request without what was not known on its past mornings, and without what holds only for today. */

function withoutDemand(parameters: SomeParameters = {}): SomeParameters {
  const { annualDemand: _a, dailyDemandStdDev: _d, weekdayFactors: _w, demandProbabilities: _p, ...rest } = parameters;
  return rest;
}

const givesDemand = (parameters: SomeParameters = {}): boolean =>
  Object.keys(withoutDemand(parameters)).length < Object.keys(parameters).length;

const withoutGivenDemand = <Owner extends { defaults?: SomeParameters }>(owner: Owner): Owner =>
  owner.defaults ? { ...owner, defaults: withoutDemand(owner.defaults) } : owner;

function entryThen(entry: ItemEntry, today: string): ItemEntry {
  if (!entry.item) return entry;
  const { stock: _s, openOrders: _o, backorders: _b, quantity: _q, parameters, ...item } = entry.item;
  const { replaces, firstSaleOn, ...plan } = entry.plan ?? {};
  // An heir sells all along, by the sales that it has taken over. A season still to come says nothing of the last one.
  const isTimed = replaces === undefined && firstSaleOn !== undefined && firstSaleOn < today;
  return {
    ...entry,
    item: { ...item, parameters: withoutDemand(parameters) },
    plan: isTimed ? { ...plan, firstSaleOn } : plan,
    forecast: undefined,
  };
}

function hindsightWarnings({ entries, settings }: PurchasingRequest): Warning[] {
  const { suppliers = [], locations = [] } = settings;
  const ids = entries
    .filter(({ item, forecast }) => forecast || givesDemand(item?.parameters))
    .map(({ id }) => idKey(id));
  const owners = [
    ...([settings, ...suppliers, ...locations].some(({ defaults }) => givesDemand(defaults)) ? ['the defaults'] : []),
    ...[...new Set(ids)].map(quoted),
  ];
  const message = `The forecast or the demand parameters of ${someOf(owners)} were made with hindsight, and were not used. Each morning's demand came from the sales before it.`;
  return owners.length > 0 ? [warning('hindsight-ignored', message)] : [];
}

export function withoutHindsight(request: PurchasingRequest): PurchasingRequest {
  const { daySoldShare: _d, timeNow: _t, suppliers, locations, ...settings } = withoutGivenDemand(request.settings);
  return {
    ...request,
    settings: {
      ...settings,
      suppliers: suppliers?.map(withoutGivenDemand),
      locations: locations?.map(withoutGivenDemand),
    },
    entries: withReplacements(withoutTwins(request.entries))
      .filter(({ replacedBy }) => replacedBy === undefined)
      .map((entry) => entryThen(entry, settings.today ?? '')),
    warnings: [...(request.warnings ?? []), ...hindsightWarnings(request)],
  };
}
