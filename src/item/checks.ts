import { type FieldError, parameterPointer } from '../contract/errors.ts';
import type { TermsAsRead } from './answer.ts';
import type { ItemParameters } from './fields.ts';
import { netPrice } from './parts.ts';

export const RATE_FIELDS = ['costOfCapital', 'interestEarnedRate', 'holdingRatePerYear'] as const;
const HIGHEST_RATE = 3;

export type Refuse = (path: string, complaint: string, code?: FieldError['code']) => void;

/** What the schema cannot say: fields that contradict each other, or need one another. `checkOwn` adds a model's own. */
export function contradictions(
  parameters: ItemParameters,
  terms: TermsAsRead | undefined,
  checkOwn: (refuse: Refuse) => void,
): FieldError[] {
  const errors: FieldError[] = [];
  const refuse: Refuse = (path, complaint, code) => {
    errors.push({ pointer: parameterPointer(path), message: `${path} ${complaint}`, ...(code && { code }) });
  };

  for (const field of RATE_FIELDS) {
    const rate = parameters[field] ?? 0;
    if (rate > HIGHEST_RATE) {
      refuse(field, `is ${rate}, but may be at most ${HIGHEST_RATE}. Rates are fractions: 0.12 means 12%.`);
    }
  }

  checkOwn(refuse);
  if (parameters.sellingPrice === undefined && parameters.interestEarnedOn === 'revenue') {
    refuse('interestEarnedOn', 'is "revenue", which needs sellingPrice. Give it, or use "cost".');
  }
  if (parameters.deterioration?.type === 'expiry' && parameters.shelfLifeDays === undefined) {
    refuse('shelfLifeDays', 'is required when deterioration.type is "expiry".');
  }

  let deepestDiscount = 0;
  terms?.discounts.forEach(({ percent, days }, index) => {
    deepestDiscount = Math.max(deepestDiscount, percent);
    if (days > terms.netDays) {
      refuse(
        `paymentTerms.discounts.${index}.days`,
        `is ${days}, after the net date, ${terms.netDays}. A discount must end by then.`,
      );
    }
  });

  const lowestPrice = netPrice(checkPriceBreaks(parameters, refuse), parameters) * (1 - deepestDiscount / 100);
  const { salvagePerUnit = 0, disposalCostPerUnit = 0 } = parameters;
  if (salvagePerUnit > 0 && salvagePerUnit - disposalCostPerUnit >= lowestPrice) {
    refuse(
      'salvagePerUnit',
      `less disposalCostPerUnit must be below the lowest price payable, ${Number(lowestPrice.toPrecision(12))}. Otherwise it would pay to buy stock only to scrap it.`,
    );
  }
  return errors;
}

/** Returns the lowest price on the list. */
function checkPriceBreaks({ unitCost, priceBreaks }: ItemParameters, refuse: Refuse): number {
  if (!priceBreaks) return unitCost;
  let price = unitCost;
  let quantity: number | undefined;
  for (const [index, next] of [...priceBreaks.entries()].sort(([, a], [, b]) => a.minQuantity - b.minQuantity)) {
    if (next.minQuantity === quantity) {
      refuse(
        `priceBreaks.${index}.minQuantity`,
        `is ${quantity}, as in another break. Keep one break for each quantity.`,
      );
    } else if (next.unitCost > price) {
      refuse(
        `priceBreaks.${index}.unitCost`,
        `is ${next.unitCost}, above the ${price} that a smaller order pays. A break cannot raise the price.`,
      );
    }
    price = Math.min(price, next.unitCost);
    quantity = next.minQuantity;
  }
  return price;
}
