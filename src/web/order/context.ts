import type { DayCount } from '../../kept/counts.ts';
import type { Tables } from '../../kept/parts.ts';
import type { ChangeShop } from '../../kept/shop.ts';
import type { Option } from '../form/controls.tsx';
import type { Vocabulary } from '../messages.ts';
import type { Submission } from '../shop/submission.ts';

/** What all the orders of one answer share. */
export interface Context {
  readonly today: string;
  /** By `dayKey`. */
  readonly counts: ReadonlyMap<string, DayCount>;
  readonly submission: Submission;
  readonly schema: Vocabulary;
  readonly tables: Tables;
  readonly stores: readonly Option[];
  /** The time of day, if the orders are today's. */
  readonly timeNow: string | undefined;
  readonly change: ChangeShop;
}
