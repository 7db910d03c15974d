import { DATABASE, day, days, listen, money, PASSWORD, plus, USER } from './tryton-client.ts';

/* As much of Tryton on SQLite as one product needs. test/tryton/mock.test.ts holds its answers to the real one's. */

export const TODAY = '2027-03-01';
/** A sale of 1 for each, over 50 days. */
export const MOVES = 2500;

const unit = { id: 1, name: 'Unit', factor: 1, rounding: 1 };
const place = (id, type, more) => ({
  id,
  type,
  active: 1,
  name: type,
  code: null,
  parent: null,
  input_location: null,
  output_location: null,
  ...more,
});
const sale = (at) => ({
  id: 3 * at + 1,
  product: 1,
  internal_quantity: 1,
  effective_date: day(plus(TODAY, -1 - (at % 50))),
  from_location: 2,
  to_location: 3,
  origin: null,
});

const TABLES = {
  'ir.module': [{ id: 1, name: 'purchase' }],
  'company.company': [{ id: 1, currency: 1 }],
  'currency.currency': [{ id: 1, code: 'EUR', rate: money(1) }],
  'stock.location': [
    place(1, 'warehouse', { code: 'WH', input_location: 2, output_location: 2 }),
    place(2, 'storage', { parent: 1 }),
    place(3, 'customer'),
  ],
  'party.party': [
    {
      id: 2,
      name: 'Mill',
      supplier_lead_time: days(1),
      'supplier_payment_term.': null,
      'addresses.': [{ id: 1, invoice: 0 }],
    },
  ],
  'product.product': [
    {
      id: 1,
      code: 'RICE',
      name: 'rice',
      template: 1,
      list_price: money(2.4),
      cost_price: money(0),
      'default_uom.': unit,
      'purchase_uom.': unit,
      quantity: MOVES + 10,
    },
  ],
  'purchase.product_supplier': [
    {
      id: 1,
      sequence: null,
      template: 1,
      product: null,
      party: 2,
      code: null,
      lead_time: null,
      currency: 1,
      'prices.': [{ id: 1, quantity: 0, unit_price: money(1.3) }],
    },
  ],
  'stock.move': Array.from({ length: MOVES }, (_, at) => sale(at)),
};

/** Of a domain, it knows only the bound on the id. */
function searchRead(model, [domain, offset, limit, , fields]) {
  const [, , after = 0] = domain.find(([field]) => field === 'id' && domain[0][1] === '>') ?? [];
  const keys = new Set(['id', ...fields.map((field) => field.replace(/\..*/, '.'))]);
  return (TABLES[model] ?? [])
    .filter(({ id }) => id > after)
    .slice(offset, offset + limit)
    .map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => keys.has(key))));
}

/** `instead` may answer a call itself, and then returns true. */
export async function mockTryton(instead = () => false) {
  const calls = [];
  const server = await listen(({ id, method, params }, { url, headers }, response) => {
    calls.push({ method, params });
    if (instead(method, response, params)) return;
    const reply = (result) => response.end(JSON.stringify({ id, result }));
    const abort = (status) => response.writeHead(status).end();
    if (url !== `/${DATABASE}/`)
      return response.end(JSON.stringify({ id, error: [`Database "${url}" doesn't exist!`, ''] }));
    if (method === 'common.db.login')
      return params[0] === USER && params[1].password === PASSWORD ? reply([2, 'key']) : abort(401);
    if (headers.authorization !== `Session ${btoa(`${USER}:2:key`)}`) return abort(401);
    const [, model, verb] = /^\w+\.(.*)\.(\w+)$/.exec(method);
    if (verb === 'search_read') return reply(searchRead(model, params));
    return reply({ get_preferences: { company: 1 }, on_change: [{}], create: [1], logout: null }[verb]);
  });
  return { ...server, calls };
}
