import { definedIn } from '../../contract/bag.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { SupplierFaults } from '../../inventory/daily/faults.ts';
import { clamp } from '../../numerics/interval.ts';
import { median, sumOf, trustIn } from '../../numerics/statistics.ts';
import type { Supply } from '../../shop/reliability.ts';
import type { PastOrder } from './past-orders.ts';
import type { SuppliedLine, SuppliedOrder } from './real-terms.ts';

/* A supplier's faults from its deliveries. A line leans on its supplier, and a supplier on one who never fails. */

/** Days after which a delivery counts half. */
const HALF_LIFE = 180;
/** Deliveries that weigh as much as the belief that a supplier is reliable. */
const TELLING_DELIVERIES = 8;
/** The deliveries that its supplier's share is worth to a line. It is the more, the less the lines differ. */
const LEANING = { least: 8, most: 300 };
/** The faults that the mean size of its supplier's is worth to a line. */
const LEANING_SIZE = 3;
/** The sizes of faults of which only the share is known. */
const USUAL = { daysLate: 1, shortBy: 0.5, daysShortDated: 2 };
/** Days. A later delivery is taken as so late, since its date may be a slip. */
const LATEST = 30;
/** A fault that is rarer than this changes no order, and is not simulated. */
const RARE = 0.002;

export const NO_FAULTS: SupplierFaults = { lateShare: 0, missedShare: 0, shortShare: 0, shortDatedShare: 0, ...USUAL };

type Lines = readonly SuppliedLine[];
type Lateness = Pick<SupplierFaults, 'lateShare' | 'daysLate'>;
type Estimate = { readonly share: number; readonly size: number };

/** Weighted sums over the chances for one kind of fault. */
interface Evidence {
  chances: number;
  faults: number;
  size: number;
}

/** A day, and the size of its fault: 0 for none, and nothing where the record does not say. */
type Chance = readonly [day: number, size: number | undefined];

const weightOf = (day: number, today: number): number => 0.5 ** ((today - day) / HALF_LIFE);

function evidenceIn(chances: readonly Chance[], today: number): Evidence {
  const sums = { chances: 0, faults: 0, size: 0 };
  for (const [day, size] of chances) {
    const weight = size === undefined ? 0 : weightOf(day, today);
    sums.chances += weight;
    sums.faults += size ? weight : 0;
    sums.size += weight * (size ?? 0);
  }
  return sums;
}

/** Each unit's share and mean size, by empirical Bayes. */
function estimates(units: readonly Evidence[], trust: number, usualSize: number): Estimate[] {
  const total = (figure: (unit: Evidence) => number): number => sumOf(units.map(figure));
  const [chances, faults] = [total((unit) => unit.chances), total((unit) => unit.faults)];
  const share = faults / chances || 0;
  const size = total((unit) => unit.size) / faults || usualSize;
  const scatter =
    total((unit) => (unit.faults - share * unit.chances) ** 2 / unit.chances || 0) / (share * (1 - share));
  const beyondChance = scatter - total((unit) => Math.sign(unit.chances)) + 1;
  const weight = beyondChance > 0 ? clamp(chances / beyondChance, LEANING.least, LEANING.most) : LEANING.most;
  return units.map((unit) => ({
    share: (trust * (unit.faults + weight * share)) / (unit.chances + weight),
    size: (unit.size + LEANING_SIZE * size) / (unit.faults + LEANING_SIZE),
  }));
}

/** By the day on which it was expected: the days by which most of a delivery's lines were late. */
export function delaysAmong(lines: readonly Pick<SuppliedLine, 'orders'>[]): Map<number, number> {
  const timed = lines.flatMap(({ orders }) =>
    orders.filter(({ expectedOn, share }) => expectedOn !== undefined && share !== 0),
  );
  const deliveries = groupedBy(timed, ({ expectedOn }) => expectedOn as number);
  return new Map(
    [...deliveries].map(([due, orders]) => [due, clamp(median(orders.map(({ day }) => day - due)), 0, LATEST)]),
  );
}

/** The days on which a store had a delivery that says something, once for each store. */
function deliveryDaysOf(stores: readonly Lines[], says: (order: SuppliedOrder, life: number) => boolean): number[] {
  return stores.flatMap((own) => {
    const orders = own.flatMap(({ orders, life }) => orders.filter((order) => says(order, life)));
    return [...new Set(orders.map(({ expectedOn, day }) => expectedOn ?? day))];
  });
}

/** Each kind of fault is believed as far as the deliveries go that could have shown it. */
function trustAfter(days: readonly number[], today: number): number {
  return trustIn(sumOf(days.map((day) => weightOf(day, today))), TELLING_DELIVERIES);
}

/** By line. */
function lineFaultsOf(lines: Lines, stores: readonly Lines[], today: number): Omit<SupplierFaults, keyof Lateness>[] {
  const learned = (usualSize: number, sizeOf: (order: PastOrder, life: number) => number | undefined): Estimate[] => {
    const days = deliveryDaysOf(stores, (order, life) => sizeOf(order, life) !== undefined);
    const chances = lines.map(({ orders, life }) => orders.map((order): Chance => [order.day, sizeOf(order, life)]));
    return estimates(
      chances.map((own) => evidenceIn(own, today)),
      trustAfter(days, today),
      usualSize,
    );
  };
  const missed = learned(1, ({ share }) => Number(share === 0));
  const short = learned(USUAL.shortBy, ({ share }) => (share ? 1 - share : undefined));
  const dated = learned(USUAL.daysShortDated, (order, life) => order.life && Math.max(life - order.life, 0));
  return missed.map(({ share: missedShare }, at) => {
    const { share: shortShare, size: shortBy } = short[at] as Estimate;
    const { share: shortDatedShare, size: daysShortDated } = dated[at] as Estimate;
    return { missedShare, shortShare, shortBy, shortDatedShare, daysShortDated };
  });
}

/** By store, and the number of deliveries behind it. */
function latenessOf(stores: readonly Lines[], today: number): { byStore: Lateness[]; deliveries: number } {
  const delays = stores.map((own) => [...delaysAmong(own)]);
  const days = delays.flat().map(([day]) => day);
  const late = estimates(
    delays.map((own) => evidenceIn(own, today)),
    trustAfter(days, today),
    USUAL.daysLate,
  );
  return { byStore: late.map(({ share, size }) => ({ lateShare: share, daysLate: size })), deliveries: days.length };
}

/** For each line of one supplier, in all its stores. Nothing for one with no statement and no evidence. */
export function suppliesOf(lines: Lines, today: number): (Supply | undefined)[] {
  const byStore = groupedBy(lines, ({ line }) => idKey(line.location));
  const stores = [...byStore.values()];
  const [lateness, lineFaults] = [latenessOf(stores, today), lineFaultsOf(lines, stores, today)];
  const lateByStore = new Map([...byStore.keys()].map((key, at) => [key, lateness.byStore[at] as Lateness]));
  // In a list that has the orders which never came, every other row says that one did.
  const listsMisses = lines.some(({ orders }) => orders.some(({ share }) => share === 0));
  const { length: deliveries } = deliveryDaysOf(
    stores,
    ({ expectedOn, share, life }) => listsMisses || (expectedOn ?? share ?? life) !== undefined,
  );
  return lines.map(({ line, supplier, usualDelay }, at) => {
    const stated = definedIn({ ...supplier.reliability, ...definedIn(line.reliability ?? {}) });
    const isStated = Object.keys(stated).length > 0;
    if (!isStated && deliveries === 0) return undefined;
    const faults = { ...lateByStore.get(idKey(line.location)), ...lineFaults[at], ...stated } as SupplierFaults;
    const learnedShare = lateness.deliveries >= TELLING_DELIVERIES ? faults.lateShare : 0;
    const explainsOverdue = Math.max(stated.lateShare ?? learnedShare, stated.missedShare ?? 0) >= RARE;
    return { faults, basis: isStated ? 'stated' : 'learned', deliveries, explainsOverdue, usualDelay };
  });
}

export function faultsToAllowFor(supply: Supply | undefined, life = Infinity): SupplierFaults | undefined {
  const { lateShare, missedShare, shortShare, shortDatedShare } = supply?.faults ?? NO_FAULTS;
  const often = Math.max(lateShare, missedShare, shortShare, life < Infinity ? shortDatedShare : 0);
  return often >= RARE ? supply?.faults : undefined;
}
