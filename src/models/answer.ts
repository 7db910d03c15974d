import Type, { type Static } from 'typebox';
import { choiceOf, closed, component, figure } from '../contract/fields.ts';
import { Warning } from '../contract/warnings.ts';

export const Units = closed(
  { time: choiceOf(['day', 'year']), amountsPer: choiceOf(['day', 'year']) },
  component('Units', 'The unit of every time, and the period of every amount of money.'),
);
export type Units = Static<typeof Units>;

export const Policy = closed(
  {
    orderQuantity: figure('Units in each order.'),
    cycleTime: figure('Time from one delivery to the next.'),
    stockTime: figure('Time from a delivery until the shelf is empty.'),
    shortageTime: figure('Time out of stock before the next delivery.'),
    peakStock: figure('Stock after a delivery has filled the backorders.'),
    spoiledQuantity: figure('Units of each order that spoil or are written off.'),
    reorderPoint: Type.Optional(figure('Order when on hand + on order − backordered falls to this. No safety stock.')),
    orderUpTo: Type.Optional(figure('The reorder point plus the order quantity.')),
  },
  component('Policy'),
);
export type Policy = Static<typeof Policy>;

export const Objective = closed(
  { kind: choiceOf(['cost', 'profit']), value: figure('Cost is costs less income; profit is income less costs.') },
  component('Objective'),
);
export type Objective = Static<typeof Objective>;

const Costs = closed(
  {
    ordering: figure('The fixed cost of orders.'),
    purchase: figure('Invoices, after price breaks and the cash discount.'),
    holding: figure('Keeping stock, without interest.'),
    spoilage: figure('What spoiled units cost beyond the purchase line.'),
    shortage: figure('Backorders and stock-outs.'),
    lostSales: figure('Goodwill lost with each lost sale.'),
    interestCharged: figure('Financing what is paid for before its money comes in.'),
  },
  component('Costs'),
);

const Income = closed(
  {
    sales: figure('Revenue. Zero where cost is minimised.'),
    salvage: figure('What spoiled units fetch.'),
    interestEarned: figure('Interest on money that comes in before the supplier is paid.'),
  },
  component('Income'),
);

const TermsAsRead = closed(
  {
    netDays: figure('Days from delivery to the due date.'),
    discounts: Type.Array(closed({ percent: figure('2 is 2% off.'), days: figure('The last day for it.') })),
  },
  component('TermsAsRead', 'The payment terms as they were read.'),
);
export type TermsAsRead = Static<typeof TermsAsRead>;

export const Payment = closed(
  {
    days: figure('The day to pay, counted from delivery.'),
    discountPercent: figure('The cash discount taken.'),
    impliedAnnualRate: Type.Optional(figure('The simple annual interest that the discount pays for paying early.')),
    terms: Type.Optional(TermsAsRead),
  },
  component('Payment'),
);
export type Payment = Static<typeof Payment>;

export const Case = closed(
  { id: Type.String(), description: Type.String() },
  component('Case', "One of a paper's cases."),
);
export type Case = Static<typeof Case>;

export const Violation = closed(
  { field: Type.String({ description: 'The request field that the policy breaks.' }), message: Type.String() },
  component('Violation'),
);
export type Violation = Static<typeof Violation>;

export const Formulation = choiceOf(['exact', 'published'], {
  title: 'Formulation',
  description:
    "`exact` (the default) solves the paper's differential equation. `published` is the closed form behind its printed numbers, slips included.",
});
export type Formulation = Static<typeof Formulation>;

/** What, beside the policy, was chosen: a payment option, or a paper's case. */
export const choiceFields = { payment: Type.Optional(Payment), case: Type.Optional(Case) };

const Alternative = closed(
  {
    label: Type.String({ description: 'What sets this alternative apart, in words.' }),
    ...choiceFields,
    policy: Policy,
    objective: Objective,
    worseBy: figure('What it loses against the best.'),
  },
  component('Alternative'),
);
export type Alternative = Static<typeof Alternative>;

export const answerFields = {
  model: Type.String(),
  formulation: Type.Optional(Formulation),
  summary: Type.String({ description: "The answer in a buyer's words." }),
  units: Units,
  policy: Policy,
  objective: Objective,
  costs: Type.Optional(Costs),
  income: Type.Optional(Income),
  ...choiceFields,
  binding: Type.Array(Type.String(), { description: 'The request fields that hold the answer back.' }),
  alternatives: Type.Array(Alternative, {
    description: 'The best policy of each other payment option and price break, or of each other case. Best first.',
  }),
  warnings: Type.Array(Warning),
};

export const Answer = closed(answerFields, component('Answer'));
export type Answer = Static<typeof Answer>;
