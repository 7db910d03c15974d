import { morning } from './farm-shop.ts';

/* Two stores that sell milk and beans, lived day by day: as files for the page, and as records for the route. */

const ITEMS = {
  MILK: { name: 'Milk', supplier: 'Dairy', unitCost: 1, sellingPrice: 2, life: 8, pack: 6, lead: 1, rate: 14 },
  BEANS: { name: 'Beans', supplier: 'Mill', unitCost: 2, sellingPrice: 5, life: 30, pack: 12, lead: 2, rate: 4 },
};
const FIRST_DAY = -35;
const csv = (...rows) => rows.map((row) => row.join()).join('\n');

export class TwoStores {
  lines = ['North', 'South'].flatMap((location, place) =>
    Object.entries(ITEMS).map(([id, item]) => {
      const rate = item.rate + 3 * place;
      const stock = 3 * rate;
      const counts = [{ date: morning(0), quantity: stock, expiresOn: morning(item.life - 2) }];
      return { ...item, id, location, rate, stock, counts, sales: [], deliveries: [], waste: [], open: [] };
    }),
  );

  constructor() {
    for (let day = FIRST_DAY; day < 0; day++)
      for (const line of this.lines) line.sales.push({ date: morning(day), quantity: this.demandOn(day, line) });
  }

  demandOn = (day, { rate }) => rate + (Math.abs(day * 7) % 5) - 2;
  line = (location, id) => this.lines.find((line) => line.location === location && line.id === id);

  sell(day) {
    for (const line of this.lines) {
      const quantity = Math.min(this.demandOn(day, line), line.stock);
      line.stock -= quantity;
      line.sales.push({ date: morning(day), quantity });
    }
  }

  /** The rest of the order does not come. */
  deliver(line, order, day, quantity = order.quantity) {
    const { quantity: ordered, arrivesOn: dueOn, orderedOn, reference } = order;
    line.open = line.open.filter((one) => one !== order);
    line.deliveries.push({ date: morning(day), quantity, ordered, orderedOn, dueOn, reference });
    line.stock += quantity;
  }

  firstFiles() {
    const header = [
      'SKU',
      'Store',
      'Name',
      'Supplier',
      'Unit cost',
      'Selling price',
      'Shelf life days',
      'Pack size',
      'Lead time days',
    ];
    const fields = ['id', 'location', 'name', 'supplier', 'unitCost', 'sellingPrice', 'life', 'pack', 'lead'];
    const counts = this.lines.map(({ id, location, counts: [first] }) => [
      id,
      location,
      first.quantity,
      first.expiresOn,
    ]);
    return {
      'items.csv': csv(header, ...this.lines.map((line) => fields.map((field) => line[field]))),
      'stock.csv': csv(['SKU', 'Store', 'On hand', 'Expiry date'], ...counts),
      ...this.salesFile('North', FIRST_DAY),
      ...this.salesFile('South', FIRST_DAY),
    };
  }

  /** A store's till gives each day's file the same name. */
  salesFile(store, from) {
    const rows = this.lines.flatMap(({ id, location, sales }) =>
      sales.flatMap(({ date, quantity }) =>
        location === store && date >= morning(from) ? [[id, store, date, quantity]] : [],
      ),
    );
    return { [`sales ${store}.csv`]: csv(['SKU', 'Store', 'Date', 'Quantity'], ...rows) };
  }

  /** The route's body. The `late` store's last sales are not in it. */
  request(day, late) {
    const items = this.lines.map((line) => {
      const { id, location, name, supplier, unitCost, sellingPrice, counts, deliveries, waste } = line;
      const { quantity, expiresOn } = counts[0];
      return {
        ...{ id, location, name, supplier },
        parameters: {
          unitCost,
          sellingPrice,
          shelfLifeDays: line.life,
          orderMultiple: line.pack,
          leadTimeDays: line.lead,
        },
        sales: location === late ? line.sales.slice(0, -1) : line.sales,
        openOrders: line.open,
        ...(day === 0 ? { stock: [{ quantity, expiresOn }] } : { counts, deliveries, waste }),
      };
    });
    return { today: morning(day), items, detail: true };
  }
}
