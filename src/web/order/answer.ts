import { useMemo, useRef } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { OpenOrders } from '../../jobs/open-orders.ts';
import { unreadMorningOf, withOneMorningsCount, withShelves } from '../../kept/count-files.ts';
import { withAsked } from '../../kept/counts.ts';
import { withFound } from '../../kept/files.ts';
import { withoutTodaysEntries } from '../../kept/ledger-parts.ts';
import { openStepsIn } from '../../kept/mornings.ts';
import { withOpenLines } from '../../kept/on-order.ts';
import type { Tables } from '../../kept/parts.ts';
import type { ChangeShop, KeptShop } from '../../kept/shop.ts';
import { heldBackIn } from '../../kept/stores-behind.ts';
import type { Orders } from '../../purchasing/answers.ts';
import type { ShelfAccount } from '../../shop/entries.ts';
import { type Api, isPassing, type ProblemDetails } from '../api.ts';
import { useIsEntering } from '../ledger/units-row.tsx';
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
  /** They wait for what the buyer is still typing. */
  readonly isBehind: boolean;
  readonly submission: Submission;
}

/** The shop as it was before the buyer began on a list of quantities, so that nothing is solved or moves between two of them. */
function useSettled(shop: KeptShop): KeptShop {
  const settled = useRef(shop);
  const { files, settings } = settled.current;
  if (!useIsEntering() || files !== shop.files || settings !== shop.settings) settled.current = shop;
  return settled.current;
}

/** Without the stores that are held back, and without the shelves to count, which have a list of their own. */
function shownOf(answer: Answer, heldBack: readonly string[]): Answer {
  const isShown = ({ location }: Pick<Orders['orders'][number], 'location'>): boolean =>
    !heldBack.includes(String(location));
  return {
    ...answer,
    orders: answer.orders.filter(isShown),
    actions: answer.actions.filter((action) => action.kind !== 'count' && isShown(action)),
    questions: answer.questions.flatMap((question) => {
      const lines = question.lines.filter(isShown);
      return lines.length > 0 || question.lines.length === 0 ? { ...question, lines } : [];
    }),
    warnings: answer.warnings.filter(({ values }) => !values?.locations?.every((store) => heldBack.includes(store))),
  };
}

/**
 * On the first morning the files give the orders. On a later one the service first lists what is on order and which sales
 * are missing, so that the buyer can say what has come. What an answer shows of the files goes back into the shop.
 */
export function useMorning(
  api: Api,
  inHand: ShopInHand,
  tables: Tables,
  schema: SchemaNode,
  canRead: boolean,
): Morning {
  const { unanswered } = inHand;
  const shop = useSettled(inHand.shop);
  const { toList, listing, submission, isOpen } = useMemo(() => {
    const asked = withOneMorningsCount(withoutTodaysEntries(shop), tables);
    return {
      toList: asked,
      listing: submissionOf(api, asked, tables, schema),
      submission: submissionOf(api, shop, tables, schema),
      isOpen: Object.values(openStepsIn(shop, tables)).includes(true) || unreadMorningOf(shop, tables) !== undefined,
    };
  }, [api, shop, tables, schema]);

  // The morning may have been undone a moment before the call is called off.
  const writeBack: ChangeShop = (change) =>
    inHand.writeBack((latest) => (latest.morning === shop.morning ? change(latest) : latest));

  const list = async (signal: AbortSignal): Promise<WithReadings<OpenOrders>> => {
    const answer = await ask<OpenOrders & ShelfAccount>(listing, 'open-orders', signal);
    if (!signal.aborted)
      writeBack((latest) => {
        const found = withFound(latest, answer.holdings ?? [], false, tables);
        return withShelves(withOpenLines(found, answer, tables), toList, answer, tables);
      });
    return answer;
  };
  const listed = useUpload(canRead && shop.round ? list : undefined, [api, listing.key, shop.morning, unanswered]);

  const isReady = canRead && !isOpen && (!shop.round || (!listed.isStale && listed.data !== undefined));
  const order = async (signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Answer> => {
    const answer = await ask<Orders & ShelfAccount>(submission, 'order', signal, onProgress);
    if (!signal.aborted)
      writeBack((latest) => {
        const found = withAsked(withFound(latest, answer.holdings ?? [], hasAnsweredLine(answer), tables), answer);
        return latest.round ? found : withShelves(withOpenLines(found, answer, tables), shop, answer, tables);
      });
    return withHoldingSaidOnce(answer);
  };
  const ordered = useUpload(isReady ? order : undefined, [api, submission.key, unanswered]);

  const asking = shop.round && !isReady ? listed : ordered;
  const { problem } = asking;
  const isBehind = shop.ledger !== inHand.shop.ledger || shop.onOrder !== inHand.shop.onOrder;
  const heldBack = heldBackIn(shop).map(({ location }) => location);
  const shown = useMemo(
    () => ordered.data && shownOf(ordered.data, heldBack),
    [ordered.data, JSON.stringify(heldBack)],
  );

  return {
    asking,
    refusal: problem && !isPassing(problem) && !asking.isStale ? problem : undefined,
    submission,
    read: shop.round ? listed.data : ordered.data,
    latest: ordered.data,
    orders: ordered.isStale || isBehind ? undefined : shown,
    isBehind,
  };
}
