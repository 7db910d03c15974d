import { definedIn } from '../../contract/bag.ts';
import { dateOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { rounded, someOf } from '../../contract/wording.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { inCents } from '../../numerics/cents.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { OrderGroup } from '../groups.ts';
import { orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { lineStateOf } from '../order/line-state.ts';
import type { Alert, PlannedOrder } from './answers.ts';

/* What no order can settle, and must be arranged ahead. All of it goes by mean demand, with an order on every allowed day. */

/** What one line's order must last for. */
interface Need {
  readonly input: ForecastLine;
  readonly day: number;
  readonly price: number;
  /** The demand while it keeps, and after that until the next delivery. */
  readonly units: number;
  readonly beyondLife: number;
  /** A closed day has put off the next delivery. */
  readonly isStretched: boolean;
}

/** A planned order is full from this share of a maximum. */
const FULL = 0.8;
/** Units, or by weight a share of the need. Less is not worth arranging. */
const NOTABLE = { units: 1, share: 0.05 };

function needsOf(input: ForecastLine, days: number): Need[] {
  const { timetable, product, hasDemand, weekday } = lineStateOf(input, undefined);
  const { store, supplier } = input.group.closures;
  const between = (from: number, to: number): number => timetable.meanBefore(to) - timetable.meanBefore(from);
  const usualGaps = product.timetable.orderSlots
    .map((slot) => product.timetable.coverOf(slot))
    .map((cover) => cover.nextArrival - cover.arrival);
  const orderDays = Array.from({ length: hasDemand ? days : 0 }, (_, day) => day).filter(
    (day) => timetable.isOrderDay[timetable.slotOf(day)],
  );
  return orderDays.map((day) => {
    const { arrival, nextArrival } = timetable.coverOf(day);
    const end = Math.min(arrival + product.goods.life, nextArrival);
    const usual = product.timetable.coverOf((weekday + day) % 7);
    const usualGap = product.timetable.slots > 7 ? Math.max(...usualGaps) : usual.nextArrival - usual.arrival;
    const isStretched =
      nextArrival - arrival > usualGap &&
      [...store, ...supplier].some((closed) => closed > day && closed <= nextArrival);
    return {
      input,
      day,
      price: lowestPriceOf(product.goods),
      units: between(arrival, end),
      beyondLife: between(end, nextArrival),
      isStretched,
    };
  });
}

const namesOf = (needs: readonly Need[]): string =>
  someOf([...new Set(needs.map(({ input }) => String(input.echo.name ?? input.id)))], 3);
const isNotable = (excess: number, { units }: Need): boolean =>
  excess > Math.min(NOTABLE.units, NOTABLE.share * units) + 1e-9;

/** Runs of order days in a row on which something is over, so that a peak is told once. */
function peaksIn<Day>(days: readonly Day[], isOver: (day: Day) => boolean): Day[][] {
  const peaks: Day[][] = [];
  for (const [at, day] of days.entries()) {
    if (!isOver(day)) continue;
    if (at === 0 || !isOver(days[at - 1] as Day)) peaks.push([]);
    peaks.at(-1)?.push(day);
  }
  return peaks;
}

export function alertsOf(
  group: OrderGroup,
  inputs: readonly ForecastLine[],
  planned: readonly PlannedOrder[],
  days: number,
): Alert[] {
  const { supplier, location, today, limits } = group;
  const { maxOrderValue, maxLoad } = orderTermsOf(limits);
  const hasClosures = group.closures.store.length + group.closures.supplier.length > 0;
  const mayAlert = hasClosures || Math.min(maxOrderValue, maxLoad) < Infinity;
  const needs = inputs.flatMap((input) =>
    mayAlert || (input.shelf.maxStock ?? input.parameters.maxOrderQuantity) !== undefined ? needsOf(input, days) : [],
  );
  const byDay = [...groupedBy(needs, ({ day }) => day)].sort(([one], [other]) => one - other).map(([, own]) => own);
  const dateIn = (own: readonly Need[]): string => dateOf(today + (own[0] as Need).day);
  const loads = new Map(inputs.map(({ id, loadPerUnit }) => [id, loadPerUnit]));
  const plannedOn = new Map(planned.map((order) => [order.date, order]));
  const to = [supplier === undefined ? '' : ` to ${supplier}`, location === undefined ? '' : ` for ${location}`].join(
    '',
  );

  function alerts(
    kind: Alert['kind'],
    excessOf: (need: Need, own: readonly Need[]) => number,
    say: (over: Need[], value: string, orders: string) => string,
  ): Alert[] {
    const overByDay = byDay.map((own) =>
      own.map((need) => ({ ...need, excess: excessOf(need, own) })).filter((need) => isNotable(need.excess, need)),
    );
    return peaksIn(overByDay, (over) => over.length > 0).map((peak) => {
      const over = peak.flat();
      const value = inCents(sumOf(over.map(({ excess, price }) => excess * price)));
      const orders =
        peak.length > 1
          ? `orders${to} from ${dateIn(over)} to ${dateIn(over.slice(-1))}`
          : `order${to} of ${dateIn(over)}`;
      const items = [...new Set(over.map(({ input }) => input.id))];
      return {
        kind,
        date: dateIn(over),
        ...definedIn({ supplier, location }),
        items,
        value,
        summary: say(over, rounded(Math.ceil(value)), orders),
      };
    });
  }

  const fullness = (value: number, load: number): number => Math.max(value / maxOrderValue, load / maxLoad) || 0;
  const shares = new Map(
    byDay.map((own) => {
      const wanted = fullness(
        sumOf(own.map(({ units, price }) => units * price)),
        sumOf(own.map(({ units, input }) => units * input.loadPerUnit)),
      );
      const { value = 0, lines = [] } = plannedOn.get(dateIn(own)) ?? {};
      // Stock that is there already may see it through.
      const isFull = fullness(value, sumOf(lines.map(({ id, quantity }) => quantity * (loads.get(id) ?? 1)))) >= FULL;
      return [own as readonly Need[], isFull ? Math.max(1 - 1 / wanted, 0) : 0];
    }),
  );
  const overLimit = ({ units, input }: Need, own: readonly Need[]): number =>
    Math.max(units * (shares.get(own) ?? 0), units - (input.parameters.maxOrderQuantity ?? Infinity));
  return [
    ...alerts(
      'over-supplier-limit',
      overLimit,
      (_over, value, orders) =>
        `Goods for about ${value} will not fit into the ${orders}. The plan buys ahead what keeps. For the rest, ask for another delivery or a higher maximum.`,
    ),
    ...alerts(
      'over-shelf',
      ({ units, input }) => units - (input.shelf.maxStock ?? Infinity),
      (over, value, orders) =>
        `The shelf of ${namesOf(over)} cannot hold the ${orders}, by goods for about ${value}. Make room, or ask for another delivery.`,
    ),
    ...alerts(
      'closure',
      ({ isStretched, beyondLife }) => (isStretched ? beyondLife : 0),
      (over, value, orders) =>
        `A closure puts off the delivery after the ${orders} for longer than ${namesOf(over)} will keep. Goods for about ${value} will be missing. Ask for another delivery, or buy elsewhere.`,
    ),
  ];
}
