import type { TObject } from 'typebox';
import { Type } from 'typebox';
import { checkAsMeant } from '../../contract/as-meant.ts';
import { isBag } from '../../contract/bag.ts';
import { failureOf, refusal } from '../../contract/errors.ts';
import { closed } from '../../contract/fields.ts';
import { idIn } from '../../contract/items.ts';
import { EstimateRequest, SalesItem } from '../../forecast/schema.ts';
import type { RequestSettings } from '../../purchasing/schema.ts';
import { CalendarRequest, OrderItem, OrderRequest, PlanRequest, ReplayRequest } from '../../purchasing/schema.ts';
import { ExternalIds } from '../../shop/erp-fields.ts';
import type { OrderList } from '../../shop/on-order.ts';
import type { Records } from '../../shop/records.ts';
import { RECORD_LISTS } from '../../shop/records.ts';
import { salesOf } from '../../shop/sales-builder.ts';
import type { RejectedLine, ShopRequest } from '../../shop/shop.ts';
import { rejected } from '../../shop/shop.ts';
import { assembled } from '../assembly/assemble.ts';
import type { ItemFacts, ShopFacts, StatedLine } from '../assembly/facts.ts';
import { lineOf, sourced, statedIn } from '../assembly/facts.ts';
import { requireFewEnoughLines, requireFewEnoughSeries } from '../limits.ts';

/* From a JSON body to a shop. A bad item fails alone. */

type Envelope = RequestSettings & { items: unknown[] };

const envelopeOf = ({ properties }: TObject) =>
  checkAsMeant<Envelope>(closed({ ...properties, items: Type.Array(Type.Unknown()) }));

export const checkOrderItem = checkAsMeant<OrderItem>(OrderItem);

/** Each checks a request but for its items. */
export const ENVELOPES = {
  order: envelopeOf(OrderRequest),
  plan: envelopeOf(PlanRequest),
  calendar: envelopeOf(CalendarRequest),
  replay: envelopeOf(ReplayRequest),
  estimate: envelopeOf(EstimateRequest),
};
export type ShopJob = keyof typeof ENVELOPES;
export type PurchasingJob = Exclude<ShopJob, 'estimate'>;

const checkExternalIds = checkAsMeant<ExternalIds>(ExternalIds);
const checkSalesItem = checkAsMeant<SalesItem>(SalesItem);

/** The items' own `openOrders` are what the buyer's system has. */
const OF_BODY: OrderList = { kind: 'export', place: 0 };

function factsOf(item: OrderItem, pointer: string): ItemFacts {
  const { sales, forecast, forecastStdDev, ...fields } = item;
  if (forecastStdDev && forecastStdDev.length !== (forecast?.length ?? 0)) {
    const message = `forecastStdDev has ${forecastStdDev.length} days, and forecast ${forecast?.length ?? 0}. Give one deviation for each day of the forecast.`;
    throw refusal('invalid-request', message, '/forecastStdDev');
  }
  const records: Records = Object.fromEntries(
    RECORD_LISTS.map((name) => [name, item[name] && sourced<object>(item[name], `${pointer}/${name}`)]),
  );
  return {
    ...(fields as Omit<typeof fields, keyof Records>),
    ...records,
    openOrders: records.openOrders?.map((order) => ({ ...order, list: OF_BODY })),
    sales: sales?.length ? salesOf(sales) : undefined,
    forecast: forecast && { means: forecast, deviations: forecastStdDev },
  };
}

/** Of an item that has not passed its check. */
function externalIdsIn(item: unknown): ExternalIds | undefined {
  try {
    return checkExternalIds(isBag(item) && item.externalIds);
  } catch {
    return undefined;
  }
}

/** Takes a body's items one at a time, so that only one is ever whole in memory. */
export class JsonItems {
  private readonly job: ShopJob;
  private readonly lines: (StatedLine | RejectedLine)[] = [];
  private hasOpenOrders = false;

  constructor(job: ShopJob) {
    this.job = job;
  }

  add(given: unknown): void {
    const pointer = `/items/${this.lines.length}`;
    const source = { pointer };
    try {
      if (!isBag(given)) throw refusal('invalid-request', 'The item must be an object, with at least an id.', '');
      const item: OrderItem = (this.job === 'estimate' ? checkSalesItem : checkOrderItem)(given);
      this.hasOpenOrders ||= item.openOrders !== undefined;
      this.lines.push(lineOf(factsOf(item, pointer), source));
    } catch (error) {
      const name = isBag(given) && typeof given.name === 'string' ? given.name : undefined;
      const [id, location, supplier] = ['id', 'location', 'supplier'].map((field) => idIn(given, field));
      this.lines.push(
        rejected({ id, location, supplier, name, externalIds: externalIdsIn(given), source }, failureOf(error)),
      );
    }
    if (this.job === 'estimate') requireFewEnoughSeries(this.lines.length);
    else requireFewEnoughLines(this.lines.length);
  }

  factsWith(settings: RequestSettings): ShopFacts {
    return {
      ...statedIn(settings),
      lines: this.lines,
      lastExport: this.hasOpenOrders ? OF_BODY.place : undefined,
      warnings: [],
    };
  }
}

/** A body that the library was handed. */
export function requestIn(job: ShopJob, body: unknown): ShopRequest {
  const { items, ...settings } = ENVELOPES[job](body);
  const lines = new JsonItems(job);
  for (const item of items) lines.add(item);
  return assembled(lines.factsWith(settings));
}
