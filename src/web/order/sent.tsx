import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { shortDate } from '../../kept/dates.ts';
import { withSecondOrder } from '../../kept/on-order.ts';
import type { Placed } from '../../kept/placed.ts';
import { counted, money, quantity as shown } from '../format.ts';
import { Table } from '../table.tsx';
import type { Context } from './context.ts';
import { withPlaced } from './placed.ts';

/** Hands the focus from an order's card to that of the sent order, and back. */
export interface Turning {
  onTurn(): void;
  focusIfTurned(button: HTMLButtonElement | null): void;
}

export function TurnButton(props: { turning?: Turning; label: string; isDisabled?: boolean; onClick(): void }): VNode {
  const { turning, label, isDisabled, onClick } = props;
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => turning?.focusIfTurned(button.current), []);
  const press = (): void => {
    turning?.onTurn();
    onClick();
  };
  return (
    <button type="button" ref={button} disabled={isDisabled} onClick={press}>
      {label}
    </button>
  );
}

interface Props {
  readonly placed: Placed;
  readonly context: Context;
  readonly turning?: Turning;
  readonly children?: ComponentChildren;
}

export function SentOrder({ placed, context: { change, tables }, turning, children }: Props): VNode {
  const { title, total, payment, lines } = placed;
  return (
    <section class="card supplier sent" aria-label={placed.isFollowed ? `Earlier today: ${title}` : title}>
      <h3>
        {title} <span class="badge">sent</span>
      </h3>
      <p>
        Sent for <strong>{money(total)}</strong>. {payment}
      </p>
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
        <TurnButton
          turning={turning}
          label="Not sent after all"
          onClick={() => change((shop) => withPlaced(shop, { ...placed, isSent: false }))}
        />
        {!placed.isFollowed && (
          <button type="button" onClick={() => change((shop) => withSecondOrder(shop, placed, tables))}>
            Write a second order
          </button>
        )}
        {children}
      </p>
    </section>
  );
}
