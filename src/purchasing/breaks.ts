import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { precise, someOf } from '../contract/wording.ts';
import { invoiceFor } from '../inventory/daily/goods.ts';
import { roundUpToPacks } from '../inventory/packs.ts';
import type { PriceBreak } from '../inventory/price-tiers.ts';
import type { Parameters } from '../item/daily/parameters.ts';
import { tiersOf } from '../item/parts.ts';

interface Room {
  readonly maxOrderValue?: number;
  readonly maxLoad?: number;
  readonly loadPerUnit: number;
  readonly fixed: number | undefined;
}

/** Without the price breaks that no order could reach. Else each day would buy next to nothing, and wait for one. */
export function withinReach(parameters: Parameters, room: Room, warnings: Warning[]): Parameters {
  const { maxOrderValue = Infinity, maxLoad = Infinity, loadPerUnit, fixed = 0 } = room;
  const { priceBreaks = [], orderMultiple } = parameters;
  const tiers = tiersOf(parameters);
  const isTooFar = ({ minQuantity }: PriceBreak): boolean => {
    const least = orderMultiple ? roundUpToPacks(minQuantity, orderMultiple) : minQuantity;
    return fixed < minQuantity && (least * loadPerUnit > maxLoad || invoiceFor(least, tiers) > maxOrderValue);
  };
  const beyond = priceBreaks.filter(isTooFar);
  if (beyond.length === 0) return parameters;
  const starts = someOf(beyond.map(({ minQuantity }) => precise(minQuantity)));
  warnings.push(
    warning(
      'break-out-of-reach',
      `The price from ${starts} units needs an order above the supplier's maximum, and was left out.`,
    ),
  );
  return { ...parameters, priceBreaks: priceBreaks.filter((one) => !beyond.includes(one)) };
}
