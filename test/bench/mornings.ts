import { requestOfSaved } from '../../src/command/saved-shop.ts';
import { withArrivals } from '../../src/kept/arrivals.ts';
import { withCount } from '../../src/kept/counts.ts';
import { dateAfter } from '../../src/kept/dates.ts';
import { sentNameOf, withFound } from '../../src/kept/files.ts';
import { envelopeOf, savedText, shopIn } from '../../src/kept/format.ts';
import { expectedIn, withOpenLines } from '../../src/kept/on-order.ts';
import { emptyShop } from '../../src/kept/shop.ts';
import { answerTo, dropped, goneOnTo, listed, tables } from '../support/kept-shop.ts';
import { BUILT, serve } from '../support/process.ts';
import { report, whole } from './timing.ts';

/* A kept shop after many mornings, each with a file of sales, a delivery of every other line and ten counts. Arguments: the days, and the lines. */

const [days = 365, count = 500] = process.argv.slice(2).map(Number);
const dateOn = (day) => dateAfter('2026-01-05', day);
const items = Array.from({ length: count }, (_, at) => ({
  id: `SKU${at}`,
  supplier: `Supplier ${at % 10}`,
  rate: 3 + (at % 17),
}));
const soldOn = (day, { rate }, at) => rate + (Math.abs(7 * day + at) % 5) - 2;
const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const salesOf = (some) =>
  csv(
    'SKU,Date,Quantity',
    some.flatMap((day) => items.map((item, at) => [item.id, dateOn(day), soldOn(day, item, at)])),
  );

/** With what an answer would write back, for a fraction of its work. */
function read(shop, day) {
  const found = ({ found: own }) =>
    own.length > 0
      ? own
      : [{ table: 'sales', ids: count, lines: count, firstDate: dateOn(day), lastDate: dateOn(day) }];
  const holdings = shop.files.flatMap((file) =>
    file.said === 'entries'
      ? []
      : found(file).flatMap((one) =>
          file.setAside.includes(one.table) ? [] : { ...one, file: sentNameOf(file), columns: [] },
        ),
  );
  const openLines = shop.onOrder.map((line) => ({ ...line, key: line.id }));
  return withOpenLines(withFound(shop, holdings, true, tables), { openLines }, tables);
}

async function timed(label, work) {
  const start = performance.now();
  const result = await work();
  report(label, `${whole(performance.now() - start)} ms`);
  return result;
}

const server = await serve(BUILT);
try {
  const firstFiles = {
    'items.csv': csv(
      'SKU,Supplier,Unit cost,Selling price,Shelf life days,Lead time days',
      items.map(({ id, supplier }, at) => [id, supplier, 1, 2, 6 + (at % 20), 1]),
    ),
    'stock.csv': csv(
      'SKU,On hand',
      items.map(({ id, rate }) => [id, 4 * rate]),
    ),
    'sales.csv': salesOf(Array.from({ length: 56 }, (_, at) => at - 56)),
  };
  let shop = await listed(server, await dropped(emptyShop(dateOn(0)), firstFiles));
  await timed('the first morning: its orders', () => answerTo(server, 'order', shop));
  for (let day = 1; day <= days; day++) {
    const reference = `${dateOn(day - 1).replaceAll('-', '')}-SUPPLIER`;
    const lines = items.flatMap(({ id, supplier, rate }, at) =>
      (at + day) % 2 ? { id, supplier, reference, quantity: 2 * rate, arrivesOn: dateOn(day) } : [],
    );
    const placed = [{ order: '', title: '', day: shop.morning, isSent: true, olderFiles: [], total: 0, lines }];
    shop = read(
      await dropped(goneOnTo(dateOn(day), { ...shop, placed }), { 'sales.csv': salesOf([day - 1]) }),
      day - 1,
    );
    if (day === days) shop = await timed(`morning ${days}: what is on order`, () => listed(server, shop));
    shop = withArrivals(shop, expectedIn(shop, tables), ({ quantity }) => ({
      came: { date: dateOn(day), quantity },
      toCome: 0,
    }));
    for (let at = 0; at < 10; at++) {
      const item = items[(10 * day + 2 * at + (day % 2)) % count];
      shop = withCount(shop, item, dateOn(day), 3 * item.rate);
    }
  }
  const { orders } = await timed(`morning ${days}: its orders`, () => answerTo(server, 'order', shop));
  const answered = orders.flatMap(({ lines }) => lines).filter(({ stock }) => stock);
  if (answered.length < count) throw new Error(`Only ${answered.length} lines were answered`);

  const contents = new Map(shop.files.map(({ id, content }) => [id, content]));
  const text = await timed('an entry: writing the shop without its files', () => JSON.stringify(envelopeOf(shop)));
  const { parts } = await timed('an entry: making the request', () => requestOfSaved(shop));
  await timed('opening the kept shop', () => shopIn(JSON.parse(text), (id) => contents.get(id)));
  await timed('going on to the next morning', () => goneOnTo(dateOn(days + 1), shop));
  report('parts of the form', whole(parts.length), 'under 2,000');
  report(
    'the shop without its files, and saved whole',
    `${whole(text.length / 1e3)} kB, ${whole(savedText(shop).length / 1e3)} kB`,
  );
} finally {
  await server.stop();
}
