import { parameterPointer, refusal } from '../../contract/errors.ts';
import { advice, advised } from '../../contract/message.ts';
import { quoted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { TermsAsRead } from '../answer.ts';
import type { TermsObject } from '../schema-parts.ts';
import { MOST_DISCOUNTS } from '../schema-parts.ts';
import type { Instalment } from './instalments.ts';
import { instalmentsIn } from './instalments.ts';
import { type Deadline, type Part, PartReader } from './parts.ts';
import { tokenise, UnreadableTerms } from './tokens.ts';

/** `deadlines` are the net one's, and then each discount's. */
export type ParsedTerms =
  | 'prepaid'
  | { readonly instalments: readonly Instalment[] }
  | (TermsAsRead & { readonly isAveraged: boolean; readonly deadlines: readonly Deadline[] });

interface Discount {
  readonly percent: number;
  readonly deadline: Deadline;
}

/** From here up, a share that is not called a discount is as likely a part payment or a month. */
const DOUBTFUL_PERCENT = 10;
/** Down payments are smaller still. */
const DOUBTFUL_PERCENT_AT_ONCE = 5;
const OBJECT_FORM = '{"netDays": 30, "discounts": [{"percent": 2, "days": 10}]}';

/** A catalogue repeats a few terms many times. */
const recent = new Map<string, ParsedTerms>();
const MOST_REMEMBERED = 500;

/** Text with more than one possible reading is refused. */
export const readTerms = (terms: string | TermsObject): ParsedTerms =>
  typeof terms === 'string' ? readText(terms) : readObject(terms);

function readObject({ netDays, discounts = [], instalments = [] }: TermsObject): ParsedTerms {
  if (instalments.length === 0) return { netDays, discounts, isAveraged: false, deadlines: [] };
  const balance = tidy(100 - tidy(sumOf(instalments.map(({ percent }) => percent))));
  const complaint =
    (balance < 0 && 'add up to more than 100%. Give each as a percentage of the whole invoice.') ||
    (instalments.some(({ days }) => days > netDays) &&
      'fall due after netDays. Make that the day of the last payment.') ||
    (discounts.length > 0 && 'cannot have a cash discount too. Keep one of the two.');
  if (complaint)
    throw refusal(
      'invalid-request',
      `paymentTerms.instalments ${complaint}`,
      parameterPointer('paymentTerms.instalments'),
    );
  const all = balance > 0 ? [...instalments, { percent: balance, days: netDays }] : instalments;
  return { instalments: all.map(({ percent, days }) => ({ share: percent / 100, due: { days } })) };
}

function readText(text: string): ParsedTerms {
  let reading = recent.get(text);
  if (reading) return reading;
  try {
    reading = interpret(text);
  } catch (error) {
    if (!(error instanceof UnreadableTerms)) throw error;
    const cause = `paymentTerms ${quoted(text)} cannot be read: ${error.message}. Write them like "2/10 net 30".`;
    const message = advised(cause, advice`Or use the object form: ${OBJECT_FORM}.`);
    throw refusal('invalid-request', message, parameterPointer('paymentTerms'));
  }
  if (recent.size >= MOST_REMEMBERED) recent.clear();
  recent.set(text, reading);
  return reading;
}

function refuse(reason: string): never {
  throw new UnreadableTerms(reason);
}

function interpret(text: string): ParsedTerms {
  const tokens = tokenise(text);
  if (tokens.some(({ kind }) => kind === 'consignment')) refuse('consignment is not modelled');
  const instalments = instalmentsIn(tokens);
  if (instalments) return { instalments };
  const parts = new PartReader(tokens).readAll();
  const has = (kind: Part['kind']): boolean => parts.some((part) => part.kind === kind);

  if (has('prepaid')) {
    const isWhole = (part: Part): boolean =>
      part.kind === 'percent' ? part.percent === 100 : ['prepaid', 'separator', 'net', 'due'].includes(part.kind);
    return parts.every(isWhole) ? 'prepaid' : refuse('prepayment is mixed with other terms');
  }

  const isShareDue = (part: Part, at: number): boolean =>
    part.kind === 'percent' && parts[at + 1]?.kind === 'due' && parts[at + 2]?.kind !== 'net';
  if (!has('discount') && parts.some(isShareDue))
    refuse('a share that falls due is an instalment, and the shares do not add up to 100%');

  const { net, discounts } = onlyReading(parts);
  if (has('discount') && discounts.length === 0) refuse('a discount is named without its percentage');
  if (discounts.length > MOST_DISCOUNTS) refuse(`there are more than ${MOST_DISCOUNTS} discounts`);
  if (new Set(discounts.map(({ deadline }) => deadline.days)).size < discounts.length)
    refuse('two discounts share a deadline');
  for (const { percent, deadline } of discounts) {
    const isUsual =
      deadline.days === 0
        ? percent < DOUBTFUL_PERCENT_AT_ONCE
        : percent < DOUBTFUL_PERCENT || (percent === DOUBTFUL_PERCENT && !has('shorthand'));
    if (percent >= 100 || !(isUsual || has('discount')))
      refuse(`${percent} may be an instalment or a date rather than a discount`);
    if (deadline.isFromMonthEnd !== net.isFromMonthEnd) refuse('it mixes month-end and invoice-date deadlines');
    if (deadline.days > net.days) refuse('a discount ends after the net date');
  }
  return {
    netDays: net.days,
    discounts: discounts.map(({ percent, deadline }) => ({ percent, days: deadline.days })),
    isAveraged: net.isFromMonthEnd,
    deadlines: [net, ...discounts.map(({ deadline }) => deadline)],
  };
}

/** Tries each deadline as the net date. Exactly one choice must leave every other number explained. */
function onlyReading(allParts: readonly Part[]): { net: Deadline; discounts: Discount[] } {
  const parts = allParts.filter(({ kind }) => kind !== 'discount');
  const readings = parts.flatMap((net, index) => {
    const discounts =
      net.kind === 'deadline' && isNetDate(parts, index) && pairUp(parts.with(index, { kind: 'separator' }));
    return discounts ? [{ net, discounts }] : [];
  });
  const [reading] = readings;
  if (readings.length > 1) refuse('it can be read in more than one way');
  if (reading) return reading;
  const count = (kind: Part['kind']): number => parts.filter((part) => part.kind === kind).length;
  return refuse(count('deadline') <= count('percent') ? 'it has no net date' : 'a number in it is left unexplained');
}

/** The net date stands beside every "net" in the text; without that word, beside "due" or in a clause of its own. */
function isNetDate(parts: readonly Part[], index: number): boolean {
  const isMark = (part: Part | undefined): boolean => part?.kind === 'net' || part?.kind === 'due';
  let first = index;
  let last = index;
  while (isMark(parts[first - 1])) first--;
  while (isMark(parts[last + 1])) last++;
  const isOnlyDeadline = parts.every(({ kind }, at) => at === index || (kind !== 'deadline' && kind !== 'shorthand'));
  if (!isOnlyDeadline && parts.some(({ kind }, at) => kind === 'net' && (at < first || at > last))) return false;
  if (first < last) return true;
  const { isBare } = parts[index] as Deadline;
  const standsAlone = [parts[index - 1], parts[index + 1]].every((part) => !part || part.kind === 'separator');
  return standsAlone && !isBare;
}

/** Pairs each percentage with the deadline beside it, in either order. Returns nothing if a number is left over. */
function pairUp(allParts: readonly Part[]): Discount[] | undefined {
  const parts = allParts.filter(({ kind }) => kind !== 'due');
  const discounts: Discount[] = [];
  for (let at = 0; at < parts.length; at++) {
    const [part, next] = [parts[at], parts[at + 1]];
    if (part?.kind === 'shorthand') discounts.push(part);
    if (part?.kind !== 'percent' && part?.kind !== 'deadline') continue;
    const [share, deadline] = part.kind === 'percent' ? [part, next] : [next, part];
    if (share?.kind !== 'percent' || deadline?.kind !== 'deadline') return undefined;
    discounts.push({ percent: share.percent, deadline });
    at++;
  }
  return discounts;
}
