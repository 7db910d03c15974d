import type { Placed } from '../../kept/placed.ts';
import type { OpenLine } from '../../shop/open-lines.ts';
import { type EditedOrder, orderedIn, totalOf } from './edited.ts';

/* How an order differs now from what left the buyer's hands. */

export interface Revision {
  readonly name: string;
  readonly before: number;
  readonly now: number;
}

const byId = (lines: readonly { id: string; quantity: number }[]): Map<string, number> =>
  new Map(lines.map(({ id, quantity }) => [id, quantity]));

/** The quantities that differ from its download or print. Nothing while the order is the same in all else too. */
export function changesSince(written: Placed, edited: EditedOrder): Revision[] | undefined {
  const current = orderedIn(edited).map(({ line, name, quantity }) => ({
    ...line,
    id: String(line.id),
    name,
    quantity,
  }));
  const [before, now] = [byId(written.lines), byId(current)];
  const names = new Map([...written.lines, ...current].map(({ id, name = id }) => [id, name]));
  const changes = [...names]
    .map(([id, name]) => ({ name, before: before.get(id) ?? 0, now: now.get(id) ?? 0 }))
    .filter((one) => one.before !== one.now);
  const arrivals = new Map(current.map(({ id, arrivesOn }) => [id, arrivesOn]));
  const isAlike =
    Math.abs(written.total - totalOf(edited)) < 0.005 &&
    written.lines.every(({ id, arrivesOn }) => arrivals.get(id) === arrivesOn);
  return changes.length === 0 && isAlike ? undefined : changes;
}

export interface NewAdvice {
  /** What was sent, and what is advised now. */
  readonly lines: readonly Revision[];
  /** Open orders that were added since may have this one, and then the advice comes on top of it. */
  readonly mayBeOnTop: boolean;
  readonly needsMore: boolean;
}

/** Nothing while the advice stands, even if the buyer sent something else. `addedSince` are the open lines that may be this order's. */
export function adviceSince(sent: Placed, edited: EditedOrder, addedSince: readonly OpenLine[]): NewAdvice | undefined {
  const [units, advised] = [byId(sent.lines), byId(sent.advised ?? sent.lines)];
  const isCounted = ({ id, location, quantity }: OpenLine): boolean =>
    location === edited.order.location && quantity >= (units.get(String(id)) ?? Infinity);
  const counted = new Set(addedSince.filter(isCounted).map(({ id }) => id));
  const lines = edited.lines.flatMap(({ name, line: { id, quantity: now, arrivesOn } }) => {
    const [before, isOnTop] = [units.get(String(id)) ?? 0, counted.has(id)];
    // Past its cut-off, a line has no advice to compare.
    const isNew = arrivesOn !== undefined && now !== (advised.get(String(id)) ?? 0);
    return isNew && now !== (isOnTop ? 0 : before) ? { name, before, now, isOnTop } : [];
  });
  const mayBeOnTop = lines.some(({ isOnTop }) => isOnTop);
  const needsMore = mayBeOnTop || lines.some(({ before, now }) => now > before);
  return lines.length > 0 ? { lines, mayBeOnTop, needsMore } : undefined;
}
