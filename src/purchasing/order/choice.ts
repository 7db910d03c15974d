import { idKey } from '../../contract/items.ts';
import { type OrderTerms, tiesLines } from '../../inventory/daily/joint/terms.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { type Basket, basketOf, bestBasket, bindingTerms, type Candidate, type Candidates } from './basket.ts';
import { candidatesAt, closerTo, wholeRange } from './candidates.ts';
import type { PricedLine } from './pricing.ts';

/** The quantities of one order, and why they are not each line's own best. */
export interface Choice {
  readonly basket: Basket;
  /** The order that the lines would make on their own. */
  readonly unbound: Basket;
  /** By how much waiting beats ordering today, where a minimum or a delivery cost makes that a question. */
  readonly margin: number | undefined;
  readonly binding: (keyof OrderTerms)[];
  /** The fixed lines may leave no order that is. */
  readonly isWithinLimits: boolean;
}

/** Each adds the quantities that a thinned line lacked. */
const MOST_REFINEMENTS = 3;
const MOST_LINES_REFINED = 60;

/** The best basket, and the lists that it was chosen from. */
function chosenFor(lines: readonly PricedLine[], terms: OrderTerms): { lists: Candidates; basket: Basket | undefined } {
  let ranges = lines.map((line) => (line.fixed === undefined ? wholeRange(line) : [line.fixed]));
  for (let round = 0; ; round++) {
    const lists = lines.map((line, at) => candidatesAt(line, ranges[at] as number[]));
    const basket = bestBasket(lists, terms);
    if (!basket || basket.loss === 0 || round === MOST_REFINEMENTS || lines.length > MOST_LINES_REFINED)
      return { lists, basket };
    ranges = lines.map((line, at) =>
      sortedDistinct([
        ...(ranges[at] as number[]),
        ...(line.fixed === undefined ? closerTo(line, basket.quantities[at] as number, basket, terms) : []),
      ]),
    );
    if (ranges.every(({ length }, at) => length === lists[at]?.length)) return { lists, basket };
  }
}

function basketAt(lines: readonly PricedLine[], terms: OrderTerms, quantityOf: (line: PricedLine) => number): Basket {
  return basketOf(
    lines.map((line) => candidatesAt(line, [quantityOf(line)])),
    lines.map(() => 0),
    terms,
  );
}

/** Nothing is added to an order that is too large already. */
function despiteLimits(lines: readonly PricedLine[], terms: OrderTerms, unbound: Basket): Basket {
  const fixedAlone = basketAt(lines, terms, ({ fixed = 0 }) => fixed);
  return fixedAlone.value > terms.maxOrderValue || fixedAlone.load > terms.maxLoad ? fixedAlone : unbound;
}

/** What the best order of some value loses more than ordering nothing, or less; nothing if either cannot be had. */
function marginOf(lists: Candidates, terms: OrderTerms, chosen: Basket): number | undefined {
  if (!tiesLines(terms) || lists.some((options) => options[0]?.quantity !== 0)) return undefined;
  const nothing = sumOf(lists.map((options) => (options[0] as Candidate).loss));
  const something = chosen.value > 0 ? chosen : bestBasket(lists, terms, false);
  return something && something.loss - nothing;
}

/** The lines are taken by id, so that the order of the rows cannot settle a tie. */
export function choiceFor(given: readonly PricedLine[], terms: OrderTerms): Choice {
  const lines = given.toSorted((one, other) => (idKey(one.input.id) < idKey(other.input.id) ? -1 : 1));
  const places = new Map(lines.map((line, at) => [line, at]));
  const asGiven = (basket: Basket): Basket => ({
    ...basket,
    quantities: given.map((line) => basket.quantities[places.get(line) as number] as number),
  });
  const { lists, basket } = chosenFor(lines, terms);
  const unbound = basketAt(lines, terms, (line) => line.fixed ?? line.best);
  return {
    basket: asGiven(basket ?? despiteLimits(lines, terms, unbound)),
    unbound: asGiven(unbound),
    margin: basket && unbound.value > 0 ? marginOf(lists, terms, basket) : undefined,
    binding: basket ? bindingTerms(lists, terms, basket, unbound) : [],
    isWithinLimits: basket !== undefined,
  };
}
