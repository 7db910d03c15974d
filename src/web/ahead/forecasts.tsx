import type { VNode } from 'preact';
import { groupedBy } from '../../contract/lists.ts';
import { forecastSheet } from '../../export/forecast-sheet.ts';
import type { Plan, PlannedOrder } from '../../purchasing/plan/answers.ts';
import type { Option } from '../form/controls.tsx';
import { amount, sumOf } from '../format.ts';
import { Paged } from '../paged.tsx';
import { nameAmong } from '../shop/stores.tsx';
import { dayCell } from '../views/cells.ts';
import { namePartOf, saveWorkbook } from '../views/download.ts';

interface Props {
  readonly plan: Plan;
  readonly stores: readonly Option[];
  /** What tells this plan's files from another's. */
  readonly nameParts: readonly string[];
}

/** Each supplier's forecast, in a file of its own that is fit to send. */
export function Forecasts({ plan, stores, nameParts }: Props): VNode {
  const suppliers = [...groupedBy(plan.orders, ({ supplier = '' }) => String(supplier))]
    .map(([id, orders]) => ({ id, name: id || 'No supplier', orders, value: sumOf(orders.map(({ value }) => value)) }))
    .sort((one, other) => other.value - one.value);
  const download = (id: string, orders: readonly PlannedOrder[]): Promise<void> => {
    const names = suppliers.map((one): Option => [one.id, one.name]).sort();
    const sheet = forecastSheet(plan, orders, dayCell, (location) => nameAmong(stores, location) ?? '');
    return saveWorkbook([sheet], ['forecast', namePartOf(id, names), ...nameParts]);
  };
  return (
    <section class="card" aria-label="Forecasts for your suppliers">
      <h2>Forecasts for your suppliers</h2>
      <p class="help">
        {suppliers.length > 0
          ? 'Each has the units of each item by week, and none of your prices, so it is fit to send.'
          : 'No order is expected in these weeks.'}
      </p>
      <Paged entries={suppliers} noun="supplier" first={10}>
        {({ id, name, orders, value }) => (
          <li class="entry" key={id}>
            <span>
              <strong>{name}</strong>: orders for about {amount(Math.round(value))}
            </span>
            <button type="button" aria-label={`Download the forecast for ${name}`} onClick={() => download(id, orders)}>
              Download
            </button>
          </li>
        )}
      </Paged>
    </section>
  );
}
