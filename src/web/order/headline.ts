import type { Placed } from '../../kept/placed.ts';
import { counted, money, someOf, sumOf } from '../format.ts';
import { type EditedOrder, isSendable, nameOf, totalOf } from './edited.ts';

export interface Standing {
  readonly unsent: readonly EditedOrder[];
  readonly sent: readonly Placed[];
  /** Those that were sent, and of which more is advised now. */
  readonly short: readonly EditedOrder[];
  /** How many items could not be answered. */
  readonly failed: number;
  /** The names of the stores whose orders wait. */
  readonly heldBack: readonly string[];
}

/** What is left to do, in a sentence or two. */
export function headlineOf({ unsent, sent, short, failed, heldBack }: Standing): string {
  if (unsent.length + sent.length + heldBack.length === 0)
    return 'Your files list no items. Fill in a row for each, and drop them again.';
  if (unsent.some(({ isReadable }) => !isReadable)) return 'A quantity below is not a number.';
  if (unsent.some(({ lines }) => lines.some(({ fault }) => fault))) return 'A quantity below cannot be ordered.';
  const toSend = unsent.filter(isSendable);
  const caveats = [
    short.length > 0 && `More is now advised than you sent to ${someOf(short.map(nameOf), 2)}.`,
    failed > 0 && `${counted(failed, 'item')} could not be answered.`,
    heldBack.length > 0 && `The orders of ${someOf(heldBack, 2)} are held back.`,
  ].filter(Boolean);
  const said = (lead: string): string => [lead, ...caveats].join(' ').trim();
  if (toSend.length > 0) {
    const count = counted(toSend.length, sent.length > 0 ? 'more order' : 'order');
    return said(`Send ${count}, for ${money(sumOf(toSend.map(totalOf)))} in all.`);
  }
  if (sent.length > 0) {
    const done = `${counted(sent.length, 'order')} sent, for ${money(sumOf(sent.map(({ total }) => total)))}.`;
    return caveats.length > 0 ? said(done) : `${done} There is nothing more to order.`;
  }
  if (caveats.length === 0) return 'There is nothing to order.';
  return said(unsent.some(({ lines }) => lines.length > 0) ? 'There is nothing to order so far.' : '');
}
