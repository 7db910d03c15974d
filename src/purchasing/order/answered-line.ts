import { definedIn } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { largestInWords, unlearnedWarnings } from '../../forecast/ahead/wording.ts';
import { FORECAST_DAYS } from '../../forecast/schema.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import { lossAt } from '../../inventory/daily/today/losses.ts';
import { outlookOf } from '../../inventory/daily/today/outlook.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { MorningStock } from '../../shop/rolled.ts';
import type { Action, AnsweredLine } from '../answers.ts';
import { dayAhead } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { actionsOf } from './actions.ts';
import { amountsOf } from './amounts.ts';
import type { Candidate } from './basket.ts';
import { candidatesAt, wholeRange } from './candidates.ts';
import { coverEnd } from './cover.ts';
import type { OrderSchedule } from './days.ts';
import type { LineState } from './line-state.ts';
import { lineStateOf } from './line-state.ts';
import type { PricedLine } from './pricing.ts';
import { promiseWarnings } from './promises.ts';
import { bindingOn, laterOverflowWarnings, shelfWarnings } from './shelf.ts';
import { lineSummary } from './wording.ts';

const short = (value: number): number => Number(value.toPrecision(4));

/** Days. A longer life ends on no date worth writing. */
const LONGEST_DATED_LIFE = 36_500;

export function supplyOf({ goods: { tiers, limits }, input }: PricedLine): AnsweredLine['supply'] {
  return {
    prices: tiers.map(({ least, unitCost, surcharge }) => ({ fromQuantity: least, unitCost, surcharge })),
    minQuantity: limits.least,
    ...(limits.most < Infinity && { maxQuantity: limits.most }),
    loadPerUnit: input.loadPerUnit,
  };
}

function stockOf({ rolled, stock = [], group }: ForecastLine, { opening, product }: LineState): MorningStock {
  const { life } = product.goods;
  const lots = [...groupedBy(opening.shelf, ({ day }) => (life < Infinity ? day : 0))]
    .sort(([one], [other]) => one - other)
    .map(([day, own]) => ({
      quantity: tidy(sumOf(own.map(({ quantity }) => quantity))),
      ...(life < LONGEST_DATED_LIFE && { expiresOn: dateOf(group.today + day + life - 1) }),
    }))
    .filter(({ quantity }) => quantity > 0);
  const countedOn = rolled?.countedOn ?? stock.find((lot) => lot.countedOn)?.countedOn;
  return {
    quantity: tidy(sumOf(lots.map(({ quantity }) => quantity))),
    stdDev: short(Math.hypot(rolled?.stdDev ?? 0, rolled?.unrecorded ?? 0)),
    lots,
    ...definedIn({ countedOn, days: rolled?.days }),
    basis: rolled?.basis ?? (countedOn ? 'counted' : 'book'),
  };
}

/** Detail adds options, and changes none. */
export function optionsOf(line: PricedLine, quantities: readonly number[]): Candidate[] {
  const options = candidatesAt(line, quantities);
  if (!line.input.group.hasDetail) return options;
  const shown = { ...line, points: line.shownPoints };
  const more = candidatesAt(
    shown,
    wholeRange(shown).filter((quantity) => !quantities.includes(quantity)),
  );
  return [...options, ...more].sort((one, other) => one.quantity - other.quantity);
}

/** `isWide` shows all its options, for an order whose limits or delivery cost are in play. */
export function answeredLine(
  line: PricedLine,
  quantity: number,
  isWide: boolean,
  schedule: OrderSchedule | undefined,
): AnsweredLine & { actions: Action[] } {
  const { input, best, goods, points, warnings, range, fixed } = line;
  const { hasDetail } = input.group;
  const options = optionsOf(line, [...(isWide ? wholeRange(line) : line.notable), best, quantity]);
  const state = lineStateOf(input, schedule);
  const { timetable, canOrderToday } = state;
  const { nextOrder, nextArrival, arrival } = timetable.coverOf(0);
  const outlook = outlookOf(state, quantity, nextArrival);
  const dateAt = (day: number): string => dateOf(dayAhead(input.group, day));
  const loss = lossAt(points, quantity);
  const end = coverEnd(state, quantity);
  const drivers = input.forecast.drivers.filter(({ from, to }) => from < dateAt(end) && to >= dateAt(arrival));
  const unlearned = input.forecast.unlearned.filter(({ ahead }) => ahead < Math.max(end, nextArrival));
  const shownDays = Array.from({ length: hasDetail ? FORECAST_DAYS : 0 }, (_, day) => timetable.demandOn(day));
  return {
    id: input.id,
    ...input.echo,
    ...amountsOf(input, goods, quantity),
    bestQuantity: best,
    value: tidy(invoiceFor(quantity, goods.tiers)),
    loss,
    ...(canOrderToday && { arrivesOn: dateAt(arrival) }),
    nextOrderOn: dateAt(nextOrder),
    summary: [lineSummary(line, state, quantity, loss, outlook), ...largestInWords(drivers)].join(' '),
    stock: stockOf(input, state),
    options: options.map((option) => ({ quantity: option.quantity, value: option.value, loss: option.loss })),
    outlook: outlook.map(({ demand, stock, waste, stockOutChance }, day) => ({
      date: dateAt(day),
      demand: Number(demand.toPrecision(6)),
      stock: short(stock),
      waste: short(waste),
      stockOutChance: short(stockOutChance),
    })),
    ...(hasDetail && {
      sales: input.recentSales,
      forecast: shownDays.map(({ mean }) => short(mean)),
      forecastStdDev: shownDays.map(({ variance }) => short(Math.sqrt(variance))),
      forecastDrivers: input.forecast.drivers.filter(({ from }) => from < dateAt(FORECAST_DAYS)),
      occasions: [...input.forecast.occasions],
      supply: supplyOf(line),
    }),
    binding: fixed === undefined ? bindingOn(range, quantity, best) : [],
    drivers,
    actions: actionsOf({ line, state, quantity, outlook, schedule }),
    warnings: [
      ...warnings,
      ...shelfWarnings(range, quantity, fixed !== undefined),
      ...promiseWarnings(input, quantity),
      ...laterOverflowWarnings(input, state, quantity),
      ...unlearnedWarnings(unlearned, input.group.today),
    ],
  };
}
