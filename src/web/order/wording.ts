import type { SchemaNode } from '../../contract/fields.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { withSpokenDates } from '../dates.ts';
import { counted, money } from '../format.ts';
import { failureForPage, forPage } from '../messages.ts';
import type { EditedLine, EditedOrder } from './edited.ts';

/** How far the order is from each of the supplier's thresholds. */
export function thresholdsOf({ value, order: { limits } }: EditedOrder): { text: string; isMet: boolean }[] {
  const { deliveryCost = 0, freeDeliveryFrom, minOrderValue = 0 } = limits;
  const against = (limit: number, name: string): { text: string; isMet: boolean } => {
    const gap = money(Math.abs(value - limit));
    const distance = value < limit ? `${gap} short of` : gap === money(0) ? 'Just reaches' : `${gap} past`;
    return { text: `${distance} ${name} ${money(limit)}`, isMet: value >= limit };
  };
  return [
    ...(deliveryCost > 0 && freeDeliveryFrom !== undefined ? [against(freeDeliveryFrom, 'free delivery at')] : []),
    ...(minOrderValue > 0 ? [against(minOrderValue, 'the minimum of')] : []),
  ];
}

/** The total already stands above it. */
export function reasonFor({ order, lines }: EditedOrder): string {
  return lines.length > 0 ? withSpokenDates(order.reason) : '';
}

export function changesInWords({ extraLoss, faults, lines, order }: EditedOrder): string {
  const advised = `The advised order came to ${money(order.value + order.deliveryCost)}.`;
  if (lines.some(({ fault }) => fault)) return 'Mend the quantity that is marked, and the order can be sent.';
  if (faults.length > 0) return advised;
  if (extraLoss === undefined)
    return `A quantity is far beyond those that were weighed, so its loss is not known. ${advised}`;
  return `${extraLoss < 0.005 ? 'Your changes lose nothing' : `Your changes lose about ${money(extraLoss)}`}. ${advised}`;
}

/** Each cause, with the items that failed for it. */
export function failuresIn({ failed }: EditedOrder, schema: SchemaNode): [cause: string, ids: string[]][] {
  const byCause = new Map<string, string[]>();
  for (const { id = 'A row', error } of failed) {
    const cause = failureForPage(schema, error);
    byCause.set(cause, [...(byCause.get(cause) ?? []), String(id)]);
  }
  return [...byCause];
}

export const isAmong = (warnings: readonly Warning[], warning: Warning, schema: SchemaNode): boolean =>
  warnings.some((one) => forPage(schema, one) === forPage(schema, warning));

/** Warnings that every line has are said once. */
export function sharedWarnings(lines: readonly EditedLine[], schema: SchemaNode): Warning[] {
  const isOnAll = (warning: Warning): boolean => lines.every(({ line }) => isAmong(line.warnings, warning, schema));
  return lines.length > 1 ? (lines[0]?.line.warnings.filter(isOnAll) ?? []) : [];
}

/** Few shops' files have a holding cost, and that warning on each line would bury the others. */
export function withHoldingSaidOnce(answer: Orders): Orders {
  const code = 'holding-assumed';
  let count = 0;
  const orders = answer.orders.map((order) => ({
    ...order,
    lines: order.lines.map((line) => {
      if ('error' in line) return line;
      const warnings = line.warnings.filter((one) => one.code !== code);
      count += line.warnings.length - warnings.length;
      return { ...line, warnings };
    }),
  }));
  const message = `For ${counted(count, 'item')}, keeping stock was taken to cost 20% of its value a year. The settings above take your own holding rate.`;
  return count > 0 ? { ...answer, orders, warnings: [...answer.warnings, { code, message }] } : answer;
}
