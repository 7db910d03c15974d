import type { Goods } from '../goods.ts';
import { Listing } from './listing.ts';
import type { Stocks } from './stocks.ts';

/** All that can happen in one day. A stock at opening has had the day's order and deliveries. */
export interface Stage {
  readonly mornings: Listing;
  /** For each morning, the indexes in `openings` that it may choose. The first is that of no order. */
  readonly choices: readonly (readonly number[])[];
  readonly openings: readonly number[];
  /** By opening: the place that each kind of customer takes from, or -1, and the index of the opening that this leaves. */
  readonly oldest: Taking;
  readonly freshest: Taking;
  /** Every stock that the next morning may find. */
  readonly nights: Listing;
}

export interface Taking {
  readonly places: number[];
  readonly leaves: number[];
}

/** `ordered` gives the stocks that a morning's orders would make. Nothing if there are over `most` openings or nights. */
export function stageOf(
  stocks: Stocks,
  { life, decay, freshestFirstShare }: Goods,
  mornings: Listing,
  ordered: (morning: number) => number[],
  most: number,
): Stage | undefined {
  const [openings, nights] = [new Listing(), new Listing()];
  const choices: number[][] = [];
  for (const id of mornings.ids) {
    if (openings.ids.length > most) return undefined;
    choices.push([id, ...ordered(id)].map((one) => openings.add(one)));
  }
  const [oldest, freshest]: [Taking, Taking] = [
    { places: [], leaves: [] },
    { places: [], leaves: [] },
  ];
  const take = ({ places, leaves }: Taking, id: number, place: number): void => {
    places.push(place);
    leaves.push(openings.add(place < 0 ? id : stocks.lessOne(id, place)));
  };
  // Both lists grow while they are gone through.
  for (const id of openings.ids) {
    if (openings.ids.length > most) return undefined;
    take(oldest, id, freshestFirstShare < 1 ? stocks.oldestPlace(id) : -1);
    take(freshest, id, freshestFirstShare > 0 ? stocks.freshestPlace(id) : -1);
    nights.add(stocks.aged(id));
  }
  for (const id of decay ? nights.ids : []) {
    if (nights.ids.length > most) return undefined;
    for (let place = 0; place < life - 1; place++)
      if (stocks.unitsAt(id, place) > 0) nights.add(stocks.lessOne(id, place));
  }
  return { mornings, choices, openings: openings.ids, oldest, freshest, nights };
}
