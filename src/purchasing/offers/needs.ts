import { isDoubt, withoutAssumed } from '../../contract/doubts.ts';
import { failureOf, refusal } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import { placed } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import type { Product } from '../../inventory/daily/product.ts';
import { marginOn } from '../../inventory/daily/today/margins.ts';
import type { DayAhead } from '../../inventory/daily/today/outlook.ts';
import { outlookOf } from '../../inventory/daily/today/outlook.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { clamp } from '../../numerics/interval.ts';
import type { HeldLine } from '../doubts/hold.ts';
import { heldInDoubt } from '../doubts/hold.ts';
import { morningDoubts } from '../doubts/morning.ts';
import type { OrderSchedule } from '../order/days.ts';
import { type LineState, lineStateOf } from '../order/line-state.ts';
import type { PricedLine } from '../order/pricing.ts';
import type { OfferLine } from './offer-line.ts';
import { offerLineOf } from './offer-line.ts';

/* Which of a line's offers are worth a rollout today, and what stands in their way. */

export interface OfferToday {
  readonly input: OfferLine;
  readonly state: LineState;
  /** Those that the usual line does not have. */
  readonly warnings: readonly Warning[];
}

/** Throws if an offer's terms cannot hold. A fixed line has none. */
export function offersOf({ input: usual, warnings: known }: PricedLine): OfferToday[] {
  if (usual.fixedQuantity !== undefined) return [];
  return (usual.offers ?? []).map((offer, at) => {
    const place = `In its offer from ${quoted(idKey(offer.supplier))}: `;
    try {
      const input = offerLineOf(usual, offer);
      const state = lineStateOf(input, undefined);
      const warnings = withoutAssumed([...state.warnings, ...morningDoubts(input, state)], usual.group.assumed)
        .filter(({ code }) => !known.some((one) => one.code === code))
        .map((one) => placed(one, place, {}));
      return { input, state, warnings };
    } catch (error) {
      const { code, detail } = failureOf(error);
      throw refusal(code, place + detail, `/offers/${at}`);
    }
  });
}

const isOpen = ({ state }: OfferToday): boolean => state.canOrderToday && state.hasDemand;

/** What a unit of an invoice costs on the day of delivery, under the best way to pay. */
export const worthOfInvoice = ({ money: { payments, chargedRate } }: Product): number =>
  Math.min(...payments.map(({ days, discount }) => (1 - discount) * (1 - (chargedRate * days) / DAYS_PER_YEAR)));

/**
 * A rollout takes today for an offer's last chance, and would buy days before it is known what will lack. So a dearer
 * offer waits for its next order day, unless the chance of running out before that delivery is this share of its
 * premium over the margin, within these bounds.
 */
const URGENT = { share: 0.5, least: 0.02, most: 0.25 };

/** Days. A longer gap is filled by several orders. */
const LONGEST_GAP = 28;

/** An item that seldom sells seldom runs out, even on an empty shelf, so the share that goes unserved counts too. */
export const riskOn = ({ stockOutChance, short, demand }: DayAhead): number =>
  Math.max(stockOutChance, short / demand || 0);

export interface Need {
  /** If nothing were ordered, until both suppliers' deliveries after today's. */
  readonly outlook: readonly DayAhead[];
  readonly isCheaper: boolean;
}

/** Nothing if the offer can wait. `usualQuantity` is what a cheaper one could stand in for. */
export function needFor(offer: OfferToday, usual: LineState, usualQuantity: number): Need | undefined {
  if (!isOpen(offer)) return undefined;
  const { product, timetable } = offer.state;
  const { arrival, nextArrival } = timetable.coverOf(0);
  const usualNext = usual.timetable.coverOf(0).nextArrival;
  const priceOf = (one: Product): number => lowestPriceOf(one.goods) * worthOfInvoice(one);
  const premium = priceOf(product) - priceOf(usual.product) * usual.timetable.priceOn(0);
  const isCheaper = premium < 0;
  const days = Math.min(
    Math.max(nextArrival, Math.min(usualNext, arrival + LONGEST_GAP)),
    arrival + product.goods.life + offer.input.extraLife,
  );
  const outlook = outlookOf(usual, 0, days);
  const soon = outlook.slice(arrival, isCheaper ? days : Math.min(nextArrival, usualNext));
  const margin = marginOn(usual.product, usual.timetable, arrival);
  const urgent = margin > 0 ? clamp((URGENT.share * premium) / margin, URGENT.least, URGENT.most) : URGENT.least;
  const isNeeded = (isCheaper && usualQuantity > 0) || soon.some((day) => riskOn(day) >= urgent);
  return isNeeded ? { outlook, isCheaper } : undefined;
}

/** As `heldInDoubt`. An offer makes today an order day of the line, and one that is needed brings its own doubts. */
export function heldWithOffers(line: PricedLine, schedule: OrderSchedule | undefined): PricedLine | HeldLine {
  const open = offersOf(line).filter(isOpen);
  const warnings = [...line.input.group.warnings, ...line.warnings, ...open.flatMap((offer) => offer.warnings)];
  if (open.length === 0 || !warnings.some(isDoubt)) return heldInDoubt(line, schedule);
  const state = lineStateOf(line.input, schedule);
  const needed = open.filter((offer) => needFor(offer, state, line.best));
  const doubts = needed.flatMap((offer) => offer.warnings.filter(isDoubt));
  return heldInDoubt({ ...line, warnings: [...line.warnings, ...doubts] }, schedule, { isNeeded: needed.length > 0 });
}
