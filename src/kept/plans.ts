import { type Static, Type } from 'typebox';
import { day, text, units } from './fields.ts';
import type { Settings } from './settings.ts';

const { Optional } = Type;

export const Plan = Type.Object({
  kind: Type.Enum(['event', 'promotion']),
  /** Of the event, or the id of the item on offer. */
  id: Type.String(),
  name: Type.String(),
  from: day,
  to: day,
  location: text,
  price: Optional(units),
  percentMore: Optional(Type.Number()),
});
export type Plan = Static<typeof Plan>;

/** The plans of one kind as a table, with its header. No rows if there are none. */
export function planRows(plans: readonly Plan[], kind: Plan['kind'], settings: Settings): (string | undefined)[][] {
  const own = plans.filter((plan) => plan.kind === kind);
  const columns: [header: string, cellOf: (plan: Plan) => string | undefined][] = [
    [kind === 'event' ? 'Event' : 'SKU', ({ id }) => id],
    ['From', ({ from }) => from],
    ['To', ({ to }) => to],
    ['Uplift', ({ percentMore }) => (percentMore === undefined ? undefined : `${percentMore}%`)],
    // With four decimals, the mark cannot be one of thousands.
    ['Price', ({ price }) => price?.toFixed(4).replace('.', settings.decimal === 'comma' ? ',' : '.')],
    // The semicolon keeps a name with a comma in one piece.
    ['Store', ({ location }) => (location !== undefined && kind === 'event' ? `${location};` : location)],
  ];
  const used = columns.filter(([, cellOf]) => own.some((plan) => cellOf(plan) !== undefined));
  const rows = own.map((plan) => used.map(([, cellOf]) => cellOf(plan)));
  return own.length > 0 ? [used.map(([header]) => header), ...rows] : [];
}
