import { isDoubt } from '../../contract/doubts.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Promotion } from '../../shop/plans.ts';
import type { StatedUse } from '../../shop/recipes.ts';
import type { CustomerOrder } from '../../shop/records.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { SalesBuilder } from '../../shop/sales-builder.ts';
import type { Sourced } from '../../shop/source.ts';
import { type EventLifts, joinedEvents, joinedPromotions, NOTABLE_SHARE } from './lifts.ts';
import { joinedStated } from './stated.ts';

/* How much of a product is used, by its own sales and by all the dishes above it. */

type Dated = readonly Sourced<CustomerOrder>[] | undefined;

/** In the product's own units. */
export interface Use {
  readonly sales: SalesHistory | undefined;
  readonly stated: StatedUse;
  /** Each dish takes a multiple of this. */
  readonly step: number;
  readonly customerOrders: Dated;
  readonly waste: Dated;
  readonly backorders: number;
  readonly promotions: readonly Promotion[];
  readonly events: EventLifts;
  /** What each dish with a price earns on a usual day, and how much they use together. */
  readonly margins: ReadonlyMap<object, number>;
  readonly pricedDaily: number;
  readonly warnings: readonly Warning[];
}

export interface Part {
  readonly use: Use;
  readonly quantity: number;
}

/** With its share of a usual day's use. */
export type WeighedPart = Part & { readonly share: number };

/** A day is sold out, or unknown, if that holds for dishes with this share of the use. */
const MAIN_SHARE = 0.5;
/** So many dishes are told apart, so that one which leads to a product in two ways counts once. More become one sum. */
const MOST_TRACED = 200;

/** A dish's prices are not its components'. */
function joinedSalesOf(parts: readonly WeighedPart[]): SalesHistory | undefined {
  const byDay = new Map<number, Record<'units' | 'soldOut' | 'promoted' | 'unreadable' | 'daysOut', number>>();
  for (const { use, quantity, share } of parts) {
    const { days = [], quantities, soldOut, promoted, unreadable, daysOutOfStock } = use.sales ?? {};
    for (let at = 0; at < days.length; at++) {
      const sums = byDay.get(days[at] as number) ?? { units: 0, soldOut: 0, promoted: 0, unreadable: 0, daysOut: 0 };
      byDay.set(days[at] as number, sums);
      sums.units += quantity * (quantities?.[at] as number);
      sums.soldOut += share * (soldOut?.[at] ?? 0);
      sums.promoted += share * (promoted?.[at] ?? 0);
      sums.unreadable += share * (unreadable?.[at] ?? 0);
      sums.daysOut += share * (daysOutOfStock?.[at] ?? 0);
    }
  }
  const sales = new SalesBuilder();
  for (const [day, { units, soldOut, promoted, unreadable, daysOut }] of byDay)
    sales.add(day, units, {
      soldOut: soldOut >= MAIN_SHARE,
      promotion: promoted >= NOTABLE_SHARE,
      isUnreadable: unreadable >= MAIN_SHARE,
      daysOutOfStock: daysOut,
    });
  return byDay.size > 0 ? sales.build() : undefined;
}

/** One record for each day, however many ways lead to it. It is named for the first. */
function joinedDated(parts: readonly Part[], list: 'customerOrders' | 'waste'): Dated {
  if (!parts.some(({ use }) => use[list])) return undefined;
  const records = parts.flatMap(({ use, quantity }) => (use[list] ?? []).map((record) => ({ record, quantity })));
  return [...groupedBy(records, ({ record }) => record.date).values()].map((own) => ({
    ...(own[0]?.record as Sourced<CustomerOrder>),
    quantity: tidy(sumOf(own.map(({ record, quantity }) => quantity * record.quantity))),
  }));
}

function joinedMargins(parts: readonly Part[]): Use['margins'] {
  const margins = new Map(parts.flatMap(({ use }) => [...use.margins]));
  return margins.size > MOST_TRACED ? new Map([[{}, sumOf([...margins.values()])]]) : margins;
}

/** The greatest common divisor, also of decimals. */
function commonStep(one: number, other: number): number {
  let [large, small] = [one, other];
  while (small > 1e-9) [large, small] = [small, Number((large % small).toFixed(9))];
  return large;
}

export function weighed(parts: readonly Part[]): WeighedPart[] {
  const dailyOf = ({ use, quantity }: Part): number => quantity * use.stated.daily;
  const total = sumOf(parts.map(dailyOf));
  return parts.map((part) => ({ ...part, share: total > 0 ? dailyOf(part) / total : 1 / parts.length }));
}

export function joinedUse(parts: readonly WeighedPart[], today: number): Use {
  const total = (figureOf: (use: Use) => number): number =>
    sumOf(parts.map(({ use, quantity }) => quantity * figureOf(use)));
  const warnings = groupedBy(
    parts.flatMap(({ use }) => use.warnings),
    (one) => `${one.code} ${isDoubt(one)}`,
  );
  return {
    sales: joinedSalesOf(parts),
    stated: joinedStated(parts.map(({ use, quantity }) => ({ stated: use.stated, quantity }))),
    step: parts.reduce((step, { use, quantity }) => commonStep(step, tidy(quantity * use.step)), 0),
    customerOrders: joinedDated(parts, 'customerOrders'),
    waste: joinedDated(parts, 'waste'),
    backorders: total(({ backorders }) => backorders),
    promotions: joinedPromotions(
      parts.map(({ use, share }) => ({ promotions: use.promotions, share })),
      today,
    ),
    events: joinedEvents(parts.map(({ use, share }) => ({ events: use.events, share }))),
    margins: joinedMargins(parts),
    pricedDaily: total(({ pricedDaily }) => pricedDaily),
    warnings: [...warnings.values()].flatMap((alike) => alike.slice(0, 1)),
  };
}
