import type { SchemaNode } from '../../contract/fields.ts';
import type { Warning } from '../../contract/warnings.ts';
import { isQuestion } from '../../kept/assumptions.ts';
import { shortDate, withSpokenDates } from '../../kept/dates.ts';
import type { AnsweredLine, Orders } from '../../purchasing/answers.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { counted, money, quantity as shown } from '../format.ts';
import { type Coded, failureForPage, forPage, type Vocabulary } from '../messages.ts';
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

/** Without the total, which has a place of its own. */
export function reasonFor({ order, lines }: EditedOrder, today: string): string {
  const names = lines.map(({ name }) => name);
  const lead = order.value > 0 ? 'About the advice: ' : '';
  return lines.length > 0 && order.reason ? lead + withSpokenDates(order.reason, today, names) : '';
}

export const summaryOf = ({ summary, drivers }: AnsweredLine, today: string): string =>
  withSpokenDates(
    summary,
    today,
    drivers.map(({ name }) => name),
  );

/** The stock that the line was ordered on, and how lotwise knows it. */
export function stockInWords(
  { stock: { quantity, stdDev, basis, countedOn } }: AnsweredLine,
  today: string,
  todaysCount = Infinity,
): string {
  if (basis === 'counted' && todaysCount < quantity)
    return `${shown(quantity)} in stock, by today's count of ${shown(todaysCount)} and what came`;
  if (basis === 'counted')
    return `${shown(quantity)} in stock, by ${!countedOn || countedOn === today ? "today's count" : `the count of ${shortDate(countedOn)}`}`;
  if (basis === 'book')
    return quantity > 0
      ? `${shown(quantity)} in stock, by your system's figure`
      : 'Taken as none in stock, with no count';
  const [units, doubt] = [Number(quantity.toFixed(quantity < 10 ? 1 : 0)), Math.round(stdDev)];
  const figure = units > 0 ? `About ${shown(units)} in stock` : 'Probably none in stock';
  const leeway = doubt > 0 ? `, ${units > 0 ? 'give or take' : 'but perhaps'} ${shown(doubt)}` : '';
  const source = countedOn ? `the count of ${shortDate(countedOn)}` : 'deliveries and sales, with no count';
  return `${figure}${leeway}, worked out from ${source}`;
}

export function changesInWords({ extraLoss, lines, order }: EditedOrder): string {
  const advised = `Advised: ${money(order.value + order.deliveryCost)}.`;
  if (lines.some(({ fault }) => fault)) return 'Mend the quantity that is marked.';
  if (extraLoss === undefined) return `Too far from the advice to know the loss. ${advised}`;
  if (Math.abs(extraLoss) < 0.005) return `Your changes lose nothing. ${advised}`;
  // Only an order that breaks a limit of the supplier's can do better than the advice.
  return `Your changes ${extraLoss > 0 ? 'lose' : 'gain'} about ${money(Math.abs(extraLoss))}. ${advised}`;
}

/** The amounts are those of the advised order, so a changed one has only the days. */
export function paymentsInWords({ order: { payments }, isChanged }: EditedOrder): string {
  const sentences = payments.map(({ payOn, amount, discountPercent, saving }) => {
    const discount = `, to take ${discountPercent}% off${isChanged ? '' : ` and save ${money(saving)}`}`;
    return `Pay ${isChanged ? '' : `${money(amount)} `}on ${shortDate(payOn)}${discountPercent > 0 ? discount : ''}.`;
  });
  return [...new Set(sentences)].join(' ');
}

/** Each cause, with the items that failed for it. */
export function failuresIn(failed: readonly FailedLine[], schema: Vocabulary): { cause: Coded; names: string[] }[] {
  const byCause = new Map<string, { cause: Coded; names: Set<string> }>();
  for (const { id = 'A row', name, error } of failed) {
    const message = failureForPage(
      { ...schema, wayOut: undefined },
      isQuestion(error.code) ? { ...error, code: '' } : error,
    );
    const wayOut = error.wayOut ?? error.errors?.flatMap((one) => one.wayOut ?? []);
    const entry = byCause.get(message) ?? {
      cause: { message, wayOut: wayOut?.length ? wayOut : undefined },
      names: new Set(),
    };
    byCause.set(message, entry);
    entry.names.add(name ? `${name} (${id})` : String(id));
  }
  return [...byCause.values()].map(({ cause, names }) => ({ cause, names: [...names] }));
}

/** The lines and the orders show their own. */
export const aboutWholeShop = (warnings: readonly Warning[]): Warning[] =>
  warnings.flatMap((one) => one.parts ?? (one.lines ? [] : one));

export const isAmong = (warnings: readonly Warning[], warning: Warning, schema: SchemaNode): boolean =>
  warnings.some((one) => forPage(schema, one) === forPage(schema, warning));

/** Warnings that every line has are said once. */
export function sharedWarnings(lines: readonly EditedLine[], schema: SchemaNode): Warning[] {
  const isOnAll = (warning: Warning): boolean => lines.every(({ line }) => isAmong(line.warnings, warning, schema));
  return lines.length > 1 ? (lines[0]?.line.warnings.filter(isOnAll) ?? []) : [];
}

/** Few shops' files have a holding cost, and that warning on each line would bury the others. */
export function withHoldingSaidOnce<T extends Orders>(answer: T): T {
  const code = 'holding-assumed';
  let count = 0;
  const orders = answer.orders.map((order) => ({
    ...order,
    warnings: order.warnings.filter((one) => one.code !== code),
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
