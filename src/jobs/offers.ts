import { groupedBy } from '../contract/lists.ts';
import { valueMissingFrom } from '../purchasing/doubts/hold.ts';
import type { Bought } from '../purchasing/line.ts';
import { type Award, awardsAmong, boughtBy, type Party, withBought } from '../purchasing/offers/awards.ts';
import { type Bids, bidsFor, type Leeway } from '../purchasing/offers/bids.ts';
import type { PricedLine } from '../purchasing/order/pricing.ts';
import { priceLine } from '../purchasing/order/pricing.ts';
import { soundIn } from '../shop/failures.ts';
import { chooseOrder, type Decision, type Scheduled } from './baskets.ts';
import type { Chunk } from './packed-lines.ts';
import { chunkOf, groupIn, linesIn } from './packed-lines.ts';
import { all, done, type Packed, packed, run, type Steps, unpacked } from './steps.ts';

/* From a store's orders without offers to those with them: bids, awards, and the usual lines once more. */

type Lines = Scheduled & { readonly chunk: Chunk<PricedLine> };

/** Where a line stands: its order, its chunk, and its place among the sound lines of that. */
export interface Place {
  readonly order: number;
  readonly chunk: number;
  readonly line: number;
}

/** Nothing where no offer gains anything. */
function bidOnLines(task: Lines & { quantities: readonly number[]; leeway: Leeway }): Packed<Bids[]> | undefined {
  const { group, chunk, schedule, quantities, leeway } = task;
  const bids = soundIn(linesIn([chunk], groupIn(group))).map((line, at) =>
    bidsFor(line, quantities[at] as number, leeway, schedule),
  );
  return bids.some(({ beside, instead }) => beside.length + instead.length > 0) ? packed(bids) : undefined;
}

export interface Awarded {
  readonly awards: Packed<readonly Award[]>;
  /** For each award, its usual line and what that gets. */
  readonly usual: readonly (Place & { readonly bought: Bought })[];
}

/** For each order, what it takes. */
function awardBids(
  orders: readonly (Pick<Decision, 'group' | 'priced' | 'chosen' | 'leeway'> & {
    bids: (Packed<Bids[]> | undefined)[];
  })[],
): Awarded[] {
  const places = new Map<PricedLine, Place>();
  const parties = orders.map(({ priced, chosen, leeway, ...rest }, order): Party => {
    const group = groupIn(rest.group);
    const lines = linesIn(priced, group);
    const byChunk = rest.bids.map((some) => (some ? unpacked(some) : []));
    for (const [chunk, some] of byChunk.entries())
      for (const [line, { beside, instead }] of some.entries())
        for (const bid of [...beside, ...instead]) places.set(bid, { order, chunk, line });
    return {
      group,
      lines: soundIn(lines),
      missingValue: valueMissingFrom(lines, group),
      basket: unpacked(chosen).basket,
      lossOfWaiting: leeway?.lossOfWaiting,
      beside: byChunk.flat().flatMap(({ beside }) => beside),
      instead: byChunk.flat().flatMap(({ instead }) => instead),
    };
  });
  return awardsAmong(parties).map((awards) => ({
    awards: packed(awards),
    usual: awards.map((award) => ({ ...(places.get(award.bid) as Place), bought: boughtBy(award) })),
  }));
}

/** The lines' doubts are settled already, so their warnings stay. */
function priceAgain({ group, chunk, schedule, taken }: Lines & { taken: Awarded['usual'] }): Chunk<PricedLine> {
  const lines = linesIn([chunk], groupIn(group));
  const sound = soundIn(lines);
  for (const { line: at, bought } of taken) {
    const line = sound[at] as PricedLine;
    lines[lines.indexOf(line)] = { ...priceLine(withBought(line.input, bought), schedule), warnings: line.warnings };
  }
  return chunkOf(lines);
}

export const OFFER_TASKS = { bidOnLines, awardBids, priceAgain };

function* bidSteps({ group, schedule, priced, quantities, leeway }: Decision): Steps<(Packed<Bids[]> | undefined)[]> {
  if (!leeway) return [];
  return yield* all(
    priced.map((chunk, at) => run(bidOnLines, { group, schedule, chunk, quantities: quantities[at] ?? [], leeway })),
  );
}

/** `taken` has those of its own lines that got an offer. */
function* reviseSteps(decision: Decision, { awards, usual }: Awarded, taken: Awarded['usual']): Steps<Decision> {
  if (usual.length + taken.length === 0) return decision;
  const { group, schedule } = decision;
  const byChunk = groupedBy(taken, ({ chunk }) => chunk);
  const priced = yield* all(
    decision.priced.map((chunk, at) => {
      const own = byChunk.get(at);
      return own ? run(priceAgain, { group, schedule, chunk, taken: own }) : done(chunk);
    }),
  );
  return { ...decision, priced, ...(yield* run(chooseOrder, { group, schedule, priced, awards })) };
}

/** The decisions are those of one store. */
export function* offerSteps(decisions: readonly Decision[]): Steps<readonly Decision[]> {
  const bids = yield* all(decisions.map(bidSteps));
  if (!bids.flat().some(Boolean)) return decisions;
  const awarded = yield* run(
    awardBids,
    decisions.map(({ group, priced, chosen, leeway }, at) => ({ group, priced, chosen, leeway, bids: bids[at] ?? [] })),
  );
  const taken = groupedBy(
    awarded.flatMap(({ usual }) => usual),
    ({ order }) => order,
  );
  const revised = yield* all(decisions.map((one, at) => reviseSteps(one, awarded[at] as Awarded, taken.get(at) ?? [])));
  return revised.map((decision, at) => {
    const { awards, usual } = awarded[at] as Awarded;
    const usualQuantities = usual.map(({ order, chunk, line }) => revised[order]?.quantities[chunk]?.[line] ?? 0);
    return usual.length > 0 ? { ...decision, offers: { awards, usualQuantities } } : decision;
  });
}
