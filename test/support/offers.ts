import { estimate, PlainShop, randomFrom } from './daily-simulator.ts';
import { dateAt } from './sales.ts';

/* A shop with a second supplier, lived through on the plain simulation with and without its offer. Day 0 is a Monday. */

export function madeUpShop(seed) {
  const random = randomFrom(7919 * seed);
  const oneOf = (...values) => values[Math.floor(random() * values.length)];
  const daily = oneOf(3, 10, 25);
  const shelfLifeDays = oneOf(4, 6, 10, 30, undefined);
  const pack = Math.ceil(daily * oneOf(0.1, 0.5));
  return {
    seed,
    parameters: {
      annualDemand: 365 * daily,
      dailyDemandStdDev: Math.sqrt(daily * oneOf(1.5, 3, 6)),
      unitCost: 1,
      sellingPrice: oneOf(1.5, 2, 3),
      holdingRatePerYear: 0.3,
      orderMultiple: pack,
      leadTimeDays: oneOf(2, 3, 5),
      orderDays: oneOf(['mon', 'thu'], ['mon', 'wed', 'fri'], ['tue']),
      ...(shelfLifeDays && { shelfLifeDays }),
    },
    offer: {
      supplier: 'Quick',
      unitCost: oneOf(1.05, 1.15, 1.3, 1.45),
      orderMultiple: oneOf(1, pack),
      leadTimeDays: oneOf(0, 1, 1),
      ...(shelfLifeDays && { shelfLifeDays: shelfLifeDays - oneOf(0, 1) }),
    },
    quick: {
      deliveryCost: oneOf(0, 0, 0.2 * daily),
      minOrderValue: oneOf(0, 0, daily),
      reliability: { missedShare: oneOf(0, 0, 0.1) },
    },
  };
}

const lotsIn = (shelf) =>
  [...new Set(shelf.map(({ born }) => born))].map((born) => [born, shelf.filter((unit) => unit.born === born).length]);

/** The profit of each week, and the number of orders from the offer. */
function lived(planOrders, { seed, parameters, offer, quick }, weeks, hasOffer) {
  const shop = new PlainShop(parameters, 0, seed);
  const luck = randomFrom(seed + 1);
  const { shelfLifeDays: life } = parameters;
  let [offered, freight, uses] = [[], 0, 0];
  const order = () => {
    const item = {
      id: 'A',
      supplier: 'Usual',
      parameters,
      ...(hasOffer && { offers: [offer] }),
      stock: lotsIn(shop.shelf).map(([born, quantity]) => ({
        quantity,
        ...(life && { expiresOn: dateAt(born + life - 1) }),
      })),
      openOrders: [
        ...shop.coming.map(({ day, count }) => ({ quantity: count, arrivesOn: dateAt(day) })),
        ...offered.map(({ day, quantity }) => ({ quantity, arrivesOn: dateAt(day), supplier: 'Quick' })),
      ],
    };
    const suppliers = [{ id: 'Usual' }, { id: 'Quick', ...quick }];
    for (const { supplier, lines } of planOrders({ today: dateAt(shop.day), suppliers, items: [item] }).orders) {
      const [{ quantity, error }] = lines;
      if (error) throw new Error(error.detail);
      if (supplier === 'Usual' && quantity > 0) shop.order(quantity);
      if (supplier === 'Usual') continue;
      if (quantity * offer.unitCost < quick.minOrderValue - 1e-9) throw new Error('An order is under its minimum.');
      offered.push({ day: shop.day + offer.leadTimeDays, quantity });
      [freight, uses] = [freight + quick.deliveryCost, uses + 1];
    }
  };
  const receive = () => {
    const born = shop.day + (life ? offer.shelfLifeDays - life : 0);
    for (const { day, quantity } of offered)
      if (day === shop.day && luck() >= quick.reliability.missedShare)
        shop.shelf.push(...Array.from({ length: quantity }, () => ({ born, cost: offer.unitCost })));
    shop.shelf.sort((one, other) => one.born - other.born);
    offered = offered.filter(({ day }) => day > shop.day);
  };
  const profits = Array.from({ length: weeks }, () => {
    const before = shop.netCost + freight;
    for (let day = 0; day < 7; day++) {
      if (hasOffer || shop.isOrderDay()) order();
      receive();
      shop.pass();
    }
    return before - shop.netCost - freight;
  });
  return { profits, uses, margin: shop.units.demand * (parameters.sellingPrice - 1) };
}

/** Weeks that do not count, since an empty shelf at the start is any offer's gain. */
const RUN_IN = 2;

/** What the offer gains in a week on the same demand, with its standard error; and the margin of a week's demand. */
export function gainOfOffer(planOrders, shop, weeks) {
  const [having, without] = [true, false].map((hasOffer) => lived(planOrders, shop, RUN_IN + weeks, hasOffer));
  const gains = having.profits.map((profit, week) => profit - without.profits[week]).slice(RUN_IN);
  const margin = without.margin / (RUN_IN + weeks);
  return { ...estimate(gains), uses: having.uses, margin };
}
