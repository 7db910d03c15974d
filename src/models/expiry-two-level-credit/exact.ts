import { Shelf } from '../../inventory/cycle/stock.ts';
import { tariffOf } from '../../inventory/cycle/tariff.ts';
import { expiryDeterioration } from '../../inventory/deterioration/expiry.ts';
import { exactEquations, interestRule } from '../paper/exact.ts';
import type { Equations } from '../paper/paper.ts';
import type { Parameters } from './schema.ts';

export function exact(parameters: Parameters): Equations {
  const { baseDemand, demandDecline, shelfLife, orderCost, unitCost, holdingCost } = parameters;
  const shelf = new Shelf({ rate: baseDemand, growth: -demandDecline }, expiryDeterioration(shelfLife), shelfLife);
  const tariff = tariffOf({ orderCost, purchaseCost: unitCost, holdingCost });
  return exactEquations({ shelf, tariff: () => tariff, interest: interestRule(shelf, parameters) });
}
