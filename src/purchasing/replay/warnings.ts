import { type ItemId, idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { placed } from '../../contract/message.ts';
import { type Warning, type WarningCode, warning } from '../../contract/warnings.ts';
import { counted, precise, quoted, someOf } from '../../contract/wording.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { ForecastLine } from '../line.ts';
import type { LeftOut } from './answers.ts';
import type { DeliveredRun } from './deliveries.ts';
import { type ReplayLine, recordedOn } from './line.ts';
import { HISTORY, type Span, scoredDays } from './span.ts';

/* What a reader of a replay should know before trusting it. */

const MOST_NAMED = 10;
const FEWEST_WEEKS = 8;
/** Of the sales. Less goes unexplained by the chance of who takes which lot. */
const LOOSE_SHARE = 0.02;
/** An item has stopped if it sold nothing in so many last days, where it used to sell at least so many units in as long. */
const STOPPED = { days: 28, units: 10 };

type Named = { readonly id?: ItemId; readonly location?: ItemId };

const nameOf = ({ id, location }: Named): string =>
  quoted(idKey(id)) + (location === undefined ? '' : ` at ${quoted(idKey(location))}`);
const namesOf = (lines: readonly Named[]): string => someOf(lines.map(nameOf), MOST_NAMED);

const about = (code: WarningCode, lines: readonly Named[], message: (names: string) => string): Warning[] =>
  lines.length > 0 ? [warning(code, message(namesOf(lines)))] : [];

/** These speak of today's stock and order, which a replay does not have. */
const OF_TODAY = new Set<string>([
  'item-blocked',
  'stock-differs',
  'no-demand',
  'unknown-reference',
  'stock-reckoned',
  'records-missing',
]);
const isOfToday = ({ code, values }: Warning): boolean =>
  OF_TODAY.has(code) || ['stock', 'openOrders', 'forecast'].includes(String(values?.table));

/** Those that the request alone calls for. */
export function settingWarnings(
  span: Span,
  stores: readonly TradingDays[],
  inputs: readonly ForecastLine[],
): Warning[] {
  const history = span.start - Math.min(...stores.map(({ starts }) => starts[0] as number));
  const named = inputs.map((input) => ({ ...input, location: input.group.location }));
  const told = named.flatMap((line) => line.warnings.filter((one) => !isOfToday(one)).map((one) => ({ line, one })));
  const unpriced = named.filter(({ parameters }) => !parameters.sellingPrice && !parameters.lostSaleCostPerUnit);
  const short = `The replay covers only ${counted(String(scoredDays(span)), 'day')}, which say little about a year. Replay at least ${FEWEST_WEEKS} weeks.`;
  const early = `On the first morning lotwise had only ${history} days of sales to learn from. Add earlier sales to see it as it would be now.`;
  return [
    ...(scoredDays(span) < 7 * FEWEST_WEEKS ? [warning('replay-short', short)] : []),
    ...(history < HISTORY.enough ? [warning('short-history', early)] : []),
    ...stores.flatMap(({ warnings }) => warnings.filter(({ code }) => code === 'dates-left-out')),
    ...[...groupedBy(told, ({ one }) => one.message).values()].flatMap((same) =>
      same.slice(0, 1).map(({ one }) => placed(one, `For ${namesOf(same.map(({ line }) => line))}: `, {})),
    ),
    ...about(
      'comparison-uneven',
      unpriced,
      (names) =>
        `A lost sale of ${names} costs nothing here, which favours the rule that stocks least. Give a sellingPrice.`,
    ),
  ];
}

export interface FinishedLine extends Named {
  readonly line: ReplayLine;
  readonly delivered: DeliveredRun | undefined;
}

function hasStopped(line: ReplayLine, { days }: Span): boolean {
  const sales = Array.from({ length: days }, (_, day) => recordedOn(line, day));
  const silence = days - 1 - sales.findLastIndex((sold, day) => sold > 0 || line.soldOut.has(day));
  const usual = sumOf(sales) / Math.max(days - silence, 1);
  return line.lastDay >= days && silence >= STOPPED.days && (silence === days || usual * silence >= STOPPED.units);
}

function deliveryWarnings(lines: readonly FinishedLine[]): Warning[] {
  const runs = lines.flatMap(({ delivered, ...line }) => (delivered ? [{ ...line, ...delivered }] : []));
  if (runs.length === 0) return [];
  const gaps = (some: typeof runs): string =>
    someOf(
      some.map((one) => `${precise(one.unexplained)} of the ${precise(one.sold)} sold of ${nameOf(one)}`),
      MOST_NAMED,
    );
  const [voided, kept] = [runs.filter(({ isVoid }) => isVoid), runs.filter(({ isVoid }) => !isVoid)];
  const loose = kept.filter(({ unexplained, sold }) => unexplained > LOOSE_SHARE * sold);
  const check = 'Check that all are listed, in the units of the sales, and the shelf life.';
  return [
    ...about(
      'comparison-uneven',
      kept.filter(({ line }) => !line.showsLostSales),
      (names) =>
        `Nothing shows when ${names} ran out, so no saving is claimed against those deliveries. Give counts, or mark the days that were soldOut.`,
    ),
    ...about(
      'deliveries-missing',
      lines.filter(({ delivered }) => !delivered),
      (names) => `No deliveries are given for ${names}, so that comparison leaves them out.`,
    ),
    ...about(
      'deliveries-unexplained',
      voided,
      () => `The deliveries cannot explain ${gaps(voided)}, so that comparison leaves those items out. ${check}`,
    ),
    ...about(
      'deliveries-unexplained',
      loose,
      () => `The deliveries do not explain ${gaps(loose)}. Those were taken as sold all the same, and off the waste.`,
    ),
    ...about(
      'deliveries-unexplained',
      kept.filter(({ run: { totals } }) => totals.wasted > totals.sold),
      (names) =>
        `More of ${names} spoiled than sold, going by the deliveries. If that is not so, the saving is too high. Check their units, and that all sales are listed.`,
    ),
  ];
}

/** Those that its results call for. */
export function resultWarnings(
  lines: readonly FinishedLine[],
  leftOut: readonly LeftOut[],
  span: Span,
  hasRules: boolean,
): Warning[] {
  const where = (holds: (line: ReplayLine) => boolean): FinishedLine[] => lines.filter(({ line }) => holds(line));
  return [
    ...[...groupedBy(leftOut, ({ error }) => error.detail)]
      .slice(0, MOST_NAMED)
      .flatMap(([detail, some]) => about('not-replayed', some, (names) => `Left out: ${names}. ${detail}`)),
    ...about(
      'present-rule-missing',
      where(({ presentRule }) => hasRules && !presentRule),
      (names) =>
        `No present rule with a maximum of at least its minimum is given for ${names}, so that comparison leaves them out.`,
    ),
    ...about(
      'new-in-replay',
      where(({ firstSale, isAnnounced }) => firstSale >= 0 && !isAnnounced),
      (names) =>
        `New within the replay: ${names}. No rule knows of an item until it has sold. What sold until an order could come counts as lost, except under your deliveries. A firstSaleOn and like let lotwise order for the launch.`,
    ),
    ...deliveryWarnings(lines),
    ...about(
      'comparison-uneven',
      where((line) => hasStopped(line, span)),
      (names) =>
        `Nothing of ${names} sold in the last four weeks, and a min–max rule goes on ordering where a buyer would stop. If it was delisted, give its lastSaleOn.`,
    ),
    ...about(
      'comparison-uneven',
      where(({ counts, deliveries }) => !counts && deliveries !== undefined),
      (names) =>
        `No counts are given for ${names}, so lotwise and the rules were told their stock each morning, which favours them. Give the counts that you made.`,
    ),
    ...about(
      'comparison-uneven',
      where(({ hasShelfLimits }) => hasShelfLimits),
      (names) => `Only lotwise keeps to the displayMinimum and maxStock of ${names}, which favours the others.`,
    ),
  ];
}
