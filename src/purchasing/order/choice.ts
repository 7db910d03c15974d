import { invoiceFor } from '../../inventory/daily/goods.ts';
import { type OrderTerms, tiesLines } from '../../inventory/daily/joint/terms.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { byItemId } from '../line.ts';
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

/** Those that the shelf allows, and its limits themselves where they are among the quantities that were priced. */
function onShelf({ range: { least, most }, points }: PricedLine, quantities: readonly number[]): number[] {
  const limits = [least, most].filter((limit) => limit <= (points.at(-1)?.quantity ?? 0));
  return sortedDistinct([...quantities.filter((quantity) => quantity >= least && quantity <= most), ...limits]);
}

/** The best that the line could do without its supplier's limits. */
function aloneOf(line: PricedLine): number {
  const { fixed, best, range } = line;
  if (fixed !== undefined || (best >= range.least && best <= range.most)) return fixed ?? best;
  const candidates = candidatesAt(line, onShelf(line, wholeRange(line)));
  return candidates.reduce((least, one) => (one.loss < least.loss ? one : least)).quantity;
}

/** Displays give way to the supplier's limits, the dearest first. None may take the room that another line's sales need. */
function chosenWithDisplays(lines: readonly PricedLine[], terms: OrderTerms): ReturnType<typeof chosenFor> {
  const dearest = lines
    .filter(({ range, fixed }) => range.least > 0 && fixed === undefined)
    .sort(
      (one, other) => invoiceFor(other.range.least, other.goods.tiers) - invoiceFor(one.range.least, one.goods.tiers),
    );
  for (let count = 0; ; count = Math.min(2 * count || 1, dearest.length)) {
    const freed = new Set(dearest.slice(0, count));
    const kept = lines.map((line) => (freed.has(line) ? { ...line, range: { ...line.range, least: 0 } } : line));
    if (count === dearest.length) return chosenFor(kept, terms);
    const { value, load } = basketAt(kept, terms, aloneOf);
    const chosen = value <= terms.maxOrderValue && load <= terms.maxLoad ? chosenFor(kept, terms) : undefined;
    if (chosen?.basket) return chosen;
  }
}

/** The best basket, and the lists that it was chosen from. */
function chosenFor(lines: readonly PricedLine[], terms: OrderTerms): { lists: Candidates; basket: Basket | undefined } {
  let ranges = lines.map((line) => (line.fixed === undefined ? onShelf(line, wholeRange(line)) : [line.fixed]));
  for (let round = 0; ; round++) {
    const lists = lines.map((line, at) => candidatesAt(line, ranges[at] as number[]));
    const basket = bestBasket(lists, terms);
    if (!basket || basket.loss === 0 || round === MOST_REFINEMENTS || lines.length > MOST_LINES_REFINED)
      return { lists, basket };
    ranges = lines.map((line, at) =>
      sortedDistinct([
        ...(ranges[at] as number[]),
        ...(line.fixed === undefined
          ? onShelf(line, closerTo(line, basket.quantities[at] as number, basket, terms))
          : []),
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
  const lines = given.toSorted(byItemId);
  const places = new Map(lines.map((line, at) => [line, at]));
  const asGiven = (basket: Basket): Basket => ({
    ...basket,
    quantities: given.map((line) => basket.quantities[places.get(line) as number] as number),
  });
  const { lists, basket } = chosenWithDisplays(lines, terms);
  const unbound = basketAt(lines, terms, aloneOf);
  return {
    basket: asGiven(basket ?? despiteLimits(lines, terms, unbound)),
    unbound: asGiven(unbound),
    margin: basket && unbound.value > 0 ? marginOf(lists, terms, basket) : undefined,
    binding: basket ? bindingTerms(lists, terms, basket, unbound) : [],
    isWithinLimits: basket !== undefined,
  };
}
