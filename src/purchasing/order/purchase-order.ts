import { definedIn } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import { questionsOf } from '../../contract/doubts.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Question } from '../../contract/question.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, someOf } from '../../contract/wording.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { chargeFor } from '../../inventory/daily/joint/terms.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { failedLine, isFailed, soundIn } from '../../shop/failures.ts';
import type { Action, AnsweredLine, Orders, Payment, PurchaseOrder, SupplierReliability } from '../answers.ts';
import { rarityWarnings } from '../calendar/rarity.ts';
import { isHeld } from '../doubts/hold.ts';
import type { GroupedShop, OrderGroup } from '../groups.ts';
import { dayAhead, orderTermsOf } from '../groups.ts';
import { groupWarnings } from '../line.ts';
import { type Choice, choiceFor } from './choice.ts';
import type { OrderSchedule } from './days.ts';
import { byPlace } from './joined-warnings.ts';
import { paymentsOf } from './payments.ts';
import type { PricedLine } from './pricing.ts';
import { money, offDayInWords, orderInWords, ordersSummary, paymentsInWords, reliabilityInWords } from './wording.ts';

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
  readonly group: Pick<OrderGroup, 'supplier' | 'location' | 'externalIds' | 'limits' | 'reference' | 'orderBy'>;
  readonly payments: Payment[];
  /** Why it goes out on a day for which no order is planned. */
  readonly offDay: string | undefined;
  readonly reliability: SupplierReliability;
  readonly warnings: readonly Warning[];
}

/** No line is padded, or put off, for the sake of an order that others will join. */
export function choiceBeside(missingValue: number, lines: readonly PricedLine[], terms: OrderTerms): Choice {
  if (missingValue === 0) return choiceFor(lines, terms);
  const minOrderValue = Math.max(terms.minOrderValue - missingValue, 0);
  const { basket, ...choice } = choiceFor(lines, { ...terms, minOrderValue, deliveryCost: 0 });
  const deliveryCost = chargeFor(basket.value, terms);
  return { ...choice, basket: { ...basket, deliveryCost, loss: basket.loss + deliveryCost } };
}

/** `offered` are other suppliers' items. They follow its own in the basket. */
export function chosenOrder(
  group: OrderGroup,
  own: readonly PricedLine[],
  schedule: OrderSchedule | undefined,
  missingValue = 0,
  offered: readonly PricedLine[] = [],
): Omit<ChosenOrder, 'reliability'> {
  const lines = [...own, ...offered];
  const inputs = own.map(({ input }) => input);
  const warnings = [...groupWarnings(group, inputs), ...rarityWarnings(schedule, inputs)];
  const { supplier, location, externalIds, limits, reference, orderBy, today } = group;
  const choice = choiceBeside(missingValue, lines, orderTermsOf(limits));
  const { quantities, deliveryCost } = choice.basket;
  const invoiced = lines.flatMap(({ input: { parameters }, goods, arrival }, at) =>
    quantities[at]
      ? { parameters, arrival: dayAhead(group, arrival), value: invoiceFor(quantities[at], goods.tiers) }
      : [],
  );
  return {
    group: { supplier, location, externalIds, limits, reference, orderBy },
    warnings,
    ...choice,
    offDay: offDayInWords(choice, schedule?.planned, today),
    payments: paymentsOf(invoiced, deliveryCost, today),
  };
}

function purchaseOrderOf(chosen: ChosenOrder, lines: (AnsweredLine | FailedLine)[]): PurchaseOrder {
  const { group, basket, binding, warnings, payments, reliability } = chosen;
  const { supplier, location, externalIds, limits, reference, orderBy } = group;
  const { value, deliveryCost, load, loss } = basket;
  const answered = soundIn(lines);
  // A doubt about the whole order that held lines is told as their question.
  const isAsked = ({ code }: Warning): boolean => lines.some((line) => isFailed(line) && line.error.code === code);
  const failed = lines.length - answered.length;
  const { total, reasons } = orderInWords(answered, chosen, orderTermsOf(limits));
  if (chosen.offDay) reasons.push(chosen.offDay);
  reasons.push(...reliabilityInWords(reliability));
  if (failed > 0)
    reasons.push(`${counted(String(failed), 'item')} could not be answered, so the order is not complete.`);
  if (failed > 0 && value > 0 && value < (limits.minOrderValue ?? 0))
    reasons.push('Until it is, it stays under the minimum.');
  return {
    ...definedIn({ supplier, location, externalIds }),
    summary: [total ?? [], reasons, paymentsInWords(payments)].flat().join(' '),
    reason: reasons.join(' '),
    value,
    deliveryCost,
    load,
    loss,
    binding,
    limits,
    complete: failed === 0,
    warnings: [...warnings.filter((one) => !isAsked(one)), ...orderWarnings(answered, chosen)],
    lines,
    reference,
    ...definedIn({ orderBy }),
    payments,
    reliability,
  };
}

export type LineWithActions = (AnsweredLine & { readonly actions: Action[] }) | FailedLine;

function asAnswered(line: LineWithActions): AnsweredLine | FailedLine {
  if (isFailed(line)) return failedLine(line, line.error);
  const { actions: _, ...rest } = line;
  return rest;
}

const byMoney = (one: Action, other: Action): number => other.value - one.value || byPlace(one, other);

type Part = { readonly chosen: ChosenOrder; readonly lines: readonly LineWithActions[] };

/** Shelves that a store can count before it opens. */
const USUAL_COUNTS = 10;

function actionsIn(parts: readonly Part[], maxCounts: number): Action[] {
  const actions = parts
    .flatMap(({ lines }) => lines.flatMap((line) => (isHeld(line) || !isFailed(line) ? line.actions : [])))
    .sort(byMoney);
  const byStore = groupedBy(
    actions.filter(({ kind }) => kind === 'count'),
    ({ location }) => idKey(location),
  );
  const tooMany = new Set([...byStore.values()].flatMap((counts) => counts.slice(maxCounts)));
  return actions.filter((action) => !tooMany.has(action));
}

/** The most money first. */
function questionsIn(parts: readonly Part[]): Question[] {
  const held = parts.flatMap(({ chosen: { group }, lines }) =>
    lines.filter(isHeld).map(({ id, doubts, value }) => {
      const line = definedIn({ id, location: group.location, supplier: group.supplier });
      return { line, doubts, value };
    }),
  );
  held.sort((one, other) => other.value - one.value || byPlace(one.line, other.line));
  return questionsOf(held.flatMap(({ line, doubts }) => doubts.map((one) => [one, line] as const)));
}

/** Each line and order has its own warnings here, as a table shows them. `withJoinedWarnings` gives the JSON answer. */
export function ordersOf(
  { today, warnings, locations, labels, assumed, maxCounts = USUAL_COUNTS }: Omit<GroupedShop, 'groups' | 'pools'>,
  parts: readonly Part[],
): Orders {
  const orders = parts.map(({ chosen, lines }) => purchaseOrderOf(chosen, lines.map(asAnswered)));
  return {
    today: dateOf(today),
    summary: ordersSummary(orders),
    complete: orders.every(({ complete }) => complete),
    questions: questionsIn(parts),
    ...(assumed.length > 0 && { assumed: [...assumed] }),
    warnings: [...warnings],
    orders,
    ...(locations.length > 0 && { locations }),
    actions: actionsIn(parts, maxCounts),
    ...labels,
  };
}
