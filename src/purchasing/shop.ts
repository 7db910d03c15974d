import type { FieldError } from '../contract/errors.ts';
import { failureOf, invalidRequest, refusal } from '../contract/errors.ts';
import { nearestName } from '../contract/field-errors.ts';
import type { ItemId } from '../contract/items.ts';
import { idTwice, lookalikesAmong } from '../contract/items.ts';
import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { quoted, someOf } from '../contract/wording.ts';
import type { SalesBook } from '../forecast/sales-book.ts';
import { tradingDaysOf } from '../forecast/trading-days.ts';
import type { OrderTerms } from '../inventory/daily/joint-orders.ts';
import type { Parameters } from '../item/daily/parameters.ts';
import type { AnsweredLine, FailedLine, PurchaseOrder } from './answers.ts';
import type { Forecast } from './demand.ts';
import type { ShopEntry } from './entries.ts';
import { lineTaskOf } from './line-task.ts';
import type { echoFields, OpenOrder, ShopItem, ShopSettings, StockLot, Supplier } from './schema.ts';
import { limitFields } from './schema.ts';

/* From a request to the work that it holds. All of that is plain data, and can go to any worker. */

/** The days on which something is closed, counted from today. */
export interface Closures {
  readonly shop: readonly number[];
  readonly supplier: readonly number[];
}

/** One item, with all that its line needs. */
export interface LineTask {
  readonly id: ItemId;
  readonly echo: Pick<ShopItem, keyof typeof echoFields>;
  readonly parameters: Parameters;
  readonly today: number;
  readonly daySoldShare: number;
  readonly closures: Closures;
  /** The Monday of a week with orders. */
  readonly orderWeek: number;
  readonly forecast: Forecast;
  readonly stock: readonly StockLot[] | undefined;
  readonly openOrders: readonly OpenOrder[];
  readonly backorders: number;
  readonly fixed: number | undefined;
  readonly loadPerUnit: number;
  /** Its last eight weeks, where detail is asked for. */
  readonly recentSales: AnsweredLine['sales'];
  readonly warnings: readonly Warning[];
}

export interface SupplierTask {
  readonly id: ItemId | undefined;
  readonly limits: PurchaseOrder['limits'];
  readonly lines: readonly (LineTask | FailedLine)[];
  readonly warnings: readonly Warning[];
}

export interface ShopTask {
  readonly today: number;
  readonly suppliers: readonly SupplierTask[];
  readonly warnings: readonly Warning[];
}

export const isFailed = (line: object): line is FailedLine => 'error' in line;

/** The result of `work`, or the line's failure. */
export function orFailure<T>(id: ItemId | undefined, work: () => T): T | FailedLine {
  try {
    return work();
  } catch (error) {
    return { id, error: failureOf(error) };
  }
}

export function orderTermsOf({
  deliveryCost = 0,
  freeDeliveryFrom = Infinity,
  minOrderValue = 0,
  maxOrderValue = Infinity,
  maxLoad = Infinity,
}: SupplierTask['limits']): OrderTerms {
  return { deliveryCost, freeDeliveryFrom, minOrderValue, maxOrderValue, maxLoad };
}

function suppliersById({ suppliers = [] }: ShopSettings): Map<string, Supplier> {
  const errors = suppliers.flatMap(({ id, minOrderValue = 0, maxOrderValue = Infinity }, at) => {
    const about = (field: string, message: string): FieldError[] => [{ pointer: `/suppliers/${at}/${field}`, message }];
    if (suppliers.findIndex((other) => String(other.id) === String(id)) < at)
      return about('id', `Several suppliers have the id ${quoted(String(id))}. Keep one.`);
    return minOrderValue > maxOrderValue
      ? about(
          'minOrderValue',
          `The minOrderValue of ${quoted(String(id))} is above its maxOrderValue. Lower the one or raise the other.`,
        )
      : [];
  });
  if (errors.length > 0) throw invalidRequest(errors);
  return new Map(suppliers.map((supplier) => [String(supplier.id), supplier]));
}

function supplierWarnings(
  id: ItemId | undefined,
  known: ReadonlyMap<string, Supplier>,
  lines: readonly LineTask[],
): Warning[] {
  const warnings: Warning[] = [];
  const supplier = known.get(String(id));
  if (id !== undefined && !supplier && known.size > 0) {
    const nearest = nearestName(String(id), [...known.keys()]);
    warnings.push(
      warning(
        'unknown-supplier',
        `${quoted(String(id))} is not among the suppliers, so its order has no limits or defaults.${nearest ? ` Did you mean ${quoted(nearest)}?` : ''}`,
      ),
    );
  }
  if (supplier?.deliveryCost && lines.some(({ parameters }) => parameters.orderCost)) {
    warnings.push(
      warning(
        'freight-counted-twice',
        'Both deliveryCost and an orderCost are given, and both were counted. Here orderCost is only the cost of one more line: take any freight out of it.',
      ),
    );
  }
  if (!supplier?.orderWeekOf && lines.some(({ parameters }) => (parameters.orderEveryWeeks ?? 1) > 1)) {
    warnings.push(
      warning(
        'order-week-assumed',
        'orderEveryWeeks is above 1, and this week was taken as one with orders. Give the supplier an orderWeekOf, or every week will be.',
      ),
    );
  }
  return warnings;
}

/** By supplier. Only for a request with no list of them, since a list shows which spellings are meant. */
function lookalikeWarnings(names: readonly (string | undefined)[]): Map<string | undefined, Warning[]> {
  return new Map(
    lookalikesAmong(names.filter((name) => name !== undefined)).flatMap((alike) => {
      const message = `${someOf(alike.map(quoted))} differ only in case, spacing or unseen characters, and got an order each. If they are one supplier, spell them alike.`;
      return alike.map((name) => [name, [warning('supplier-repeated', message)]]);
    }),
  );
}

/** Every item gets a line, under its supplier and in the request's order. */
export function shopTaskOf(
  entries: readonly ShopEntry[],
  settings: ShopSettings,
  lastMinutes?: SalesBook['lastMinutes'],
): ShopTask {
  const known = suppliersById(settings);
  const trading = tradingDaysOf({ items: entries.flatMap(({ sales }) => sales ?? []), lastMinutes }, settings);
  const today = Number.isNaN(trading.today) ? 0 : trading.today;
  const counts = new Map<string, number>();
  for (const { id } of entries) counts.set(String(id), (counts.get(String(id)) ?? 0) + 1);

  const groups = new Map<string | undefined, { id: ItemId | undefined; lines: (LineTask | FailedLine)[] }>(
    [...known].map(([key, { id }]) => [key, { id, lines: [] }]),
  );
  for (const entry of entries) {
    const { id, supplier, error } = entry;
    const key = supplier === undefined || supplier === '' ? undefined : String(supplier);
    const group = groups.get(key) ?? { id: key && supplier, lines: [] };
    groups.set(key, group);
    const failure = error ?? (counts.get(String(id)) === 1 ? undefined : idTwice(id));
    group.lines.push(
      failure
        ? { id, error: failure }
        : orFailure(id, () =>
            lineTaskOf(entry, { settings, trading, today, supplier: key === undefined ? undefined : known.get(key) }),
          ),
    );
  }
  const lookalikes = lookalikeWarnings(known.size === 0 ? [...groups.keys()] : []);
  const suppliers = [...groups.values()]
    .filter(({ lines }) => lines.length > 0)
    .map(({ id, lines }) => {
      const given = Object.entries((id !== undefined && known.get(String(id))) || {}).filter(
        ([field]) => field in limitFields,
      );
      return {
        id,
        limits: Object.fromEntries(given),
        lines,
        warnings: supplierWarnings(
          id,
          known,
          lines.filter((line): line is LineTask => !isFailed(line)),
        ).concat(lookalikes.get(id?.toString()) ?? []),
      };
    });
  return { today, suppliers, warnings: trading.warnings };
}

/** The one that is asked for, or all. */
export function suppliersAsked(suppliers: readonly SupplierTask[], name: string | undefined): readonly SupplierTask[] {
  const nameOf = ({ id = '' }: SupplierTask): string => String(id);
  const asked = suppliers.filter((supplier) => name === undefined || nameOf(supplier) === name);
  if (asked.length > 0 || name === undefined) return asked;
  throw refusal(
    'invalid-request',
    `No item has the supplier ${quoted(name)}. Choose from ${someOf(suppliers.map(nameOf).map(quoted), 10)}.`,
    '/supplier',
  );
}
