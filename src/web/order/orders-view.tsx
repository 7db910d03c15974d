import type { ComponentChildren, VNode } from 'preact';
import { isPassing } from '../api.ts';
import { Trouble, Warnings, Working } from '../notices.tsx';
import { gapsIn } from '../shop/gaps.ts';
import type { ShopInHand } from '../shop/in-hand.ts';
import { KeepOffer } from '../shop/keep-offer.tsx';
import { questionOnPicking } from '../shop/questions.tsx';
import type { Morning } from './answer.ts';
import type { Context } from './context.ts';
import { OrderList } from './orders.tsx';
import { Assumptions } from './questions.tsx';
import { aboutWholeShop } from './wording.ts';

interface Props {
  readonly inHand: ShopInHand;
  readonly morning: Morning;
  readonly context: Context;
  /** A question must be answered before the orders can be trusted. */
  readonly isHeldBack: boolean;
  /** What follows the orders. */
  readonly children: ComponentChildren;
}

/** The orders, or the wait for them. */
export function OrdersView({ inHand, morning: { asking, orders }, context, isHeldBack, children }: Props): VNode {
  const { shop, change } = inHand;
  const { settings } = shop;
  const { schema } = context;
  const { problem, isStale, progress } = asking;
  return (
    <>
      {isStale && (
        <Working
          label={progress ? 'Working out the orders…' : 'Reading the files…'}
          progress={progress}
          isShare
          onCancel={asking.cancel}
        />
      )}
      {problem && isPassing(problem) && <Trouble remote={asking} />}
      {orders && !isHeldBack && (
        <>
          <OrderList answer={orders} shop={shop} context={context} onKeeping={<KeepOffer inHand={inHand} />}>
            {orders.readings && orders.orders.length > 0 && <Warnings warnings={gapsIn(orders.readings, settings)} />}
            {orders.readings && questionOnPicking(inHand, orders.readings)}
            <Warnings warnings={aboutWholeShop(orders.warnings)} schema={schema} />
            <Assumptions settings={settings} change={change} />
          </OrderList>
          {children}
        </>
      )}
    </>
  );
}
