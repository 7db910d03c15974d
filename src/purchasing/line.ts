import { definedIn } from '../contract/bag.ts';
import { dateOf } from '../contract/dates.ts';
import { withoutAssumed } from '../contract/doubts.ts';
import { refusal } from '../contract/errors.ts';
import { closed } from '../contract/fields.ts';
import type { ItemId } from '../contract/items.ts';
import { idKey } from '../contract/items.ts';
import { checkFor } from '../contract/validation.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { WEEKDAYS, type Weekday, weekdaysListed } from '../contract/weekdays.ts';
import type { SeriesForecast } from '../forecast/ahead/projection.ts';
import { ALL_NEGATIVE, replacedWarning } from '../forecast/estimate.ts';
import { type Forecast, forecastOf } from '../forecast/forecast.ts';
import { DAYS_SHOWN } from '../forecast/schema.ts';
import { withStatedUse } from '../forecast/stated-use.ts';
import { withDefaults } from '../item/daily/defaults.ts';
import { Parameters, type SomeParameters } from '../item/daily/parameters.ts';
import type { AsSupplied } from '../item/daily/product.ts';
import { USUAL_HOLDING_RATE } from '../item/fields.ts';
import { refusalAbout } from '../item/refusals.ts';
import type { FailedLine } from '../shop/failures.ts';
import { failedLine, isFailed, orFailure } from '../shop/failures.ts';
import type { LineOffer } from '../shop/offers.ts';
import type { CustomerOrder } from '../shop/records.ts';
import { type SalesHistory, salesFrom } from '../shop/sales.ts';
import type { Line, RejectedLine } from '../shop/shop.ts';
import { LONGEST_ORDER_LEAD_TIME } from '../shop/terms.ts';
import type { AnsweredLine } from './answers.ts';
import { withinReach } from './breaks.ts';
import { comingOrdersOf } from './customer-orders.ts';
import { handoverWarnings, stockAfter } from './demand.ts';
import { termDoubts } from './doubts/terms.ts';
import type { OrderGroup } from './groups.ts';
import { leadsOf, meanLeadOn, withSupplierDays } from './lead-times.ts';
import { pricesByDay } from './purchase-prices.ts';
import { faultsToAllowFor } from './reliability/faults.ts';
import type { echoFields } from './schema.ts';
import type { SellingPrices } from './selling-prices.ts';
import { scaledTo } from './selling-prices.ts';

type Kept =
  | 'id'
  | 'source'
  | 'stock'
  | 'openOrders'
  | 'backorders'
  | 'fixedQuantity'
  | 'loadPerUnit'
  | 'purchaseUnit'
  | 'markdown'
  | 'replacedBy'
  | 'rolled'
  | 'supply'
  | 'warnings';

/** An offer with its supplier. */
export type Offered = LineOffer & { readonly group: OrderGroup };

/** What today's order takes from an offer. */
export interface Bought {
  readonly supplier: ItemId;
  readonly quantity: number;
  readonly value: number;
  readonly arrivesOn: string;
}

/** A line of the shop with its forecast, and with its parameters complete and checked. */
export interface ForecastLine extends Pick<Line, Kept> {
  readonly group: OrderGroup;
  readonly echo: Pick<Line, keyof typeof echoFields>;
  /** With the forecast's usual week. */
  readonly parameters: AsSupplied;
  /** Where its lead time counts these. */
  readonly workingDays?: number;
  /** Of an order on each day from today, where they differ from the list price. The last one lasts. */
  readonly prices?: readonly number[];
  /** From today on. */
  readonly sellingPrices?: SellingPrices;
  /** By day from today: its part of the supplier's maximum, while that holds later orders back. */
  readonly room?: readonly number[];
  readonly shelf: Pick<Line, 'displayMinimum' | 'maxStock'>;
  readonly forecast: Forecast;
  /** Those still to be handed over, if any. They are not in the forecast. */
  readonly customerOrders?: readonly CustomerOrder[];
  readonly offers?: readonly Offered[];
  /** It is the last of its open orders too. */
  readonly bought?: Bought;
  /** Its demand comes from sales. */
  readonly isLearned?: boolean;
  /** It has not been on sale yet, so nothing of it is in stock or on order unless that is said. */
  readonly isNew?: boolean;
  /** Its last eight weeks. They are kept only for an answer with detail. */
  readonly recentSales: NonNullable<AnsweredLine['sales']>;
}

/** A line without its records and its older sales, which only the ledger and the forecast need. */
export interface LeanLine extends Line {
  /** Its sales have negative rows, and no others. */
  readonly hasOnlyReturns?: boolean;
  readonly offered?: readonly Offered[];
}

const checkParameters = checkFor<{ parameters: Parameters }>(closed({ parameters: Parameters }));

/** An item's own can only narrow its supplier's. */
export function givenOrderDays(own: SomeParameters, shared: SomeParameters): Weekday[] | undefined {
  const allowed = shared.orderDays ?? own.orderDays;
  if (!allowed) return undefined;
  const days = WEEKDAYS.filter((day) => allowed.includes(day) && (own.orderDays?.includes(day) ?? true));
  if (days.length > 0) return days;
  throw refusalAbout(
    'invalid-request',
    `The item's orderDays hold none of its supplier's, ${weekdaysListed(allowed)}. They can only narrow those.`,
    'orderDays',
  );
}

export function requireShortEnough(leadTimeDays = 0): void {
  if (leadTimeDays <= LONGEST_ORDER_LEAD_TIME) return;
  throw refusalAbout(
    'invalid-request',
    `leadTimeDays is ${leadTimeDays}, but may be at most ${LONGEST_ORDER_LEAD_TIME} in an order. Check that it is in days.`,
    'leadTimeDays',
  );
}

export function withRecentSales(whole: Line, { today, hasDetail }: OrderGroup): LeanLine {
  const { counts: _counts, deliveries: _deliveries, waste: _waste, ...line } = whole;
  if (!line.sales) return line;
  const { quantities } = line.sales;
  return {
    ...line,
    sales: salesFrom(line.sales, hasDetail ? today - DAYS_SHOWN : Infinity),
    hasOnlyReturns: quantities.some((quantity) => quantity < 0) && quantities.every((quantity) => quantity <= 0),
  };
}

function recentSalesOf(sales: SalesHistory | undefined, today: number): ForecastLine['recentSales'] {
  return [...(sales?.days ?? [])].flatMap((day, at) =>
    day < today && day >= today - DAYS_SHOWN
      ? [
          {
            date: dateOf(day),
            quantity: Math.max(sales?.quantities[at] ?? 0, 0),
            ...(sales?.soldOut?.[at] === 1 && { soldOut: true }),
          },
        ]
      : [],
  );
}

export const echoOf = ({ name, supplierCode, unit, externalIds }: ForecastLine['echo']): ForecastLine['echo'] =>
  definedIn({ name, supplierCode, unit, externalIds });

/** A replaced item needs no parameters, and these stand in for the ones that a line cannot do without. */
const OF_REPLACED: Parameters = { annualDemand: 0, dailyDemandStdDev: 0, unitCost: 0, lostSaleCostPerUnit: 0 };

function replacedLine(line: Line, group: OrderGroup): ForecastLine {
  const { id, source, purchaseUnit, replacedBy } = line;
  const { orderDays, deliveryDays, leadTimeDays } = group.defaults;
  return {
    id,
    source,
    group,
    replacedBy,
    stock: [],
    openOrders: [],
    backorders: 0,
    fixedQuantity: undefined,
    loadPerUnit: 1,
    purchaseUnit,
    recentSales: [],
    shelf: {},
    echo: echoOf(line),
    parameters: { ...OF_REPLACED, ...definedIn({ orderDays, deliveryDays, leadTimeDays }) },
    forecast: { days: [], usual: OF_REPLACED, lastDay: undefined, drivers: [], unlearned: [], occasions: [] },
    warnings: [replacedWarning(replacedBy as ItemId)],
  };
}

function soundLine(line: LeanLine, learned: SeriesForecast | undefined, group: OrderGroup): ForecastLine {
  const { id, source, purchaseUnit, openOrders, backorders, loadPerUnit, fixedQuantity } = line;
  const { parameters: own, sales, plan, forecast: given, warnings: read } = line;
  const { today } = group;
  const leads = leadsOf(line, group.days);
  const defaults = withSupplierDays(group.defaults, { leadTimeWorkingDays: line.leadTimeWorkingDays });
  const sources = withStatedUse({ plan, given, own, learned, defaults }, line.statedUse, today);
  const { forecast, warnings: ofForecast } = forecastOf(sources, today);
  // What dishes state is held against their own sales, and may well differ from the component's.
  const doubts = ofForecast.filter(({ code }) => !line.statedUse || code !== 'demand-differs');
  // Until its first day, the item that it replaces goes on selling.
  const soldFirst = plan.replaces === undefined ? 0 : (learned?.demand?.beforeFirstSale ?? 0);
  const stock = line.stock && stockAfter(line.stock, soldFirst);
  const { demandProbabilities: _, ...rest } = own;
  const filled = withDefaults({ ...rest, ...forecast.usual }, defaults);
  if (filled.annualDemand === undefined && !filled.demandProbabilities) {
    // One that is not to be ordered needs no demand.
    if (!sales && !line.customerOrders && fixedQuantity !== 0)
      throw refusalAbout(
        'invalid-request',
        [
          'Nothing says how much it sells. Give its sales, a forecast or annualDemand.',
          ...[...read, ...doubts].filter(({ code }) => code === 'unknown-reference').map(({ message }) => message),
        ].join(' '),
        'annualDemand',
      );
    filled.annualDemand = 0;
    if (line.customerOrders?.some(({ quantity }) => !Number.isInteger(quantity))) filled.soldByWeight ??= true;
    if (filled.soldByWeight) filled.dailyDemandStdDev ??= 0;
  }
  if (line.hasOnlyReturns && !learned?.demand && !given && own.annualDemand === undefined && !own.demandProbabilities)
    throw refusal('invalid-request', ALL_NEGATIVE, '/sales');
  const warnings = [...read, ...doubts, ...handoverWarnings(line, soldFirst)];
  if (!(filled.holdingCostPerUnitYear || filled.holdingRatePerYear || filled.costOfCapital)) {
    filled.holdingRatePerYear = USUAL_HOLDING_RATE;
    warnings.push(
      warning(
        'holding-assumed',
        'Nothing makes holding stock cost money, so it was taken as 20% of its cost a year. Give holdingRatePerYear to change that.',
      ),
    );
  }
  const orderDays = givenOrderDays(own, own.orderDays && !group.defaults.orderDays ? group.defaults : defaults);
  const hasLeadTime = leads !== undefined || filled.leadTimeDays !== undefined;
  if (leads) filled.leadTimeDays = meanLeadOn(leads, orderDays ?? WEEKDAYS);
  const { parameters } = checkParameters({ parameters: { ...filled, ...definedIn({ orderDays }) } });
  requireShortEnough(parameters.leadTimeDays);

  const isNew = !sales && (plan.like ?? plan.firstSaleOn) !== undefined;
  const goesBySales = learned?.demand && !given && own.annualDemand === undefined && !own.demandProbabilities;
  if (goesBySales && group.doubts.sales && !(isNew && !stock?.length)) warnings.push(group.doubts.sales);
  warnings.push(...termDoubts(parameters, hasLeadTime, group));
  const reachable = withinReach(parameters, { ...group.limits, loadPerUnit, fixed: fixedQuantity }, warnings);
  return {
    id,
    source,
    group,
    isNew,
    isLearned: Boolean(goesBySales),
    forecast,
    customerOrders: comingOrdersOf(line, today),
    stock,
    markdown: line.markdown,
    rolled: line.rolled,
    supply: line.supply,
    offers: line.offered,
    openOrders,
    backorders,
    fixedQuantity,
    loadPerUnit,
    purchaseUnit,
    warnings: withoutAssumed(warnings, group.assumed),
    echo: echoOf(line),
    parameters: {
      ...reachable,
      leadsByWeekday: leads?.byWeekday,
      faults: faultsToAllowFor(line.supply, parameters.shelfLifeDays),
    },
    workingDays: leads?.workingDays,
    prices: line.purchasePrices && pricesByDay(line.purchasePrices, parameters.unitCost, today),
    sellingPrices: scaledTo(parameters, learned?.prices),
    shelf: { displayMinimum: line.displayMinimum, maxStock: line.maxStock },
    recentSales: group.hasDetail ? recentSalesOf(sales, today) : [],
  };
}

/** `learned` is what the request's sales and events say of the item. */
export function forecastLineOf(
  line: LeanLine | RejectedLine,
  learned: SeriesForecast | undefined,
  group: OrderGroup,
): ForecastLine | FailedLine {
  if (isFailed(line)) return failedLine(line, line.error);
  return line.replacedBy === undefined
    ? orFailure(line, () => soundLine(line, learned, group))
    : replacedLine(line, group);
}

/** Those of the group itself, and those that its lines' parameters call for. */
export function groupWarnings({ limits, warnings: own }: OrderGroup, lines: readonly ForecastLine[]): Warning[] {
  const warnings = [...own];
  if (limits.deliveryCost && lines.some(({ parameters }) => parameters.orderCost)) {
    warnings.push(
      warning(
        'freight-counted-twice',
        'Both deliveryCost and an orderCost are given, and both were counted. Here orderCost is only the cost of one more line: take any freight out of it.',
      ),
    );
  }
  return warnings;
}

/** An order of lines that does not depend on that of the rows. */
export const byItemId = (one: { input: ForecastLine }, other: { input: ForecastLine }): number =>
  idKey(one.input.id) < idKey(other.input.id) ? -1 : 1;
