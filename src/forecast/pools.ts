import { dayOf } from '../contract/dates.ts';
import { idKey } from '../contract/items.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { quoted } from '../contract/wording.ts';
import { isLong, type Occurrence } from './effects/calendar.ts';
import { SILENCE } from './history/spells.ts';
import { yearlyPeakWarnings } from './history/yearly-peaks.ts';
import { type Kinship, unitsOf } from './kinship.ts';
import type { Calendar, SeriesInput } from './model.ts';
import { type CalendarUse, Occurrences, type Place, scopeWarnings } from './occurrences.ts';
import { checkEvents, type ShopEvent } from './plans.ts';
import { type ForecastEntry, seriesKey } from './replacements.ts';
import { type RoundName, roundsWithout } from './rounds.ts';
import type { Location } from './schema.ts';
import type { Store } from './stores.ts';
import { DAYS_FITTED, endOf, type Timeline, timelineOf } from './timeline.ts';

/* From a request's stores to the pools of series that learn from each other. */

/** Daily sales, weekly totals and monthly totals each make one. Its series are in an order that the request's does not change. */
export interface Pool<Entry> {
  readonly entries: readonly Entry[];
  readonly inputs: readonly SeriesInput[];
  readonly kinship: Kinship;
  readonly rounds: readonly RoundName[];
}

export interface ForecastSettings {
  readonly holidays?: string;
  readonly events?: readonly ShopEvent[];
  readonly locations?: readonly Location[];
}

/** What a job wants of one series. */
export interface Wanted {
  readonly horizon: number;
  /** Its buyer's first guess at a plain day's demand. */
  readonly guess?: number;
  /** Its demand is given, so it borrows none. */
  readonly isGiven?: boolean;
}

interface Member<Entry> extends Wanted {
  readonly entry: Entry;
  readonly store: Store<Entry>;
  readonly place: Place;
}

/** Days beyond the horizon that can still tell a promotion from a lasting price. */
const LOOKAHEAD = 28;
const SHORTEST_SEASONAL_HISTORY = 385;

const compare = (one: string, other: string): number => Number(one > other) - Number(one < other);

function calendarsIn({ holidays, locations = [] }: ForecastSettings): CalendarUse[] {
  return [
    ...(holidays ? [{ code: holidays, pointer: '/holidays' }] : []),
    ...locations.flatMap(({ holidays: code }, at) => (code ? { code, pointer: `/locations/${at}/holidays` } : [])),
  ];
}

/** By series: the one that it is like, in its own store if that has it. A link that would close a circle is dropped. */
function likesAmong(members: readonly Member<ForecastEntry>[], heirs: ReadonlyMap<string, string>): Int32Array {
  const bySeries = new Map(members.map(({ entry }, at) => [seriesKey(entry.id, entry.location), at]));
  const byItem = new Map(members.flatMap(({ entry, place }, at) => (entry.sales ? [[place.items, at]] : [])));
  const likes = new Int32Array(members.length).fill(-1);
  for (const [at, { entry }] of members.entries()) {
    if (entry.plan?.like === undefined) continue;
    const id = heirs.get(idKey(entry.plan.like)) ?? idKey(entry.plan.like);
    const like = bySeries.get(seriesKey(id, entry.location)) ?? byItem.get(id) ?? -1;
    let end = like;
    while (end >= 0 && end !== at) end = likes[end] as number;
    if (end !== at) likes[at] = like;
  }
  return likes;
}

function likeWarnings({ plan }: ForecastEntry, like: number): Warning[] {
  if (plan?.like === undefined || like >= 0) return [];
  const message = `It is said to be like ${quoted(idKey(plan.like))}, but the request has no other such item to learn from. Add that item with its sales.`;
  return [warning('unknown-reference', message)];
}

function needlessRounds(inputs: readonly SeriesInput[]): RoundName[] {
  const calendars = [...new Set(inputs.map(({ calendar }) => calendar))];
  const isNeeded: Partial<Record<RoundName, boolean>> = {
    promotions: inputs.some(
      ({ sales, plan }) => sales?.promoted || sales?.prices || plan.promotions?.length || plan.sellingPrices?.length,
    ),
    luck: inputs.length > 1,
    longEvents: calendars.some(({ events }) => events.some(isLong)),
    events: calendars.some(({ events, timeline }) => events.length + timeline.closedDays.size > 0),
    season: calendars.some(({ timeline }) => timeline.past * timeline.stepDays > SHORTEST_SEASONAL_HISTORY),
  };
  return (Object.keys(isNeeded) as RoundName[]).filter((name) => !isNeeded[name]);
}

function poolOf<Entry extends ForecastEntry>(
  members: readonly Member<Entry>[],
  isDaily: boolean,
  eventsOf: (member: Member<Entry>) => readonly Occurrence[],
  heirs: ReadonlyMap<string, string>,
): Pool<Entry> {
  const longest = members.reduce((most, { horizon }) => Math.max(most, horizon), 0);
  const stores = [...new Set(members.map(({ store }) => store))];
  const timelines = new Map(stores.map((store) => [store, timelineOf(store.trading, longest + LOOKAHEAD, isDaily)]));
  const ends = [...timelines.values()].filter(({ past }) => past > 0).map(endOf);
  const poolEnd = ends.length > 0 ? Math.max(...ends) : (stores[0]?.trading.today ?? 0);
  const calendars = new Map(stores.map((store) => [store, new Map<readonly Occurrence[], Calendar>()]));
  const likes = likesAmong(members, heirs);
  const recalls = members.every(({ entry }) => entry.memory?.lessons?.isDaily === isDaily);
  const inputs = members.map((member, at): SeriesInput => {
    const { entry, store, horizon, isGiven } = member;
    const { sales, plan = {} } = entry;
    const events = eventsOf(member);
    const calendar = calendars.get(store)?.get(events) ?? { timeline: timelines.get(store) as Timeline, events };
    calendars.get(store)?.set(events, calendar);
    const isLaunched = plan.firstSaleOn !== undefined && dayOf(plan.firstSaleOn) > poolEnd - SILENCE;
    const isNew = isLaunched || plan.like !== undefined || (!sales && !isGiven);
    const warnings = likeWarnings(entry, likes[at] as number);
    const memory = recalls ? entry.memory : entry.memory && { key: entry.memory.key };
    return { trading: store.trading, calendar, sales, plan, horizon, poolEnd, isNew, memory, warnings };
  });
  const unitsBy = (part: keyof Place): Int32Array => unitsOf(members.map(({ place }) => place[part]));
  return {
    entries: members.map(({ entry }) => entry),
    inputs,
    kinship: {
      groups: unitsBy('groups'),
      // Items that name no store are a store too.
      stores: unitsOf(members.map(({ place }) => `at ${place.locations}`)),
      items: unitsBy('items'),
      likes,
      guesses: Float64Array.from(members, ({ guess }) => guess ?? Number.NaN),
    },
    rounds: recalls ? ['level'] : roundsWithout(needlessRounds(inputs), isDaily),
  };
}

function peakWarnings(
  daily: readonly Member<ForecastEntry>[],
  { events = [] }: ForecastSettings,
  start: number,
  end: number,
): Warning[] {
  const spans = events.map(({ from, to = from }) => [dayOf(from) - 2, dayOf(to) + 1] as const);
  const isExplained = (day: number): boolean => spans.some(([from, to]) => day >= from && day <= to);
  return yearlyPeakWarnings(
    daily.flatMap(({ entry }) => entry.sales ?? []),
    start,
    end,
    isExplained,
  );
}

/** Every sound item of every store is in a pool, asked about or not, unless there is nothing to say of it. */
export function poolsOf<Entry extends ForecastEntry>(
  stores: readonly Store<Entry>[],
  settings: ForecastSettings,
  wantedOf: (entry: Entry, store: Store<Entry>) => Wanted,
): { pools: Pool<Entry>[]; warnings: Warning[] } {
  const { events = [] } = settings;
  checkEvents(events);
  const calendars = calendarsIn(settings);
  const all = stores.flatMap((store) =>
    store.entries.map((entry): Member<Entry> => {
      const place = { locations: idKey(store.id), groups: idKey(entry.plan?.group), items: idKey(entry.id) };
      return { entry, store, place, ...wantedOf(entry, store) };
    }),
  );
  const hasNews = ({ entry: { sales, plan = {} }, isGiven }: Member<Entry>): boolean =>
    Boolean(sales) || !isGiven || events.length + calendars.length + Object.keys(plan).length > 0;
  const members = all
    .filter((member) => !member.entry.error && member.entry.replacedBy === undefined && hasNews(member))
    .filter(({ store }) => !Number.isNaN(store.trading.today))
    .sort(
      (one, other) =>
        compare(one.place.locations, other.place.locations) || compare(one.place.items, other.place.items),
    );

  const today = members[0]?.store.trading.today ?? 0;
  const histories = stores.map(({ trading }) => trading).filter(({ states }) => states.length > 0);
  const end = histories.reduce(
    (latest, { starts }) => Math.max(latest, starts.at(-1) as number),
    histories.length > 0 ? -Infinity : today,
  );
  const start = Math.max(
    histories.reduce((first, { starts }) => Math.min(first, starts[0] as number), end),
    end - DAYS_FITTED,
  );
  const occurrences = new Occurrences(events, calendars, [start, end, today + 400]);
  const eventsOf = ({ place, store }: Member<Entry>): Occurrence[] =>
    occurrences.at(place, store.listed?.holidays ?? settings.holidays);
  const heirs = new Map(
    all.flatMap(({ entry }) => (entry.replacedBy === undefined ? [] : [[idKey(entry.id), idKey(entry.replacedBy)]])),
  );

  // A store with no sales yet learns from the largest pool.
  const periodOf = ({ store: { trading } }: Member<Entry>): string | undefined =>
    trading.states.length > 0 ? trading.period : undefined;
  const countOf = (period: string): number => members.filter((member) => periodOf(member) === period).length;
  const periods = ['day', 'week', 'month'].sort((one, other) => countOf(other) - countOf(one));
  const pools = periods.flatMap((period) => {
    const own = members.filter((member) => (periodOf(member) ?? periods[0]) === period);
    return own.length > 0 ? poolOf(own, period === 'day', eventsOf, heirs) : [];
  });
  const daily = members.filter((member) => periodOf(member) === 'day');
  const warnings = [
    ...scopeWarnings(
      events,
      all.map(({ place }) => place),
    ),
    ...(calendars.length > 0 ? [] : peakWarnings(daily, settings, start, end)),
  ];
  return { pools, warnings };
}
