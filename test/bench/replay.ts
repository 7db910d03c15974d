import { PlainShop } from '../support/daily-simulator.ts';
import { morningIn } from '../support/morning.ts';
import { mean } from '../support/uncertain.ts';
import { dateOf, readSalesFile, sameWeekdays } from './sales-file.ts';
import { dist, percent, report, whole } from './timing.ts';

/* Replays the last twelve weeks of an id,date,quantity file through the order route, which sees only the past. */

const { planOrders } = await dist('index.js');
const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const KINDS = [
  { shelfLifeDays: 2, leadTimeDays: 1, sellingPrice: 3 },
  { shelfLifeDays: 4, leadTimeDays: 1, sellingPrice: 1.6, freshestFirstShare: 0.4 },
  { shelfLifeDays: 5, leadTimeDays: 2, sellingPrice: 2, orderDays: ['mon', 'wed', 'fri'] },
  { shelfLifeDays: 7, leadTimeDays: 2, sellingPrice: 2.5, orderDays: ['mon', 'thu'], freshestFirstShare: 0.4 },
];
/** The first week fills the shelves, and is not scored. */
const [WARM_UP, SCORED, ITEMS] = [7, 84, 8];

/** Lost margin plus waste. `decide` gives each item's order for the day. */
function replay({ items, start, last }, decide) {
  const monday = start - ((start + 3) % 7);
  const shops = items.map(({ parameters }, at) =>
    Object.assign(new PlainShop(parameters, 0, at + 1), { day: start - monday, sold: [] }),
  );
  const lossOf = ({ units, p }) => (units.demand - units.sold) * (p.sellingPrice - 1) + units.spoiled;
  let before = 0;
  for (let today = start; today <= last; today++) {
    if (today === start + WARM_UP) before = shops.reduce((sum, shop) => sum + lossOf(shop), 0);
    for (const [at, quantity] of decide(today, shops, dateOf(monday)).entries())
      if (quantity > 0) shops[at].order(quantity);
    for (const [at, shop] of shops.entries()) {
      const demand = Math.round(items[at].days.get(today) ?? 0);
      const offered =
        shop.shelf.length + shop.coming.reduce((sum, { day, count }) => sum + (day <= shop.day ? count : 0), 0);
      shop.sold.push({ date: dateOf(today), demand, quantity: shop.pass(demand), soldOut: demand >= offered });
    }
  }
  return shops.reduce((sum, shop) => sum + lossOf(shop), 0) - before;
}

/** Up to the last eight weeks' weekday means over lead time and review, plus z deviations. */
const erpRule =
  ({ items, open }, z) =>
  (today, shops) =>
    shops.map((shop, at) => {
      if (!shop.isOrderDay()) return 0;
      let review = 1;
      while (!shop.isOrderDay(shop.day + review)) review++;
      const samples = Array.from({ length: review + shop.p.leadTimeDays }, (_, ahead) =>
        sameWeekdays(items[at].days, open, today + ahead, today),
      ).filter(({ length }) => length > 1);
      const variances = samples.map(
        (values) => (mean(values.map((value) => (value - mean(values)) ** 2)) * values.length) / (values.length - 1),
      );
      const level = samples.length * mean(samples.map(mean)) + z * Math.sqrt(samples.length * mean(variances));
      return Math.max(Math.ceil((level - shop.position) / shop.p.orderMultiple), 0) * shop.p.orderMultiple;
    });

const FEEDS = {
  'true demand fed back': ({ date, demand }) => ({ date, quantity: demand }),
  'only sales, with soldOut': ({ date, quantity, soldOut }) => ({ date, quantity, soldOut }),
  'only sales, unmarked': ({ date, quantity }) => ({ date, quantity }),
};

const ourRule =
  ({ items, start }, feed) =>
  (today, shops, monday) => {
    const lines = shops.map((shop, at) => {
      const history = [...items[at].days]
        .filter(([day]) => day < start)
        .map(([day, quantity]) => ({ date: dateOf(day), quantity: Math.round(quantity) }));
      return {
        id: at,
        parameters: { orderDays: DAYS, ...shop.p },
        ...morningIn(shop, monday),
        sales: [...history, ...shop.sold.map(feed)],
      };
    });
    return planOrders({ today: dateOf(today), items: lines }).orders[0].lines.map(({ quantity, error }) => {
      if (error) throw new Error(error.detail);
      return quantity;
    });
  };

for (const path of process.argv.slice(2)) {
  const { items: all, open, last } = readSalesFile(path);
  const start = last + 1 - SCORED - WARM_UP;
  const dailyOf = (days) => mean(Array.from({ length: 56 }, (_, back) => days.get(start - 1 - back) ?? 0));
  const selling = [...all.values()].filter((days) => dailyOf(days) >= 1);
  const items = Array.from({ length: ITEMS }, (_, at) => {
    const days = selling[Math.floor((at * Math.max(selling.length, ITEMS)) / ITEMS) % selling.length];
    return {
      days,
      parameters: {
        unitCost: 1,
        holdingRatePerYear: 0.25,
        orderMultiple: Math.max(Math.round(dailyOf(days) / 5), 1),
        ...KINDS[at % KINDS.length],
      },
    };
  });
  const file = { items, open, start, last };
  const [erp] = [0, 0.5, 1, 1.645]
    .map((z) => ({ z, loss: replay(file, erpRule(file, z)) }))
    .sort((one, other) => one.loss - other.loss);
  console.log(`${path}: lost margin plus waste`);
  report(`the ERP rule, at its best z of ${erp.z}`, whole(erp.loss));
  for (const [name, feed] of Object.entries(FEEDS)) {
    const loss = replay(file, ourRule(file, feed));
    report(`lotwise, ${name}`, `${whole(loss)}, ${percent(1 - loss / erp.loss)} less`);
  }
}
