import { INCOMPLETE, isDoubt, questionKindOf, questionOf, questionsOf, withoutAssumed } from '../../contract/doubts.ts';
import { errorFrom, MOST_ERRORS_LISTED } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import type { QuestionCode } from '../../contract/question-codes.ts';
import type { Warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { failedLine, isFailed } from '../../shop/failures.ts';
import { about } from '../../shop/source.ts';
import type { Action, Orders } from '../answers.ts';
import type { OrderGroup } from '../groups.ts';
import { actionsWhileHeld } from '../order/actions.ts';
import type { OrderSchedule } from '../order/days.ts';
import type { PricedLine } from '../order/pricing.ts';

/** A line that waits for the answers to its doubts. Its error is the first of them. */
export interface HeldLine extends FailedLine {
  readonly doubts: readonly Warning[];
  /** What it would have been worth under the assumptions. */
  readonly value: number;
  readonly actions: readonly Action[];
}

export const isHeld = (line: object): line is HeldLine => 'doubts' in line;

/** An offer that can be ordered today. */
type OpenOffer = { readonly isNeeded: boolean };

/** Whether another answer to the doubt could give this line another quantity today. */
function movesOrder(
  { code }: Warning,
  { best, range, canOrderToday }: PricedLine,
  offer: OpenOffer | undefined,
): boolean {
  const { onlyLowers, movesOrderDays = false } = questionKindOf(code);
  if (offer && (offer.isNeeded || !onlyLowers)) return true;
  return canOrderToday ? !onlyLowers || Math.max(best, range.least) > 0 : movesOrderDays;
}

/** The line, or its failure if a doubt that the caller has not settled would move its order. */
export function heldInDoubt(
  line: PricedLine,
  schedule: OrderSchedule | undefined,
  offer?: OpenOffer,
): PricedLine | HeldLine {
  const { id, source, echo, group, fixedQuantity, replacedBy } = line.input;
  const warnings = withoutAssumed(line.warnings, group.assumed);
  const isSettled = fixedQuantity !== undefined || replacedBy !== undefined;
  const doubts = [...group.warnings, ...warnings].filter((one) => isDoubt(one) && movesOrder(one, line, offer));
  const [first] = doubts;
  if (!first || isSettled) return { ...line, warnings };
  const { message: detail, cause, values, wayOut } = questionOf(first);
  const error = about(source, { code: first.code as QuestionCode, detail, cause, values, wayOut });
  return {
    ...failedLine({ id, ...echo }, error),
    doubts,
    value: invoiceFor(line.best, line.goods.tiers),
    actions: actionsWhileHeld(line, doubts, schedule),
  };
}

/** For planning later orders, which will have the failed lines again: the others bear only their share of each threshold. */
export function withShareOfLimits(group: OrderGroup, share: number): OrderGroup {
  if (!(share < 1) || group.assumed.includes(INCOMPLETE)) return group;
  const { deliveryCost = 0, minOrderValue = 0, freeDeliveryFrom } = group.limits;
  const limits = {
    ...group.limits,
    deliveryCost: share * deliveryCost,
    minOrderValue: share * minOrderValue,
    freeDeliveryFrom: freeDeliveryFrom && share * freeDeliveryFrom,
  };
  return { ...group, limits };
}

/** What an order will gain once it is complete. A line that failed, or has no price, may be worth any amount. */
export function valueMissingFrom(lines: readonly (PricedLine | FailedLine)[], { assumed }: OrderGroup): number {
  if (assumed.includes(INCOMPLETE)) return 0;
  return sumOf(
    lines
      .filter(isFailed)
      .map((line) => (isHeld(line) && !line.doubts.some(({ code }) => code === 'zero-price') ? line.value : Infinity)),
  );
}

/** A doubt about a whole file, or about which files are meant, leaves no line untouched. */
export function requireNoDoubts(warnings: readonly Warning[]): void {
  const questions = questionsOf(warnings.filter(isDoubt).map((one) => [one]));
  const [first] = questions;
  if (!first) return;
  const errors = questions.map(({ message, cause, values, wayOut }) => ({
    pointer: '/assume',
    message,
    cause,
    values,
    wayOut,
  }));
  const detail = questions.map(({ message }) => message).join(' ');
  throw errorFrom({ code: first.code as QuestionCode, detail, errors, questions });
}

/** An importer reads no questions, and would take the rest for the whole order. */
export function requireComplete({ complete, assumed = [], questions, orders }: Orders): void {
  if (complete || assumed.includes(INCOMPLETE)) return;
  const failed = orders.flatMap(({ lines }) => lines.filter(isFailed));
  const errors = failed.slice(0, MOST_ERRORS_LISTED).map(({ id, error }) => ({
    pointer: '/items',
    message: `${quoted(idKey(id))}: ${error.detail}`,
  }));
  const names = someOf([...new Set(failed.map(({ id }) => quoted(idKey(id))))]);
  const detail = `The orders are not complete, so no file was written for an importer. It would lack ${names}. ${errors[0]?.message} To leave such lines out, add assume=${INCOMPLETE}.`;
  throw errorFrom({ code: 'incomplete', detail, errors, questions });
}
