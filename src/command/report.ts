import type { Failure } from '../contract/errors.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Question } from '../contract/question.ts';
import type { LineReference, Warning } from '../contract/warnings.ts';
import { someOf } from '../contract/wording.ts';
import { orderedIn } from '../export/order-rows.ts';
import type { Orders, PurchaseOrder } from '../purchasing/answers.ts';
import { isFailed } from '../shop/failures.ts';
import type { Input } from './inputs.ts';
import { print, printTable, warn } from './terminal.ts';

/** Of one kind. The answer itself has them all. */
const MOST_SHOWN = 10;

const nameOf = ({ id, location }: Partial<LineReference>): string =>
  location === undefined ? idKey(id) : `${idKey(id)} in ${idKey(location)}`;

export function firstOf(lines: readonly string[]): string[] {
  const more = lines.length - MOST_SHOWN;
  return more > 0 ? [...lines.slice(0, MOST_SHOWN), `And ${more} more, which --json lists.`] : [...lines];
}

export function reportWarnings(warnings: readonly Warning[] = []): void {
  print(...firstOf(warnings.map(({ code, message }) => `Warning (${code}): ${message}`)));
}

/** On stderr, which is what cron sends on. */
export function reportQuestions(questions: readonly Question[]): void {
  for (const { code, message, lines } of questions)
    warn(`Question (${code}): ${message}${lines.length > 0 ? ` It holds ${someOf(lines.map(nameOf))}.` : ''}`);
}

/** Of the lines with an error, those that no question has named. */
export function reportFailures(
  lines: readonly (Partial<LineReference> & { readonly error?: Failure })[],
  questions: readonly Question[] = [],
): void {
  const failures = lines.flatMap(({ error, ...line }) =>
    error && !questions.some(({ code }) => code === error.code) ? `Failed: ${nameOf(line)}: ${error.detail}` : [],
  );
  warn(...firstOf(failures));
}

export function reportInputs(inputs: readonly Input[]): void {
  for (const [table, own] of groupedBy(inputs, ({ file }) => file.name))
    print(`Read as ${table}: ${someOf(own.map(({ filename }) => filename).reverse(), 2)}`);
}

/** A row for each order, and then what needs a person. `placeOf` says where an order went. */
export function reportOrders(
  { summary, orders, questions, actions, warnings }: Orders,
  placeOf: (order: PurchaseOrder) => string | undefined = () => undefined,
): void {
  print(summary);
  printTable([
    ['Store', 'Supplier', 'Lines', 'Value', 'Held', 'Written to'],
    ...orders.map((order) => [
      order.location,
      order.supplier,
      orderedIn(order).length,
      order.value.toFixed(2),
      order.lines.filter(isFailed).length || undefined,
      placeOf(order),
    ]),
  ]);
  print(...firstOf(actions.map((action) => `${nameOf(action)}: ${action.summary}`)));
  reportWarnings(warnings);
  reportQuestions(questions);
  reportFailures(
    orders.flatMap(({ lines, location }) => lines.filter(isFailed).map((line) => ({ ...line, location }))),
    questions,
  );
}
