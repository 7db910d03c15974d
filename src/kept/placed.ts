import { type Static, Type } from 'typebox';
import { day, text, units } from './fields.ts';

const { Optional } = Type;

export const Coming = Type.Object({
  id: Type.String(),
  name: text,
  supplier: text,
  location: text,
  store: text,
  reference: Type.String(),
  quantity: units,
  arrivesOn: Optional(day),
  expiresOn: Optional(day),
  /** A file of open orders may have had it too. */
  mayBeTwice: Optional(Type.Boolean()),
});
/** A line that is on order. */
export type Coming = Static<typeof Coming>;

export const Placed = Type.Object({
  order: Type.String(),
  title: Type.String(),
  day,
  /** Otherwise it was only downloaded or printed. */
  isSent: Type.Boolean(),
  /** A second order has followed it, which counts its lines as on order. */
  isFollowed: Optional(Type.Boolean()),
  /** Its files' name, once it has been downloaded or printed. */
  file: text,
  /** The files of open orders that were there before it, and so cannot have it. */
  olderFiles: Type.Array(Type.String()),
  total: Type.Number(),
  payment: text,
  /** The advice at that time, where it was above 0. */
  advised: Optional(Type.Array(Type.Object({ id: Type.String(), quantity: units }))),
  lines: Type.Array(Coming),
});
export type Placed = Static<typeof Placed>;

export const Edit = Type.Object({
  order: Type.String(),
  id: Type.String(),
  /** In packs. */
  typed: Type.String(),
  /** The advice that it overruled. */
  advice: Type.String(),
  /** lotwise chose it, around the buyer's own changes. */
  isChosen: Optional(Type.Boolean()),
});
export type Edit = Static<typeof Edit>;
