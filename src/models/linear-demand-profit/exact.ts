import { fullBacklog } from '../../inventory/cycle/shortage.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import { tariffOf } from '../../inventory/cycle/tariff.ts';
import { constantDeterioration } from '../../inventory/deterioration/weibull.ts';
import { exactEquations, interestRule } from '../paper/exact.ts';
import type { Equations } from '../paper/paper.ts';
import { DEFAULT_MARKDOWN_RATE, type Parameters } from './schema.ts';

export function exact(parameters: Parameters): Equations {
  const { orderCost, unitCost, sellingPrice, holdingCost, markdownRate = DEFAULT_MARKDOWN_RATE } = parameters;
  const demand = { rate: parameters.baseDemand, growth: parameters.demandGrowth };
  const shelf = new Shelf(demand, constantDeterioration(parameters.deteriorationRate));
  const tariff = tariffOf({
    orderCost,
    purchaseCost: unitCost,
    sellingPrice,
    holdingCost,
    spoilageCost: markdownRate * sellingPrice,
    backorderCost: parameters.shortageCost,
  });
  const interest = interestRule(shelf, parameters);
  return exactEquations({ shelf, backlog: fullBacklog(demand), tariff: () => tariff, interest });
}
