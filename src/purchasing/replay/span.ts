import { dateOf, dayOf } from '../../contract/dates.ts';
import { refusal } from '../../contract/errors.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import { endOfSales } from '../../forecast/history/trading-days.ts';
import { clamp } from '../../numerics/interval.ts';
import type { ShopRequest } from '../../shop/shop.ts';

/** The days of a replay. Its lines count theirs from `start`. */
export interface Span {
  /** The first day of the run-in. */
  readonly start: number;
  /** The days that are not scored, and all of them. */
  readonly runIn: number;
  readonly days: number;
}

const USUAL_DAYS = 84;
/** Every morning is an order on all the sales before it, and today's costs and terms say little of earlier years. */
const MOST_DAYS = 735;
const RUN_IN = { least: 14, most: 84 };
/** Days of sales before the first order: the least, and enough. */
export const HISTORY = { least: 14, enough: 28 };
/** A replay that had to be shortened must still have so many days. */
const FEWEST_DAYS = 14;
/** Sales that end this much early are an old export, whose own last weeks are meant. */
const STALE = 14;

export const scoredDays = ({ days, runIn }: Span): number => days - runIn;
export const weeksIn = (span: Span): number => Math.ceil(scoredDays(span) / 7);

function endedEarly(end: number): Warning {
  const message = `The sales end before today, so the replay ends on ${dateOf(end - 1)}. Add the later sales to replay those days too.`;
  return warning('replay-shortened', message);
}

/** `stores` have daily sales. `filling` is how many days it may take to fill an empty shelf. */
export function spanOf(
  { shop, scope }: ShopRequest,
  stores: readonly TradingDays[],
  filling: number,
): { span: Span; warnings: Warning[] } {
  const today = dayOf(shop.today ?? '');
  const first = Math.min(...stores.map(({ starts }) => starts[0] as number));
  const end = Math.max(...stores.map(endOfSales));
  const asked = scope.from ? dayOf(scope.from) : (today - end >= STALE ? end : today) - USUAL_DAYS;
  if (asked >= end) {
    const cause = `from is ${dateOf(asked)}, but the sales before today end on ${dateOf(end - 1)}, so there is nothing to replay.`;
    throw refusal(
      'invalid-request',
      advised(cause, advice`Give an earlier ${setting('from', undefined, 'YYYY-MM-DD')}.`),
      '/from',
    );
  }
  const warnings = end < today ? [endedEarly(end)] : [];
  const earliest = first + HISTORY.least + RUN_IN.least;
  const from = Math.max(asked, earliest, end - MOST_DAYS);
  if (from > Math.max(asked, earliest)) {
    const message = `A replay covers at most ${MOST_DAYS / 7} weeks, so it counts from ${dateOf(from)}, and not from ${dateOf(asked)}. For earlier years, replay again with an earlier today.`;
    warnings.push(warning('replay-shortened', message));
  } else if (from > asked) {
    const need = `The sales start on ${dateOf(first)}, and a replay needs two weeks to learn from and two to fill the shelves.`;
    if (end - from < FEWEST_DAYS)
      throw refusal(
        'invalid-request',
        `${need} That is too little history: give at least six weeks of sales.`,
        '/from',
      );
    const message = `${need} So it counts from ${dateOf(from)}, and not from ${dateOf(asked)}. Add earlier sales to replay more.`;
    warnings.push(warning('replay-shortened', message));
  }
  const room = 7 * Math.floor((from - first - HISTORY.least) / 7);
  const runIn = clamp(7 * Math.ceil(filling / 7), RUN_IN.least, Math.min(RUN_IN.most, room));
  return { span: { start: from - runIn, runIn, days: end - from + runIn }, warnings };
}
