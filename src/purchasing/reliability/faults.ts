import { definedIn } from '../../contract/bag.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { SupplierFaults } from '../../inventory/daily/faults.ts';
import { clamp } from '../../numerics/interval.ts';
import { median, sumOf, trustIn } from '../../numerics/statistics.ts';
import type { Supply } from '../../shop/reliability.ts';
import type { PastOrder } from './past-orders.ts';
import type { SuppliedLine } from './real-terms.ts';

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

export const NO_FAULTS: SupplierFaults = { lateShare: 0, missedShare: 0, shortShare: 0, shortDatedShare: 0, ...USUAL };

/** Weighted sums over the chances for one kind of fault. */
interface Evidence {
  chances: number;
  faults: number;
  size: number;
}

/** A day, and the size of its fault: 0 for none, and nothing where the record does not say. */
type Chance = readonly [day: number, size: number | undefined];

function evidenceIn(chances: readonly Chance[], today: number): Evidence {
  const sums = { chances: 0, faults: 0, size: 0 };
  for (const [day, size] of chances) {
    const weight = size === undefined ? 0 : 0.5 ** ((today - day) / HALF_LIFE);
    sums.chances += weight;
    sums.faults += size ? weight : 0;
    sums.size += weight * (size ?? 0);
  }
  return sums;
}

/** Each unit's share and mean size, by empirical Bayes. */
function estimates(units: readonly Evidence[], trust: number, usualSize: number): { share: number; size: number }[] {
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

/** For each line of one supplier, in all its stores. Nothing for one with no statement and no evidence. */
export function suppliesOf(lines: readonly SuppliedLine[], today: number): (Supply | undefined)[] {
  const stores = [...groupedBy(lines, ({ line }) => idKey(line.location))];
  const telling = stores.flatMap(([, own]) => {
    const orders = own.flatMap((one) =>
      one.orders.filter(({ expectedOn, share, life }) => (expectedOn ?? share ?? life) !== undefined),
    );
    return [...new Set(orders.map(({ expectedOn, day }) => expectedOn ?? day))];
  });
  const trust = trustIn(
    evidenceIn(
      telling.map((day) => [day, 0]),
      today,
    ).chances,
    TELLING_DELIVERIES,
  );
  const byLine = (
    usualSize: number,
    sizeOf: (order: PastOrder, life: number) => number | undefined,
  ): ReturnType<typeof estimates> =>
    estimates(
      lines.map(({ orders, life }) =>
        evidenceIn(
          orders.map((order) => [order.day, sizeOf(order, life)]),
          today,
        ),
      ),
      trust,
      usualSize,
    );
  const late = estimates(
    stores.map(([, own]) => evidenceIn([...delaysAmong(own)], today)),
    trust,
    USUAL.daysLate,
  );
  const lateByStore = new Map(stores.map(([key], at) => [key, late[at]]));
  const missed = byLine(1, ({ share }) => Number(share === 0));
  const short = byLine(USUAL.shortBy, ({ share }) => (share ? 1 - share : undefined));
  const dated = byLine(USUAL.daysShortDated, (order, life) => order.life && Math.max(life - order.life, 0));
  return lines.map(({ line, supplier, usualDelay }, at) => {
    const stated = definedIn({ ...supplier.reliability, ...definedIn(line.reliability ?? {}) });
    const isStated = Object.keys(stated).length > 0;
    if (!isStated && telling.length === 0) return undefined;
    const ofStore = lateByStore.get(idKey(line.location));
    const learned = {
      lateShare: ofStore?.share,
      daysLate: ofStore?.size,
      missedShare: missed[at]?.share,
      shortShare: short[at]?.share,
      shortBy: short[at]?.size,
      shortDatedShare: dated[at]?.share,
      daysShortDated: dated[at]?.size,
    };
    const faults = { ...learned, ...stated } as SupplierFaults;
    return { faults, basis: isStated ? 'stated' : 'learned', deliveries: telling.length, usualDelay };
  });
}

/** A fault that is rarer than this changes no order, and is not simulated. */
const RARE = 0.002;

export function faultsToAllowFor(supply: Supply | undefined, life = Infinity): SupplierFaults | undefined {
  const { lateShare, missedShare, shortShare, shortDatedShare } = supply?.faults ?? NO_FAULTS;
  const often = Math.max(lateShare, missedShare, shortShare, life < Infinity ? shortDatedShare : 0);
  return often >= RARE ? supply?.faults : undefined;
}

/** Enough is known of how late it is to say what an overdue order will do. */
export const knowsLateness = ({ faults, basis, deliveries }: Supply): boolean =>
  faults.lateShare >= RARE && (basis === 'stated' || deliveries >= TELLING_DELIVERIES);
