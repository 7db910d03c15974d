import type { Example } from '../model.ts';
import type { Decision, Parameters } from './schema.ts';

export const examples: readonly Example<Parameters, Decision>[] = [
  {
    title: 'Yoghurt in cases of 24, on 2/10 net 30',
    request: {
      parameters: {
        annualDemand: 36500,
        unitCost: 1.2,
        sellingPrice: 2,
        orderCost: 45,
        holdingCostPerUnitYear: 0.3,
        costOfCapital: 0.12,
        paymentTerms: '2/10 net 30',
        shelfLifeDays: 21,
        deterioration: { type: 'constant', ratePerYear: 1.5 },
        orderMultiple: 24,
        leadTimeDays: 3,
      },
    },
    policy: { orderQuantity: 1920, paymentDays: 30 },
  },
  {
    title: 'The classic economic order quantity',
    request: { parameters: { annualDemand: 1300, unitCost: 1, orderCost: 8, holdingCostPerUnitYear: 0.225 } },
    policy: { orderQuantity: 500 },
  },
  {
    title: 'Cheese with price breaks and a minimum order',
    request: {
      parameters: {
        annualDemand: 5200,
        unitCost: 8.4,
        sellingPrice: 12.5,
        orderCost: 60,
        holdingRatePerYear: 0.18,
        costOfCapital: 0.09,
        paymentTerms: '3/10, 1/20, net 45',
        shelfLifeDays: 90,
        deterioration: { type: 'weibull', scale: 9, shape: 2.2, onsetDays: 14 },
        salvagePerUnit: 2,
        priceBreaks: [
          { minQuantity: 400, unitCost: 8.1 },
          { minQuantity: 1000, unitCost: 7.9 },
        ],
        minOrderQuantity: 100,
        orderMultiple: 10,
        leadTimeDays: 7,
      },
    },
    policy: { orderQuantity: 200 },
  },
  {
    title: 'A lab reagent that customers will wait for',
    request: {
      parameters: {
        annualDemand: 900,
        unitCost: 140,
        sellingPrice: 210,
        orderCost: 320,
        holdingCostPerUnitYear: 22,
        costOfCapital: 0.1,
        paymentTerms: 'Net 30',
        customerCreditDays: 14,
        shelfLifeDays: 180,
        deterioration: { type: 'expiry' },
        disposalCostPerUnit: 12,
        orderMultiple: 1,
        shortage: { backorderCostPerUnitYear: 160, impatiencePerDay: 0.004, lostSaleCostPerUnit: 15, maxDays: 14 },
        leadTimeDays: 21,
      },
    },
    policy: { orderQuantity: 100, shortageTime: 0 },
  },
];
