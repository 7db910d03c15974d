import { doubt } from '../../contract/doubts.ts';
import { idKey } from '../../contract/items.ts';
import { placed } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, rounded } from '../../contract/wording.ts';
import { seemsStale } from '../../forecast/disagreements.ts';
import { DEMAND_FIELDS } from '../../item/daily/demand.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { joinedSales } from '../../shop/sales-builder.ts';
import type { Line } from '../../shop/shop.ts';
import { type EventLifts, NOTABLE_SHARE } from './lifts.ts';
import { type SalesSpan, statedBy, statesAny } from './stated.ts';
import { joinedUse, type Part, type Use, weighed } from './use.ts';

/* From a dish's line to its use, and from the use of its dishes to a component's line. */

/** A line with its parameters over its defaults. */
export interface Listed {
  readonly line: Line;
  readonly parameters: SomeParameters;
}

/** Units a day. It gives a dish that has not sold lately a say where no other has sold either. */
const TOKEN_SALES = 1e-9;
/** What is said of a dish's rows in these bears on its components. */
const TABLES_OF_USE = ['sales', 'forecast', 'promotions', 'customerOrders', 'waste'];

function ownUseOf(line: Line, span: SalesSpan): Use {
  const { sales, customerOrders, waste, backorders, plan } = line;
  const stated = statedBy(line, span);
  return {
    sales,
    stated,
    step: sales || customerOrders || statesAny(stated) ? 1 : 0,
    customerOrders,
    waste,
    backorders,
    promotions: plan.promotions ?? [],
    events: new Map(),
    margins: new Map(),
    pricedDaily: 0,
    warnings: [],
  };
}

/** `cost` is that of all that goes into one. `isTop` says that no other dish uses it. */
export function dishUseOf({ line, parameters }: Listed, cost: number, isTop: boolean, span: SalesSpan): Use {
  const use = ownUseOf(line, span);
  const name = quoted(idKey(line.id));
  const price =
    (parameters.sellingPrice || line.sales?.prices?.findLast(Boolean) || 0) + (parameters.lostSaleCostPerUnit ?? 0);
  const daily = price > 0 ? Math.max(use.stated.daily, TOKEN_SALES) : 0;
  const warnings = line.warnings
    .filter(({ values }) => TABLES_OF_USE.includes(values?.table ?? ''))
    .map((one) => placed(one, `Of the dish ${name}: `, {}));
  const { sold, daily: stated } = use.stated;
  if (sold > 0 && seemsStale(stated, sold, line.sales?.days.length ?? 0)) {
    const message = `The dish ${name} is said to sell ${rounded(stated)} a day, but its sales show ${rounded(sold)}. If they are right, leave out its annualDemand.`;
    warnings.push(doubt('demand-differs', message));
  }
  if (price > 0 && cost > price) {
    const message = `The components of ${name} cost ${rounded(cost)}, and it sells for ${rounded(price)}. Check that its recipe counts in their units.`;
    warnings.push(warning('sold-at-a-loss', message));
  }
  if (isTop && use.step === 0 && line.plan.lastSaleOn === undefined) {
    const message = `The dish ${name} has no sales, so nothing is ordered for it. If it is new, give it a forecast or annualDemand.`;
    warnings.push(warning('no-demand', message));
  }
  return { ...use, warnings, pricedDaily: daily, margins: new Map(daily > 0 ? [[line, daily * (price - cost)]] : []) };
}

/** Without a price, the cost of a lost sale is the whole of it: the unit that was not bought, and the margin. */
function shortageCostOf({ margins, pricedDaily }: Use, parameters: SomeParameters): SomeParameters {
  const { sellingPrice, lostSaleCostPerUnit, unitCost = 0 } = parameters;
  if (sellingPrice || lostSaleCostPerUnit !== undefined || pricedDaily === 0) return {};
  const margin = Math.max(sumOf([...margins.values()]) / pricedDaily, 0);
  return { lostSaleCostPerUnit: Number((unitCost + margin).toPrecision(6)) };
}

/** The line with all that its dishes use of it. */
export function componentOf(
  { line, parameters }: Listed,
  ofDishes: readonly Part[],
  span: SalesSpan,
): { line: Line; events: EventLifts } {
  const own = ownUseOf(line, span);
  const isSoldAlone = own.stated.daily > 0 && Boolean(line.sales ?? parameters.sellingPrice);
  // What an item that is never sold says of its demand, or of a promotion, is of all its use.
  const isOverruled = !isSoldAlone && statesAny(own.stated);
  const ownPart = isSoldAlone
    ? own
    : { ...own, promotions: [], stated: { sold: 0, daily: 0, usual: undefined, days: [] } };
  const parts = weighed([{ use: { ...ownPart, sales: undefined }, quantity: 1 }, ...ofDishes]);
  const use = joinedUse(parts, span.today);
  const ownPromotions = isSoldAlone
    ? own.promotions.flatMap(({ from, to, price }) =>
        (parts[0]?.share ?? 0) >= NOTABLE_SHARE ? { from, to, price } : [],
      )
    : own.promotions;
  const promotions = [...ownPromotions, ...use.promotions];
  const kept = { ...line.parameters };
  if (!isOverruled && (kept.annualDemand ?? kept.demandProbabilities) !== undefined)
    for (const field of [...DEMAND_FIELDS, 'demandProbabilities'] as const)
      if (field !== 'soldByWeight') delete kept[field];
  const shortageCost = shortageCostOf(use, parameters);
  if (shortageCost.lostSaleCostPerUnit !== undefined) delete kept.sellingPrice;
  if (!Number.isInteger(use.step) && !kept.demandProbabilities) kept.soldByWeight ??= true;
  return {
    events: use.events,
    line: {
      ...line,
      parameters: { ...kept, ...shortageCost },
      plan: promotions.length > 0 ? { ...line.plan, promotions } : line.plan,
      sales: line.sales && use.sales ? joinedSales([line.sales, use.sales]) : (line.sales ?? use.sales),
      forecast: isOverruled ? line.forecast : undefined,
      statedUse: !isOverruled && statesAny(use.stated) ? use.stated : undefined,
      // So that one whose dishes have not sold has no demand, and does not fail.
      customerOrders: use.customerOrders ?? [],
      waste: use.waste,
      backorders: use.backorders,
      warnings: [...line.warnings, ...use.warnings],
    },
  };
}
