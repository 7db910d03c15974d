/* Real sales come with no costs or lives, so their series get these in turn. */

const KINDS = [
  { shelfLifeDays: 2, leadTimeDays: 1, sellingPrice: 3 },
  { shelfLifeDays: 4, leadTimeDays: 1, sellingPrice: 1.6, freshestFirstShare: 0.4 },
  { shelfLifeDays: 5, leadTimeDays: 2, sellingPrice: 2, orderDays: ['mon', 'wed', 'fri'] },
  { shelfLifeDays: 7, leadTimeDays: 2, sellingPrice: 2.5, orderDays: ['mon', 'thu'], freshestFirstShare: 0.4 },
];

export const madeUpParameters = (at, daily) => ({
  unitCost: 1,
  holdingRatePerYear: 0.25,
  orderMultiple: Math.max(Math.round(daily / 5), 1),
  freshestFirstShare: 0,
  ...KINDS[at % KINDS.length],
});
