import type { VNode } from 'preact';
import type { Answer } from '../../analysis/optimize.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { DAYS_A_YEAR } from '../../kept/numbers.ts';
import { type Figure, FigureCards } from '../figures.tsx';
import { titleAt } from '../form/schema.ts';
import { timeInWords } from '../form/times.ts';
import { amount, capitalised, quantity } from '../format.ts';
import { withTitles } from '../messages.ts';

function figuresOf({ policy, objective, payment, case: within, units }: Answer, schema: SchemaNode): Figure[] {
  const { orderQuantity, cycleTime, shortageTime, spoiledQuantity, reorderPoint, orderUpTo = 0 } = policy;
  const inDays = units.time === 'year' ? ` (${amount(cycleTime * DAYS_A_YEAR)} days)` : '';
  const figures: Figure[] = [
    [
      'Order',
      quantity(orderQuantity),
      spoiledQuantity > 0 ? `units, of which ${amount(spoiledQuantity)} spoil` : 'units',
    ],
    [
      'Every',
      amount(cycleTime),
      `${units.time}${cycleTime === 1 ? '' : 's'}${inDays}${shortageTime > 0 ? `, ${timeInWords(shortageTime, units.time)} out of stock` : ''}`,
    ],
  ];
  if (reorderPoint !== undefined)
    figures.push(['Reorder point', amount(reorderPoint), `units; order up to ${amount(orderUpTo)}`]);
  if (payment) {
    const { days, discountPercent, impliedAnnualRate } = payment;
    const worth = impliedAnnualRate === undefined ? '' : `, worth ${amount(impliedAnnualRate * 100)}% a year`;
    figures.push([
      days < 0 ? 'Pay days before delivery' : 'Pay on day',
      quantity(Math.abs(days)),
      discountPercent > 0 ? `${quantity(discountPercent)}% off${worth}` : 'in full',
    ]);
  }
  if (within) figures.push(['Case', within.id, withTitles(schema, within.description)]);
  return [
    ...figures,
    [capitalised(objective.kind), (within ? quantity : amount)(objective.value), `a ${units.amountsPer}`],
  ];
}

export function Figures({ answer, schema }: { answer: Answer; schema: SchemaNode }): VNode {
  return (
    <>
      <FigureCards figures={figuresOf(answer, schema)} />
      {answer.binding.length > 0 && (
        <p class="help binding">
          Held back by:{' '}
          {answer.binding.map((path) => (
            <span class="badge" key={path}>
              {titleAt(schema, path)}
            </span>
          ))}
        </p>
      )}
    </>
  );
}
