import type { Static, TObject } from 'typebox';
import { Type } from 'typebox';
import { bounded, choiceOf, nonNegative, positive } from '../contract/fields.ts';
import { Deterioration, PER_UNIT, PriceBreak, SIGNED, TermsObject, TermsText } from './schema-parts.ts';

const { Optional } = Type;
const RATE = 'fraction per year';

/** What a real item has under any model. */
export const itemFields = {
  annualDemand: nonNegative({
    title: 'Annual demand',
    meaning: 'Expected sales or use, of fresh stock.',
    unit: 'units per year',
    symbol: 'a',
  }),
  unitCost: nonNegative({ title: 'Unit cost', meaning: "The supplier's list price.", unit: PER_UNIT }),
  orderCost: nonNegative({
    title: 'Order cost',
    meaning: 'The fixed cost of placing and receiving an order.',
    unit: 'money per order',
  }),
  sellingPrice: Optional(
    nonNegative({
      title: 'Selling price',
      meaning: 'With it, profit is maximised; without it, cost is minimised.',
      unit: PER_UNIT,
      common: true,
    }),
  ),
  holdingCostPerUnitYear: Optional(
    nonNegative({
      title: 'Holding cost',
      meaning: 'Storage and handling, without interest. Adds to the holding rate.',
      unit: 'money per unit per year',
      symbol: 'h₁',
      common: true,
    }),
  ),
  holdingRatePerYear: Optional(
    nonNegative({
      title: 'Holding rate',
      meaning: 'Storage and handling as a share of the price paid; 0.12 is 12%. Adds to the holding cost.',
      unit: RATE,
      symbol: 'i',
      common: true,
    }),
  ),
  costOfCapital: Optional(
    nonNegative({
      title: 'Cost of capital',
      meaning: 'Interest on money tied up in stock; 0.12 is 12%.',
      unit: RATE,
      symbol: 'Ic',
      common: true,
    }),
  ),
  interestEarnedRate: Optional(
    nonNegative({
      title: 'Interest earned',
      meaning: 'On money that comes in before the supplier is paid. Default: costOfCapital.',
      unit: RATE,
      symbol: 'Ie',
    }),
  ),
  interestEarnedOn: Optional(
    choiceOf(['cost', 'revenue'], {
      title: 'Interest is earned on',
      description:
        '`cost` (the default), since paying later frees only the invoice; or `revenue`, which needs sellingPrice.',
    }),
  ),
  paymentTerms: Optional(
    Type.Unsafe<string | TermsObject>({
      title: 'Payment terms',
      description:
        'Text such as "2/10 net 30", "Net 30 EOM", "30% now, balance 60 days" or "prepaid", or the object form. Default: payment on delivery.',
      'x-help':
        'Text such as "2/10 net 30", "Net 30 EOM" or "prepaid", or tick "Enter as numbers". Default: payment on delivery.',
      'x-common': true,
      oneOf: [TermsText, TermsObject],
    }),
  ),
  customerCreditDays: Optional(
    nonNegative({
      title: 'Customer credit',
      meaning: 'From a sale until the customer pays.',
      unit: 'days',
      symbol: 'N',
    }),
  ),
  shelfLifeDays: Optional(
    positive({
      title: 'Shelf life',
      meaning: 'Life left at delivery. Stock still there on that day is written off.',
      unit: 'days',
      common: true,
    }),
  ),
  deterioration: Optional(Deterioration),
  salvagePerUnit: Optional(nonNegative({ title: 'Salvage', meaning: 'What a spoiled unit fetches.', unit: PER_UNIT })),
  disposalCostPerUnit: Optional(
    nonNegative({ title: 'Disposal cost', meaning: 'The cost of getting rid of a spoiled unit.', unit: PER_UNIT }),
  ),
  supplierDiscountPercent: Optional(
    bounded(
      {
        title: 'Supplier discount',
        meaning: 'A standing discount on the list price and every break, before any cash discount. 30 is 30% off.',
        unit: 'percent',
      },
      { minimum: 0, exclusiveMaximum: 100 },
    ),
  ),
  priceBreaks: Optional(
    Type.Array(PriceBreak, {
      title: 'Price breaks',
      description: 'Lower prices for larger orders, in any order.',
      maxItems: 100,
    }),
  ),
  priceBreakType: Optional(
    choiceOf(['all-units', 'incremental'], {
      title: 'Price breaks apply to',
      description: '`all-units` (the default): the whole order. `incremental`: only the units beyond the break.',
    }),
  ),
  minOrderQuantity: Optional(
    nonNegative({ title: 'Minimum order', meaning: 'The smallest order allowed.', unit: 'units', common: true }),
  ),
  maxOrderQuantity: Optional(
    nonNegative({ title: 'Maximum order', meaning: 'The largest order allowed.', unit: 'units' }),
  ),
  orderMultiple: Optional(
    positive({
      title: 'Pack size',
      meaning: 'Orders are whole multiples of this. Without it, any quantity goes.',
      unit: 'units',
      common: true,
    }),
  ),
  leadTimeDays: Optional(
    nonNegative({
      title: 'Lead time',
      meaning: 'From order to delivery. It moves the reorder point, and the date of a prepayment.',
      unit: 'days',
      common: true,
    }),
  ),
};

type Given = Static<TObject<typeof itemFields>>;
/** Not every model needs these two. */
type Dispensable = 'annualDemand' | 'orderCost';
export type ItemParameters = Omit<Given, Dispensable> & Partial<Pick<Given, Dispensable>>;

export const PaymentDays = Optional(
  bounded(
    { title: 'Payment day', meaning: 'Counted from delivery. Default: the best option for this policy.', unit: 'days' },
    SIGNED,
  ),
);

/** A year's, as a share of the cost, where holding must cost something and nothing says what. */
export const USUAL_HOLDING_RATE = 0.2;
