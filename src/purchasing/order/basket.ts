import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { chargeFor, VALUE_SLACK } from '../../inventory/daily/joint/terms.ts';
import { bestChoice } from '../../numerics/choice.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { LineOption } from '../answers.ts';

/* One quantity for each of a supplier's lines, so that their losses and the delivery cost are least. */

export interface Basket {
  readonly quantities: readonly number[];
  readonly value: number;
  readonly load: number;
  readonly deliveryCost: number;
  readonly loss: number;
  /** By how much a better one could exist, where the work ran out. */
  readonly gap: number;
}

export type Candidate = LineOption & { readonly load: number };
export type Candidates = readonly (readonly Candidate[])[];

export function basketOf(lists: Candidates, picks: readonly number[], terms: OrderTerms, gap = 0): Basket {
  const chosen = lists.map((options, at) => options[picks[at] as number] as Candidate);
  const total = (name: keyof Candidate): number => sumOf(chosen.map((option) => option[name]));
  const deliveryCost = chargeFor(total('value'), terms);
  return {
    quantities: chosen.map(({ quantity }) => quantity),
    value: tidy(total('value')),
    load: tidy(total('load')),
    deliveryCost,
    loss: total('loss') + deliveryCost,
    gap,
  };
}

/** Nothing if the lines that are fixed leave no order within the limits. A tie goes to the smaller order. */
export function bestBasket(lists: Candidates, terms: OrderTerms, mayBeEmpty = true): Basket | undefined {
  const { deliveryCost, freeDeliveryFrom, minOrderValue, maxOrderValue, maxLoad } = terms;
  const [mostValue, mostLoad] = [maxOrderValue * (1 + VALUE_SLACK), maxLoad * (1 + VALUE_SLACK)];
  const ways = [
    {
      lists: lists.map((options) => options.filter(({ value }) => value === 0 && mayBeEmpty)),
      leastValue: 0,
      charge: 0,
    },
    {
      lists,
      leastValue: Math.max(minOrderValue * (1 - VALUE_SLACK), mayBeEmpty ? 0 : VALUE_SLACK),
      charge: deliveryCost,
    },
    ...(deliveryCost > 0 && freeDeliveryFrom < Infinity
      ? [{ lists, leastValue: Math.max(minOrderValue, freeDeliveryFrom) * (1 - VALUE_SLACK), charge: 0 }]
      : []),
  ];
  let best: Basket | undefined;
  let floor = Infinity;
  for (const way of ways.filter((one) => one.lists.every(({ length }) => length > 0))) {
    const choice = bestChoice(way.lists, {
      leastValue: way.leastValue,
      mostValue,
      mostLoad,
      cutoff: (best?.loss ?? Infinity) - way.charge,
    });
    floor = Math.min(floor, choice.floor + way.charge);
    if (choice.picks) best = basketOf(way.lists, choice.picks, terms);
  }
  return best && { ...best, gap: Math.max(best.loss - floor, 0) };
}

const WITHOUT: Readonly<Record<keyof OrderTerms, number>> = {
  minOrderValue: 0,
  freeDeliveryFrom: Infinity,
  deliveryCost: 0,
  maxOrderValue: Infinity,
  maxLoad: Infinity,
};

/** The limits without which the order would be another; or, if none alone changes it, those that `unbound` breaks. */
export function bindingTerms(
  lists: Candidates,
  terms: OrderTerms,
  chosen: Basket,
  unbound: Basket,
): (keyof OrderTerms)[] {
  if (chosen.quantities.every((quantity, at) => quantity === unbound.quantities[at])) return [];
  const isSuspect = {
    minOrderValue: terms.minOrderValue > Math.min(unbound.value, 0.5 * chosen.value),
    freeDeliveryFrom: terms.deliveryCost > 0 && chosen.value > 0 && chosen.deliveryCost === 0,
    deliveryCost: terms.deliveryCost > 0 && chosen.value === 0,
    maxOrderValue: terms.maxOrderValue < Infinity,
    maxLoad: terms.maxLoad < Infinity,
  };
  const names = (Object.keys(WITHOUT) as (keyof OrderTerms)[]).filter((name) => isSuspect[name]);
  const changes = (name: keyof OrderTerms): boolean => {
    const other = bestBasket(lists, { ...terms, [name]: WITHOUT[name] }) ?? chosen;
    return (
      Math.abs(other.loss - other.deliveryCost - chosen.loss + chosen.deliveryCost) > chosen.gap + other.gap + 1e-12
    );
  };
  const isBroken = {
    ...isSuspect,
    minOrderValue: unbound.value < terms.minOrderValue,
    maxOrderValue: unbound.value > terms.maxOrderValue,
    maxLoad: unbound.load > terms.maxLoad,
  };
  const alone = names.filter(changes);
  return alone.length > 0 ? alone : names.filter((name) => isBroken[name]);
}
