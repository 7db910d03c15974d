import { dateOf } from '../../contract/dates.ts';
import { advice, advised } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import type { Driver } from '../schema.ts';
import { PROMOTION, type Unlearned } from './drivers.ts';

/* What moves a forecast, in a buyer's words. */

/** From a factor that rounds to 2.0, it is told as a multiple and not as a percentage. */
const DOUBLE = 1.95;

function changeInWords(factor: number): string {
  if (factor === 0) return 'no demand';
  if (factor >= DOUBLE) return `${factor.toFixed(1)} times the usual`;
  return `${Math.round(100 * Math.abs(factor - 1))}% ${factor > 1 ? 'more' : 'less'} than usual`;
}

export function driverInWords({ name, from, to, factor }: Driver): string {
  return `${name}, ${from === to ? from : `${from} to ${to}`}: ${changeInWords(factor)}.`;
}

/** A sentence on the driver that moves its days most, if there is any. */
export function largestInWords(drivers: readonly Driver[]): string[] {
  const bySize = drivers.toSorted((one, other) => Math.abs(other.factor - 1) - Math.abs(one.factor - 1));
  return bySize.slice(0, 1).map(driverInWords);
}

export function unlearnedWarnings(unlearned: readonly Unlearned[], today: number): Warning[] {
  if (unlearned.length === 0) return [];
  const named = unlearned.map(
    ({ name, ahead }) => `${name === PROMOTION ? 'the promotion' : quoted(name)} on ${dateOf(today + ahead)}`,
  );
  const cause = `The sales hold nothing to learn from for ${someOf(named)}, so the forecast may miss its effect.`;
  return [warning('uplift-unknown', advised(cause, advice`Give its uplift, such as 1.5 for half as much again.`))];
}
