import type { Goods } from '../../inventory/daily/goods.ts';
import { sumOf } from '../../numerics/statistics.ts';

/*
 * A line's stock by age, kept from its records a day at a time. It is plain bookkeeping, with a mean and a variance, and
 * plain data, so that a replay can hand it from worker to worker.
 */

/** How the goods leave the shelf. */
export interface Shelving extends Pick<Goods, 'life' | 'decay' | 'freshestFirstShare'> {
  /** The share of the stock that goes missing in a night, with no record. */
  readonly lossRate: number;
}

export interface HeldLot {
  /** The day on which it was new, as in the simulator's lots. */
  readonly day: number;
  /** What came, which it can never exceed. */
  readonly size: number;
  left: number;
}

/** Counted or delivered. A count's row may have no day. */
export interface RecordedLot {
  readonly day?: number;
  readonly quantity: number;
}

/** A day's records. */
export interface DayEntry {
  readonly count?: readonly RecordedLot[];
  readonly deliveries: readonly RecordedLot[];
  readonly sold: number;
  /** The sales are only what is usual, since the day has none of its own. */
  readonly isGuess?: boolean;
  readonly waste: number;
}

export interface StockLedger {
  day: number;
  /** The oldest first. */
  lots: HeldLot[];
  /** What has lately spoiled, and may yet be written down. */
  unwritten: { readonly day: number; left: number }[];
  /** These three fade as the lots that they are about leave the shelf, and end with a count. */
  variance: number;
  stockNights: number;
  /** Sales beyond what it held. */
  unexplained: number;
  /** The days with such sales, since the last delivery or count. */
  daysUnexplained: number;
}

/** What a day did to the stock. Morning + delivered + unexplained − sold − written − expired − missing is the night's. */
export interface Moves {
  readonly delivered: number;
  readonly unexplained: number;
  /** After the sales. */
  readonly left: number;
  /** Of that, what reached its date. */
  readonly due: number;
  /** The part of the written waste that was still in the ledger. */
  readonly written: number;
  readonly expired: number;
  readonly missing: number;
}

/** Days after its date within which a spoiled unit is written down, if at all. */
const WRITTEN_WITHIN = 7;
/** Variance for each unit: that is sold, since tills and receipts slip; and that is reckoned to expire, by chance and in proportion. */
const DOUBT = { sold: 0.03, expired: 0.6, expiredShare: 0.2, guessedShare: 0.3 };
/** The deviation of a line's nightly loss rate from the one that was learned. */
const LOSS_RATE_ERROR = 0.003;
/** The share of the doubt that outlasts a day on which just what the ledger held was sold. */
const KEPT_WHEN_EMPTY = 0.4;
/** Sums of decimals leave a tail. */
const NOTHING = 1e-9;

export const newLedger = (day: number): StockLedger => ({
  day,
  lots: [],
  unwritten: [],
  variance: 0,
  stockNights: 0,
  unexplained: 0,
  daysUnexplained: 0,
});

export function unitsLeft(lots: readonly { readonly left: number }[]): number {
  let units = 0;
  for (const { left } of lots) units += left;
  return units;
}

/** Of the stock, as far as no record is missing. */
export const stockVarianceOf = ({ variance, stockNights }: StockLedger): number =>
  variance + (LOSS_RATE_ERROR * stockNights) ** 2;

/** Takes from one end, and returns what was not there. */
function take(lots: { left: number }[], units: number, isFreshest = false): number {
  let wanted = units;
  while (wanted > NOTHING && lots.length > 0) {
    const lot = lots[isFreshest ? lots.length - 1 : 0] as HeldLot;
    const taken = Math.min(lot.left, wanted);
    lot.left -= taken;
    wanted -= taken;
    if (lot.left > NOTHING) break;
    if (isFreshest) lots.pop();
    else lots.shift();
  }
  return wanted > NOTHING ? wanted : 0;
}

function add({ lots }: StockLedger, day: number, quantity: number): void {
  if (quantity <= NOTHING) return;
  lots.splice(lots.findLastIndex((lot) => lot.day <= day) + 1, 0, { day, size: quantity, left: quantity });
}

/** The oldest lots take a difference, as far as they can have held it. More than that came yesterday, unrecorded. */
export function correct(ledger: StockLedger, difference: number, { life }: Shelving): void {
  take(ledger.lots, -difference);
  let found = Math.max(difference, 0);
  for (const lot of ledger.lots) {
    const restored = Math.min(lot.size - lot.left, found);
    lot.left += restored;
    found -= restored;
  }
  add(ledger, ledger.day - Math.min(life - 1, 1), found);
}

/** Returns by how much it changed the stock. What is past its date does not count. */
export function enterCount(ledger: StockLedger, rows: readonly RecordedLot[], shelving: Shelving): number {
  const before = unitsLeft(ledger.lots);
  const datedDays = new Set(rows.map(({ day }) => day));
  ledger.lots = ledger.lots.filter(({ day }) => !datedDays.has(day));
  const undated = sumOf(rows.map(({ day, quantity }) => (day === undefined ? quantity : 0)));
  correct(ledger, undated - unitsLeft(ledger.lots), shelving);
  for (const { day, quantity } of rows)
    if (day !== undefined && day + shelving.life > ledger.day) add(ledger, day, quantity);
  ledger.variance = ledger.stockNights = ledger.unexplained = ledger.daysUnexplained = 0;
  return unitsLeft(ledger.lots) - before;
}

/** Returns the units. */
export function enterDeliveries(ledger: StockLedger, deliveries: readonly RecordedLot[]): number {
  const before = unitsLeft(ledger.lots);
  for (const { day = ledger.day, quantity } of deliveries) add(ledger, day, quantity);
  return unitsLeft(ledger.lots) - before;
}

/** Of the waste, `due` is tonight's. The rest is what spoiled before, and then comes from the oldest lots. Returns what left them. */
export function enterWaste({ lots, unwritten }: StockLedger, waste: number, due = 0): number {
  const units = Math.min(waste, due) + take(unwritten, waste - due);
  return units - take(lots, units);
}

function spoil(ledger: StockLedger, { life, decay }: Shelving): number {
  const { lots, day, unwritten } = ledger;
  let spoiled = 0;
  while (lots[0] && lots[0].day + life - 1 <= day) spoiled += lots.shift()?.left ?? 0;
  for (const lot of decay ? lots : []) {
    const lost = lot.left * (decay?.chanceAt(Math.max(day - lot.day, 0)) ?? 0);
    lot.left -= lost;
    spoiled += lost;
  }
  if (spoiled > 0) unwritten.push({ day, left: spoiled });
  while (unwritten[0] && unwritten[0].day + WRITTEN_WITHIN <= day) unwritten.shift();
  return spoiled;
}

/** Adds what a day leaves open, and lets the older doubt fade. `night` is the stock before any goes missing. */
function doubtAfter(ledger: StockLedger, { sold, isGuess }: DayEntry, moves: Moves, night: number, life: number): void {
  const { delivered, left, expired, missing } = moves;
  // Usual sales that the shelf did not hold were never made.
  const [guessed, unexplained] = isGuess ? [sold - moves.unexplained, 0] : [0, moves.unexplained];
  const ofSales = isGuess ? guessed + (DOUBT.guessedShare * guessed) ** 2 : DOUBT.sold * Math.abs(sold);
  const ofExpiry = DOUBT.expired * expired + (DOUBT.expiredShare * expired) ** 2;
  const kept = 1 - 1 / life;
  const keptInDoubt = left > 0 || moves.unexplained > 0 ? kept : kept * KEPT_WHEN_EMPTY;
  ledger.variance = keptInDoubt * (ledger.variance + ofSales + ofExpiry + missing);
  // A shelf that still sells cannot have lost more than the ledger held. This is the deviation of an even spread up to that.
  const mostLost = sold > 0 && !isGuess ? (left + sold) / Math.sqrt(12) : Infinity;
  ledger.stockNights = Math.min(keptInDoubt * ledger.stockNights + night, mostLost / LOSS_RATE_ERROR);
  ledger.unexplained = kept * (ledger.unexplained + unexplained);
  ledger.daysUnexplained = (delivered > 0 ? 0 : ledger.daysUnexplained) + Number(unexplained > 0);
}

/** Goes on to the next morning. The day's count has been entered. */
export function enterDay(ledger: StockLedger, entry: DayEntry, shelving: Shelving): Moves {
  const { deliveries, sold, waste } = entry;
  const { life, freshestFirstShare, lossRate } = shelving;
  const { lots } = ledger;
  const delivered = deliveries.length > 0 ? enterDeliveries(ledger, deliveries) : 0;
  if (sold < 0) correct(ledger, -sold, shelving);
  const unexplained = take(lots, sold * freshestFirstShare, true) + take(lots, sold * (1 - freshestFirstShare));
  const left = unitsLeft(lots);
  let due = 0;
  for (const lot of lots) if (lot.day + life - 1 <= ledger.day) due += lot.left;
  const written = waste > 0 ? enterWaste(ledger, waste, due) : 0;
  const expired = spoil(ledger, shelving);
  const night = left - written - expired;
  const missing = lossRate * night;
  take(lots, missing);
  const moves = { delivered, unexplained, left, due, written, expired, missing };
  doubtAfter(ledger, entry, moves, night, life);
  ledger.day++;
  return moves;
}
