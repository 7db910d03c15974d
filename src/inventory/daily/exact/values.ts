import { worked } from '../../../contract/work.ts';
import type { Lattice } from '../../../numerics/lattice.ts';
import type { Goods } from '../goods.ts';
import type { Prices } from './prices.ts';
import type { Stage, Taking } from './stage.ts';
import type { Stocks } from './stocks.ts';

/** Customers who come with less than this chance, or this share of a slow day's mean, are left out. */
const RARE = 1e-5;

/** The chances of 0 to n of n units spoiling, for each n. */
function binomialRows(chance: number, most: number): number[][] {
  const rows = [[1]];
  for (let row = [1]; rows.length <= most; rows.push(row)) {
    const above = row;
    row = [...above, 0].map((share, lost) => share * (1 - chance) + (above[lost - 1] ?? 0) * chance);
  }
  return rows;
}

/** What all the days from some moment on will cost, for each stock. It starts after the last day and steps back. */
export class Values {
  private readonly stocks: Stocks;
  private readonly goods: Goods;
  private readonly prices: Prices;
  /** By id, at the moment that has been reached. */
  private costs: Float64Array;
  private spare: Float64Array;

  constructor(stocks: Stocks, goods: Goods, prices: Prices) {
    this.stocks = stocks;
    this.goods = goods;
    this.prices = prices;
    this.costs = new Float64Array(stocks.size);
    this.spare = new Float64Array(stocks.size);
  }

  /** Steps back over a day. The days after it count by the share `goesOn`. Returns what each choice of its first morning costs: today has only one. */
  stepBack(stage: Stage, demand: Lattice, premium: number, goesOn: number): number[] {
    for (const id of stage.nights.ids) (this.costs[id] as number) *= goesOn;
    this.beforeNight(stage.nights.ids);
    const atOpening = this.beforeCustomers(stage, demand, premium);
    const costOf = (opening: number, choice: number): number =>
      (atOpening[opening] as number) + (choice > 0 ? this.prices.order : 0);
    stage.choices.forEach((choices, at) => {
      let least = Infinity;
      for (let choice = 0; choice < choices.length; choice++)
        least = Math.min(least, costOf(choices[choice] as number, choice));
      this.costs[stage.mornings.ids[at] as number] = least;
    });
    return (stage.choices[0] ?? []).map(costOf);
  }

  private beforeNight(nights: readonly number[]): void {
    const { stocks, prices } = this;
    const { life, decay } = this.goods;
    for (const id of nights)
      for (let place = 0; place < life - 1; place++)
        (this.costs[id] as number) += prices.night * stocks.unitsAt(id, place);
    for (let place = 0; decay && place < life - 1; place++) {
      const age = life - 2 - place;
      const chance = decay.chanceAt(age);
      const rows = binomialRows(chance, stocks.largestLot);
      const { costs, spare } = this;
      for (const id of nights) {
        const units = stocks.unitsAt(id, place);
        const row = rows[units] as number[];
        let cost = units * chance * (prices.spoilage[age] as number) + (row[0] as number) * (costs[id] as number);
        for (let lost = 1, left = id; lost <= units; lost++) {
          left = stocks.lessOne(left, place);
          cost += (row[lost] as number) * (costs[left] as number);
        }
        spare[id] = cost;
      }
      [this.costs, this.spare] = [spare, costs];
    }
  }

  /** Customer by customer, from the last that may come to the first. */
  private beforeCustomers({ openings, oldest, freshest }: Stage, demand: Lattice, premium: number): Float64Array {
    const { stocks, prices } = this;
    const { life, freshestFirstShare: fresh } = this.goods;
    const count = openings.length;
    const [atClosing, ofCustomer] = [new Float64Array(count), new Float64Array(count)];
    const served = ({ places }: Taking, at: number): number =>
      (places[at] as number) < 0
        ? prices.lostSale + premium
        : (prices.sale[life - 1 - (places[at] as number)] as number);
    for (let at = 0; at < count; at++) {
      const id = openings[at] as number;
      atClosing[at] =
        (prices.spoilage[life - 1] as number) * stocks.unitsAt(id, 0) + (this.costs[stocks.aged(id)] as number);
      ofCustomer[at] = fresh * served(freshest, at) + (1 - fresh) * served(oldest, at);
    }
    let [later, now] = [atClosing.slice(), new Float64Array(count)];
    const [leftByFresh, leftByOld] = [freshest.leaves, oldest.leaves];
    // Customers beyond the fullest shelf are lost whatever was ordered.
    for (
      let past = Math.min(demand.quantile(1 - RARE * Math.min(demand.mean, 1)), life * stocks.largestLot) - 1;
      past >= 0;
      past--
    ) {
      const another = demand.chanceAbove(past) / demand.chanceAbove(past - 1);
      for (let at = 0; at < count; at++) {
        const afterOne =
          fresh * (later[leftByFresh[at] as number] as number) +
          (1 - fresh) * (later[leftByOld[at] as number] as number);
        now[at] = another * ((ofCustomer[at] as number) + afterOne) + (1 - another) * (atClosing[at] as number);
      }
      [later, now] = [now, later];
      worked(count / 10);
    }
    return later;
  }
}
