import { dayOf, weekdayOf } from '../../contract/dates.ts';
import { doubt } from '../../contract/doubts.ts';
import type { Warning, WarningCode } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import { invoiceFor, orderFor } from '../../inventory/daily/goods.ts';
import type { Lot } from '../../inventory/daily/lots.ts';
import { NEVER } from '../../inventory/daily/lots.ts';
import type { Product } from '../../inventory/daily/product.ts';
import { eoqOf } from '../../inventory/daily/search/starts.ts';
import type { OpeningStock } from '../../inventory/daily/stock.ts';
import { checkedItem } from '../../item/daily/checked-item.ts';
import { inWholes } from '../../item/daily/product.ts';
import { lifeIsMissing } from '../../item/refusals.ts';
import type { DeliveryDays } from '../../shop/arrivals.ts';
import { arrivalOf } from '../../shop/arrivals.ts';
import { offerFrom } from '../../shop/offers.ts';
import { MOST_LOTS, unitsIn } from '../../shop/records.ts';
import type { Source, Sourced } from '../../shop/source.ts';
import { about } from '../../shop/source.ts';
import type { ForecastLine } from '../line.ts';
import { lotOf, offerLineOf } from '../offers/offer-line.ts';
import { type Days, daysOf } from './days.ts';

/* Stock and open orders as ERPs really have them, turned into the simulator's opening stock. */

interface Counted {
  readonly input: ForecastLine;
  readonly product: Product;
  readonly days: Days;
  readonly warnings: Warning[];
  /** `source` is that of the first record that it is about. */
  warn(code: WarningCode, message: string, source?: Source): void;
}

type Held = Omit<Lot, 'price'>;

/** Counted from today: when a lot with this last selling day was new. */
const freshDayOf = (expiresOn: string, today: number, life: number): number =>
  Math.min(dayOf(expiresOn) - today - life + 1, NEVER / 4);

/** An order for so many review periods or more comes at its own pace, and not with each delivery. */
const SPACED_ORDER_REVIEWS = 1.5;

function usualOrder(product: Product): number {
  if (product.daily === 0) return orderFor(1, product.goods.limits);
  return Math.max(eoqOf(product), orderFor(product.daily * product.review, product.goods.limits));
}

/** What the usual deliveries would have left: the newest first, then older ones. */
function aged(quantity: number, { input, product, days }: Counted): Held[] {
  const { goods, timetable, review } = product;
  const size = usualOrder(product);
  const arrivals = new Set(timetable.orderSlots.map((slot) => timetable.arrival(slot) % 7));
  const spacing =
    size > SPACED_ORDER_REVIEWS * product.daily * review
      ? product.daysLasted(size) - review / 2
      : Math.max(timetable.slots - 7, 0);
  const lots: { day: number; quantity: number }[] = [];
  let rest = quantity;
  for (let day = -1; rest > 0 && day > -Math.min(goods.life, MOST_LOTS); day--) {
    const isDue = (lots.at(-1)?.day ?? Infinity) - day >= spacing;
    if (!isDue || !arrivals.has(weekdayOf(input.group.today + day)) || days.isClosed(day)) continue;
    lots.push({ day, quantity: Math.min(size, rest) });
    rest -= size;
  }
  // More than all of those brought is taken to have come with the newest.
  const [newest = { day: Math.max(-1, 1 - goods.life), quantity: 0 }, ...older] = lots;
  return [{ ...newest, quantity: newest.quantity + Math.max(rest, 0) }, ...older];
}

function shelfOf(counted: Counted): Held[] {
  const { input, product, warn } = counted;
  const { life, decay } = product.goods;
  const stock = (input.stock ?? []).filter(({ quantity }) => quantity > 0);
  if (life === Infinity && stock.some(({ expiresOn }) => expiresOn)) throw lifeIsMissing();
  const { today } = input.group;
  const dated = stock.flatMap(({ quantity, expiresOn, receivedOn, source }) => {
    if (expiresOn) return [{ quantity, source, day: freshDayOf(expiresOn, today, life) }];
    return receivedOn ? [{ quantity, source, day: Math.min(dayOf(receivedOn) - today, 0) }] : [];
  });
  const note = (lots: readonly Sourced<{ quantity: number }>[], code: WarningCode, what: string): void => {
    if (lots.length > 0) warn(code, `${precise(unitsIn(lots))} in stock are ${what}`, lots[0]?.source);
  };
  const undated = unitsIn(stock.filter(({ expiresOn, receivedOn }) => !expiresOn && !receivedOn));
  const isPerishable = life < Infinity || decay !== undefined;
  note(
    dated.filter(({ day }) => day + life <= 0),
    'stock-expired',
    'past their date, and were not counted. Take them off the shelf.',
  );
  note(
    dated.filter(({ day }) => day > 0),
    'stock-outlasts-life',
    `dated beyond the shelf life of ${life} days, and were taken as good until their date. Check shelfLifeDays.`,
  );
  const early = stock.filter(({ receivedOn }) => receivedOn && dayOf(receivedOn) > today);
  if (early[0]) {
    const message = `${precise(unitsIn(early))} in stock are received on ${early[0].receivedOn}, after today. Correct the date, or make them an open order.`;
    counted.warnings.push(about(early[0].source, doubt('stock-not-received', message)));
  }
  if (undated > 0 && isPerishable)
    warn(
      'stock-age-assumed',
      `${precise(undated)} in stock have no date, and were taken as what the last deliveries would have left. Give expiresOn for a better order.`,
    );
  const guessed = undated === 0 ? [] : isPerishable ? aged(undated, counted) : [{ day: -1, quantity: undated }];
  return [...dated.filter(({ day }) => day + life > 0), ...guessed].map(({ day, quantity }) => ({
    day: Math.max(day, -NEVER / 4) | 0,
    quantity,
  }));
}

function deliveryDaysOf({ group, supply, parameters }: ForecastLine, days: Days, life: number): DeliveryDays {
  return {
    ...days,
    usualDelay: supply?.usualDelay,
    faults: supply?.explainsOverdue ? supply.faults : undefined,
    today: group.today,
    cancelsRemainder: group.cancelsRemainder,
    leadTimeDays: inWholes(parameters).parameters.leadTimeDays ?? 0,
    shelfLifeDays: life,
  };
}

/** An order from an offer's supplier has that one's days, shelf life and faults. */
function comingOf({ input, product, days, warnings, warn }: Counted): Held[] {
  const { today } = input.group;
  const { life, faults } = product.goods;
  return input.openOrders.flatMap((order): Held[] => {
    const { quantity, expiresOn, source } = order;
    const offered = offerFrom(input.offers, order.supplier);
    const offer = offered && offerLineOf(input, offered);
    const ownDays = offer ? daysOf(offer, checkedItem(offer.parameters), undefined, undefined) : days;
    const { day, daysOverdue, warning: assumed } = arrivalOf(order, deliveryDaysOf(offer ?? input, ownDays, life));
    if (assumed) warnings.push(assumed);
    if (day === undefined) return [];
    const lot = offer && lotOf(offer, day, faults);
    const freshOn = expiresOn && life < Infinity ? freshDayOf(expiresOn, today, life) | 0 : (lot?.freshOn ?? day);
    if (freshOn + life > day)
      return [{ quantity, day, daysOverdue, supplier: lot?.supplier, ...(freshOn !== day && { freshOn }) }];
    const message = `An open order of ${precise(quantity)} expires before it comes, and was not counted. Check its dates.`;
    warn('stock-expired', message, source);
    return [];
  });
}

function waitingOf({ input, product, warn }: Counted): number {
  const owed = -unitsIn((input.stock ?? []).filter(({ quantity }) => quantity < 0));
  const waits = product.goods.backlogFraction > 0;
  if (owed > 0)
    warn('negative-stock', `A stock of ${precise(-owed)} was taken as ${waits ? 'backorders' : 'none'}. Count it.`);
  // Where both are given, they are the same customers.
  return Math.max(input.backorders, waits ? owed : 0);
}

/** Units. A smaller deviation is lost in the rounding, and the line may then be solved exactly. */
const LEAST_DEVIATION = 0.5;

export function openingStockOf(
  input: ForecastLine,
  product: Product,
  days: Days,
): { opening: OpeningStock; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const warn: Counted['warn'] = (code, message, source = {}) => warnings.push(about(source, warning(code, message)));
  const counted = { input, product, days, warnings, warn };
  const size = usualOrder(product);
  const price = invoiceFor(size, product.goods.tiers) / size;
  const { isWhole } = product.goods;
  const { stdDev = 0 } = input.rolled ?? {};
  const inUnits = (quantity: number): number => (isWhole ? Math.round(quantity) : quantity);
  const lots = (held: readonly Held[]): Lot[] =>
    held.map((lot) => ({ ...lot, quantity: inUnits(lot.quantity), price }));
  if (isWhole && [...(input.stock ?? []), ...input.openOrders].some(({ quantity }) => !Number.isInteger(quantity))) {
    warn(
      'rounded',
      'Its stock or open orders are fractional, and were rounded to whole units. If it is sold by weight, set soldByWeight.',
    );
  }
  return {
    opening: {
      day: 0,
      shelf: lots(shelfOf(counted)),
      coming: lots(comingOf(counted)),
      waiting: inUnits(waitingOf(counted)),
      deviation: isWhole && stdDev < LEAST_DEVIATION ? 0 : stdDev,
    },
    warnings,
  };
}
