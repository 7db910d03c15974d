import { sumOf } from '../../numerics/statistics.ts';
import type { Deadline } from './parts.ts';
import { PartReader } from './parts.ts';
import type { Token } from './tokens.ts';
import { UnreadableTerms } from './tokens.ts';

/* Terms that split an invoice: "30% now, balance 60 days", or "1/3 30, 60, 90". */

export interface Instalment {
  /** Of the invoice. Those of one set of terms add up to 1. */
  readonly share: number;
  readonly due: 'prepaid' | (Pick<Deadline, 'days'> & Partial<Pick<Deadline, 'moves' | 'isFromMonthEnd'>>);
}

/** Three times 33.3% is the whole invoice. */
const ROUNDING = 0.0011;
/** A smaller share that is not paid ahead is as likely a discount. */
const LEAST_SHARE = 0.1;
/** Days. Closer numbers with nothing to say what they are may be a date or a discount. */
const LEAST_STEP = 30;

const has = (tokens: readonly Token[], ...kinds: Token['kind'][]): boolean =>
  tokens.some(({ kind }) => kinds.includes(kind));

const without = (tokens: readonly Token[], ...kinds: Token['kind'][]): Token[] =>
  tokens.filter(({ kind }) => !kinds.includes(kind));

function dueIn(tokens: readonly Token[]): Instalment['due'] {
  const said = without(tokens, 'net', 'due', 'instalment', 'deposit');
  const parts = new PartReader(said[0]?.kind === 'after' ? said.slice(1) : said).readAll();
  const [only, other] = parts;
  if (only?.kind === 'deadline' && !other) return only;
  if (parts.every(({ kind }) => kind === 'prepaid') && (only || has(tokens, 'deposit'))) return 'prepaid';
  throw new UnreadableTerms('each instalment needs one due date');
}

/** The share that starts at a token, and how many tokens it has. */
function shareAt(tokens: readonly Token[], at: number): [share: number | 'balance', length: number] | undefined {
  const [first, second, third, fourth] = tokens.slice(at, at + 4);
  if (first?.kind === 'balance') return ['balance', second?.kind === 'balance' ? 2 : 1];
  if (first?.kind !== 'number') return undefined;
  if (second?.kind === 'percentSign') return [Number(first.text) / 100, 2];
  const isFraction = second?.kind === 'slash' && third?.kind === 'number' && fourth?.kind !== 'percentSign';
  const [above, below] = [Number(first.text), Number(third?.text)];
  return isFraction && above < below && below <= 12 ? [above / below, 3] : undefined;
}

interface Clause {
  share?: number | 'balance';
  readonly rest: Token[];
}

/** A clause ends at a separator, or where a second share starts. */
function clausesIn(tokens: readonly Token[]): Clause[] {
  const clauses: Clause[] = [{ rest: [] }];
  for (let at = 0; at < tokens.length; ) {
    const [token, clause] = [tokens[at] as Token, clauses.at(-1) as Clause];
    const [share, length = 1] = shareAt(tokens, at) ?? [];
    at += length;
    // "Balance 70%" and "70% balance" each name one share.
    const isNamedTwice = clause.rest.length === 0 && [share, clause.share].includes('balance');
    if (token.kind === 'separator' || (['plus', 'slash'].includes(token.kind) && shareAt(tokens, at)))
      clauses.push({ rest: [] });
    else if (share === undefined) clause.rest.push(token);
    else if (clause.share === undefined || (isNamedTwice && share !== 'balance')) clause.share = share;
    else if (!isNamedTwice) clauses.push({ share, rest: [] });
  }
  return clauses.filter(({ share, rest }) => share !== undefined || without(rest, 'instalment').length > 0);
}

/** Each with its own share. The last may be the balance, which after a deposit needs no name. */
function sharesIn(tokens: readonly Token[]): Instalment[] | undefined {
  const clauses = clausesIn(tokens);
  const { share: last = has(tokens, 'deposit') ? 'balance' : undefined } = clauses.at(-1) ?? {};
  const shares = clauses.slice(0, -1).map(({ share }) => (typeof share === 'number' ? share : Number.NaN));
  shares.push(last === 'balance' ? 1 - sumOf(shares) : (last ?? Number.NaN));
  const whole = sumOf(shares);
  if (shares.length < 2 || !(Math.abs(whole - 1) <= ROUNDING && shares.every((share) => share > ROUNDING)))
    return undefined;
  return clauses.map(({ rest }, at) => {
    const share = (shares[at] as number) / whole;
    if (last === 'balance' && at < clauses.length - 1 && share < LEAST_SHARE && !has(rest, 'deposit', 'prepaid'))
      throw new UnreadableTerms('a small share before the balance may be a discount');
    return { share, due: dueIn(rest) };
  });
}

/** Equal shares, whose days are listed. What follows the last, such as "days EOM", holds for all. */
function seriesIn(tokens: readonly Token[]): Instalment[] | undefined {
  const [fraction, length = 0] = shareAt(tokens, 0) ?? [];
  if (fraction === 'balance') return undefined;
  const isCounted = tokens[0]?.kind === 'number' && tokens[1]?.kind === 'instalment';
  const count = isCounted ? Number(tokens[0]?.text) : fraction && 1 / fraction;
  const listed = without(tokens.slice(isCounted ? 1 : length), 'instalment', 'net', 'due');
  const end = listed.findLastIndex(({ kind }) => kind === 'number') + 1;
  const numbers = without(listed.slice(0, end), 'separator', 'slash', 'day');
  const steps = numbers.slice(1).map(({ text }, at) => Number(text) - Number(numbers[at]?.text));
  // A number that is no number, or that no sign parts from the last, makes it something else.
  const isList = listed.every(({ kind }, at) => kind !== 'number' || listed[at - 1]?.kind !== 'number');
  if (!isList || steps.length === 0 || !steps.every((step) => step > 0)) return undefined;
  const isMonthly = steps.length > 1 && steps.every((step) => step === steps[0] && step >= LEAST_STEP);
  if (!(count === undefined ? isMonthly || has(tokens, 'instalment') : count === numbers.length)) return undefined;
  const suffix = without(listed.slice(end), 'separator');
  return numbers.map((number) => ({ share: 1 / numbers.length, due: dueIn([number, ...suffix]) }));
}

/** Nothing if the terms are not plainly in instalments. */
export function instalmentsIn(tokens: readonly Token[]): Instalment[] | undefined {
  const found = has(tokens, 'discount', 'or') ? undefined : (sharesIn(tokens) ?? seriesIn(tokens));
  if (found || !has(tokens, 'instalment', 'deposit', 'balance')) return found;
  throw new UnreadableTerms(
    'instalments need shares that add up to 100%, and no discount, as in "30% now, balance 60 days"',
  );
}
