import type { Partition } from '../../numerics/partition.ts';
import { allUpTo, groupCount, membersIn, split } from '../../numerics/partition.ts';
import type { Rows } from '../../numerics/rows.ts';
import { columnsOf } from '../../numerics/rows.ts';
import { median } from '../../numerics/statistics.ts';
import type { Kinship } from '../kinship.ts';
import { isBorrowable } from './calendar.ts';
import { PRIOR_COMMON_SHOCK } from './common-shock.ts';
import type { Evidence } from './evidence.ts';
import { EVIDENCE_WIDTH } from './evidence.ts';
import { type Kind, type KindName, kindOf } from './kinds.ts';
import { ITS_FAMILY, type Learned, NOTHING, OTHER_SERIES, OWN_SALES } from './regressor.ts';
import { Shrinkage } from './shrinkage.ts';
import type { Members } from './unit-estimates.ts';

/* From every series' evidence on one kind of effect to what each of them takes it to be. */

/** A family's occasions are its named events, which differ from each other in every series at once. */
const FAMILIES: Kind = { priors: [{ top: 0.02, below: 0.003 }], halfLife: Infinity, occasion: 0.01, isRare: true };
/** The variance of the log factor from one event of a family to another. */
const BETWEEN_EVENTS = 0.04;
/** The noise of an occasion on which about ten units sell. */
const FEW_UNITS_NOISE = 0.2;

/** The share of an occasion's variance that all series have in common. */
const SHARED_OF_OCCASION = 0.5;
/** The occasions that a kind's own variance between them counts for, and the least share of it that is kept. */
const USUAL_OCCASIONS = { count: 4, least: 0.2 };

/** One term's scatter is cut at this many times its expected size, which is three deviations. */
const WIDEST_SCATTER = 9;
/** An event counts less once its squared distance from its family's median passes this many times its noise. One great event does not speak for the rest. */
const OUTLYING_EVENT = 12;

/** The evidence of all series on one kind of effect, with what is made of it. All arrays go by member, series by series. */
export interface Pooled extends Members, Learned {
  readonly families: Float32Array;
}

/** How much a term's factor varies from one occasion to the next, beyond noise. */
function occasionVarianceIn(
  occasions: Float32Array,
  scatters: Float32Array,
  scatterNoises: Float32Array,
  usual: number,
): number {
  let sum = USUAL_OCCASIONS.count * usual;
  let mass = USUAL_OCCASIONS.count;
  for (let member = 0; usual > 0 && member < occasions.length; member++) {
    const noise = scatterNoises[member] as number;
    if (noise === Infinity) continue;
    const weight = ((occasions[member] as number) - 1) * (usual / (usual + noise)) ** 2;
    sum += weight * (Math.min(scatters[member] as number, WIDEST_SCATTER * (usual + noise)) - noise);
    mass += weight;
  }
  return Math.max(sum / mass, USUAL_OCCASIONS.least * usual);
}

const startingAt = (value: number, count: number): Pick<Members, 'values' | 'fitted' | 'logVariances'> => ({
  values: new Float32Array(count).fill(value),
  fitted: new Float32Array(count).fill(value),
  logVariances: new Float32Array(count),
});

/** What each series' events of one family show together: a member for each group of `kin`. */
function familiesOf({ series, families, estimates, noises, occasions }: Pooled, kin: Partition): Members {
  const count = groupCount(kin);
  const joint = {
    series: new Int32Array(count),
    keys: new Float32Array(count),
    estimates: new Float32Array(count),
    noises: new Float32Array(count),
    occasions: new Float32Array(count),
    scatters: new Float32Array(count),
    ...startingAt(1, count),
  };
  for (let family = 0; family < count; family++) {
    const own = membersIn(kin, family);
    const seen: number[] = [];
    for (const member of own) if ((occasions[member] as number) > 0) seen.push(member);
    const middle = Math.sqrt(median(seen.map((member) => estimates[member] as number)));
    let mass = 0;
    let sum = 0;
    let variance = 0;
    for (const member of seen) {
      const noise = noises[member] as number;
      const square = 4 * (Math.sqrt(estimates[member] as number) - middle) ** 2;
      const weight = 1 / Math.max(noise + BETWEEN_EVENTS, square - OUTLYING_EVENT * noise);
      mass += weight;
      sum += weight * (estimates[member] as number);
      variance += weight * weight * noise;
    }
    joint.series[family] = series[own[0] as number] as number;
    joint.keys[family] = families[own[0] as number] as number;
    joint.estimates[family] = sum / mass;
    joint.noises[family] = variance / mass / mass;
    joint.occasions[family] = seen.length;
  }
  return joint;
}

/** By key: whether any series has seen it. */
function keysSeenIn({ keys, occasions }: Members): boolean[] {
  const seen: boolean[] = [];
  for (let member = 0; member < keys.length; member++)
    if ((occasions[member] as number) > 0) seen[keys[member] as number] = true;
  return seen;
}

/** Says what each member's value will rest on, and starts it from its family's unless that is nothing. */
function startFromFamilies(members: Pooled, kinship: Kinship): void {
  const { series, keys, families, occasions, values, fitted, bases } = members;
  const bySeries = split(allUpTo(keys.length), (member) => series[member] as number);
  const kin = split(bySeries, (member) => families[member] as number);
  const joint = familiesOf(members, kin);
  new Shrinkage(joint, FAMILIES, BETWEEN_EVENTS, kinship).apply();
  const [seen, familiesSeen] = [keysSeenIn(members), keysSeenIn(joint)];
  for (let member = 0; member < keys.length; member++) {
    const family = families[member] as number;
    if (seen[keys[member] as number]) bases[member] = (occasions[member] as number) > 0 ? OWN_SALES : OTHER_SERIES;
    else bases[member] = family >= 0 && familiesSeen[family] && isBorrowable(family) ? ITS_FAMILY : NOTHING;
  }
  for (let family = 0; family < groupCount(kin); family++)
    for (const member of membersIn(kin, family))
      if (bases[member] !== NOTHING) values[member] = fitted[member] = joint.values[family] as number;
}

/** `evidence` goes by series. */
export function pooled(
  name: KindName,
  evidence: readonly Rows<Evidence>[],
  kinship: Kinship,
  commonShock = PRIOR_COMMON_SHOCK,
): Pooled {
  const [keys, families, estimates, noises, occasions, scatters, scatterNoises] = columnsOf(evidence, EVIDENCE_WIDTH);
  const occasion = occasionVarianceIn(occasions, scatters, scatterNoises, kindOf(name).occasion);
  const kind = { ...kindOf(name), occasion };
  const count = keys.length;
  for (let member = 0; member < count; member++) {
    // In a few units it is chance, and would make just the series that sold something count less.
    const fewness = ((noises[member] as number) * (occasions[member] as number)) / FEW_UNITS_NOISE;
    scatters[member] =
      Math.max((scatters[member] as number) - (scatterNoises[member] as number), 0) / (1 + fewness ** 2) || 0;
  }
  const series = new Int32Array(count);
  let end = 0;
  for (const [own, { length }] of evidence.entries()) {
    series.fill(own, end, end + length / EVIDENCE_WIDTH);
    end += length / EVIDENCE_WIDTH;
  }
  const members = {
    series,
    keys,
    families,
    estimates,
    noises,
    occasions,
    scatters,
    bases: new Uint8Array(count),
    ...startingAt(kind.slope?.usual ?? 1, count),
  };
  startFromFamilies(members, kinship);
  new Shrinkage(members, kind, commonShock + SHARED_OF_OCCASION * occasion, kinship).apply();
  for (let member = 0; member < count; member++) (members.logVariances[member] as number) += occasion;
  return members;
}

/** What was learned of all members, by series. */
export function learnedBySeries(
  { values, logVariances, bases }: Learned,
  evidence: readonly Rows<Evidence>[],
): Learned[] {
  let end = 0;
  return evidence.map(({ length }) => {
    const start = end;
    end += length / EVIDENCE_WIDTH;
    return {
      values: values.subarray(start, end),
      logVariances: logVariances.subarray(start, end),
      bases: bases.subarray(start, end),
    };
  });
}
