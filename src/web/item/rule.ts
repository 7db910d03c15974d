import type { Curves } from '../../analysis/curves.ts';
import type { Figure } from '../figures.tsx';
import { amount, capitalised, percent, quantity } from '../format.ts';

export type DailyCurves = Curves<'uncertain-demand'>;

/** A rule, and what it gives. */
export type Outcome = Pick<DailyCurves['optimum'], 'policy' | 'objective' | 'service'>;

export function levelsInWords({ policy }: Outcome): string {
  const { levels, reorderPoint = 0, orderUpTo = 0 } = policy;
  const pair = (point: number, top: number): string => `at ${quantity(point)} or less, up to ${quantity(top)}`;
  if (policy.orderQuantity === 0) return 'Order nothing';
  return levels
    ? levels.map((day) => `${capitalised(day.orderDay)} ${pair(day.reorderPoint, day.orderUpTo)}`).join('; ')
    : capitalised(pair(reorderPoint, orderUpTo));
}

export function figuresOf({ policy, objective, service }: Outcome): Figure[] {
  const { reorderPoint = 0, orderUpTo = 0, levels, orderQuantity, cycleTime } = policy;
  const pair: Figure[] = [
    ['Order at', quantity(reorderPoint), 'units or fewer, in stock and on order'],
    [
      'Order up to',
      quantity(orderUpTo),
      `about ${amount(Number(orderQuantity.toPrecision(2)))} every ${cycleTime < 1.05 ? 'day' : `${amount(Number(cycleTime.toFixed(1)))} days`}`,
    ],
  ];
  const byDay = levels?.map(
    (day): Figure => [
      `On ${capitalised(day.orderDay)}, up to`,
      quantity(day.orderUpTo),
      `if at ${quantity(day.reorderPoint)} or fewer`,
    ],
  );
  return [
    ...(byDay ?? pair),
    ['Fill rate', percent(service.fillRate), 'of demand is served at once'],
    ['Waste', percent(service.wasteShare), 'of what you buy'],
    [`${capitalised(objective.kind)} a year`, amount(objective.value), 'if your figures hold'],
  ];
}
