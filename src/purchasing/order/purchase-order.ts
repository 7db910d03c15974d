import { definedIn } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, someOf } from '../../contract/wording.ts';
import type { AnsweredLine, FailedLine, Orders, PurchaseOrder } from '../answers.ts';
import { rarityWarnings } from '../calendar/rarity.ts';
import { soundIn } from '../failures.ts';
import type { GroupedRequest, OrderGroup } from '../groups.ts';
import { orderTermsOf } from '../groups.ts';
import { groupWarnings } from '../line.ts';
import { type Choice, choiceFor } from './choice.ts';
import type { OrderSchedule } from './days.ts';
import type { PricedLine } from './pricing.ts';
import { money, orderInWords, ordersSummary } from './wording.ts';

/** A gap under half a cent is none. */
const NO_GAP = 0.005;

/** The losses are simulated, and rest on a guess at the later order days, so they are sure only to about this share. */
const CLOSE = 0.15;

function closeCallWarnings({ basket, margin }: Choice): Warning[] {
  if (margin === undefined || Math.abs(margin) > CLOSE * (basket.loss + Math.abs(margin))) return [];
  const [better, other] = basket.value > 0 ? ['ordering today', 'waiting'] : ['waiting', 'ordering today'];
  const message = `It is a tie: ${better} beats ${other} by only ${money(Math.abs(margin))}, which is within the noise of the estimate. Either is fine.`;
  return [warning('close-call', message)];
}

function orderWarnings(lines: readonly AnsweredLine[], choice: Choice): Warning[] {
  const { basket, isWithinLimits } = choice;
  const warnings = closeCallWarnings(choice);
  const arrivals = [
    ...new Set(lines.flatMap(({ quantity, arrivesOn }) => (quantity > 0 && arrivesOn ? [arrivesOn] : []))),
  ].sort();
  if (arrivals.length > 1)
    warnings.push(
      warning(
        'several-deliveries',
        `The lines arrive on different days, ${someOf(arrivals)}, and were taken as one order with one delivery cost.`,
      ),
    );
  if (!isWithinLimits)
    warnings.push(
      warning(
        'limits-not-met',
        "With the quantities that you fixed, no order meets the supplier's limits, so this one breaks them. Free or change a quantity.",
      ),
    );
  else if (basket.gap > NO_GAP)
    warnings.push(
      warning(
        'order-not-proven',
        `The search was cut short. The best order possible loses at most ${money(basket.gap)} less than this one.`,
      ),
    );
  return warnings;
}

/** An order before its lines are put into words. */
export interface ChosenOrder extends Choice {
  readonly group: Pick<OrderGroup, 'supplier' | 'location' | 'limits'>;
  readonly warnings: readonly Warning[];
}

export function chosenOrder(
  group: OrderGroup,
  lines: readonly PricedLine[],
  schedule: OrderSchedule | undefined,
): ChosenOrder {
  const inputs = lines.map(({ input }) => input);
  const warnings = [...groupWarnings(group, inputs), ...rarityWarnings(schedule, inputs)];
  const { supplier, location, limits } = group;
  return { group: { supplier, location, limits }, warnings, ...choiceFor(lines, orderTermsOf(limits)) };
}

export function purchaseOrderOf(chosen: ChosenOrder, lines: (AnsweredLine | FailedLine)[]): PurchaseOrder {
  const { group, basket, binding, warnings } = chosen;
  const { supplier, location, limits } = group;
  const { value, deliveryCost, load, loss } = basket;
  const answered = soundIn(lines);
  const failed = lines.length - answered.length;
  const { total, reasons } = orderInWords(answered, chosen, orderTermsOf(limits));
  if (failed > 0)
    reasons.push(`${counted(String(failed), 'item')} could not be answered, so the order is not complete.`);
  return {
    ...definedIn({ supplier, location }),
    summary: [total ?? [], reasons].flat().join(' '),
    reason: reasons.join(' '),
    ...{ value, deliveryCost, load, loss, binding, limits },
    complete: failed === 0,
    warnings: [...warnings, ...orderWarnings(answered, chosen)],
    lines,
  };
}

export function ordersOf(
  { today, warnings, locations }: Omit<GroupedRequest, 'groups' | 'pools'>,
  orders: PurchaseOrder[],
): Orders {
  return {
    today: dateOf(today),
    summary: ordersSummary(orders),
    warnings: [...warnings],
    orders,
    ...(locations.length > 0 && { locations }),
  };
}
