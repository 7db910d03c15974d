/* Requests at both ends of what the workers are asked for. */

export const SMALL_ORDER = {
  today: '2027-01-04',
  assume: ['no-open-orders'],
  items: [
    {
      id: 'A',
      parameters: {
        annualDemand: 7300,
        unitCost: 1,
        sellingPrice: 1.6,
        shelfLifeDays: 14,
        leadTimeDays: 1,
        orderMultiple: 6,
      },
      stock: [{ quantity: 20 }],
    },
  ],
};

/** One task of 47 million steps. */
export const LONG_SEARCH = {
  parameters: {
    unitCost: 1,
    sellingPrice: 1.6,
    holdingRatePerYear: 0.2,
    annualDemand: 36_500,
    dailyDemandStdDev: 60,
    shelfLifeDays: 200,
    leadTimeDays: 120,
    leadTimeStdDevDays: 30,
    targetFillRate: 0.999,
    freshestFirstShare: 0.5,
  },
  simulatedYears: 100_000,
};
