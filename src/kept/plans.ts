import { type Static, Type } from 'typebox';
import { dateAfter, sharedDays } from './dates.ts';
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

const subjectOf = ({ kind, id }: Plan): string => (kind === 'event' ? `event ${id.toLowerCase()}` : `item ${id}`);

/** On the days that they share, what the later one gives takes the place of the earlier one's. */
function leftOf(earlier: Plan, later: Plan): Plan[] {
  const { from, to } = earlier;
  const days = sharedDays(earlier, later);
  if (!days || (later.location !== undefined && later.location !== earlier.location)) return [earlier];
  const shared = {
    ...earlier,
    ...days,
    price: later.price === undefined ? earlier.price : undefined,
    percentMore: later.percentMore === undefined ? earlier.percentMore : undefined,
  };
  if (shared.price === earlier.price && shared.percentMore === earlier.percentMore) return [earlier];
  return [
    from < later.from && { ...earlier, to: dateAfter(later.from, -1) },
    (shared.price ?? shared.percentMore) !== undefined && shared,
    to > later.to && { ...earlier, from: dateAfter(later.to, 1) },
  ].filter((part) => part !== false);
}

/** The parts of a plan that no later one has overruled. The service would take the largest of two promotions, and both of two events. */
export const partsInForce = (plan: Plan, plans: readonly Plan[]): Plan[] =>
  plans
    .slice(plans.indexOf(plan) + 1)
    .filter((later) => subjectOf(later) === subjectOf(plan))
    .reduce((parts, later) => parts.flatMap((part) => leftOf(part, later)), [plan]);

export const inForce = (plans: readonly Plan[]): Plan[] => plans.flatMap((plan) => partsInForce(plan, plans));

/** The plans of one kind as a table, with its header. No rows if there are none. */
export function planRows(plans: readonly Plan[], kind: Plan['kind'], settings: Settings): (string | undefined)[][] {
  const own = inForce(plans.filter((plan) => plan.kind === kind));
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
