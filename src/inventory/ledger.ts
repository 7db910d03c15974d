/** Money per unit of time. */
export interface Ledger {
  readonly costs: {
    readonly ordering: number;
    readonly purchase: number;
    readonly holding: number;
    readonly spoilage: number;
    readonly shortage: number;
    readonly lostSales: number;
    readonly interestCharged: number;
  };
  readonly income: { readonly sales: number; readonly salvage: number; readonly interestEarned: number };
}

/** Costs less income. */
export function netCost({ costs, income }: Ledger): number {
  const { ordering, purchase, holding, spoilage, shortage, lostSales, interestCharged } = costs;
  const running = ordering + holding + spoilage + shortage + lostSales + interestCharged;
  return purchase - income.sales + (running - income.salvage - income.interestEarned);
}

export function emptyLedger(): Ledger {
  return {
    costs: { ordering: 0, purchase: 0, holding: 0, spoilage: 0, shortage: 0, lostSales: 0, interestCharged: 0 },
    income: { sales: 0, salvage: 0, interestEarned: 0 },
  };
}
