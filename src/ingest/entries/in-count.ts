import { dateOf, dayOf } from '../../contract/dates.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { CountedLot } from '../../purchasing/ledger/counts.ts';
import type { Delivery, Waste } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import type { EnteredDelivery } from './deliveries.ts';

/* The ledger takes a count as made after the night's waste and before the day's deliveries. People count when they can. */

export type EnteredWaste = Sourced<Waste & { isInCount?: boolean }>;

const ageOf = ({ expiresOn, receivedOn }: CountedLot): string => expiresOn ?? receivedOn ?? '9';

/** One line's counts, from which goods can be taken out. */
export class CountSheet {
  private readonly left: Map<CountedLot, number>;

  constructor(counts: readonly CountedLot[]) {
    this.left = new Map(counts.map((lot) => [lot, lot.quantity]));
  }

  get counts(): CountedLot[] {
    return [...this.left].map(([lot, quantity]) => ({ ...lot, quantity }));
  }

  /** The oldest first. */
  private lotsOn(date: string): CountedLot[] {
    const lots = [...this.left.keys()].filter((lot) => lot.date === date);
    return lots.sort((one, other) => ageOf(one).localeCompare(ageOf(other)));
  }

  private take(lots: readonly CountedLot[], units: number): void {
    let rest = units;
    for (const lot of lots) {
      const left = this.left.get(lot) as number;
      this.left.set(lot, tidy(Math.max(left - rest, 0)));
      rest = Math.max(rest - left, 0);
    }
  }

  /** Goods that a count has are its freshest, and keep the date that it gave them. */
  entered({ isInCount, ...delivery }: EnteredDelivery): Sourced<Delivery> {
    const lots = isInCount ? this.lotsOn(delivery.date).reverse() : [];
    const { expiresOn = '' } = lots.find((lot) => this.left.get(lot)) ?? {};
    this.take(lots, delivery.quantity);
    return expiresOn >= delivery.date ? { ...delivery, expiresOn: delivery.expiresOn ?? expiresOn } : delivery;
  }

  /** Beside a count it is the night's, or it would be taken off that count. */
  written({ isInCount, ...waste }: EnteredWaste): Sourced<Waste> {
    const lots = this.lotsOn(waste.date);
    if (isInCount) this.take(lots, waste.quantity);
    return lots.length > 0 ? { ...waste, date: dateOf(dayOf(waste.date) - 1) } : waste;
  }
}
