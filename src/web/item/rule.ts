import type { Curves } from '../../analysis/curves.ts';
import type { Figure } from '../figures.tsx';
import { amount, capitalised, percent, quantity } from '../format.ts';
import { LEVEL_NAMES } from './levels.ts';

export type DailyCurves = Curves<'uncertain-demand'>;

/** A rule, and what it gives. */
export type Outcome = Pick<DailyCurves['optimum'], 'policy' | 'objective' | 'service'>;

export function levelsInWords({ policy }: Outcome): string {
  const { levels, reorderPoint = 0, orderUpTo = 0 } = policy;
  const pair = (point: number, top: number): string => `minimum ${quantity(point)}, maximum ${quantity(top)}`;
  if (policy.orderQuantity === 0) return 'Order nothing';
  return levels
    ? levels.map((day) => `${capitalised(day.orderDay)} ${pair(day.reorderPoint, day.orderUpTo)}`).join('; ')
    : capitalised(pair(reorderPoint, orderUpTo));
}

export function pickInWords(pick: Outcome): string {
  const { fillRate, wasteShare } = pick.service;
  const waste = wasteShare > 0 ? ` and wastes ${percent(wasteShare)} of what is bought` : '';
  return `${levelsInWords(pick)}. That serves ${percent(fillRate)} of demand${waste}.`;
}

export function figuresOf({ policy, objective, service }: Outcome): Figure[] {
  const { reorderPoint = 0, orderUpTo = 0, levels, orderQuantity, cycleTime } = policy;
  const pair: Figure[] = [
    [LEVEL_NAMES.reorderPoint, quantity(reorderPoint), 'order at this or fewer, in stock and on order'],
    [
      LEVEL_NAMES.orderUpTo,
      quantity(orderUpTo),
      `order up to this: about ${amount(Number(orderQuantity.toPrecision(2)))} every ${cycleTime < 1.05 ? 'day' : `${amount(Number(cycleTime.toFixed(1)))} days`}`,
    ],
  ];
  const byDay = levels?.map(
    (day): Figure => [
      `On ${capitalised(day.orderDay)}`,
      `${quantity(day.reorderPoint)} to ${quantity(day.orderUpTo)}`,
      'minimum to maximum',
    ],
  );
  return [
    ...(byDay ?? pair),
    ['Fill rate', percent(service.fillRate), 'of demand is served at once'],
    ['Waste', percent(service.wasteShare), 'of what you buy'],
    [`${capitalised(objective.kind)} a year`, amount(objective.value), 'if your figures hold'],
  ];
}
