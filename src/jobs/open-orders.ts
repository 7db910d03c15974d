import type { Static } from 'typebox';
import { Type } from 'typebox';
import { isDoubt } from '../contract/doubts.ts';
import { open } from '../contract/fields.ts';
import { idKey } from '../contract/items.ts';
import type { MessageParts } from '../contract/message.ts';
import { Warning, warning } from '../contract/warnings.ts';
import { quoted } from '../contract/wording.ts';
import { openOrderRows } from '../export/order-rows.ts';
import type { PurchasingQuery } from '../ingest/specs/query.ts';
import { Orders } from '../purchasing/answers.ts';
import { CHAIN_RECORD_EXAMPLE, RECORD_EXAMPLE } from '../purchasing/example.ts';
import { listedAmong } from '../purchasing/groups.ts';
import { OrderRequest } from '../purchasing/schema.ts';
import { isFailed } from '../shop/failures.ts';
import { OpenLine } from '../shop/open-lines.ts';
import type { Shop, ShopRequest } from '../shop/shop.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import { purchasingRoute, readUpload } from './purchasing.ts';
import { done, packed, unpacked } from './steps.ts';

const OpenOrders = open({
  openLines: Type.Array(OpenLine),
  locations: Orders.properties.locations,
  warnings: Type.Array(Warning, { description: 'About how the request was read.' }),
});
export type OpenOrders = Static<typeof OpenOrders>;

/** What keeps a line's orders off the list. */
function omissionsOf(line: Shop['lines'][number]): Warning[] {
  const isOfOrders = ({ values }: MessageParts): boolean => values?.table === 'openOrders';
  if (!isFailed(line))
    return line.warnings.filter((one) => isDoubt(one) && isOfOrders(one) && one.code !== 'orders-overlap');
  const message = `The orders of ${quoted(idKey(line.id))} are not listed. ${line.error.detail}`;
  return isOfOrders(line.error) ? [warning('rows-left-out', message)] : [];
}

function answerTo({ shop: { openLines, lines, stores, warnings } }: ShopRequest): OpenOrders {
  return {
    openLines: [...openLines],
    locations: listedAmong(stores),
    warnings: [...warnings, ...lines.flatMap(omissionsOf)],
  };
}

/** It only reads, so a buyer can say what has come before any order is worked out. */
export const openOrdersJob = documentJob({
  name: 'open-orders',
  route: {
    ...purchasingRoute(
      'order',
      {
        operationId: 'listOpenOrders',
        summary: 'List what is on order',
        description:
          'Takes the request of `/purchasing/order`, and lists its open orders as that would count them: each once, from your `orderRecord`, the order files that lotwise wrote, and your own exports. Answer any `doubt` in `orderRecord.toCome`. A form may also have JSON parts named `entries`, with your own `counts`, `deliveries` and `waste`, each with its `id` and `location`. The answer then lists the `shelves`, and the `missingDays` of sales.',
        request: OrderRequest,
      },
      OpenOrders,
      'OpenOrders',
    ),
    url: '/purchasing/open-orders',
    examples: [
      { title: "Yesterday's order, of which half has come", value: RECORD_EXAMPLE },
      { title: "An earlier answer's line sent back, with what is still to come", value: CHAIN_RECORD_EXAMPLE },
    ],
    fileName: 'open-orders',
  },
  tasks: {},
  read: (upload: Upload<PurchasingQuery>) =>
    readUpload('order', { ...upload, query: { ...upload.query, detail: true } }),
  plan: (request) => ({ answer: packed(answerTo(request)) }),
  steps: ({ answer }) => done(answer),
  answer: unpacked<OpenOrders>,
  forms: (answer) => ({
    outcomes: answer.openLines.map(() => ({})),
    rows: () => openOrderRows(answer.openLines),
    sheets: () => [{ name: 'Open orders', rows: openOrderRows(answer.openLines) }],
  }),
});
