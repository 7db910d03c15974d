import type { PriceTier } from '../../price-tiers.ts';
import { orderFor } from '../goods.ts';
import { type OrderedLine, total } from './line.ts';
import { type OrderTerms, VALUE_SLACK } from './terms.ts';

/* How a buyer brings the orders of min–max rules within a supplier's limits. */

/** Changes to one order. After them a top-up stops, and a cut is no longer shared between the lines. */
const MOST_MOVES = 200;

/** With whole packs of what keeps longest; of several such, the one with the least in hand. */
function raiseTo(least: number, lines: readonly OrderedLine[]): void {
  for (
    let move = 0, short = least - total(lines, 'value');
    short > VALUE_SLACK * least && move < MOST_MOVES;
    move++, short = least - total(lines, 'value')
  ) {
    const open = lines.filter(({ canGrow }) => canGrow);
    const longest = Math.max(...open.map(({ goods }) => goods.life));
    const keepers = open.filter(({ goods }) => goods.life === longest);
    const line = keepers.reduce<OrderedLine | undefined>(
      (leanest, one) => (leanest && leanest.cover <= one.cover ? leanest : one),
      undefined,
    );
    if (!line) return;
    const { limits, tiers } = line.goods;
    const more =
      short / (line.weight * (tiers[0] as PriceTier).unitCost) / (move < 2 * keepers.length ? keepers.length : 1);
    line.quantity = orderFor(line.quantity + Math.max(more, limits.multiple), limits);
  }
}

/** By whole packs, from the item with the most in hand. */
function cutTo(most: number, name: 'value' | 'load', lines: readonly OrderedLine[]): void {
  for (
    let move = 0, over = total(lines, name) - most;
    over > VALUE_SLACK * most;
    move++, over = total(lines, name) - most
  ) {
    const counted = lines.filter((line) => line[name] > 0);
    const line = counted.reduce((fullest, one) => (fullest.cover >= one.cover ? fullest : one));
    const { multiple, least } = line.goods.limits;
    const less = (line.quantity * over) / line[name] / (move < MOST_MOVES ? counted.length : 1);
    const left =
      line.quantity - (multiple > 0 ? Math.ceil(less / multiple) * multiple : Math.max(less, line.quantity / 100));
    line.quantity = left < least * (1 - VALUE_SLACK) ? 0 : Math.max(left, 0);
  }
}

export function cutToMaxima({ maxOrderValue, maxLoad }: OrderTerms, lines: readonly OrderedLine[]): void {
  if (maxOrderValue < Infinity) cutTo(maxOrderValue, 'value', lines);
  if (maxLoad < Infinity) cutTo(maxLoad, 'load', lines);
}

/** An order that is worth less than `skipBelow` is skipped, and any other is raised to the minimum. */
export function byHand(terms: OrderTerms, skipBelow: number): (lines: readonly OrderedLine[]) => () => void {
  return (lines) => () => {
    if (total(lines, 'value') < skipBelow * (1 - VALUE_SLACK)) for (const line of lines) line.quantity = 0;
    else if (terms.minOrderValue > 0) raiseTo(terms.minOrderValue, lines);
  };
}
