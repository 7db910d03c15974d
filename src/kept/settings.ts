import { type Static, Type } from 'typebox';
import { text } from './fields.ts';

const { Optional } = Type;

const ChosenColumn = Type.Object({
  column: Type.String(),
  unit: text,
  /** The key of the files, none of which has that column. */
  lostIn: Optional(Type.Number()),
});

export const Settings = Type.Object({
  /** It may be half typed. */
  today: Type.String(),
  /** By table, and then by field. */
  columns: Type.Record(Type.String(), Type.Record(Type.String(), ChosenColumn)),
  defaults: Type.Record(Type.String(), Type.Unknown()),
  holidays: text,
  closedDates: text,
  location: text,
  daySoldShare: text,
  timeNow: text,
  dayEndsAt: text,
  dates: text,
  period: text,
  forecastPeriod: text,
  decimal: text,
  percent: text,
  sheet: text,
  overlap: text,
  /** The codes of the questions that the buyer has answered with their assumption. */
  assumed: Optional(Type.Array(Type.String())),
  /** The buyer has said that customers pick from the shelf, which is the default. */
  isSelfService: Optional(Type.Boolean()),
  /** Likewise, that the usual holding rate is right for the items that have no holding cost. */
  isHoldingAgreed: Optional(Type.Boolean()),
});
export type Settings = Static<typeof Settings>;
