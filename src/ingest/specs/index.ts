import { keyOf } from '../../tables/words.ts';
import { counts } from './counts.ts';
import { customerOrders } from './customer-orders.ts';
import { deliveries } from './deliveries.ts';
import { events } from './events.ts';
import { forecast } from './forecast.ts';
import { items } from './items.ts';
import { locations } from './locations.ts';
import { moves } from './moves.ts';
import { openOrders } from './open-orders.ts';
import { payables } from './payables.ts';
import { promotions } from './promotions.ts';
import { purchasePrices } from './purchase-prices.ts';
import { recipes } from './recipes.ts';
import { sales } from './sales.ts';
import type { TableSpec } from './spec.ts';
import { stock } from './stock.ts';
import { suppliers } from './suppliers.ts';
import { waste } from './waste.ts';

/** Every table that a purchasing route takes, in the template's order. */
export const TABLES: readonly TableSpec[] = [
  items,
  stock,
  openOrders,
  sales,
  forecast,
  suppliers,
  locations,
  events,
  promotions,
  purchasePrices,
  deliveries,
  counts,
  waste,
  customerOrders,
  recipes,
  // It gives an item only what the others have not.
  moves,
  payables,
];

export const TABLE_NAMES: readonly string[] = TABLES.map(({ name }) => name);

/** The table that a sheet or a form's part is named for. */
export function tableNamed(name: string): TableSpec | undefined {
  const key = keyOf(name.slice(0, 60));
  return TABLES.find((spec) => [spec.name, spec.title].map(keyOf).includes(key) || spec.sheetNames.test(key));
}
