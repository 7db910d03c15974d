import { weekdayOf } from '../../contract/dates.ts';
import { unlessRefused } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { WEEKDAYS, weekdayAt } from '../../contract/weekdays.ts';
import { counted, precise } from '../../contract/wording.ts';
import { clamp } from '../../numerics/interval.ts';
import { median, percentile } from '../../numerics/statistics.ts';
import type { Line, SupplierTerms } from '../../shop/shop.ts';
import { LONGEST_ORDER_LEAD_TIME } from '../../shop/terms.ts';
import { leadsOf, withSupplierDays } from '../lead-times.ts';
import { lifeIn } from '../ledger/journal.ts';
import type { PastOrder } from './past-orders.ts';
import { pastOrdersOf } from './past-orders.ts';

/* A stated lead time or shelf life gives way to deliveries that contradict it as a rule. What they do now and then is a fault. */

/** Of the latest deliveries, at least so many and this share must differ in one direction. */
const CONTRADICTING = { latest: 20, fewest: 5, share: 0.85 };
/** From so many deliveries a lead time is learned where none is stated. */
const FEWEST_FOR_LEAD = 3;

/** A line with its deliveries, and with the terms that it is really supplied on. */
export interface SuppliedLine {
  readonly line: Line;
  readonly supplier: SupplierTerms;
  readonly life: number;
  /** Each with the day on which it could be expected, where that is known. */
  readonly orders: readonly (PastOrder & { readonly expectedOn: number | undefined })[];
  readonly usualDelay: number;
}

/** By how much the good deliveries among them are worse than stated, or 0. Lower differences are better. */
function usualDifference(differences: readonly number[], fewest = CONTRADICTING.fewest): number {
  const latest = differences.slice(-CONTRADICTING.latest);
  const inOneDirection = Math.max(...[1, -1].map((sign) => latest.filter((one) => sign * one > 0).length));
  if (latest.length < fewest || inOneDirection < CONTRADICTING.share * latest.length) return 0;
  return median(latest) > 0 ? percentile(latest, 0.25) : median(latest);
}

const days = (count: number): string => counted(precise(count), 'day');

function contradicted(field: string, stated: number | undefined, real: number, what: string): Warning {
  const said = stated === undefined ? 'is not given' : `is ${precise(stated)}`;
  return warning(
    'terms-contradicted',
    `${field} ${said}, but its deliveries ${what} ${days(real)} as a rule, and that was used.`,
  );
}

export function suppliedLineOf(given: Line, supplier: SupplierTerms): SuppliedLine {
  const orders = pastOrdersOf(given);
  const stated = { ...withSupplierDays(supplier.defaults, supplier), ...given.parameters };
  const { deliveryDays = WEEKDAYS, leadTimeDays, shelfLifeDays } = stated;
  const parameters = { ...given.parameters };
  const warnings = [...given.warnings];

  const lives = orders.flatMap(({ life }) => life ?? []);
  const statedLife = shelfLifeDays === undefined ? undefined : lifeIn(stated);
  const life =
    statedLife === undefined
      ? percentile(lives.slice(-CONTRADICTING.latest), 0.75) || Infinity
      : statedLife - usualDifference(lives.map((one) => statedLife - one));
  if (life !== (statedLife ?? Infinity)) {
    parameters.shelfLifeDays = life;
    warnings.push(contradicted('shelfLifeDays', shelfLifeDays, life, 'keep for'));
  }

  const byWeekday = unlessRefused(() => leadsOf(given, supplier))?.byWeekday;
  const arrivalOf = (orderedOn: number, lead: number): number => {
    let day = orderedOn + (byWeekday?.[weekdayOf(orderedOn)] ?? Math.ceil(lead));
    while (!deliveryDays.includes(weekdayAt(weekdayOf(day)))) day++;
    return day;
  };
  const came = orders.filter(({ share }) => share !== 0);
  const delays = came.flatMap(({ day, orderedOn }) =>
    orderedOn === undefined ? [] : day - arrivalOf(orderedOn, leadTimeDays ?? 0),
  );
  const shift = byWeekday ? 0 : usualDifference(delays, leadTimeDays === undefined ? FEWEST_FOR_LEAD : undefined);
  const lead = shift === 0 ? leadTimeDays : clamp(Math.ceil(leadTimeDays ?? 0) + shift, 0, LONGEST_ORDER_LEAD_TIME);
  if (lead !== undefined && lead !== leadTimeDays) {
    parameters.leadTimeDays = lead;
    warnings.push(contradicted('leadTimeDays', leadTimeDays, lead, 'take'));
  }
  const promised = came.flatMap(({ day, dueOn }) => (dueOn === undefined ? [] : day - dueOn));
  const usualDelay = shift > 0 ? Math.max(usualDifference(promised), 0) : 0;
  const expectedOn = ({ dueOn, orderedOn }: PastOrder): number | undefined => {
    if (dueOn !== undefined) return dueOn + usualDelay;
    return orderedOn === undefined || (lead ?? byWeekday) === undefined ? undefined : arrivalOf(orderedOn, lead ?? 0);
  };
  return {
    line: { ...given, parameters, warnings },
    supplier,
    life,
    orders: orders.map((order) => ({ ...order, expectedOn: expectedOn(order) })),
    usualDelay,
  };
}
