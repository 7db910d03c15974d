import { lowest } from '../../numerics/lowest.ts';
import { subSeed } from '../../numerics/random.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Product } from './product.ts';
import type { Rule } from './rule.ts';
import { settledShop } from './runs.ts';
import { SEEDS } from './search/tune.ts';
import type { Shop } from './simulator.ts';
import type { Tally } from './tally.ts';

/** What one day brought, as it was drawn. */
export interface DayLived {
  readonly level: number;
  readonly demand: number;
  readonly short: number;
  readonly ordered: number;
  readonly delivered: number;
  readonly waste: number;
}

const DAYS = 28;
const SAMPLES = 15;

function liveOneDay(shop: Shop, product: Product): DayLived {
  const { shelf, coming } = shop;
  const [stock, underWay, waiting, demand] = [shelf.units, coming.units, shop.waiting, shop.demandToday];
  shop.tally = product.newTally();
  const ordered = shop.wanted();
  if (ordered > 0) shop.order(ordered);
  shop.passDay();
  const delivered = shop.tally.deliveries > 0 ? underWay + ordered - coming.units : 0;
  const onOffer = Math.max(stock + delivered - waiting, 0);
  const waste = Math.max(onOffer - demand, 0) - shelf.units;
  return {
    level: shelf.units - shop.waiting,
    demand,
    short: Math.max(demand - onOffer, 0),
    ordered,
    delivered,
    waste: waste > 1e-9 * onOffer ? waste : 0,
  };
}

/** Of several four weeks under a rule, those whose shortage, waste and deliveries are nearest to the long run's. */
export function typicalWeeks(product: Product, rule: Rule, longRun: Tally): DayLived[] {
  const usual = { short: longRun.short, waste: sumOf(longRun.spoiled.units), delivered: longRun.ordered / 4 };
  const samples = Array.from({ length: SAMPLES }, (_, sample) => {
    const shop = settledShop(product, rule, DAYS, subSeed(SEEDS.sample, sample));
    const days = Array.from({ length: DAYS }, () => liveOneDay(shop, product));
    const seen = {
      short: sumOf(days.map(({ short }) => short)),
      waste: sumOf(days.map(({ waste }) => waste)),
      delivered: sumOf(days.map(({ delivered }) => delivered)) / 4,
    };
    const misses = (['short', 'waste', 'delivered'] as const).map((name) =>
      Math.abs(seen[name] - (usual[name] * DAYS) / longRun.days),
    );
    return { days, value: sumOf(misses) };
  });
  return lowest(samples)?.days ?? [];
}
