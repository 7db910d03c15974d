import { readFileSync } from 'node:fs';
import { PlainShop } from '../support/daily-simulator.ts';
import { morningIn } from '../support/morning.ts';
import { mean } from '../support/uncertain.ts';
import { dateOf, dayOf } from './dates.ts';
import { madeUpParameters } from './made-up-terms.ts';
import { OF_REAL_SALES, requestOn } from './sales-set.ts';

/* The last year of a set of real sales, lived through by eight of its series with made-up lives and prices. */

const NAMED = JSON.parse(readFileSync(new URL('../fixtures/year-series.json', import.meta.url), 'utf8'));
const [YEAR, RUN_IN, HISTORY, ITEMS, DAYS_PLANNED] = [364, 14, 28, 8, 60];

function drawnFrom({ series }, start) {
  const dailyOf = ({ sold }) => mean([...sold.subarray(Math.max(start - 56, 0), start)]);
  const selling = series.filter((one) => dailyOf(one) >= 1);
  return Array.from({ length: ITEMS }, (_, at) => {
    const one = selling[Math.floor((at * Math.max(selling.length, ITEMS)) / ITEMS) % selling.length];
    return { id: one.id, location: one.location, parameters: madeUpParameters(at, dailyOf(one)) };
  });
}

/** The set in whole units, with `parameters` on the eight. A series that is picked twice gets a twin. */
export function yearOf(set) {
  const from = Math.max(set.steps - YEAR, HISTORY + RUN_IN);
  const series = set.series.map((one) => ({ ...one, sold: one.sold.map(Math.round) }));
  for (const { id, location, parameters: own } of NAMED[set.name] ?? drawnFrom(set, from - RUN_IN)) {
    const parameters = { freshestFirstShare: 0, ...own };
    const one = series.find((other) => other.id === id && [location, ''].includes(other.location));
    if (one.parameters) series.push({ ...one, id: `${id} ${series.length}`, parameters });
    else one.parameters = parameters;
  }
  return { ...set, series, from };
}

/** The other series have no parameters, so they get no order, and only teach the forecast. */
function withParameters(year, today, ahead) {
  const request = requestOn(year, today, ahead);
  return { ...request, items: request.items.map((item, at) => ({ ...item, parameters: year.series[at].parameters })) };
}

export const replayRequestOf = (year) => ({ ...withParameters(year, year.steps, 0), from: year.dates[year.from] });

/** Lost margin plus waste over the margin of all demand, as a mean of the series. */
const shareLost = (lines) =>
  mean(
    lines.map(({ lost, wasted, demand, parameters: { sellingPrice, unitCost } }) => {
      const margin = sellingPrice - unitCost;
      return (lost * margin + wasted * unitCost) / (demand * margin);
    }),
  );

/** By policy, through the replay route. */
export function replayedShares(year, replayOrders) {
  const parametersOf = ({ id, location = '' }) =>
    year.series.find((one) => one.id === id && one.location === location).parameters;
  return Object.fromEntries(
    replayOrders(replayRequestOf(year)).policies.map(({ policy, lines }) => {
      if (lines.length < ITEMS) throw new Error(`Only ${lines.length} series of ${year.name} were replayed.`);
      return [policy, shareLost(lines.map((line) => ({ ...line, parameters: parametersOf(line) })))];
    }),
  );
}

/** Through the order route each morning, which learns only what its own shelves sold, with or without `soldOut`. It is told its stock, or all its `counts`. */
export function fedBackShare(year, planOrders, marksSoldOut, asCounts = false) {
  const start = year.from - RUN_IN;
  const firstDay = dayOf(year.dates[start]);
  const monday = firstDay - ((firstDay + 3) % 7);
  const series = year.series.map((one) => ({ ...one, sold: one.sold.slice(), soldOut: one.soldOut.slice() }));
  const lines = series.flatMap((one, at) => {
    const shop = one.parameters && Object.assign(new PlainShop(one.parameters, 0, at + 1), { day: firstDay - monday });
    return shop ? { at, shop, demand: year.series[at].sold, seen: one, counts: [] } : [];
  });
  for (let today = start; today < year.steps; today++) {
    if (today === year.from)
      for (const { shop } of lines) Object.assign(shop.units, { demand: 0, sold: 0, spoiled: 0 });
    const request = withParameters({ ...year, series }, today, DAYS_PLANNED);
    for (const { at, shop, counts } of lines) {
      const { stock, ...rest } = morningIn(shop, dateOf(monday));
      counts.push(
        ...[...stock, { quantity: 0 }].map(({ quantity, expiresOn }) => ({ date: request.today, quantity, expiresOn })),
      );
      Object.assign(request.items[at], rest, asCounts ? { counts } : { stock });
    }
    const { orders } = planOrders({ ...request, assume: OF_REAL_SALES });
    for (const { shop, demand, seen } of lines) {
      const { lines: answered } = orders.find(({ location = '' }) => location === seen.location);
      const { quantity, error, arrivesOn } = answered.find(({ id }) => id === seen.id);
      if (error) throw new Error(error.detail);
      // A closed day moves a delivery, which the plain shop does not know of.
      if (quantity > 0) shop.coming.push({ day: dayOf(arrivesOn) - monday, count: quantity, cost: shop.p.unitCost });
      const offered =
        shop.shelf.length + shop.coming.reduce((sum, { day, count }) => sum + (day <= shop.day ? count : 0), 0);
      seen.sold[today] = shop.pass(demand[today]);
      seen.soldOut[today] = Number(marksSoldOut && demand[today] >= offered && !seen.isClosed[today]);
    }
  }
  return shareLost(
    lines.map(({ shop: { units, p } }) => ({
      lost: units.demand - units.sold,
      wasted: units.spoiled,
      demand: units.demand,
      parameters: p,
    })),
  );
}
