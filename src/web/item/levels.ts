import type { Answer } from '../../analysis/optimize.ts';
import { capitalised, quantity } from '../format.ts';

export type Levels = Pick<Answer<'uncertain-demand'>['policy'], 'reorderPoint' | 'orderUpTo' | 'levels'>;

/** What a shelf label or an ERP calls a rule's two levels. */
export const LEVEL_NAMES = { reorderPoint: 'Minimum', orderUpTo: 'Maximum' };
export type Level = keyof typeof LEVEL_NAMES;
export const LEVELS = Object.keys(LEVEL_NAMES) as Level[];

export const HOW_LEVELS_WORK =
  'On an order day, add what is in stock to what is on order. If that is at or below the minimum, order up to the maximum.';

/** The rule alone, as a link holds it and a request takes it. */
export function levelsOf({ reorderPoint, orderUpTo, levels }: Levels): Levels {
  return levels ? { levels } : { reorderPoint, orderUpTo };
}

/** "60", or "Mon 60, Thu 70". */
export function levelInCell(policy: Levels, level: Level): string {
  return (
    policy.levels?.map((day) => `${capitalised(day.orderDay)}\u00a0${quantity(day[level])}`).join(', ') ??
    quantity(policy[level] ?? 0)
  );
}
