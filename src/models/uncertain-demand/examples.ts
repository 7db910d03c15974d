import type { Decision } from '../../item/daily/decision.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import type { Example } from '../model.ts';

export const examples: readonly Example<Parameters, Decision>[] = [
  {
    title: "A grocer's milk, ordered three days a week",
    request: {
      parameters: {
        annualDemand: 7300,
        dailyDemandStdDev: 7,
        unitCost: 1.2,
        sellingPrice: 2,
        orderCost: 3,
        holdingRatePerYear: 0.25,
        costOfCapital: 0.12,
        paymentTerms: '2/10 net 30',
        shelfLifeDays: 7,
        leadTimeDays: 1,
        orderMultiple: 6,
        orderDays: ['mon', 'wed', 'fri'],
        freshestFirstShare: 0.4,
      },
    },
    policy: { reorderPoint: 60, orderUpTo: 140 },
  },
  {
    title: "A blood bank's platelets, with a target",
    request: {
      parameters: {
        annualDemand: 2200,
        dailyDemandStdDev: 3.1,
        weekdayFactors: [1.2, 1.2, 1.2, 1.2, 1.1, 0.55, 0.55],
        unitCost: 520,
        orderCost: 40,
        disposalCostPerUnit: 15,
        shelfLifeDays: 4,
        leadTimeDays: 1,
        orderDays: ['mon', 'tue', 'wed', 'thu', 'fri'],
        targetFillRate: 0.98,
        levelsByWeekday: true,
      },
    },
    policy: { reorderPoint: 19, orderUpTo: 20 },
  },
  {
    title: 'A slow spare part that customers wait for',
    request: {
      parameters: {
        annualDemand: 6,
        dailyDemandStdDev: 0.15,
        unitCost: 340,
        orderCost: 45,
        holdingRatePerYear: 0.1,
        costOfCapital: 0.09,
        paymentTerms: 'Net 30',
        leadTimeDays: 42,
        leadTimeStdDevDays: 7,
        backorderCostPerUnitYear: 9000,
      },
    },
    policy: { reorderPoint: 1, orderQuantity: 4, oneLot: true },
  },
];
