import { dayOf } from '../../contract/dates.ts';
import { idKey } from '../../contract/items.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import type { Line, Shop } from '../../shop/shop.ts';
import { withLines } from '../../shop/shop.ts';
import { countsOf } from '../ledger/counts.ts';

/* A shop without what was not known on its past mornings, and without what holds only for today. */

function withoutDemand(parameters: SomeParameters = {}): SomeParameters {
  const { annualDemand: _a, dailyDemandStdDev: _d, weekdayFactors: _w, demandProbabilities: _p, ...rest } = parameters;
  return rest;
}

const givesDemand = (parameters: SomeParameters = {}): boolean =>
  Object.keys(withoutDemand(parameters)).length < Object.keys(parameters).length;

/** With that morning's count. */
export function withRecordsBefore(line: Line, today: number): Line {
  const before =
    (end: number) =>
    ({ date }: { date: string }): boolean =>
      dayOf(date) < end;
  const { counts, deliveries, waste } = line;
  return {
    ...line,
    counts: counts?.filter(before(today + 1)),
    deliveries: deliveries?.filter(before(today)),
    waste: waste?.filter(before(today)),
    customerOrders: line.customerOrders?.filter(before(today)),
  };
}

function lineThen(line: Line, today: string): Line {
  const { replaces, firstSaleOn, ...plan } = line.plan;
  // An heir sells all along, by the sales that it has taken over. A season still to come says nothing of the last one.
  const isTimed = replaces === undefined && firstSaleOn !== undefined && firstSaleOn < today;
  // A lone count is that of this morning's order, and says nothing of how often the shop counts.
  const counts = line.counts?.length ? countsOf(line, dayOf(today)) : undefined;
  return {
    ...withRecordsBefore({ ...line, counts }, dayOf(today)),
    stock: undefined,
    openOrders: [],
    backorders: 0,
    fixedQuantity: undefined,
    parameters: withoutDemand(line.parameters),
    plan: isTimed ? { ...plan, firstSaleOn } : plan,
    forecast: undefined,
    statedUse: undefined,
  };
}

function hindsightWarnings({ lines, suppliers }: Shop): Warning[] {
  const ids = soundIn(lines)
    .filter(({ parameters, forecast, statedUse }) => forecast || statedUse || givesDemand(parameters))
    .map(({ id }) => idKey(id));
  const owners = [
    ...(suppliers.some(({ defaults }) => givesDemand(defaults)) ? ['the defaults'] : []),
    ...[...new Set(ids)].map(quoted),
  ];
  const message = `The forecast or the demand parameters of ${someOf(owners)} were made with hindsight, and were not used. Each morning's demand came from the sales before it.`;
  return owners.length > 0 ? [warning('hindsight-ignored', message)] : [];
}

export function withoutHindsight(shop: Shop): Shop {
  const lines = shop.lines.filter((line) => isFailed(line) || line.replacedBy === undefined);
  return {
    ...withLines({ ...shop, lines }, (line) => lineThen(line, shop.today ?? '')),
    openLines: [],
    daySoldShare: 0,
    timeNow: undefined,
    suppliers: shop.suppliers.map((supplier) => ({ ...supplier, defaults: withoutDemand(supplier.defaults) })),
    warnings: [...shop.warnings, ...hindsightWarnings(shop)],
  };
}
