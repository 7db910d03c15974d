import { bankedToEndOfStock, TradeCredit } from '../../inventory/cycle/interest.ts';
import { fullBacklog } from '../../inventory/cycle/shortage.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import { tariffOf } from '../../inventory/cycle/tariff.ts';
import { noDeterioration } from '../../inventory/deterioration/law.ts';
import { exactEquations } from '../paper/exact.ts';
import type { Equations } from '../paper/paper.ts';
import type { Parameters } from './schema.ts';

export function exact(parameters: Parameters): Equations {
  const { orderCost, unitCost, holdingCostGrowth, shortageCost, creditPeriod } = parameters;
  const demand = { rate: parameters.baseDemand, growth: parameters.demandGrowth };
  const shelf = new Shelf(demand, noDeterioration);
  const credit = new TradeCredit(shelf, creditPeriod);
  const tariff = tariffOf({ orderCost, holdingCostGrowth, backorderCost: shortageCost });
  return exactEquations({
    shelf,
    backlog: fullBacklog(demand),
    tariff: () => tariff,
    interest: (stock) => ({
      charged: unitCost * parameters.interestChargedRate * credit.financed(stock, 0),
      earned:
        unitCost *
        parameters.interestEarnedRate *
        bankedToEndOfStock(demand, stock, Math.max(creditPeriod - stock.time, 0)),
    }),
  });
}
