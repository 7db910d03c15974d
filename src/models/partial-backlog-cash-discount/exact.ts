import { linearBacklog } from '../../inventory/cycle/shortage.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import { tariffOf } from '../../inventory/cycle/tariff.ts';
import { constantDeterioration } from '../../inventory/deterioration/weibull.ts';
import { exactEquations } from '../paper/exact.ts';
import type { Equations } from '../paper/paper.ts';
import { demandRate, interestOn, pricePaid } from './offers.ts';
import type { Parameters } from './schema.ts';

export function exact(parameters: Parameters): Equations {
  const { orderCost, holdingCost, holdingCostGrowth, stockoutCost, lostSaleCost } = parameters;
  const rate = demandRate(parameters);
  return exactEquations({
    shelf: new Shelf({ rate, growth: 0 }, constantDeterioration(parameters.deteriorationRate)),
    backlog: linearBacklog(rate, parameters.cycleTime),
    tariff: (caseId) =>
      tariffOf({
        orderCost,
        purchaseCost: pricePaid(parameters, caseId),
        holdingCost,
        holdingCostGrowth,
        spoilageCost: parameters.deteriorationCost,
        stockoutCost,
        lostSaleCost,
      }),
    interest: (stock, caseId) => interestOn(parameters, stock, caseId),
  });
}
