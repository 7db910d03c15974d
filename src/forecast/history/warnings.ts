import { dateOf } from '../../contract/dates.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { counted, precise, someOf } from '../../contract/wording.ts';
import type { Run } from './cleaning.ts';
import { AT_LEAST, countWhere, isSeen, type Series } from './series.ts';

/* What a buyer should know of an item's history. */

export const SHORT = { days: 28, periods: 8, sales: 5 };

export function setAsideWarnings(
  { starts, values }: Series,
  outliers: readonly number[],
  gaps: readonly Run[],
): Warning[] {
  const warnings: Warning[] = [];
  const dateAt = (step: number): string => dateOf(starts[step] as number);
  if (outliers.length > 0) {
    const days = someOf(outliers.toReversed().map((at) => `${precise(values[at] as number)} on ${dateAt(at)}`));
    warnings.push(
      warning(
        'days-set-aside',
        `Sales far above the usual were set aside: ${days}. If such days will come again, order for them yourself.`,
      ),
    );
  }
  if (gaps.length > 0) {
    const spans = gaps
      .toSorted((one, other) => other.start - one.start)
      .map(({ start, end }) => (end - start > 1 ? `${dateAt(start)} to ${dateAt(end - 1)}` : dateAt(start)));
    warnings.push(
      warning(
        'days-set-aside',
        `Nothing sold on ${someOf(spans)}, which is very unlikely at this rate. Those days were set aside as out of stock.`,
      ),
    );
  }
  return warnings;
}

export function thinWarnings({ values, states, isDaily }: Series): Warning[] {
  const seen = countWhere(values.length, (at) => isSeen(states[at]));
  const selling = countWhere(values.length, (at) => (values[at] as number) > 0);
  const warnings: Warning[] = [];
  if (seen < (isDaily ? SHORT.days : SHORT.periods) || selling < SHORT.sales) {
    const steps = counted(String(seen), isDaily ? 'day' : 'period');
    warnings.push(
      warning(
        'short-history',
        `The estimate rests on ${steps}, ${selling} with sales, so it is rough. Check it against what you know.`,
      ),
    );
  }
  if (countWhere(values.length, (at) => states[at] === AT_LEAST) > 0.7 * seen) {
    warnings.push(
      warning(
        'mostly-sold-out',
        'It sold out on most days, so the sales show only a floor under its demand. Order more for a while to find the rest.',
      ),
    );
  }
  return warnings;
}

export function stoppedWarning(lastSale: number): Warning {
  const message = `Nothing has sold since ${dateOf(lastSale)}, which is very unlikely at its earlier rate. It was taken as sold out, and that rate is given. If it is delisted, give its lastSaleOn or leave it out.`;
  return warning('stopped-selling', message);
}
