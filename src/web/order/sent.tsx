import type { ComponentChildren, VNode } from 'preact';
import { shortDate } from '../../kept/dates.ts';
import { withSecondOrder } from '../../kept/on-order.ts';
import type { Placed } from '../../kept/placed.ts';
import { counted, money, quantity as shown, someOf } from '../format.ts';
import { Table } from '../table.tsx';
import type { Context } from './context.ts';
import { withPlaced } from './placed.ts';
import type { NewAdvice } from './revisions.ts';
import { OrderButton, type Turning } from './sending.tsx';

function AdviceNow({ advice: { lines, mayBeOnTop, needsMore } }: { advice: NewAdvice }): VNode {
  const each = lines.map(({ name, before, now }) => `${shown(now)} of ${name} (you sent ${shown(before)})`);
  return (
    <p class="notice warning">
      <strong>The advice has changed since.</strong> In units, it is now {someOf(each)}.{' '}
      {mayBeOnTop && 'If the open orders that you added have this one, that comes on top of it. '}
      {needsMore
        ? 'To add what is missing, write a second order.'
        : 'If the supplier will still change it, click "Not sent after all".'}
    </p>
  );
}

interface Props {
  readonly placed: Placed;
  readonly context: Context;
  readonly advice?: NewAdvice;
  readonly turning?: Turning;
  readonly children?: ComponentChildren;
}

export function SentOrder({ placed, context: { change, tables }, advice, turning, children }: Props): VNode {
  const { title, total, payment, lines } = placed;
  return (
    <section class="card supplier sent" aria-label={placed.isFollowed ? `Earlier today: ${title}` : title}>
      <h3>
        {title} <span class="badge">sent</span>
      </h3>
      <p>
        Sent for <strong>{money(total)}</strong>. {payment}
      </p>
      {advice && <AdviceNow advice={advice} />}
      <details>
        <summary>{counted(lines.length, 'line')}</summary>
        <Table
          label={`Sent to ${title}`}
          headers={['Item', 'Units', 'Arrives']}
          numeric={[1]}
          rows={lines.map(({ name, quantity, arrivesOn }) => [
            name,
            shown(quantity),
            arrivesOn && shortDate(arrivesOn),
          ])}
        />
      </details>
      <p class="actions">
        <OrderButton
          turning={turning}
          label="Not sent after all"
          onClick={() => change((shop) => withPlaced(shop, { ...placed, isSent: false }))}
        />
        {!placed.isFollowed && (
          <button
            type="button"
            class={advice?.needsMore ? 'primary' : undefined}
            onClick={() => change((shop) => withSecondOrder(shop, placed, tables))}
          >
            Write a second order
          </button>
        )}
        {children}
      </p>
    </section>
  );
}
