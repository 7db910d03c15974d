import { readNumber } from '../../kept/numbers.ts';
import type { Edit } from '../../kept/placed.ts';
import type { AnsweredLine, LineOption, Orders, PurchaseOrder } from '../../purchasing/answers.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { money, quantity as shown, sumOf } from '../format.ts';

/* An order with the buyer's own quantities. Values are exact; losses are read off each line's options. */

/** Those of one order, by a line's id. */
export type Edits = ReadonlyMap<string, Edit>;

/** An order is of one supplier for one store. */
export const keyOf = ({ location = '', supplier = '' }: PurchaseOrder): string =>
  JSON.stringify([`${location}`, `${supplier}`]);

const adviceOn = ({ arrivesOn, quantity, packSize }: AnsweredLine): string => `${arrivesOn} ${quantity} ${packSize}`;

export const editOf = (order: PurchaseOrder, line: AnsweredLine, typed: string): Edit => ({
  order: keyOf(order),
  id: String(line.id),
  typed,
  advice: adviceOn(line),
});

/** A change counts only while the advice stands. New stock, or another pack, makes it another question. */
export function typedFor(line: AnsweredLine, edits: Edits): string | undefined {
  const edit = edits.get(String(line.id));
  return edit?.advice === adviceOn(line) ? edit.typed : undefined;
}

export interface EditedLine {
  readonly line: AnsweredLine;
  readonly name: string;
  /** Not a number while what was typed is none. */
  readonly quantity: number;
  readonly value: number;
  /** Left out beyond the quantities that were weighed. */
  readonly loss: number | undefined;
  readonly isChanged: boolean;
  readonly fault: string | undefined;
}

export interface EditedOrder {
  readonly order: PurchaseOrder;
  /** Its store's name, if it has a store. */
  readonly store: string | undefined;
  readonly edits: Edits;
  readonly lines: readonly EditedLine[];
  readonly failed: readonly FailedLine[];
  readonly value: number;
  readonly deliveryCost: number;
  /** Against the advised order. */
  readonly extraLoss: number | undefined;
  readonly isChanged: boolean;
  readonly isReadable: boolean;
  /** The supplier's limits that it breaks. */
  readonly faults: readonly string[];
}

export const tidy = (value: number): number => Number(value.toPrecision(12));
export const packOf = ({ packSize = 1 }: AnsweredLine): number => packSize;

export const packsOf = (line: AnsweredLine, quantity: number): string => String(tidy(quantity / packOf(line)));

export function valueAt({ supply }: AnsweredLine, quantity: number): number {
  const price = supply?.prices.findLast(({ fromQuantity }) => fromQuantity <= quantity);
  return price && quantity > 0 ? tidy(price.surcharge + price.unitCost * quantity) : 0;
}

/** A price break makes the invoice jump, but not what the goods bring in. So only that part is interpolated. */
export function lossAt(line: AnsweredLine, quantity: number): number | undefined {
  const exact = line.options.find((option) => option.quantity === quantity);
  if (exact) return exact.loss;
  // Between nothing and something, the cost of a line jumps too.
  const some = line.options.filter((option) => option.quantity > 0);
  const above = some.findIndex((option) => option.quantity > quantity);
  const [low, high] = above < 0 ? [] : some.slice(Math.max(above - 1, 0));
  if (!low || !high) return undefined;
  const rest = ({ loss, value }: LineOption): number => loss - value;
  const share = (quantity - low.quantity) / (high.quantity - low.quantity);
  return Math.max(valueAt(line, quantity) + rest(low) + share * (rest(high) - rest(low)), 0);
}

/** Why the supplier would not take this quantity. */
export function faultIn({ supply, packSize }: AnsweredLine, quantity: number): string | undefined {
  const { minQuantity = 0, maxQuantity = Infinity } = supply ?? {};
  if (Number.isNaN(quantity)) return 'Type a number, 0 or more.';
  if (quantity === 0) return undefined;
  if (packSize && !Number.isInteger(tidy(quantity / packSize))) return 'It comes only in whole packs.';
  if (quantity < minQuantity) return `The smallest order is ${shown(minQuantity)} units.`;
  return quantity > maxQuantity ? `The largest order is ${shown(maxQuantity)} units.` : undefined;
}

/** One pack more or less, or the next quantity that the supplier takes. */
export function stepped(line: AnsweredLine, quantity: number, direction: 1 | -1): number {
  const { minQuantity = 0, maxQuantity = Infinity } = line.supply ?? {};
  const packs = tidy((Number.isNaN(quantity) ? line.quantity : quantity) / packOf(line));
  const next = tidy(((direction > 0 ? Math.floor(packs) : Math.ceil(packs)) + direction) * packOf(line));
  if (next < minQuantity) return direction > 0 ? minQuantity : 0;
  return Math.min(next, maxQuantity);
}

function editedLine(line: AnsweredLine, typed: string | undefined): EditedLine {
  const name = line.name ?? String(line.id);
  const packs = readNumber(typed ?? '') ?? -1;
  const quantity = packs < 0 ? Number.NaN : tidy(packs * packOf(line));
  if (typed === undefined || !line.arrivesOn || quantity === line.quantity)
    return {
      line,
      name,
      quantity: line.quantity,
      value: line.value,
      loss: line.loss,
      isChanged: false,
      fault: undefined,
    };
  const fault = faultIn(line, quantity);
  const loss = fault ? undefined : lossAt(line, quantity);
  return { line, name, quantity, value: valueAt(line, quantity), loss, isChanged: true, fault };
}

export const storeName = (id: PurchaseOrder['location'], locations: Orders['locations']): string | undefined =>
  locations?.find((store) => store.id === id)?.name ?? id?.toString();

export function editedOrder(order: PurchaseOrder, own: readonly Edit[], locations: Orders['locations']): EditedOrder {
  const edits = new Map(own.map((edit) => [edit.id, edit]));
  const failed = order.lines.filter((line): line is FailedLine => 'error' in line);
  const lines = order.lines.flatMap((line) => ('error' in line ? [] : [editedLine(line, typedFor(line, edits))]));
  const isChanged = lines.some((line) => line.isChanged);
  const { deliveryCost: charge = 0, freeDeliveryFrom = Infinity } = order.limits;
  const { minOrderValue = 0, maxOrderValue = Infinity, maxLoad = Infinity } = order.limits;

  const value = isChanged ? tidy(sumOf(lines.map((line) => line.value))) : order.value;
  const load = tidy(sumOf(lines.map(({ line, quantity }) => quantity * (line.supply?.loadPerUnit ?? 1))));
  const deliveryCost = isChanged ? (value > 0 && value < freeDeliveryFrom ? charge : 0) : order.deliveryCost;
  const extraLoss =
    sumOf(lines.map(({ line, loss = Number.NaN }) => loss - line.loss)) + deliveryCost - order.deliveryCost;
  const faults = [
    value > 0 &&
      value < minOrderValue &&
      `It is ${money(minOrderValue - value)} under the minimum of ${money(minOrderValue)}.`,
    value > maxOrderValue && `It is ${money(value - maxOrderValue)} over the maximum of ${money(maxOrderValue)}.`,
    load > maxLoad && `Its load of ${shown(load)} is over the maximum of ${shown(maxLoad)}.`,
  ];
  return {
    order,
    edits,
    lines,
    failed,
    value,
    deliveryCost,
    isChanged,
    store: storeName(order.location, locations),
    extraLoss: Number.isNaN(extraLoss) ? undefined : extraLoss,
    isReadable: lines.every(({ quantity }) => !Number.isNaN(quantity)),
    faults: faults.filter((fault) => fault !== false),
  };
}

export const inCents = (value: number): number => Math.round(tidy(100 * value)) / 100;
/** As the supplier's sheet adds it up. */
export const totalOf = ({ lines, deliveryCost }: EditedOrder): number =>
  inCents(sumOf(lines.map(({ value }) => inCents(value))) + deliveryCost);

export const orderedIn = ({ lines }: EditedOrder): EditedLine[] => lines.filter(({ quantity }) => quantity > 0);
export const isSendable = (order: EditedOrder): boolean =>
  orderedIn(order).length > 0 && order.lines.every(({ fault }) => !fault);
export const nameOf = ({ order, store }: EditedOrder): string =>
  `${order.supplier ?? 'No supplier'}${store === undefined ? '' : `, for ${store}`}`;
