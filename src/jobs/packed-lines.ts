import { sumOf } from '../numerics/statistics.ts';
import type { OrderGroup } from '../purchasing/groups.ts';
import type { ForecastLine } from '../purchasing/line.ts';
import type { FailedLine } from '../shop/failures.ts';
import { isFailed } from '../shop/failures.ts';
import { type Packed, packed, unpacked } from './steps.ts';

/*
 * Orders and their lines on the way from task to task. What they share goes beside them, and is not copied into each:
 * one default may be 10,000 demandProbabilities, for 50,000 lines.
 */

export interface PackedGroup {
  readonly own: Packed<OrderGroup>;
  /** The same bytes for every group with this default. */
  readonly chances: Packed<number[] | undefined>;
}

export function groupPacker(): (group: OrderGroup) => PackedGroup {
  const made = new Map<number[] | undefined, PackedGroup['chances']>();
  return (group) => {
    const { demandProbabilities, ...defaults } = group.defaults;
    const chances = made.get(demandProbabilities) ?? packed(demandProbabilities);
    made.set(demandProbabilities, chances);
    return { own: packed({ ...group, defaults }), chances };
  };
}

export function groupIn({ own, chances }: PackedGroup): OrderGroup {
  const [group, demandProbabilities] = [unpacked(own), unpacked(chances)];
  return demandProbabilities ? { ...group, defaults: { ...group.defaults, demandProbabilities } } : group;
}

type LeanInput = Omit<ForecastLine, 'group'> & { readonly hasSharedChances: boolean };

function withChances(input: Omit<ForecastLine, 'group'>, demandProbabilities: number[] | undefined): typeof input {
  const { parameters, forecast } = input;
  return {
    ...input,
    parameters: { ...parameters, demandProbabilities },
    forecast: { ...forecast, usual: { ...forecast.usual, demandProbabilities } },
  };
}

function leanOf({ group, ...input }: ForecastLine): LeanInput {
  const shared = group.defaults.demandProbabilities;
  const hasSharedChances = shared !== undefined && input.parameters.demandProbabilities === shared;
  return { ...(hasSharedChances ? withChances(input, undefined) : input), hasSharedChances };
}

function wholeOf({ hasSharedChances, ...input }: LeanInput, group: OrderGroup): ForecastLine {
  return { ...(hasSharedChances ? withChances(input, group.defaults.demandProbabilities) : input), group };
}

/** A line at any stage between its input and its answer. */
export type Staged = { readonly input: ForecastLine };

/** A few lines of one order. */
export interface Chunk<Line extends Staged = Staged> {
  readonly count: number;
  readonly lines: Packed<((Omit<Line, 'input'> & { input: LeanInput }) | FailedLine)[]>;
}

export const chunkOf = <Line extends Staged>(lines: (Line | FailedLine)[]): Chunk<Line> => ({
  count: lines.length,
  lines: packed(lines.map((line) => (isFailed(line) ? line : { ...line, input: leanOf(line.input) }))),
});

export function linesIn<Line extends Staged>(chunks: readonly Chunk<Line>[], group: OrderGroup): (Line | FailedLine)[] {
  return chunks
    .flatMap(({ lines }) => unpacked(lines))
    .map((line) => (isFailed(line) ? line : ({ ...line, input: wholeOf(line.input, group) } as unknown as Line)));
}

export interface OrderLines {
  readonly group: PackedGroup;
  readonly chunks: readonly Chunk[];
}

export const lineCountOf = ({ chunks }: OrderLines): number => sumOf(chunks.map(({ count }) => count));

export function inputsIn({ group: packedGroup, chunks }: OrderLines): {
  group: OrderGroup;
  inputs: (ForecastLine | FailedLine)[];
} {
  const group = groupIn(packedGroup);
  return { group, inputs: linesIn(chunks, group).map((line) => (isFailed(line) ? line : line.input)) };
}
