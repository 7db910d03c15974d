import { useEffect, useState } from 'preact/hooks';
import type { Orders } from '../../purchasing/answers.ts';
import type { Progress } from '../notices.tsx';
import { type Remote, useRemote } from '../remote.ts';
import { ask, type WithReadings } from '../shop/call.ts';
import { withFound } from '../shop/files.ts';
import { withOrdersRead } from '../shop/mornings.ts';
import type { Tables } from '../shop/parts.ts';
import { withoutLostColumns } from '../shop/settings.ts';
import type { ChangeShop } from '../shop/shop.ts';
import type { Submission } from '../shop/submission.ts';
import { withHoldingSaidOnce } from './wording.ts';

/** Each change sends the files again. */
const PAUSE = 500;

export const hasAnsweredLine = ({ orders }: Orders): boolean =>
  orders.some(({ lines }) => lines.some((line) => !('error' in line)));

/** The orders for a submission, if it is ready. What the answer shows of the files goes back into the shop. */
export function useOrders(
  submission: Submission,
  isReady: boolean,
  tables: Tables,
  change: ChangeShop,
): Remote<WithReadings<Orders>> & { readonly progress?: Progress } {
  const [progress, setProgress] = useState<Progress>();
  const load = async (signal: AbortSignal): Promise<WithReadings<Orders>> => {
    setProgress(undefined);
    const answer = await ask<Orders>(submission, 'order', signal, setProgress);
    const { holdings = [], openLines = [] } = answer;
    if (!signal.aborted)
      change((shop) => withOrdersRead(withFound(shop, holdings, hasAnsweredLine(answer), tables), openLines, tables));
    return withHoldingSaidOnce(answer);
  };
  const remote = useRemote(isReady ? load : undefined, [submission.api, submission.key], PAUSE);

  const { problem } = remote;
  useEffect(() => {
    change((shop) => {
      const settings = withoutLostColumns(shop.settings, problem?.errors ?? []);
      return settings ? { ...shop, settings } : shop;
    });
  }, [problem]);
  return { ...remote, progress };
}
