/** The textbook item: 304.05 units, at 68.41 a year beside the purchases. */
export const PLAIN = { annualDemand: 1300, unitCost: 1, orderCost: 8, holdingCostPerUnitYear: 0.225 };

/** Constant deterioration, 2/10 net 30 and a pack size. */
export const TYPICAL = {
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
};

/** A CSV file of typical items, each with its own figures. */
export function typicalCatalogue(count) {
  const lines = [
    'id,annualDemand,unitCost,sellingPrice,orderCost,holdingCostPerUnitYear,costOfCapital,paymentTerms,shelfLifeDays,deterioration.ratePerYear,orderMultiple,leadTimeDays',
  ];
  for (let at = 0; at < count; at++) {
    const [demand, cost] = [10_000 + ((at * 7919) % 50_000), (100 + (at % 61)) / 100];
    lines.push(`SKU${at},${demand},${cost},2,${30 + (at % 31)},0.3,0.12,2/10 net 30,${14 + (at % 15)},1.5,24,3`);
  }
  return Buffer.from(`${lines.join('\n')}\n`);
}
