import { Shelf } from '../../inventory/cycle/stock.ts';
import { tariffOf } from '../../inventory/cycle/tariff.ts';
import { weibullDeterioration } from '../../inventory/deterioration/weibull.ts';
import { exactEquations, interestRule } from '../paper/exact.ts';
import type { Equations } from '../paper/paper.ts';
import type { Parameters } from './schema.ts';

export function exact(parameters: Parameters): Equations {
  const { baseDemand, orderCost, unitCost, holdingCost, salvageFraction } = parameters;
  const law = weibullDeterioration(parameters.weibullScale, parameters.weibullShape, parameters.weibullLocation);
  const shelf = new Shelf({ rate: baseDemand, growth: 0 }, law);
  const tariff = tariffOf({ orderCost, holdingCost, spoilageCost: unitCost, salvageValue: salvageFraction * unitCost });
  return exactEquations({ shelf, tariff: () => tariff, interest: interestRule(shelf, parameters) });
}
