import { day, days, money, PASSWORD, plus, USER } from '../support/tryton-client.ts';

/* A small made-up shop, as Tryton has it. books.ts has the same facts as the order route takes them. */

export const ADMIN_PASSWORD = 'made-up-admin-password';
export const FIRST_MORNING = '2027-03-01';
/** With four products, their sales fill more than one page. */
const HISTORY_DAYS = 260;

const MEANS = { MILK: 20, YOGURT: 9, FLOUR: 6.5, RICE: 5 };
export const CODES = Object.keys(MEANS);

export function demandOf(code, date) {
  const wobble = Math.sin((Date.parse(date) / 86_400_000) * 12.9898 + MEANS[code]) * 43_758.5453;
  const units = MEANS[code] * (0.7 + 0.6 * (wobble - Math.floor(wobble)));
  return code === 'FLOUR' ? Math.round(units * 4) / 4 : Math.round(units);
}

export const pastSales = (code) =>
  Array.from({ length: HISTORY_DAYS }, (_, at) => plus(FIRST_MORNING, at - HISTORY_DAYS)).map((date) => ({
    date,
    quantity: demandOf(code, date),
  }));

/** All but the rice were counted on the eve. That came years ago, and has lasted. */
export const OPENING = {
  MILK: [
    { quantity: 10, expiresOn: '2027-03-01' },
    { quantity: 18, expiresOn: '2027-03-04' },
  ],
  YOGURT: [{ quantity: 14, expiresOn: '2027-03-08' }],
  FLOUR: [{ quantity: 30.5 }],
  RICE: [{ quantity: 21 }],
};

export async function placesOf({ find }) {
  const coded = (code) => find('stock.location', ['code', '=', code]);
  return {
    warehouse: await coded('WH'),
    shelf: await coded('STO'),
    customer: await coded('CUS'),
    lost: await find('stock.location', ['type', '=', 'lost_found']),
  };
}

export async function moveAll({ call }, moves) {
  const values = moves.map(({ date, ...move }) => ({ ...move, effective_date: day(date) }));
  await call('stock.move.do', await call('stock.move.create', values));
}

export const lotOf = ({ create }, product, expiresOn) =>
  expiresOn
    ? create('stock.lot', { number: expiresOn, product, shelf_life_expiration_date: day(expiresOn) })
    : undefined;

async function enterCompany({ call, create, find, raw }) {
  const currency = (code, rate) => ({
    name: code,
    code,
    symbol: code,
    rates: [['create', [{ date: day('2020-01-01'), rate: money(rate) }]]],
  });
  const first = async (model, values) => (await (await raw(`model.${model}.create`, [[values], {}])).json()).result[0];
  const euro = await first('currency.currency', currency('EUR', 1));
  const company = await first('company.company', {
    party: await first('party.party', { name: 'Corner Shop' }),
    currency: euro,
  });
  const member = { companies: [['add', [company]]], company };
  await raw('model.res.user.write', [[await find('res.user', ['login', '=', 'admin'])], member, {}]);
  const groups = [await find('res.group', ['name', '=', 'Purchase']), await find('res.group', ['name', '=', 'Stock'])];
  await create('res.user', { name: USER, login: USER, password: PASSWORD, groups: [['add', groups]], ...member });
  // So the shop needs no chart of accounts.
  await call('purchase.configuration.write', [1], { purchase_invoice_method: 'manual' });
  return { euro, franc: await create('currency.currency', currency('CHF', 1.25)) };
}

async function enterProducts(admin, { euro, franc }, modules) {
  const { create, find, read } = admin;
  const unitNamed = async (name) => (await read('product.uom', [['name', '=', name]], ['category']))[0];
  const [unit, kilogram] = [await unitNamed('Unit'), await unitNamed('Kilogram')];
  const pack = (name, factor, { category }) =>
    create('product.uom', {
      name,
      symbol: name,
      category,
      factor,
      rate: Number((1 / factor).toFixed(12)),
      rounding: 0.01,
      digits: 2,
    });
  const net30 = await create('account.invoice.payment_term', {
    name: 'Thirty days',
    lines: [['create', [{ type: 'remainder', relativedeltas: [['create', [{ days: 30 }]]] }]]],
  });
  const party = (name, terms) => create('party.party', { name, addresses: [['create', [{ city: 'Town' }]]], ...terms });
  const dairy = await party('Dairy', { supplier_lead_time: days(1), supplier_payment_term: net30 });
  const [mill, wholesaler] = [await party('Mill'), await party('Wholesaler')];
  const tax = await create('account.tax', { name: 'VAT', description: 'VAT', type: 'none' });
  const taxed = await create('product.category', { name: 'Taxed', accounting: true, supplier_taxes: [['add', [tax]]] });
  const weekdays = [await find('ir.calendar.day', ['index', '=', 1]), await find('ir.calendar.day', ['index', '=', 4])];
  const milled = { lead_time: days(2), ...(modules.includes('stock_supply_day') && { weekdays: [['add', weekdays]] }) };
  const keeps = (time) => modules.includes('stock_lot_sled') && { shelf_life_state: 'optional', shelf_life_time: time };
  const from = (party, prices, more) => ({
    party,
    currency: euro,
    prices: [['create', prices.map(([quantity, price]) => ({ quantity, unit_price: money(price) }))]],
    ...more,
  });
  const product = async (code, price, sources, more) => {
    const template = await create('product.template', {
      name: code.toLowerCase(),
      type: 'goods',
      purchasable: true,
      list_price: money(price),
      default_uom: unit.id,
      purchase_uom: unit.id,
      product_suppliers: [['create', sources]],
      ...more,
    });
    await create('product.product', { template, suffix_code: code });
  };
  const sameDay = from(wholesaler, [[0, 16.5]], { sequence: 2, currency: franc, lead_time: days(0) });
  await product('MILK', 1.6, [sameDay, from(dairy, [[0, 10.8]], { sequence: 1, code: 'D-1' })], {
    purchase_uom: await pack('Case', 12, unit),
    account_category: taxed,
    ...keeps(7),
  });
  await product(
    'YOGURT',
    0.95,
    [
      from(dairy, [
        [1, 0.5],
        [30, 0.45],
      ]),
    ],
    keeps(14),
  );
  await product('FLOUR', 1.5, [from(mill, [[0, 20]], milled)], {
    default_uom: kilogram.id,
    purchase_uom: await pack('Sack', 25, kilogram),
  });
  await product('RICE', 2.4, [from(mill, [[0, 1.3]], milled)]);
  await product('CANDLE', 3, [from(wholesaler, [[0, 1]])]);
}

export async function productsOf({ read }) {
  const rows = await read('product.product', [], ['code', 'default_uom']);
  return Object.fromEntries(rows.map(({ id, code, default_uom }) => [code, { product: id, uom: default_uom }]));
}

export const SOLD = { unit_price: money(1), currency: 1 };

export async function enterShop(admin, modules) {
  await enterProducts(admin, await enterCompany(admin), modules);
  const [{ shelf, customer, lost }, products] = [await placesOf(admin), await productsOf(admin)];
  // Booking moves is slow, and a shop with fewer modules needs only a few.
  const salesOf = (code) => pastSales(code).slice(modules.length > 1 ? 0 : -14);
  const rice = salesOf('RICE').reduce((sum, { quantity }) => sum + quantity, OPENING.RICE[0].quantity);
  await moveAll(admin, [
    { ...products.RICE, quantity: rice, date: '2024-01-02', from_location: lost, to_location: shelf },
    ...CODES.flatMap((code) =>
      salesOf(code).map((sale) => ({
        ...products[code],
        ...sale,
        ...SOLD,
        from_location: shelf,
        to_location: customer,
      })),
    ),
  ]);
  const lines = [];
  for (const code of ['MILK', 'YOGURT', 'FLOUR']) {
    const { product } = products[code];
    if (code !== 'FLOUR' && modules.includes('stock_lot_sled')) {
      lines.push({ product, quantity: 0 });
      for (const { quantity, expiresOn } of OPENING[code])
        lines.push({ product, quantity, lot: await lotOf(admin, product, expiresOn) });
    } else lines.push({ product, quantity: OPENING[code].reduce((sum, { quantity }) => sum + quantity, 0) });
  }
  const eve = day(plus(FIRST_MORNING, -1));
  const inventory = await admin.create('stock.inventory', { location: shelf, date: eve, lines: [['create', lines]] });
  await admin.call('stock.inventory.complete_lines', [inventory], false);
  await admin.call('stock.inventory.confirm', [inventory]);
}
