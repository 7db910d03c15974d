import type { SchemaNode } from '../../contract/fields.ts';
import type { OpenOrders } from '../../jobs/open-orders.ts';
import { withFound } from '../../kept/files.ts';
import { isChecklistDone } from '../../kept/mornings.ts';
import { withOpenLines } from '../../kept/on-order.ts';
import type { Tables } from '../../kept/parts.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { type Api, isPassing, type ProblemDetails } from '../api.ts';
import { type Progress, type Upload, useUpload } from '../remote.ts';
import { ask, type WithReadings } from '../shop/call.ts';
import type { ShopInHand } from '../shop/in-hand.ts';
import { type Submission, submissionOf } from '../shop/submission.ts';
import { withHoldingSaidOnce } from './wording.ts';

type Answer = WithReadings<Orders>;

export const hasAnsweredLine = ({ orders }: Orders): boolean =>
  orders.some(({ lines }) => lines.some((line) => !('error' in line)));

export interface Morning {
  /** The call that is under way, or else the last. */
  readonly asking: Upload<WithReadings<Orders | OpenOrders>>;
  /** Why the service will not take the shop as it is. */
  readonly refusal: ProblemDetails | undefined;
  /** The last answer that read the files. */
  readonly read: WithReadings<Orders | OpenOrders> | undefined;
  /** The last orders that came, which may be out of date. */
  readonly latest: Orders | undefined;
  /** The orders, once nothing stands in their way. */
  readonly orders: Answer | undefined;
  readonly submission: Submission;
}

/**
 * On the first morning the files give the orders. On a later one the service first lists what is on order, so that the
 * buyer can say what has come. What an answer shows of the files goes back into the shop.
 */
export function useMorning(
  api: Api,
  { shop, change }: ShopInHand,
  tables: Tables,
  schema: SchemaNode,
  canRead: boolean,
): Morning {
  // The list does not depend on the buyer's answers, and is not asked for again with each.
  const listing = submissionOf(api, { ...shop, arrivals: [] }, tables, schema);
  const list = async (signal: AbortSignal): Promise<WithReadings<OpenOrders>> => {
    const answer = await ask<OpenOrders>(listing, 'open-orders', signal);
    if (!signal.aborted)
      change((latest) => withOpenLines(withFound(latest, answer.holdings ?? [], false, tables), answer, tables));
    return answer;
  };
  const listed = useUpload(canRead && shop.round ? list : undefined, [api, listing.key, shop.morning]);

  const isReady =
    canRead && (!shop.round || (!listed.isStale && listed.data !== undefined && isChecklistDone(shop, tables)));
  const submission = submissionOf(api, shop, tables, schema);
  const order = async (signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Answer> => {
    const answer = await ask<Orders>(submission, 'order', signal, onProgress);
    if (!signal.aborted)
      change((latest) => {
        const found = withFound(latest, answer.holdings ?? [], hasAnsweredLine(answer), tables);
        return latest.round ? found : withOpenLines(found, answer, tables);
      });
    return withHoldingSaidOnce(answer);
  };
  const ordered = useUpload(isReady ? order : undefined, [api, submission.key]);

  const asking = shop.round && !isReady ? listed : ordered;
  const { problem } = asking;

  return {
    asking,
    refusal: problem && !isPassing(problem) && !asking.isStale ? problem : undefined,
    submission,
    read: shop.round ? listed.data : ordered.data,
    latest: ordered.data,
    orders: ordered.isStale ? undefined : ordered.data,
  };
}
