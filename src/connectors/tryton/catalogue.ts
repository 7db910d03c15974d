import { definedIn } from '../../contract/bag.ts';
import { groupedBy } from '../../contract/lists.ts';
import { weekdayAt } from '../../contract/weekdays.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { OrderItem } from '../../purchasing/schema.ts';
import type { Supplier } from '../../shop/terms.ts';
import { namesOf } from './names.ts';
import { date, type Row, type Tryton } from './rpc.ts';

/* Products, and the ways to buy them. The rules are those of trytond/modules/purchase/product.py. */

export interface Unit extends Row {
  name: string;
  factor: number;
  rounding: number;
}

interface ProductRow extends Row {
  code: string | null;
  name: string;
  template: number;
  list_price: number | null;
  cost_price: number | null;
  default_uom: Unit;
  purchase_uom: Unit;
  shelf_life_state?: string | null;
  shelf_life_time?: number | null;
  expiration_state?: string | null;
  expiration_time?: number | null;
}

interface TermLine {
  type: string;
  ratio: number | null;
  relativedeltas: { day: number | null; months: number; weeks: number; days: number }[];
}

export interface Party extends Row {
  name: string;
  supplier_lead_time: number | null;
  supplier_payment_term: (Row & { lines: TermLine[] }) | null;
  addresses: (Row & { invoice: boolean })[];
}

interface Currency extends Row {
  code: string;
  rate: number | null;
}

/** A `purchase.product_supplier`. Its quantities and prices are in the product's purchase unit. */
interface SourceRow extends Row {
  sequence: number | null;
  template: number;
  product: number | null;
  party: number;
  code: string | null;
  lead_time: number | null;
  currency: number;
  prices: { quantity: number; unit_price: number }[];
  weekdays?: { index: number }[];
}

export interface Source extends SourceRow {
  supplier: string;
  /** What one of the company's currency is in this one. NaN if Tryton has no rate, and `currency` is then the company's. */
  rate: number;
}

export interface Product extends ProductRow {
  itemId: string;
  /** One for each supplier, the usual one first. */
  sources: Source[];
}

export interface Catalogue {
  readonly currency: string;
  readonly products: readonly Product[];
  /** By the id of the supplier. */
  readonly parties: ReadonlyMap<string, Party>;
}

const MOST_OFFERS = 20;
const DAYS_PER_MONTH = 30;

export const under = (parent: string, fields: string): string[] => fields.split(' ').map((one) => `${parent}.${one}`);

/** How many of the second unit are in one of the first. Tryton keeps a factor to twelve decimals. */
export const sizeOf = (unit: Pick<Unit, 'factor'>, base: Unit): number =>
  Number((unit.factor / base.factor).toPrecision(10));

export async function readCatalogue(tryton: Tryton, modules: ReadonlySet<string>, today: string): Promise<Catalogue> {
  const products = await tryton.search<ProductRow>(
    'product.product',
    [
      ['purchasable', '=', true],
      ['type', '=', 'goods'],
      ['consumable', '=', false],
    ],
    [
      ...['code', 'name', 'template', 'list_price', 'cost_price'],
      ...['default_uom', 'purchase_uom'].flatMap((unit) => under(unit, 'name factor rounding')),
      ...(modules.has('stock_lot_sled')
        ? ['shelf_life_state', 'shelf_life_time', 'expiration_state', 'expiration_time']
        : []),
    ],
  );
  const sourceRows = await tryton.search<SourceRow>(
    'purchase.product_supplier',
    [
      ['company', '=', tryton.company],
      ['party.active', '=', true],
    ],
    [
      ...['sequence', 'template', 'product', 'party', 'code', 'lead_time', 'currency'],
      ...under('prices', 'quantity unit_price'),
      ...(modules.has('stock_supply_day') ? ['weekdays.index'] : []),
    ],
  );
  const parties = await tryton.search<Party>(
    'party.party',
    [['id', 'in', [...new Set(sourceRows.map(({ party }) => party))]]],
    [
      ...['name', 'supplier_lead_time', 'addresses.invoice'],
      ...under('supplier_payment_term.lines', 'type ratio'),
      ...under('supplier_payment_term.lines.relativedeltas', 'day months weeks days'),
    ],
  );
  const context = { date: date(today), active_test: false };
  const currencies = await tryton.search<Currency>('currency.currency', [], ['code', 'rate'], { context });
  const [company] = await tryton.search<Row & { currency: number }>(
    'company.company',
    [['id', '=', tryton.company]],
    ['currency'],
  );
  const currencyOf = (id: number | undefined): Currency => currencies.find((one) => one.id === id) as Currency;
  const own = currencyOf(company?.currency);

  const suppliers = namesOf(parties, ({ name, id }) => name || `#${id}`);
  const sources = groupedBy(
    sourceRows
      .toSorted((one, other) => (one.sequence ?? -Infinity) - (other.sequence ?? -Infinity) || 0)
      .map((row): Source => {
        const rate = row.currency === own.id ? 1 : (currencyOf(row.currency).rate || NaN) / (own.rate || NaN);
        return { ...row, supplier: suppliers.get(row.party) as string, rate, currency: rate ? row.currency : own.id };
      }),
    ({ template, product }) => (product ? `variant ${product}` : `template ${template}`),
  );
  const itemIds = namesOf(products, ({ code, name }) => code || name);
  return {
    currency: own.code,
    parties: new Map(parties.map((party) => [suppliers.get(party.id) as string, party])),
    products: products.map((row) => {
      const all = [`variant ${row.id}`, `template ${row.template}`].flatMap((key) => sources.get(key) ?? []);
      const firsts = all.filter((source) => source === all.find(({ party }) => party === source.party));
      return { ...row, itemId: itemIds.get(row.id) as string, sources: firsts.slice(0, MOST_OFFERS + 1) };
    }),
  };
}

/** The mean days of credit. A day of the month is counted from the middle of one. */
function netDaysOf(lines: readonly TermLine[]): number {
  let [left, netDays] = [1, 0];
  for (const { type, ratio, relativedeltas } of lines) {
    const share = type === 'remainder' ? left : (ratio ?? 0) * (type === 'percent' ? left : 1);
    const delays = relativedeltas.map(({ day, months, weeks, days }) => {
      const toDay = day ? Math.min(day, DAYS_PER_MONTH) - DAYS_PER_MONTH / 2 : 0;
      return DAYS_PER_MONTH * months + toDay + 7 * weeks + days;
    });
    netDays += share * Math.max(sumOf(delays), 0);
    left -= share;
  }
  return Math.round(netDays);
}

export function supplierOf(id: string, { supplier_lead_time, supplier_payment_term }: Party): Supplier {
  const paymentTerms = supplier_payment_term ? { netDays: netDaysOf(supplier_payment_term.lines) } : undefined;
  return { id, defaults: definedIn({ leadTimeDays: supplier_lead_time ?? undefined, paymentTerms }) };
}

/** In the item's own unit and the company's currency. */
function termsOf(product: Product, { prices, rate, lead_time, weekdays = [] }: Source): SomeParameters {
  const { default_uom: unit, purchase_uom: bought, cost_price } = product;
  const size = sizeOf(bought, unit);
  const step = size === 1 ? bought.rounding : Math.max(bought.rounding, 1);
  // Tryton takes the last price in the list that a quantity reaches, and below them all the cost price.
  const costAt = (quantity: number): number | undefined => {
    const price = prices.findLast((one) => one.quantity <= quantity);
    return price && tidy(price.unit_price / size / rate);
  };
  const steps = [...new Set(prices.map(({ quantity }) => quantity))].sort((one, other) => one - other);
  const unitCost = costAt(Math.max(step, 1)) ?? Math.max(cost_price ?? 0, costAt(steps[0] ?? 0) ?? 0);
  const priceBreaks = steps
    .filter((quantity) => quantity > Math.max(step, 1))
    .map((quantity) => ({ minQuantity: tidy(quantity * size), unitCost: costAt(quantity) as number }))
    .filter((one, at, all) => one.unitCost !== (all[at - 1]?.unitCost ?? unitCost));
  return definedIn({
    unitCost,
    priceBreaks: priceBreaks.length > 0 ? priceBreaks : undefined,
    orderMultiple: size !== 1 || step > 1 ? tidy(size * step) : undefined,
    leadTimeDays: lead_time ?? undefined,
    deliveryDays: weekdays.length > 0 ? [...new Set(weekdays.map(({ index }) => weekdayAt(index)))] : undefined,
  });
}

const timeIf = (state: string | null | undefined, days: number | null | undefined): number | undefined =>
  (state !== 'none' && days) || undefined;

/** What holds in every warehouse. */
export function itemOf(product: Product, usual: Source): OrderItem {
  const { itemId, name, list_price, default_uom: unit, purchase_uom: bought, sources } = product;
  const shelfLifeDays =
    timeIf(product.shelf_life_state, product.shelf_life_time) ??
    timeIf(product.expiration_state, product.expiration_time);
  const offers = sources
    .filter((source) => source !== usual && source.rate)
    .map((source) => ({
      supplier: source.supplier,
      supplierItemId: source.code || undefined,
      parameters: termsOf(product, source),
    }))
    // One that nobody has priced would look like a gift.
    .filter(({ parameters }) => parameters.unitCost);
  return {
    id: itemId,
    name,
    unit: unit.name,
    purchaseUnit: bought.id === unit.id ? undefined : { name: bought.name, size: sizeOf(bought, unit) },
    externalIds: { product: String(product.id) },
    supplier: usual.supplier,
    supplierCode: usual.code || undefined,
    parameters: {
      ...(usual.rate ? termsOf(product, usual) : {}),
      ...definedIn({ sellingPrice: list_price || undefined, shelfLifeDays }),
    },
    offers: offers.length > 0 ? offers : undefined,
  };
}
