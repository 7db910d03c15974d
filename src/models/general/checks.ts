import { type FieldError, parameterPointer } from '../../contract/errors.ts';
import type { TermsAsRead } from '../answer.ts';
import { netPrice } from './item.ts';
import type { Parameters } from './schema.ts';

export const RATE_FIELDS = ['costOfCapital', 'interestEarnedRate', 'holdingRatePerYear'] as const;
const HIGHEST_RATE = 3;

/** Everything that the schema cannot say: fields that contradict each other, or need one another. */
export function contradictions(parameters: Parameters, terms: TermsAsRead | undefined): FieldError[] {
  const errors: FieldError[] = [];
  const refuse = (path: string, complaint: string): void => {
    errors.push({ pointer: parameterPointer(path), message: `${path} ${complaint}` });
  };

  for (const field of RATE_FIELDS) {
    const rate = parameters[field] ?? 0;
    if (rate > HIGHEST_RATE) {
      refuse(field, `is ${rate}, but may be at most ${HIGHEST_RATE}. Rates are fractions: 0.12 means 12%.`);
    }
  }

  if (parameters.sellingPrice === undefined) {
    const { demandDecayPerDay = 0, shortage, interestEarnedOn } = parameters;
    const losesSales =
      'loses sales, and their worth is unknown without sellingPrice. Give sellingPrice, or leave this out.';
    if (demandDecayPerDay > 0) refuse('demandDecayPerDay', losesSales);
    if ((shortage?.backlogFraction ?? 1) < 1) refuse('shortage.backlogFraction', losesSales);
    if ((shortage?.impatiencePerDay ?? 0) > 0) refuse('shortage.impatiencePerDay', losesSales);
    if (interestEarnedOn === 'revenue')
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
function checkPriceBreaks(
  { unitCost, priceBreaks }: Parameters,
  refuse: (path: string, complaint: string) => void,
): number {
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
