import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { type EditedOrder, keyOf } from './edited.ts';
import { PrintedOrder } from './sheet.tsx';

function Printable({ order, today }: { order: EditedOrder; today: string }): VNode {
  return useMemo(() => <PrintedOrder order={order} today={today} />, [order, today]);
}

interface Props {
  readonly orders: readonly EditedOrder[];
  readonly today: string;
  onPrint(): void;
}

/** What is printed in place of the page, while the orders are on the screen. */
export function Printout({ orders, today, onPrint }: Props): VNode {
  const sheets = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const note = (): void => {
      if (orders.length > 0 && !sheets.current?.closest('[hidden]')) onPrint();
    };
    addEventListener('beforeprint', note);
    return () => removeEventListener('beforeprint', note);
  });
  return (
    <div class="printed" ref={sheets}>
      {orders.map((order) => (
        <Printable key={keyOf(order.order)} order={order} today={today} />
      ))}
    </div>
  );
}
