import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FileType } from '../../kept/file-types.ts';
import type { Placed } from '../../kept/placed.ts';
import type { KeptShop } from '../../kept/shop.ts';
import { money, quantity as shown, someOf } from '../format.ts';
import type { Context } from './context.ts';
import { type EditedOrder, isSendable, orderedIn } from './edited.ts';
import { fileNameOf, placedAs, withPlaced, withWritten } from './placed.ts';
import { changesSince, type Revision } from './revisions.ts';
import { download } from './sheet.tsx';

/** Hands the focus from an order's card to that of the sent order, and back. */
export interface Turning {
  onTurn(): void;
  focusIfTurned(button: HTMLButtonElement | null): void;
}

interface ButtonProps {
  readonly label: string;
  readonly kind?: string;
  readonly isLocked?: boolean;
  /** Given if it turns the card. */
  readonly turning?: Turning;
  onClick(): void;
}

/** A disabled button would lose the focus each time that the orders are worked out. */
export function OrderButton({ label, kind, isLocked, turning, onClick }: ButtonProps): VNode {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => turning?.focusIfTurned(button.current), []);
  const press = (): void => {
    if (isLocked) return;
    turning?.onTurn();
    onClick();
  };
  return (
    <button type="button" class={kind} ref={button} aria-disabled={isLocked} onClick={press}>
      {label}
    </button>
  );
}

export interface Sending {
  readonly edited: EditedOrder;
  readonly shop: KeptShop;
  readonly context: Context;
  readonly isOutdated: boolean;
  readonly turning: Turning;
  onPrint(): void;
}

/** The last download or print, with the changes since, if the order is no longer the same. */
function earlierVersionOf({ shop, edited }: Sending): { written: Placed; changes: Revision[] } | undefined {
  const written = placedAs(shop, edited);
  const changes = written?.file && edited.isReadable ? changesSince(written, edited) : undefined;
  return written && changes && { written, changes };
}

/** The supplier may have got the earlier one, and then that is what will come. */
export function EarlierVersion(props: Sending): VNode | null {
  const { context, turning, isOutdated } = props;
  const { written, changes } = earlierVersionOf(props) ?? {};
  if (!written || !changes) return null;
  const each = changes.map(({ name, before, now }) => `${name} from ${shown(before)} to ${shown(now)} units`);
  return (
    <div class="notice warning">
      This order has changed since you downloaded or printed it for {money(written.total)}:{' '}
      {someOf(each, 4) || 'its prices or its delivery day'}. If you have not sent that one, download or print it again.
      <p class="actions remedies">
        <OrderButton
          label="I sent the earlier one"
          turning={turning}
          isLocked={isOutdated}
          onClick={() => context.change((shop) => withPlaced(shop, { ...written, isSent: true }))}
        />
      </p>
    </div>
  );
}

export function SendButtons(props: Sending): VNode | null {
  const { edited, shop, context, isOutdated, turning, onPrint } = props;
  if (orderedIn(edited).length === 0) return null;
  const isLocked = isOutdated || !isSendable(edited);
  const place = (isSent: boolean): void =>
    context.change((latest) => withWritten(latest, edited, isSent, context.tables));
  const save = (type: FileType) => (): void => {
    download(edited, context.today, fileNameOf(shop, edited), type);
    place(false);
  };
  const print = (): void => {
    onPrint();
    place(false);
  };
  return (
    <>
      <OrderButton label="Download XLSX" kind="primary" isLocked={isLocked} onClick={save('xlsx')} />
      <OrderButton label="Download CSV" isLocked={isLocked} onClick={save('csv')} />
      <OrderButton label="Print" isLocked={isLocked} onClick={print} />
      <OrderButton
        label={earlierVersionOf(props) ? 'I sent it as it is now' : 'Mark as sent'}
        turning={turning}
        isLocked={isLocked}
        onClick={() => place(true)}
      />
    </>
  );
}
