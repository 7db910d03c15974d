import type { Static } from 'typebox';
import { Type } from 'typebox';
import { bounded, choiceOf, closed, component, LARGEST_NUMBER, nonNegative, positive } from '../contract/fields.ts';

/* The nested objects of the parameters. */

const { Optional } = Type;
export const MOST_DISCOUNTS = 5;
const MOST_INSTALMENTS = 6;
export const SIGNED = { minimum: -LARGEST_NUMBER };
export const PER_UNIT = 'money per unit';

export const TermsObject = closed(
  {
    netDays: bounded(
      {
        title: 'Net days',
        meaning: 'From delivery to the due date. Negative is payment before delivery.',
        unit: 'days',
      },
      SIGNED,
    ),
    discounts: Optional(
      Type.Array(
        closed({
          percent: bounded(
            { title: 'Discount', meaning: '2 is 2% off the invoice.', unit: 'percent' },
            { minimum: 0, exclusiveMaximum: 100 },
          ),
          days: bounded({ title: 'Deadline', meaning: 'The last day for the discount.', unit: 'days' }, SIGNED),
        }),
        { title: 'Cash discounts', maxItems: MOST_DISCOUNTS },
      ),
    ),
    instalments: Optional(
      Type.Array(
        closed({
          percent: bounded(
            { title: 'Instalment share', meaning: '30 is 30% of the invoice.', unit: 'percent' },
            { exclusiveMinimum: 0, maximum: 100 },
          ),
          days: bounded(
            { title: 'Instalment day', meaning: 'From delivery. Negative is before it.', unit: 'days' },
            SIGNED,
          ),
        }),
        { title: 'Instalments', description: 'What they leave is due on netDays.', maxItems: MOST_INSTALMENTS },
      ),
    ),
  },
  component('PaymentTerms'),
);
export type TermsObject = Static<typeof TermsObject>;

export const TermsText = Type.String({ maxLength: 200 });

const onsetDays = Optional(nonNegative({ title: 'Onset', meaning: 'Nothing spoils before this age.', unit: 'days' }));

const Constant = closed(
  {
    type: choiceOf(['constant']),
    ratePerYear: nonNegative({
      title: 'Rate',
      meaning: 'The continuous rate of loss. "3% in a week" is −ln(0.97) × 365 / 7 = 1.59.',
      unit: 'per year',
      symbol: 'θ',
    }),
    onsetDays,
  },
  component('ConstantDeterioration', 'The same share of the stock spoils every day.'),
);

const Weibull = closed(
  {
    type: choiceOf(['weibull']),
    scale: nonNegative({ title: 'Scale', meaning: 'The cumulative hazard a year past the onset.', unit: 'number' }),
    shape: positive({
      title: 'Shape',
      meaning: 'Above 1, spoilage speeds up with age; below 1, it slows.',
      unit: 'number',
    }),
    onsetDays,
  },
  component('WeibullDeterioration', 'The cumulative hazard is scale × (years past the onset)^shape.'),
);

const Expiry = closed(
  { type: choiceOf(['expiry']) },
  component('ExpiryDeterioration', 'The rate is 1 / (1 + years of shelf life left). Needs shelfLifeDays.'),
);

export type Deterioration = Static<typeof Constant> | Static<typeof Weibull> | Static<typeof Expiry>;
export const Deterioration = Type.Unsafe<Deterioration>({
  title: 'Deterioration',
  description: 'How stock spoils on the shelf.',
  'x-common': true,
  type: 'object',
  discriminator: { propertyName: 'type' },
  oneOf: [Constant, Weibull, Expiry],
});

export const PriceBreak = closed(
  {
    minQuantity: nonNegative({ title: 'From quantity', meaning: 'The break applies from here on.', unit: 'units' }),
    unitCost: nonNegative({ title: 'Unit cost', meaning: 'The price at this break.', unit: PER_UNIT }),
  },
  component('PriceBreak'),
);
