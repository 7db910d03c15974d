import type { Goods } from '../../inventory/daily/goods.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import { packsIn } from '../../inventory/packs.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { AnsweredLine } from '../answers.ts';
import type { ForecastLine } from '../line.ts';

type Amounts = Pick<AnsweredLine, 'quantity' | 'packs' | 'packSize' | 'unitPrice' | 'purchaseUnit'>;

/** A box's price that was divided among its units comes back whole. */
const price = (amount: number): number => Number(amount.toPrecision(12));

/** A quantity in units, in packs and in the purchase unit. With none, the price is that of the smallest order. */
export function amountsOf(
  { parameters: { orderMultiple: packSize }, purchaseUnit }: ForecastLine,
  { tiers, limits }: Pick<Goods, 'tiers' | 'limits'>,
  quantity: number,
): Amounts {
  const priced = quantity || limits.least || 1;
  const unitPrice = invoiceFor(priced, tiers) / priced;
  return {
    quantity,
    ...(packSize && { packs: packsIn(quantity, packSize), packSize }),
    unitPrice: price(unitPrice),
    ...(purchaseUnit && {
      purchaseUnit: {
        ...purchaseUnit,
        quantity: tidy(packsIn(quantity, purchaseUnit.size)),
        unitPrice: price(unitPrice * purchaseUnit.size),
      },
    }),
  };
}
