import { TradeCredit } from '../../inventory/cycle/interest.ts';
import { netLevel } from '../../inventory/cycle/level.ts';
import { type Backlog, NO_SHORTAGE } from '../../inventory/cycle/shortage.ts';
import type { Shelf, Stock } from '../../inventory/cycle/stock.ts';
import { type Interest, ledgerOf, type Tariff } from '../../inventory/cycle/tariff.ts';
import { type Ledger, netCost } from '../../inventory/ledger.ts';
import type { Equations } from './paper.ts';

/** The engine parts that make up a paper's exact form. */
export interface Composition {
  readonly shelf: Shelf;
  /** Left out where the paper allows no shortage. */
  readonly backlog?: Backlog;
  tariff(caseId: string): Tariff;
  interest(stock: Stock, caseId: string): Interest;
}

export function exactEquations({ shelf, backlog = () => NO_SHORTAGE, tariff, interest }: Composition): Equations {
  const ledgerBy = (caseId: string, stockTime: number): ((shortageTime: number) => Ledger) => {
    const stock = shelf.lasting(stockTime);
    const prices = tariff(caseId);
    const onStock = interest(stock, caseId);
    return (shortageTime) => ledgerOf(prices, stock, backlog(stockTime, shortageTime), onStock);
  };
  return {
    kinks: [shelf.law.onset],
    horizon: shelf.law.horizon,
    netCost(caseId, stockTime) {
      const ledger = ledgerBy(caseId, stockTime);
      return (shortageTime) => netCost(ledger(shortageTime));
    },
    ledger: (caseId, stockTime, shortageTime) => ledgerBy(caseId, stockTime)(shortageTime),
    quantities(stockTime, shortageTime) {
      const { peak, spoiled } = shelf.lasting(stockTime);
      return { peakStock: peak, spoiled, backorders: backlog(stockTime, shortageTime).backorders };
    },
    levelAt: (stockTime, shortageTime, time) =>
      netLevel(shelf, backlog, shelf.lasting(stockTime), backlog(stockTime, shortageTime), time),
  };
}

interface CreditTerms {
  readonly unitCost: number;
  readonly sellingPrice: number;
  readonly creditPeriod: number;
  readonly customerCreditPeriod?: number;
  readonly interestChargedRate: number;
  readonly interestEarnedRate: number;
}

/** The interest rule as the papers use it: earned on the selling price, and nothing on backorders. */
export function interestRule(shelf: Shelf, terms: CreditTerms): (stock: Stock) => Interest {
  const credit = new TradeCredit(shelf, terms.creditPeriod, terms.customerCreditPeriod);
  return (stock) => ({
    charged: terms.unitCost * terms.interestChargedRate * credit.financed(stock, 0),
    earned: terms.sellingPrice * terms.interestEarnedRate * credit.banked(stock, 0),
  });
}
