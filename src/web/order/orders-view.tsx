import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { isPassing } from '../api.ts';
import { Trouble, Warnings, Working } from '../notices.tsx';
import { Remembered } from '../remembered.ts';
import { gapsIn } from '../shop/gaps.ts';
import type { ShopInHand } from '../shop/in-hand.ts';
import { KeepOffer } from '../shop/keep-offer.tsx';
import { questionOnPicking } from '../shop/questions.tsx';
import type { Morning } from './answer.ts';
import type { Context } from './context.ts';
import { OrderList } from './orders.tsx';
import { useKeptPlace } from './place.ts';
import { Assumptions } from './questions.tsx';
import { aboutWholeShop } from './wording.ts';
import './outdated.css';

interface Props {
  readonly inHand: ShopInHand;
  readonly morning: Morning;
  readonly context: Context;
  /** A question must be answered before the orders can be trusted. */
  readonly isHeldBack: boolean;
  /** What follows the orders. */
  readonly children: ComponentChildren;
}

/** The orders, or the wait for them. While they are worked out again, the last ones keep their place. */
export function OrdersView({
  inHand,
  morning: { asking, orders },
  context: given,
  isHeldBack,
  children,
}: Props): VNode {
  const { shop, change } = inHand;
  const { settings } = shop;
  const { problem, isStale, progress } = asking;
  const isInterrupted = problem !== undefined && isPassing(problem);

  const last = useRef<{ answer: NonNullable<Morning['orders']>; stores: Context['stores'] }>(undefined);
  if (orders && !isHeldBack) last.current = { answer: orders, stores: given.stores };
  else if (isHeldBack || !(isStale || isInterrupted) || last.current?.answer.today !== given.today)
    last.current = undefined;
  const { answer, stores = [] } = last.current ?? {};
  const isOutdated = answer !== undefined && answer !== orders;
  const schema = { ...given.schema, today: given.today };

  const memory = useMemo(() => new Map<string, unknown>(), [given.today]);
  const list = useKeptPlace([answer, isOutdated]);
  const isUnsettled = ({ code }: { code: string }): boolean => code !== 'holding-assumed' || !settings.isHoldingAgreed;
  const task = progress ? 'Working out the orders…' : 'Reading the files…';
  return (
    <Remembered.Provider value={memory}>
      <div class={`order-list ${isOutdated ? 'outdated' : ''}`} ref={list} tabIndex={-1}>
        {answer && (
          <OrderList
            answer={answer}
            shop={shop}
            context={{ ...given, schema, stores }}
            isOutdated={isOutdated}
            onKeeping={<KeepOffer inHand={inHand} />}
          >
            {answer.readings && answer.orders.length > 0 && <Warnings warnings={gapsIn(answer.readings, settings)} />}
            {answer.readings && questionOnPicking(inHand, answer.readings)}
            <Warnings warnings={aboutWholeShop(answer.warnings).filter(isUnsettled)} schema={schema} />
            <Assumptions settings={settings} change={change} />
          </OrderList>
        )}
        {answer && !isOutdated && children}
        {(isStale || isInterrupted) && (
          <div class="waiting">
            {isOutdated && <strong>These orders are out of date, and cannot be sent.</strong>}
            {isStale && <Working label={task} progress={progress} isShare onCancel={asking.cancel} />}
            <Trouble remote={asking} />
          </div>
        )}
      </div>
    </Remembered.Provider>
  );
}
