import { dateOf } from '../../contract/dates.ts';
import type { Memory } from '../../forecast/model.ts';
import type { ItemPlan } from '../../shop/plans.ts';
import { rowsBefore, type SalesHistory, salesBefore } from '../../shop/sales.ts';
import type { Line, ShopRequest } from '../../shop/shop.ts';
import { lineKey, withLines } from '../../shop/shop.ts';
import type { GroupedShop } from '../groups.ts';
import { grouped } from '../groups.ts';
import { withRecordsBefore } from './hindsight.ts';

/* The shop as it stood on a past morning. Nothing here may read a quantity of that day or a later one. */

/** Offers further off than this change no order. */
const DAYS_PLANNED = 120;
/** A till has no line for a day without a sale. Between two promoted days at most this far apart, the offer went on. */
const LONGEST_GAP = 14;

interface Offer {
  readonly from: number;
  to: number;
  readonly price: number | undefined;
}

/** The promotions and listed prices on the sales lines from `today` on, which were planned ahead. */
function plannedIn(sales: SalesHistory, today: number): Required<Pick<ItemPlan, 'promotions' | 'sellingPrices'>> {
  const { days, quantities, promoted, listedPrices } = sales;
  const hasEveryDay = days.some((day, at) => day < today && quantities[at] === 0 && promoted?.[at]);
  const offers: Offer[] = [];
  const changes: { from: number; price: number }[] = [];
  for (let at = rowsBefore(sales, today); (days[at] as number) < today + DAYS_PLANNED; at++) {
    const [day, before = -Infinity, price] = [days[at] as number, days[at - 1], listedPrices?.[at] || undefined];
    if (promoted?.[at]) {
      const goesOn = promoted[at - 1] && day - before <= (hasEveryDay ? 1 : LONGEST_GAP);
      const last = offers.at(-1);
      if (goesOn && last && last.price === price) last.to = day;
      else offers.push({ from: goesOn ? Math.max(before + 1, today) : day, to: day, price });
    } else if (price && price !== changes.at(-1)?.price) changes.push({ from: day, price });
  }
  return {
    promotions: offers.map(({ from, to, price }) => ({ from: dateOf(from), to: dateOf(to), price })),
    sellingPrices: changes.map(({ from, price }) => ({ from: dateOf(from), price })),
  };
}

function lineOn(line: Line, today: number): Line {
  const { sales, plan } = line;
  const recorded = withRecordsBefore(line, today);
  if (!sales) return recorded;
  const known = { ...recorded, sales: salesBefore(sales, today) };
  if (!sales.promoted && !sales.listedPrices) return known;
  const planned = plannedIn(sales, today);
  const promotions = [...(plan.promotions ?? []), ...planned.promotions];
  const sellingPrices = [...(plan.sellingPrices ?? []), ...planned.sellingPrices];
  return { ...known, plan: { ...plan, promotions, sellingPrices } };
}

/** `memories` are what the forecast has learned on an earlier morning. Without them it learns anew. */
export function groupedOn({ shop, scope }: ShopRequest, today: number, memories: readonly Memory[]): GroupedShop {
  const byKey = new Map(memories.map((memory) => [memory.key, memory]));
  const then = { ...withLines(shop, (line) => lineOn(line, today)), today: dateOf(today) };
  return grouped({ shop: then, scope }, (line) => byKey.get(lineKey(line)) ?? { key: lineKey(line) });
}
