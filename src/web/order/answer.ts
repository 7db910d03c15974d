import { useEffect } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Orders } from '../../purchasing/answers.ts';
import type { Api } from '../api.ts';
import { type Progress, type Upload, useUpload } from '../remote.ts';
import { ask, type WithReadings } from '../shop/call.ts';
import type { Desk } from '../shop/desk.ts';
import { withFound } from '../shop/files.ts';
import { isRoundDone } from '../shop/mornings.ts';
import { withOrdersRead } from '../shop/on-order.ts';
import { filesWith, isAllSetAside, type Part, partsOf, type Tables } from '../shop/parts.ts';
import { withoutLostColumns } from '../shop/settings.ts';
import type { Shop } from '../shop/shop.ts';
import { type Submission, submissionOf } from '../shop/submission.ts';
import { withHoldingSaidOnce } from './wording.ts';

type Answer = WithReadings<Orders>;

export const hasAnsweredLine = ({ orders }: Orders): boolean =>
  orders.some(({ lines }) => lines.some((line) => !('error' in line)));

function useAnswer(submission: Submission, isReady: boolean, onAnswer: (answer: Answer) => void): Upload<Answer> {
  const load = async (signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Answer> => {
    const answer = await ask<Orders>(submission, 'order', signal, onProgress);
    if (!signal.aborted) onAnswer(answer);
    return withHoldingSaidOnce(answer);
  };
  return useUpload(isReady ? load : undefined, [submission.api, submission.key]);
}

/** The tables of the files that no answer has read yet. */
function unreadIn({ files }: Shop, tables: Tables): Part[] {
  const parts = partsOf(files, tables);
  return parts.filter((part, at) => files[at]?.found.length === 0 && !isAllSetAside(files[at], part));
}

export interface Morning {
  /** The call that is under way, or else the last. */
  readonly asking: Upload<Answer>;
  /** The answer that read all the files. */
  readonly read: Answer | undefined;
  /** The orders, once nothing stands in their way. */
  readonly orders: Answer | undefined;
  readonly submission: Submission;
}

/**
 * On the first morning the files give the orders. On a later one, files with open orders are first only read, so that
 * the buyer can confirm their lines beside the page's own. What an answer shows of the files goes back into the shop.
 */
export function useMorning(
  api: Api,
  { shop, change }: Desk,
  tables: Tables,
  schema: SchemaNode,
  canRead: boolean,
): Morning {
  const found = (latest: Shop, answer: Answer): Shop =>
    withFound(latest, answer.holdings ?? [], hasAnsweredLine(answer), tables);
  const [unread, isDone] = [unreadIn(shop, tables), isRoundDone(shop, tables)];
  // A new file of items may hold a count or open orders too, and the round says what any new file holds.
  const readsFiles =
    !shop.round ||
    filesWith(shop.files, 'openOrders', tables).length > 0 ||
    unread.includes('items') ||
    (!isDone && unread.length > 0);

  const filed = submissionOf(api, shop, tables, schema, 'filed');
  const first = useAnswer(filed, canRead && readsFiles, (answer) =>
    change((latest) => withOrdersRead(found(latest, answer), answer.openLines ?? [], tables, answer.locations)),
  );
  const isRead = !readsFiles || (first.data !== undefined && !first.isStale);
  const isConfirmed = canRead && isRead && shop.round !== undefined && isDone;
  const submission = shop.round ? submissionOf(api, shop, tables, schema, 'confirmed') : filed;
  const second = useAnswer(
    submission,
    isConfirmed,
    (answer) => readsFiles || change((latest) => found(latest, answer)),
  );

  const asking = isConfirmed ? second : first;
  const { problem } = asking;
  useEffect(() => {
    change((latest) => {
      const settings = withoutLostColumns(latest.settings, problem?.errors ?? []);
      return settings ? { ...latest, settings } : latest;
    });
  }, [problem]);

  const answer = asking.isStale || (shop.round && !isConfirmed) ? undefined : asking.data;
  const ofFiled = (isConfirmed && first.data?.warnings.filter(({ values }) => values?.table === 'openOrders')) || [];
  return {
    ...{ asking, submission, read: (readsFiles ? first : second).data },
    orders: answer && { ...answer, warnings: [...ofFiled, ...answer.warnings] },
  };
}
