import { dateOf } from '../../contract/dates.ts';
import { type ItemId, idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { spanOf } from '../../forecast/effects/offers.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { soundIn } from '../../shop/failures.ts';
import type { Promotion } from '../../shop/plans.ts';
import type { Shop } from '../../shop/shop.ts';

/* The promotions and events of dishes, as those of their components. A stated uplift counts by the dish's share of the use. */

/** Dishes with less of a component's use give it no promotion or event to learn from, since that would blur its others. */
export const NOTABLE_SHARE = 0.2;

interface Lift {
  /** Of the use: what has no stated uplift, and what has one. */
  readonly learned: number;
  readonly given: number;
  /** What the stated ones add, as a share of all the use. */
  readonly added: number;
}

const liftOf = (uplift: number | undefined): Lift =>
  uplift === undefined ? { learned: 1, given: 0, added: 0 } : { learned: 0, given: 1, added: uplift - 1 };

function joinedLift(parts: readonly { lift: Lift; share: number }[]): Lift {
  const total = (name: keyof Lift): number => sumOf(parts.map(({ lift, share }) => share * lift[name]));
  return { learned: total('learned'), given: total('given'), added: total('added') };
}

/** Nothing if it is too slight. A stated uplift matters only for the days to come. */
function upliftOf({ learned, given, added }: Lift, isPast: boolean): { uplift?: number } | undefined {
  if (learned >= Math.max(given, NOTABLE_SHARE)) return {};
  const matters = isPast ? learned + given >= NOTABLE_SHARE : given > 0;
  return matters ? { uplift: Math.max(tidy(Number((1 + added).toFixed(3))), 0) } : undefined;
}

/** Where several overlap, each stretch of days is one of its own. */
export function joinedPromotions(
  parts: readonly { promotions: readonly Promotion[]; share: number }[],
  today: number,
): Promotion[] {
  const all = parts.flatMap((part) => part.promotions.map((one) => ({ part, span: spanOf(one), uplift: one.uplift })));
  const starting = groupedBy(all, ({ span }) => span[0]);
  const edges = sortedDistinct(all.flatMap(({ span: [from, to] }) => [from, to + 1]));
  let running: typeof all = [];
  return edges.slice(0, -1).flatMap((from, at) => {
    running = [...running.filter(({ span }) => span[1] >= from), ...(starting.get(from) ?? [])];
    const lifts = [...groupedBy(running, ({ part }) => part)].map(([{ share }, own]) => {
      const stated = own.flatMap(({ uplift }) => uplift ?? []);
      return { share, lift: liftOf(stated.length > 0 ? Math.max(...stated) : undefined) };
    });
    const to = (edges[at + 1] as number) - 1;
    const uplift = upliftOf(joinedLift(lifts), to < today);
    return uplift ? { from: dateOf(from), to: dateOf(to), ...uplift } : [];
  });
}

type Event = Shop['events'][number];

/** By the first of the events with one name and span. */
export type EventLifts = ReadonlyMap<Event, Lift>;

export function joinedEvents(parts: readonly { events: EventLifts; share: number }[]): EventLifts {
  const all = parts.flatMap(({ events, share }) => [...events].map(([event, lift]) => ({ event, lift, share })));
  return new Map([...groupedBy(all, ({ event }) => event)].map(([event, own]) => [event, joinedLift(own)]));
}

interface Product {
  readonly id: ItemId;
  readonly location: ItemId | undefined;
  readonly group: ItemId | undefined;
}

/** Finds the events that name a product or its group. */
export function eventFinder(events: Shop['events']): (product: Product) => EventLifts {
  const keyOf = ({ name, from, to = from }: Event): string => `${from} ${to} ${name}`;
  const alike = groupedBy(events, keyOf);
  const indexOf = (list: 'items' | 'groups') =>
    groupedBy(
      events.flatMap((event) => (event[list] ?? []).map((id) => ({ id, event }))),
      ({ id }) => idKey(id),
    );
  const [byItem, byGroup] = [indexOf('items'), indexOf('groups')];
  return ({ id, location, group }) =>
    new Map(
      [...(byGroup.get(idKey(group)) ?? []), ...(byItem.get(idKey(id)) ?? [])]
        .filter(
          ({ event: { locations = [] } }) => locations.length === 0 || locations.map(idKey).includes(idKey(location)),
        )
        .map(({ event }) => [alike.get(keyOf(event))?.[0] as Event, liftOf(event.uplift)]),
    );
}

/** A component, with the events of its dishes. */
export type Lifted = Omit<Product, 'group'> & { readonly events: EventLifts };

/** The events for what has a line: without the dishes, and with a copy for the components that share an uplift. */
export function eventsAfter(
  events: Shop['events'],
  [before, after]: readonly [Shop['lines'], Shop['lines']],
  components: readonly Lifted[],
  dishes: ReadonlySet<string>,
): Shop['events'] {
  const groupsOf = (lines: Shop['lines']): Set<string> => new Set(soundIn(lines).map(({ plan }) => idKey(plan.group)));
  const [allGroups, keptGroups, keptItems] = [
    groupsOf(before),
    groupsOf(after),
    new Set(after.map(({ id }) => idKey(id))),
  ];
  const own = events.flatMap((event) => {
    const items = event.items?.filter((id) => keptItems.has(idKey(id)) || !dishes.has(idKey(id)));
    const groups = event.groups?.filter((id) => keptGroups.has(idKey(id)) || !allGroups.has(idKey(id)));
    const wasScoped = Boolean(event.items?.length || event.groups?.length);
    return wasScoped && !items?.length && !groups?.length ? [] : { ...event, items, groups };
  });
  const copies = components.flatMap(({ id, location, events: lifts }) =>
    [...lifts].flatMap(([event, lift]) => {
      const moved = upliftOf(lift, false);
      // In whole percents, so that many components share few copies.
      return moved ? { id, location, event, uplift: moved.uplift && Number(moved.uplift.toFixed(2)) } : [];
    }),
  );
  const shared = groupedBy(
    copies,
    ({ event, location, uplift }) => `${event.source.pointer} ${uplift} ${idKey(location)}`,
  );
  return [
    ...own,
    ...[...shared.values()].map((some) => {
      const { event, location, uplift } = some[0] as (typeof copies)[number];
      const locations = location === undefined ? undefined : [location];
      return { ...event, uplift, locations, groups: undefined, items: some.map(({ id }) => id) };
    }),
  ];
}
