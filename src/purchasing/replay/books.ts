import { unitsIn } from '../../shop/records.ts';
import type { DayEntry, RecordedLot, Shelving, StockLedger } from '../ledger/ledger.ts';
import { enterCount, enterDay } from '../ledger/ledger.ts';

/* What the shop's records would have shown under a rule, where shelves are counted only now and then. */

export interface Books {
  /** As an ERP keeps it: the last count, plus deliveries, less sales and the waste that was written down. */
  book: number;
  /** Only under lotwise, with what it had learned by its last morning. */
  readonly ledger?: StockLedger;
  learned?: Pick<Shelving, 'freshestFirstShare' | 'lossRate'>;
}

/** Enters a day that has passed, and any count of the next morning. */
export function keepBooks(
  books: Books,
  entry: DayEntry,
  count: readonly RecordedLot[] | undefined,
  goods: Omit<Shelving, 'lossRate'>,
): void {
  books.book = count ? unitsIn(count) : books.book + unitsIn(entry.deliveries) - entry.sold - entry.waste;
  if (!books.ledger) return;
  const shelving = {
    life: goods.life,
    decay: goods.decay,
    freshestFirstShare: goods.freshestFirstShare,
    lossRate: 0,
    ...books.learned,
  };
  enterDay(books.ledger, entry, shelving);
  if (count) enterCount(books.ledger, count, shelving);
}
