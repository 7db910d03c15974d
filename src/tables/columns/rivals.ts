import type { Rivals } from '../../contract/column-names.ts';
import { quoted } from '../../contract/wording.ts';
import { type Cell, textOf } from '../cell.ts';
import { splitNumber } from '../numbers.ts';
import { isPack } from '../units/unit-words.ts';
import { readUnit, type Unit } from '../units/units.ts';
import { bracketed, plainHeader, wordsOf } from '../words.ts';
import { fits, unexplainedIn } from './claims.ts';
import type { Heading } from './column.ts';
import type { Field, Fields } from './fields.ts';
import { nameOf } from './guesses.ts';
import { senseOf } from './phrases.ts';

/* Of several columns that could be one field, the one that means it most nearly. */

export interface Favourite extends Heading {
  readonly unit: Unit;
  readonly doubt: string | undefined;
  /** The others that could have been it. */
  readonly losers: readonly Heading[];
  /** Those of them that are as likely, and differ from it. */
  readonly equals: readonly Heading[];
}

/** With this many first cells there are more, which may differ where these agree. */
const MANY_SAMPLES = 40;
const MOST_COLUMNS_ADDED = 16;
const MONEY = /value|amount|cost|price|rate|wert|preis/;

/** In its own spelling, or in English. */
export function saysAny(pattern: RegExp, header: string): boolean {
  const { key, name } = senseOf(header);
  return pattern.test(key) || pattern.test(name.join(''));
}

const numberIn = (cell: Cell): number =>
  typeof cell === 'object' ? cell.value : Number(String(cell).trim().replace(',', '.') || Number.NaN);

function holdsNumbers({ samples }: Heading, { known }: Field): boolean {
  const isNumber = (cell: Cell): boolean =>
    typeof cell !== 'string' || Boolean(splitNumber(cell) ?? known.zeroWords?.test(cell.trim()));
  return 2 * samples.filter(isNumber).length >= samples.length;
}

/** The last of four columns, in their order, that is the first plus the second less the third in every row. */
function balanceAmong(headings: readonly Heading[]): Heading | undefined {
  const rows = Math.max(0, ...headings.map(({ samples }) => samples.length));
  const columns = headings
    .filter(({ header, samples }) => samples.length === rows && !saysAny(MONEY, header))
    .map((heading) => ({ heading, values: heading.samples.map(numberIn) }))
    .filter(({ values }) => values.every(Number.isFinite))
    .slice(0, MOST_COLUMNS_ADDED);
  return columns.find(({ values: balances }, last) => {
    const [opening, ins, outs] = columns.slice(Math.max(last - 3, 0), last).map(({ values }) => values);
    const addsUp = (balance: number, at: number): boolean =>
      Math.abs((opening?.[at] as number) + (ins?.[at] as number) - Math.abs(outs?.[at] as number) - balance) < 1e-6;
    return ins?.some(Boolean) && outs?.some(Boolean) && balances.every(addsUp);
  })?.heading;
}

function unitOf(header: string, field: Field): Unit {
  if (field.kind !== 'number') return {};
  const plain = plainHeader(header);
  const { measure } = readUnit(wordsOf(plain).filter((word) => !/^(?:qty|quantity|units?|items?)$/.test(word))).unit;
  return { ...readUnit(wordsOf(bracketed(plain).join(' '))).unit, ...(isPack(measure) && { measure }) };
}

const differ = (one: Heading, other: Heading): boolean =>
  one.samples.length >= MANY_SAMPLES || one.samples.map(textOf).join() !== other.samples.map(textOf).join();

/** Whether the column is something else, whatever its words suggest. */
export function isRuledOut({ header }: Heading, { never, notBeside }: Rivals, all: readonly Heading[]): boolean {
  return (
    saysAny(never, header) ||
    (notBeside !== undefined &&
      saysAny(notBeside[0], header) &&
      all.some((other) => saysAny(notBeside[1], other.header)))
  );
}

/** Nothing if no free column fits a rank. A column that is empty loses to any other. */
export function favouriteFor(
  field: Field,
  rivals: Rivals,
  free: readonly Heading[],
  fields: Fields,
): Favourite | undefined {
  const { ranks } = rivals;
  const rankOf = ({ header }: Heading): number => {
    const rank = ranks.findIndex((one) => saysAny(one.fits, header));
    return rank < 0 && nameOf(header, fields)?.field === field ? ranks.findIndex(({ hasNames }) => hasNames) : rank;
  };
  const balance = rivals.isBalance ? balanceAmong(free) : undefined;
  const ranked = free
    .filter((heading) => !isRuledOut(heading, rivals, free) && fits(unitOf(heading.header, field), field))
    .filter((heading) => field.kind !== 'number' || holdsNumbers(heading, field))
    .map((heading) => ({
      ...heading,
      rank: heading === balance ? -0.5 : rankOf(heading),
      unit: unitOf(heading.header, field),
    }))
    .filter(({ rank }) => rank > -1)
    .map((one) => ({
      ...one,
      order: one.rank + (isPack(one.unit.measure) ? 1e2 : 0) + (one.samples.length === 0 ? 1e3 : 0),
    }))
    .sort((one, other) => one.order - other.order);
  const [best, ...losers] = ranked;
  if (!best) return undefined;
  const others = losers.filter((one) => one.samples.length > 0 && differ(best, one));
  const other = others.find(({ order, rank }) => order === best.order || ranks[rank]?.mayBeRight);
  const doubt = other
    ? `${quoted(other.header)} could be that too`
    : unexplainedIn(best.header, field).length > 0
      ? 'its brackets are not understood, and changed nothing'
      : undefined;
  const { index, header, shown, samples, unit } = best;
  return {
    index,
    header,
    shown,
    samples,
    unit,
    doubt,
    losers,
    equals: others.filter(({ order }) => order === best.order),
  };
}
