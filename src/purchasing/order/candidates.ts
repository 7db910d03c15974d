import { invoiceFor, orderFor } from '../../inventory/daily/goods.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { lossAt } from '../../inventory/daily/today/losses.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Basket, Candidate } from './basket.ts';
import type { PricedLine } from './pricing.ts';
import { quantityWorth } from './pricing.ts';

/* The quantities that a line offers its supplier's order. */

const MOST_OPTIONS = 40;

export function candidatesAt({ points, goods, input }: PricedLine, quantities: readonly number[]): Candidate[] {
  return sortedDistinct(quantities).map((quantity) => ({
    quantity,
    value: tidy(invoiceFor(quantity, goods.tiers)),
    loss: lossAt(points, quantity),
    load: quantity * input.loadPerUnit,
  }));
}

function packed(quantity: number, { limits }: PricedLine['goods']): number {
  return quantity > 0 ? tidy(orderFor(quantity, limits)) : 0;
}

/** Every quantity that was priced, thinned where there are too many. The thinning spares those near the best. */
export function wholeRange({ points, goods, best, notable, fixed }: PricedLine): number[] {
  const priced = points
    .map(({ quantity }) => quantity)
    .filter((quantity) => quantity !== fixed || quantity === packed(quantity, goods));
  const most = priced.at(-1) ?? 0;
  const { least, multiple } = goods.limits;
  const count = multiple > 0 ? Math.round((most - least) / multiple) + 1 : Infinity;
  if (count <= MOST_OPTIONS + 5) return [0, ...Array.from({ length: count }, (_, at) => tidy(least + at * multiple))];
  const quantities = new Set([...priced, ...notable]);
  const side = Math.max(Math.floor((MOST_OPTIONS - quantities.size) / 2), 0);
  for (let at = 1; at <= side; at++) {
    const share = (at / (side + 1)) ** 2;
    for (const end of [0, most]) quantities.add(packed(Number((best + share * (end - best)).toPrecision(4)), goods));
  }
  return [...quantities].filter((quantity) => quantity <= most);
}

/** For a thinned line: the quantities next to its chosen one, and those that just meet a limit with the others as they are. */
export function closerTo(line: PricedLine, quantity: number, { value, load }: Basket, terms: OrderTerms): number[] {
  const { goods, points, input } = line;
  const { multiple, least } = goods.limits;
  const others = value - invoiceFor(quantity, goods.tiers);
  const step = multiple || Math.max(quantity, least) * 1e-6;
  const toValues = [terms.minOrderValue, terms.freeDeliveryFrom, terms.maxOrderValue]
    .filter((limit) => limit > others && limit < Infinity)
    .map((limit) => quantityWorth(limit - others, goods));
  const toLoad = packed(quantity + (terms.maxLoad - load) / input.loadPerUnit, goods);
  const most = points.at(-1)?.quantity ?? 0;
  const near = [quantity + multiple, quantity - multiple, ...[...toValues, toLoad].flatMap((one) => [one, one - step])];
  return near.filter((one) => one >= least && one <= most).map((one) => packed(one, goods));
}
