import { clamp } from '../../numerics/interval.ts';
import { sumOf, trustIn } from '../../numerics/statistics.ts';
import type { DayEntry, Shelving } from './ledger.ts';
import type { CountCheck, Journal } from './roll.ts';
import { rollOf } from './roll.ts';

/* What counts and waste teach about a line: who takes the freshest, what goes missing, and how far its ledger can be trusted. */

/** Days of records by which the share is judged. */
const DAYS_JUDGED = 182;
const SHARES = [0, 0.2, 0.4, 0.6, 0.8, 1];
/** The deviation of items' shares around the default. */
const SHARE_SPREAD = 0.2;
/** A count or a write-down may be out, by chance, with a variance of so many days' sales. */
const CHANCE_DAYS = 0.6;
/** The fewest counts and write-downs from which a share is learned. */
const FEWEST_SIGNS = 4;

/** Squared differences beyond this many variances are slips, and count no further. */
const SLIP = 9;

/** Weighs each share by how well a ledger kept with it foresaw the counts, the waste and the sales. */
export function learnedShare(whole: Journal, shelving: Shelving): number {
  const skipped = Math.max(whole.entries.length - DAYS_JUDGED, 0);
  const journal = { ...whole, first: whole.first + skipped, entries: whole.entries.slice(skipped) };
  const { entries, grain } = journal;
  // Until then, stock from before the first record may be on the shelf.
  const from = shelving.life;
  const signs = entries.filter(({ count, waste }, at) => at >= from && (count || waste > 0));
  if (signs.length < FEWEST_SIGNS || !journal.hasDeliveries) return shelving.freshestFirstShare;
  const variance = grain * (grain + (CHANCE_DAYS * sumOf(entries.map(({ sold }) => Math.abs(sold)))) / entries.length);
  const misfit = (difference: number): number => Math.min(difference ** 2 / variance, SLIP) || 0;
  const misfits = SHARES.map((freshestFirstShare) => {
    const { days } = rollOf(journal, { ...shelving, freshestFirstShare });
    const byDay = days.map(({ correction, moves: { unexplained, due } }, at) => {
      const { waste } = entries[at] as DayEntry;
      return at < from ? 0 : misfit(correction) + misfit(unexplained) + (waste > 0 ? misfit(waste - due) : 0);
    });
    return sumOf(byDay) + ((freshestFirstShare - shelving.freshestFirstShare) / SHARE_SPREAD) ** 2;
  });
  const weights = misfits.map((one) => Math.exp((Math.min(...misfits) - one) / 2));
  return Math.round((100 * sumOf(weights.map((weight, at) => weight * (SHARES[at] as number)))) / sumOf(weights)) / 100;
}

export interface UnrecordedLoss {
  readonly lossRate: number;
  /** By how many times its counts have been further out than its variance says. */
  readonly varianceScale: number;
}

const NO_LOSS: UnrecordedLoss = { lossRate: 0, varianceScale: 1 };
/** Counts that weigh as much as what a line or a group leans on. */
const TELLING_COUNTS = 3;
/** The latest counts of a line, which speak for today. */
const COUNTS_JUDGED = 60;
/** Of the stock, a night. More is a missing record. */
const HIGHEST_LOSS_RATE = 0.05;
const LEAST_SCALE = 0.25;
/** How far counts are believed: in deviations, and as a night's loss. One line's slip says little of the others. */
const FARTHEST = {
  forGroup: { deviations: 3, lossRate: HIGHEST_LOSS_RATE },
  forLine: { deviations: 8, lossRate: Infinity },
};

/** About what shops lose in a night. */
const TRIED_LOSS_RATE = 0.005;

/** `stockNights` are those whose losses a count could still see: goods that expire, and an empty shelf, hide the earlier ones. */
export interface LossSign extends CountCheck {
  readonly stockNights: number;
}

/** `checks` are those of the journal under `shelving`, which allows for no loss. */
export function lossSignsOf(journal: Journal, shelving: Shelving, checks: readonly CountCheck[]): LossSign[] {
  if (!checks.some(({ isTelling }) => isTelling)) return [];
  const tried = rollOf(journal, { ...shelving, lossRate: TRIED_LOSS_RATE }).checks;
  return checks
    .map((check, at) => ({ ...check, stockNights: (check.shortfall - (tried[at]?.shortfall ?? 0)) / TRIED_LOSS_RATE }))
    .filter(({ isTelling }) => isTelling)
    .slice(-COUNTS_JUDGED);
}

/** A count that is further out than `farthest`, and than any loss explains, is taken as only so far out. */
function leaning(signs: readonly LossSign[], prior: UnrecordedLoss, farthest: typeof FARTHEST.forLine): UnrecordedLoss {
  const total = (figure: (sign: LossSign) => number): number => sumOf(signs.map(figure));
  const trust = trustIn(signs.length, TELLING_COUNTS);
  const towards = (own: number, other: number): number =>
    Number.isFinite(own) ? other + trust * (own - other) : other;
  const lost = total(({ shortfall, variance, stockNights }) => {
    const reach = farthest.deviations * Math.sqrt(variance);
    return clamp(shortfall, -reach, reach + HIGHEST_LOSS_RATE * stockNights);
  });
  const nights = total(({ stockNights }) => stockNights);
  const shown = nights === 0 ? prior.lossRate : Math.min(lost / nights, farthest.lossRate);
  const lossRate = clamp(towards(shown, prior.lossRate), 0, HIGHEST_LOSS_RATE);
  const squares = total(({ shortfall, variance, stockNights }) =>
    Math.min((shortfall - lossRate * stockNights) ** 2, farthest.deviations ** 2 * variance),
  );
  return {
    lossRate,
    varianceScale: Math.max(towards(squares / total(({ variance }) => variance), prior.varianceScale), LEAST_SCALE),
  };
}

/** For each line of a group. */
export function unrecordedLossOf(signsByLine: readonly (readonly LossSign[])[]): UnrecordedLoss[] {
  const ofGroup = leaning(signsByLine.flat(), NO_LOSS, FARTHEST.forGroup);
  return signsByLine.map((signs) => leaning(signs, ofGroup, FARTHEST.forLine));
}
