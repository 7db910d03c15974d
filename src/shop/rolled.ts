import { type Static, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { choiceOf, component, figure, open } from '../contract/fields.ts';

/* What a line's ledger says of this morning. */

const { Optional } = Type;

export const LedgerDay = open(
  {
    date: dateField('Up to yesterday.'),
    counted: Optional(figure("That morning's count.")),
    correction: figure('What that count added to the ledger, or took off.'),
    morning: figure('After any count, and before the deliveries.'),
    delivered: Type.Number(),
    sold: Type.Number(),
    unexplained: figure('The part of the sales that the ledger did not hold.'),
    waste: figure('Written down, and not taken off before.'),
    expired: figure('Spoiled, and not written down that day.'),
    missing: figure('The unrecorded loss that the counts suggest.'),
    night: figure('morning + delivered − sold + unexplained − waste − expired − missing.'),
    soldOut: Type.Boolean({ description: 'It ended with next to nothing.' }),
  },
  component('LedgerDay'),
);
export type LedgerDay = Static<typeof LedgerDay>;

export const MorningStock = open(
  {
    quantity: figure('On the shelf, with any delivery that is dated today.'),
    stdDev: figure('Of that. It is 0 after a count, and for a stock figure that is believed.'),
    lots: Type.Array(
      open({
        quantity: Type.Number(),
        expiresOn: Optional(dateField('For goods with a shelf life. It is reckoned, where no record gives it.')),
      }),
      { description: 'The oldest first.' },
    ),
    countedOn: Optional(dateField('The last count.')),
    basis: choiceOf(['counted', 'rolled', 'book'], {
      description: "This morning's count, the ledger's figure, or the item's `stock`.",
    }),
    days: Optional(Type.Array(LedgerDay, { description: 'With detail: the last four weeks of its ledger.' })),
  },
  component('MorningStock', 'The stock that the order goes by.'),
);
export type MorningStock = Static<typeof MorningStock>;

export interface RolledStock extends Pick<MorningStock, 'stdDev' | 'countedOn' | 'basis' | 'days'> {
  /** The figure of the buyer's own system, where the ledger was preferred to it. */
  readonly book?: number;
  readonly deliveredToday: number;
  /** Where a record is missing: about how much more may be there. The answer's `stdDev` has it, and the order's does not. */
  readonly unrecorded?: number;
  /** Its sales came with sold-out marks, beside those that the ledger adds. */
  readonly hasOwnMarks: boolean;
  /** As learned from the counts. */
  readonly lossRate: number;
  readonly varianceScale: number;
  /** The share of what spoiled that was written down. */
  readonly writtenShare: number;
}
