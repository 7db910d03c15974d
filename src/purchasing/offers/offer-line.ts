import { definedIn } from '../../contract/bag.ts';
import { refusal } from '../../contract/errors.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import type { SupplierFaults } from '../../inventory/daily/faults.ts';
import type { Lot } from '../../inventory/daily/lots.ts';
import { NEVER } from '../../inventory/daily/lots.ts';
import { clamp } from '../../numerics/interval.ts';
import { joinedIds } from '../../shop/erp-fields.ts';
import { INHERITED_TERMS, SUPPLY_TERMS, termsAmong } from '../../shop/offers.ts';
import type { Supply } from '../../shop/reliability.ts';
import { termDoubts } from '../doubts/terms.ts';
import { leadsOf, meanLeadOn, withSupplierDays } from '../lead-times.ts';
import type { ForecastLine, Offered } from '../line.ts';
import { givenOrderDays, requireShortEnough } from '../line.ts';
import { faultsToAllowFor, NO_FAULTS } from '../reliability/faults.ts';

/**
 * An item as if an offer's supplier were its usual one, for that supplier's days, packs and prices. It keeps the item's
 * own shelf life, by which the stock is dated.
 */
export interface OfferLine extends ForecastLine {
  /** The days that the offer's goods keep beyond the item's own. */
  readonly extraLife: number;
}

function extraLifeOf(offered: number | undefined, own: number | undefined): number {
  if (offered === undefined) return 0;
  if (own === undefined)
    throw refusal('invalid-request', 'It has a shelf life, but the item has none. Give the item its shelfLifeDays.');
  return Math.max(Math.floor(offered), 1) - Math.max(Math.floor(own), 1);
}

function supplyOf({ group, reliability }: Offered): Supply | undefined {
  const stated = { ...definedIn(group.reliability ?? {}), ...definedIn(reliability ?? {}) };
  if (Object.keys(stated).length === 0) return undefined;
  const faults = { ...NO_FAULTS, ...stated };
  const explainsOverdue = faults.lateShare + faults.missedShare > 0;
  return { faults, basis: 'stated', deliveries: 0, explainsOverdue, usualDelay: 0 };
}

export function offerLineOf(input: ForecastLine, offer: Offered): OfferLine {
  const { group, parameters: own, supplierCode, leadTimeWorkingDays } = offer;
  const defaults = withSupplierDays(group.defaults, { leadTimeWorkingDays });
  const leads = leadsOf(offer, group.days);
  const orderDays = givenOrderDays(own, defaults);
  const usual = input.parameters;
  const { shelfLifeDays, ...terms } = {
    ...termsAmong(usual, [...INHERITED_TERMS, 'leadTimeDays']),
    ...defaults,
    ...own,
  };
  const leadTimeDays = leads ? meanLeadOn(leads, orderDays ?? WEEKDAYS) : terms.leadTimeDays;
  requireShortEnough(leadTimeDays);
  const ofItem = Object.entries(usual).filter(([name]) => !SUPPLY_TERMS.some((term) => term === name));
  const parameters = {
    ...Object.fromEntries(ofItem),
    ...terms,
    ...definedIn({ orderDays, leadTimeDays, shelfLifeDays: usual.shelfLifeDays }),
    leadsByWeekday: leads?.byWeekday,
    faults: undefined,
  };
  return {
    ...input,
    // Whether anything is on order is the usual line's question.
    group: { ...group, doubts: input.group.doubts, hasOpenOrders: true },
    echo: definedIn({ ...input.echo, supplierCode, externalIds: joinedIds(input.echo.externalIds, offer.externalIds) }),
    purchaseUnit: offer.purchaseUnit,
    parameters,
    workingDays: leads?.workingDays,
    supply: supplyOf(offer),
    extraLife: extraLifeOf(shelfLifeDays, usual.shelfLifeDays),
    warnings: [...group.warnings, ...termDoubts(parameters, true, group)],
    openOrders: [],
    offers: undefined,
    prices: undefined,
    room: undefined,
  };
}

/** What sets an offer's delivery on `day` apart from one of the usual supplier, who has `usualFaults`. */
export function lotOf(
  { extraLife, supply, parameters }: OfferLine,
  day: number,
  usualFaults: SupplierFaults | undefined,
): Pick<Lot, 'day' | 'freshOn' | 'supplier'> {
  const faults = faultsToAllowFor(supply, parameters.shelfLifeDays);
  return {
    day,
    ...(extraLife !== 0 && { freshOn: clamp(day + extraLife, -NEVER / 4, NEVER / 4) | 0 }),
    ...((faults ?? usualFaults) && { supplier: { faults } }),
  };
}
